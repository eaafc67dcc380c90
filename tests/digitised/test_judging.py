"""Our own curves, traced with noise, are reproduced, and wrong ones are not."""

import numpy as np
import pytest

from demersal.digitised import distances
from demersal.digitised.judging import compare
from demersal.digitised.overlay import draw_points
from demersal.digitised.traces import Trace, Tracing
from demersal.errors import InputError
from demersal.plotting import draw_branch, mark_special, panels
from demersal.plotting.drawn.table import drawn_table
from demersal.tables import write_csv

X = np.linspace(0, 10, 201)
STATE = np.linspace(-2, 2, 201)
# An S with folds at y = ±1, x = ∓2.
FOLDED = np.column_stack([STATE**3 - 3 * STATE, STATE])
DECAY = np.column_stack([X, 8 * np.exp(-X / 3)])
HUMP = np.column_stack([X, X * (10 - X) / 5])
POWER = np.column_stack([10 ** (X / 2 - 2), 10 ** (4 - X**2 / 12)])


def draw():
    figure, axes = panels(2, 4)
    a, b, c, d, e, f, g, h = axes.flat
    a.plot(*DECAY.T, label="m = 2")
    a.plot(*HUMP.T, label="m = 2, resistant")
    a.axhline(6, label="target: 6 g")
    draw_branch(b, *FOLDED.T, np.abs(STATE) > 1, label="fish")
    mark_special(b, [2, -2], [-1, 1], "fold", label="fold")
    c.loglog(*POWER.T, label="spectrum")
    d.plot(X, np.where(np.abs(X - 5) < 1, np.nan, X), label="gapped")
    e.plot(*DECAY.T, label="biomass")
    e.twinx().plot(X, 1000 * HUMP[:, 1], label="revenue")
    f.bar([0, 1, 2], [3, 9, 6], label="catch")
    g.plot([1, 2, 3, 4], [1, 4, 2, 8], "o", label="sites")
    h.stackplot(X, DECAY[:, 1], HUMP[:, 1] + 2, labels=["lower", "upper"])
    return figure


@pytest.fixture(scope="module")
def table(tmp_path_factory):
    path = tmp_path_factory.mktemp("figure") / "fig02.csv"
    write_csv(path, drawn_table(draw()))
    return path


@pytest.fixture
def judge(table):
    def records(*datasets, hint=""):
        traces = [Trace(name, np.array(points, float), hint) for name, points in datasets]
        found = [each.record("fig02") for each in compare(table, Tracing(traces), "key")]
        return found if found[1:] else found[0]

    return records


def traced(curve, is_log=False):
    """Forty of its points, out of order and with noise of 0.4% of its span."""
    random = np.random.default_rng(1)
    values = np.log10(curve) if is_log else curve
    points = random.permutation(values[::5][:40])
    points = points + random.normal(0, 0.004, points.shape) * np.ptp(values, axis=0)
    return 10**points if is_log else points


@pytest.mark.parametrize(
    ("name", "points"),
    [
        ("a: m = 2", traced(DECAY)),
        ("b: fish", traced(FOLDED)),
        ("c: spectrum", traced(POWER, is_log=True)),
        ("e: revenue", traced(HUMP * [1, 1000])),
        ("h: upper", traced(np.column_stack([X, DECAY[:, 1] + HUMP[:, 1] + 2]))),
        ("f: catch", [[0.3, 3.05], [0.8, 8.95], [2, 6]]),
        ("g: sites", [[4.01, 8], [1, 1.03], [2, 4], [3, 1.95]]),
    ],
)
def test_a_traced_curve_passes_and_a_scaled_one_gives_its_factor(judge, name, points):
    found = judge((name, points))
    assert (found["verdict"], found["points"], found["notes"]) == ("reproduced", len(points), [])
    assert found["x_scale"] is found["y_scale"] is None
    for axis, factors in (("y", [1, 10]), ("y", [1, 0.4]), ("x", [365, 1]), ("x", [0.1, 1])):
        found = judge((name, np.array(points) * factors))
        assert found["verdict"] == "not_reproduced"
        if (name, axis) == ("f: catch", "x"):
            assert found["x_scale"] is None
        else:
            assert found[f"{axis}_scale"] == pytest.approx(np.prod(factors), rel=0.05)
            assert found["x_scale" if axis == "y" else "y_scale"] is None


@pytest.mark.parametrize(
    ("name", "points"),
    [
        ("a: m = 2", traced(HUMP)),
        ("a: m = 2", traced(DECAY + np.array([0, 0.6]))),
        ("b: fish", traced(FOLDED + np.array([0, 0.3]))),
        # Wrong only in its tail, which no linear axis would show.
        ("c: spectrum", np.maximum(POWER, [0, 0.01])),
        ("h: upper", traced(DECAY)),
        ("f: catch", [[0, 3], [1, 6], [2, 9]]),
        ("g: sites", [[1, 1], [1.5, 2.5], [2, 4], [4, 8]]),
    ],
)
def test_a_wrong_curve_fails_without_a_factor(judge, name, points):
    found = judge((name, points))
    assert (found["verdict"], found["x_scale"], found["y_scale"]) == ("not_reproduced", None, None)
    assert found["distance"] > 0.02


def test_the_distance_is_perpendicular_and_holds_for_95_percent(judge):
    line = np.column_stack([np.linspace(0, 4, 20)] * 2)
    line[5, 1] += 2
    assert judge(("d", line))["verdict"] == "reproduced"
    line[10, 1] += 0.4
    found = judge(("d", line))
    assert (found["verdict"], found["within"]) == ("not_reproduced", 18)
    assert found["distance"] == pytest.approx(0.4 / 4 / np.sqrt(2))


def test_points_beyond_an_end_or_in_a_gap_are_counted_apart(judge):
    found = judge(("d", np.column_stack([[0, 1, 2, 3, 5, 7, 9, 10, 12]] * 2)))
    assert (found["verdict"], found["within"], found["beyond"]) == ("reproduced", 7, 2)
    assert "not judged: 2 of 9 points" in found["notes"][-1]
    found = judge(("d", [[9, 9], [10, 10], [14, 2], [16, 30], [18, 5]]))
    assert (found["verdict"], found["beyond"]) == ("not_reproduced", 3)
    found = judge(("d", [[20, 1], [30, 9]]))
    assert (found["verdict"], found["distance"]) == ("not_reproduced", None)
    # At the very end, a miss is a miss.
    assert judge(("d", [[0, 0], [2, 2], [10.05, 3]]))["beyond"] == 0


def test_points_past_a_fold_are_misses(tmp_path):
    figure, axes = panels()
    draw_branch(axes[0, 0], 4 - STATE**2, STATE, STATE > 0, label="fish")
    write_csv(tmp_path / "fig.csv", drawn_table(figure))
    late = Tracing([Trace("a", np.column_stack([5 - 1.25 * STATE**2, STATE]))])
    found = compare(tmp_path / "fig.csv", late, "key")[0].record("fig")
    assert (found["verdict"], found["beyond"], found["x_scale"]) == ("not_reproduced", 0, 1.25)


def test_the_end_of_a_level_curve_shows_a_wrong_unit_of_x(tmp_path):
    figure, axes = panels()
    axes[0, 0].plot(X, 6 + X / 1000, X, X)
    write_csv(tmp_path / "fig.csv", drawn_table(figure))
    days = Tracing([Trace("a", np.column_stack([365 * X, 6 + X / 1000]))])
    found = compare(tmp_path / "fig.csv", days, "key")[0].record("fig")
    assert (found["verdict"], found["x_scale"]) == ("not_reproduced", 365)


def test_a_level_line_is_judged_on_the_span_of_our_panel(judge):
    level = np.column_stack([X, 6 + 0.03 * np.sin(7 * X)])
    assert judge(("a: target", level))["verdict"] == "reproduced"
    assert judge(("a: target", level * [1, 1.1]))["y_scale"] == pytest.approx(1.1, abs=0.01)


def test_a_dataset_in_a_wrong_unit_does_not_excuse_its_neighbour(judge):
    both = ("a: m = 2", DECAY + np.array([0, 0.6])), ("a: m = 2, resistant", HUMP * [1, 100])
    assert [each["verdict"] for each in judge(*both)] == ["not_reproduced"] * 2


def test_logarithms_on_a_log_axis_fail_with_advice(judge):
    found = judge(("c", np.log10(POWER)))
    assert (found["verdict"], found["distance"]) == ("not_reproduced", None)
    assert "logarithms" in found["notes"][-1]


@pytest.mark.parametrize(
    ("name", "hint", "matched_by"),
    [
        ("(A): M=2,resistant", "", "name"),
        ("m = 2, resistant", "", "name"),
        ("", "a_ m = 2, resistant", "name"),
        ("", "a_ m _ 2_ resistant", "name"),
        ("", "_a__ m _ 2_ resistant (1)", "name"),
        ("a_m_2_resistant", "", "name"),
        ("", "a_first try", "nearest"),
        ("a", "", "nearest"),
        ("a:", "", "nearest"),
        ("", "Default Dataset", "nearest"),
    ],
)
def test_a_dataset_is_matched_by_name_or_says_that_it_was_not(judge, name, hint, matched_by):
    found = judge((name, traced(HUMP)), hint=hint)
    assert (found["panel"], found["series"]) == ("a", "m = 2, resistant")
    assert (found["matched_by"], found["verdict"]) == (matched_by, "reproduced")
    assert ("nearest" in " ".join(found["notes"])) == (matched_by == "nearest")


def test_a_saved_name_finds_its_curve_though_another_is_nearer(judge):
    found = judge(("", traced(HUMP)), hint="a_ m _ 2")
    assert (found["series"], found["verdict"]) == ("m = 2", "not_reproduced")


@pytest.mark.parametrize("hint", ["a_ m _ 3", "z_ m _ 2", "m _ 3", "a_m_3", "spectrun"])
def test_a_files_name_that_only_resembles_ours_is_refused(judge, hint):
    with pytest.raises(InputError, match=r"the file's name .* unknown"):
        judge(("", traced(HUMP)), hint=hint)


def test_two_curves_without_a_header_are_not_taken_for_one(judge):
    with pytest.raises(InputError, match="several curves, as x starts again at point 12"):
        judge(("", np.concatenate([DECAY[::20], HUMP[::20]])), hint="export")


def test_many_points_get_the_distances_of_a_plain_search():
    random = np.random.default_rng(2)
    line = random.normal(size=(3001, 2)).cumsum(axis=0)
    segments, points = np.stack([line[:-1], line[1:]], axis=1), random.normal(0, 40, (300, 2))
    plain = distances._to_segments(points, segments)
    assert distances._shortest(points, segments) == pytest.approx(plain)


def test_a_panel_with_one_series_says_so_too(judge):
    assert judge(("c", POWER))["matched_by"] == "nearest"


def test_a_far_curve_is_not_matched_with_a_special_point(judge):
    found = judge(("b", traced(FOLDED) * [1, 0.1]))
    assert (found["series"], round(found["y_scale"], 2)) == ("fish", 0.1)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("z: fish", "key: unknown panel 'z'; choose from 'a', 'b', 'c', 'd', 'e', 'f', 'g', 'h',"),
        ("e: cod", "key: unknown series 'cod' in panel e; choose from 'biomass', 'revenue'$"),
    ],
)
def test_an_unknown_name_lists_the_choices(judge, name, message):
    with pytest.raises(InputError, match=message):
        judge((name, DECAY))


def test_the_overlay_shows_every_point_on_its_own_axes(table):
    points = np.array([[0, 0], [5, 5000], [2, 9000], [12, 0]], float)
    comparisons = compare(table, Tracing([Trace("e: revenue", points)]), "key")
    twin = draw_points(draw(), comparisons).axes[-1]
    drawn = {line.get_marker(): line.get_xydata().tolist() for line in twin.lines[1:]}
    assert drawn == {"o": [[0, 0], [5, 5000]], "x": [[2, 9000]], "+": [[12, 0]]}
    assert twin.get_xlim()[1] > 12
    assert twin.get_ylim()[1] > 9000
