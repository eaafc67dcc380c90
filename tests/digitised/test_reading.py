"""Each digitiser's files give the same points."""

import json
import tarfile
from pathlib import Path

import pandas as pd
import pytest

from demersal.digitised.reading import read_tracing
from demersal.errors import InputError
from support import CHECKOUT

FISH, PREY = [[0.5, 1.25], [1.5, -2.0]], [[0.5, 30.5]]
BOTH = {"j: m = 2": FISH, "k: m = 2, resistant": PREY}
REAL = CHECKOUT.parent / "shared" / "data"


def read(tmp_path, content, name="file.txt"):
    path = tmp_path / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_tracing([path])


def points_of(tracing):
    return {each.name: sorted(each.points.tolist()) for each in tracing.traces}


def dataset(name, points, **more):
    return {"name": name, "data": [{"x": 7, "y": 9, "value": each} for each in points], **more}


ALL_DATASETS = "j: m = 2,,k: m = 2, resistant,\nX,Y,X,Y\n1.5,-2,0.5,30.5\n0.5,1.25,,\n"
PROJECT = {
    "version": [4, 2],
    "axesColl": [{"name": "XY", "type": "XYAxes"}, {"name": "Bar", "type": "BarAxes"}],
    "datasetColl": [dataset(name, points, axesName="XY") for name, points in BOTH.items()],
}
OLD_PROJECT = {"wpd": {"axesType": "XYAxes", "dataSeries": PROJECT["datasetColl"]}}


@pytest.mark.parametrize(
    "content",
    [
        json.dumps(PROJECT),
        json.dumps(OLD_PROJECT),
        ALL_DATASETS,
        ALL_DATASETS.replace("\n", "\r\n").encode("utf-16"),
        # The same, saved again by a Dutch spreadsheet.
        "j: m = 2;;k: m = 2, resistant;\nX;Y;X;Y\n1,5;-2;0,5;30,5\n0,5;1,25;;\n",
        # Engauge: functions on one line, in blocks, for gnuplot, and relations.
        "x,j: m = 2,k: m = 2, resistant\n0.5,1.25,30.5\n1.5,-2,\n",
        'x,j: m = 2,k: m = 2, resistant\n"0,5","1,25","30,5"\n"1,5",-2,\n',
        "x\tj: m = 2\n0.5\t1.25\n1.5\t-2\n\nx\tk: m = 2, resistant\n0.5\t30.5\n",
        "# x j: m = 2\n0.5 1.25\n1.5 -2\n\n\n# x k: m = 2, resistant\n0.5 30.5\n",
        "x;j: m = 2;x;k: m = 2, resistant\n1,5;-2;0,5;30,5\n0,5;1,25;;\n",
        "# x, j: m = 2, k: m = 2, resistant\n0.5, 1.25, 30.5\n1.5, -2, \n",
        "# F, j: m = 2\n0.5, 1.25\n1.5, -2\n\n\n# F, k: m = 2, resistant\n0.5, 30.5\n",
        # Error bars and a typed correction.
        "j: m = 2,,,,k: m = 2, resistant,,,\nX,Y,Tuple,Group,X,Y,X-Override,Y-Override\n"
        "1.5,-2,0,mean,0.5,9,,30.5\n1.5,7,0,upper,,,,\n0.5,1.25,1,mean,,,,\n",
        'y,Series,x,Panel\n-2,m = 2,1.5,j\n30.5,"m = 2, resistant",0.5,k\n1.25,m = 2,.5,j\n',
    ],
)
def test_named_datasets(tmp_path, content):
    assert points_of(read(tmp_path, content)) == BOTH


@pytest.mark.parametrize(
    "content",
    [
        "1.5, -2\n0.5, 1.25\n",
        "1,5; -2\n0,5; 1,25\n",
        "1,5, -2\n0,5, 1,25\n",
        "1.500\t-2.000\n5e-1\t1.250",
        "1.5, -2, a label\n0.5, 1.25, another\n",
        "1.5, -2, 0, mean\n1.5, 7, 0, upper\n0.5, 1.25, 1, mean\n",
        "1.5, -2, , \n0.5, 9, , 1.25\n",
        "# traced by eye, twice\n1.5, -2\n0.5, 1.25\n",
        "x,y\n1.5,-2\n0.5,1.25\n",
        "time,y\n1.5,-2\n0.5,1.25\n",
        "Curve1,x\n-2,1.5\n1.25,0.5\n",
        "x,Curve1\n1.5,-2\n0.5,1.25\n",
        "Default Dataset,\nX,Y\n1.5,-2\n0.5,1.25\n",
    ],
)
def test_a_dataset_without_a_name_keeps_that_of_its_file(tmp_path, content):
    tracing = read(tmp_path, content, "j: m = 2.csv")
    assert points_of(tracing) == {"": FISH}
    assert (tracing.traces[0].hint, tracing.files) == ("j_ m = 2", ["j_ m = 2.csv"])


def test_a_dataset_may_be_named_by_a_number(tmp_path):
    for content in ("2,\nX,Y\n0.5,30.5\n", "x,2\n0.5,30.5\n"):
        assert points_of(read(tmp_path, content)) == {"2": PREY}


@pytest.mark.parametrize(
    "content",
    [
        "series,x,y\nx,0.5,1.25\nx,1.5,-2\ny,0.5,30.5\n",
        "x,,y,\nX,Y,X,Y\n0.5,1.25,0.5,30.5\n1.5,-2,,\n",
        "x,x,y\n0.5,1.25,30.5\n1.5,-2,\n",
        "x,y,x\n0.5,30.5,1.25\n1.5,,-2\n",
    ],
)
def test_curves_may_be_called_x_and_y(tmp_path, content):
    assert points_of(read(tmp_path, content)) == {"x": FISH, "y": PREY}


def test_names_with_spaces_are_told_apart_by_their_panels(tmp_path):
    tracing = read(tmp_path, "x j: m = 2 j: m = 4\n0.5 1 2\n")
    assert points_of(tracing) == {"j: m = 2": [[0.5, 1]], "j: m = 4": [[0.5, 2]]}


def test_interpolated_curves_are_pointed_out(tmp_path):
    assert "Raw Xs and Ys" in read(tmp_path, "x,a,b\n1,1,2\n2,2,3\n3,3,4\n").notes[0]
    assert not read(tmp_path, "x,a,b\n1,1,2\n2,2,\n3,3,4\n").notes


def test_a_project_gives_its_first_group_with_its_corrections_and_names_a_date_axis(tmp_path):
    points = [
        {"value": [0.5, 9], "group": 0, "metadata": {"overrides": {"y": 1.25}}},
        {"value": [0.5, 7], "group": 1},
        {"value": [1.5, -2], "group": 0},
    ]
    calibration = [{"dx": "2010/01/01", "dy": "0"}] * 4
    project = {
        "axesColl": [{"name": "XY", "type": "XYAxes", "calibrationPoints": calibration}],
        "datasetColl": [{"name": "fish", "axesName": "XY", "data": points}],
    }
    tracing = read(tmp_path, json.dumps(project))
    assert points_of(tracing) == {"fish": FISH}
    error_bars, dates = tracing.notes
    assert "error bars" in error_bars
    assert dates.startswith("the x of 'fish' is a date, in milliseconds")


def test_a_tidy_table_may_be_a_workbook(tmp_path):
    table = pd.DataFrame(FISH, columns=["x", "y"]).assign(panel="j", series="m = 2")
    table.to_excel(tmp_path / "book.xlsx", index=False)
    tracing = read_tracing([tmp_path / "book.xlsx"])
    assert (points_of(tracing), tracing.files) == ({"j: m = 2": FISH}, ["points.xlsx"])


def test_other_axes_and_empty_datasets_are_skipped_with_a_note(tmp_path):
    more = [dataset("bars", [[3]], axesName="Bar"), dataset("unused", [], axesName="XY")]
    project = PROJECT | {"datasetColl": [*more, *PROJECT["datasetColl"]]}
    tracing = read(tmp_path, json.dumps(project))
    assert points_of(tracing) == BOTH
    assert ["not x–y" in tracing.notes[0], "no points" in tracing.notes[1]] == [True, True]
    tracing = read(tmp_path, "mix,,,j,,bars,\na,b,c,X,Y,Label,Value\n.2,.3,.5,0.5,30.5,Bar0,3\n")
    assert points_of(tracing) == {"j": PREY}
    assert [note.split()[1] for note in tracing.notes] == ["'mix':", "'bars':"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no row holds an x and a y"),
        ("0,5,1,25\n1,5,2,5\n", "row 1: the row has 4 cells"),
        ("x,fish\n0,5,1,25\n", "row 2: the row has 4 cells"),
        ("0.5, 1\n1.5, oops\n", "row 2, column 2: 'oops' is not a number"),
        ("x,fish\n0.5,1\nsum,1\n", "row 3, column 1"),
        ("n/a, 1\n1.5, 2\n", "row 1: a point lacks x or y"),
        ("#DIV/0!,1\n1.5,2\n", "row 1, column 1"),
        ("0.5, 1\n1.5,\n", "row 2: a point lacks x or y"),
        ("0.5;1\n1,5;2\n", "mix decimal points and commas"),
        ("Bar0, 1.5\nBar1, 2.5\n", "'Bar0' is not a number"),
        ("a,\nLabel,Y\nBar0,1.5\n", "x–y axes, which bars need too"),
        ("x big fish small fish\n1 2 3\n", "row 1: the names hold the delimiter"),
        ("x a b\n1 2 3\n2 3\n", "row 3.*spaces cannot show which is empty"),
        ("x,fish\n2010/01/31,1\n", "row 2, column 1.*is a date.*plain numbers"),
        ("x fish\n2010/01/31 12:00:00 1\n", "row 2, column 1.*is a date"),
        pytest.param(tarfile.TarInfo("wpd.json").tobuf(), "a .tar project", id="tar"),
        ("a,,,\nX,Y,X,Y\n1,2,3,4\n", "do not line up"),
        ("panel,series,x\na,fish,1\n", "'y'"),
        ('{"axesColl": [', "not valid JSON"),
        ('{"name": "something else"}', "not a WebPlotDigitizer project"),
        (json.dumps(OLD_PROJECT).replace("XYAxes", "PolarAxes"), "no points on x–y axes"),
        (json.dumps(OLD_PROJECT).replace("30.5", "null"), "not a finite number"),
        ("<?xml version='1.0'?><Document/>", "File > Export"),
        (b"%PDF-1.4", "trace it"),
        pytest.param("1,2\n" * 20_001, "limit of 20,000 points", id="too many"),
    ],
)
def test_what_cannot_be_read_gets_one_line(tmp_path, content, cause):
    with pytest.raises(InputError, match=f"^{tmp_path}.*{cause}.*$"):
        read(tmp_path, content)


def test_files_of_the_same_name_get_copies_of_their_own(tmp_path):
    paths = [tmp_path / folder / "a.csv" for folder in ("one", "two")]
    for path in paths:
        path.parent.mkdir()
        path.write_text("1,2\n")
    assert read_tracing(paths).files == ["a.csv", "a 2.csv"]


@pytest.mark.skipif(
    not REAL.is_dir(), reason="needs WebPlotDigitizer's files, which we do not ship"
)
@pytest.mark.parametrize(
    ("name", "counts", "skipped"),
    [
        ("wpd3_xy.json", {"blue": 144, "yellow": 147, "red": 56, "green": 56}, 0),
        ("wpd4.json", {"xy data": 144}, 5),
    ],
)
def test_real_projects(name, counts, skipped):
    tracing = read_tracing([Path(REAL, name)])
    assert {each.name: len(each.points) for each in tracing.traces} == counts
    assert len(tracing.notes) == skipped
