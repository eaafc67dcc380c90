"""Each threshold's distribution against the paper's value, and its Sobol indices."""

import textwrap

import numpy as np
import seaborn as sns
import xarray as xr
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullLocator

from demersal.analysis.figures import layout
from demersal.analysis.figures.layout import MARGIN, label_rows, note, place, words
from demersal.arrays import Array
from demersal.plotting import COLOURS, DOUBLE_COLUMN, GREY, axis_label
from demersal.results import Results

_SCHEME_COLOURS, _ACCEPTED = (COLOURS[0], COLOURS[1]), "#CFEBE1"
_FACTORS_SHOWN, _DRAWS_SHOWN = 4, 128
# A threshold's band holds a heading, a row for each factor and a gap.
_ROWS, _ROW = _FACTORS_SHOWN + 2, 0.15
_TITLE, _FOOT, _VALUES_WIDTH, _GAP, _COUNTS_WIDTH = 0.38, 0.8, 1.9, 0.18, 0.55  # inches
_INDEX_LIMITS = (-0.15, 1.15)


def extra_sensitivity(results: Results) -> Figure:
    data = results["robustness"]
    count = data.sizes["threshold"]
    if not count or not data.sizes["factor"]:
        lacking = "parameter to vary" if count else "threshold"
        return layout.nothing_to_show(f"This paper has no {lacking}.")
    height, names = count * _ROWS * _ROW, layout.scheme_names(data)
    figure = Figure(figsize=(DOUBLE_COLUMN, _TITLE + height + _FOOT))
    data = _with_ranks_standing_in(data)
    shown = [_leading_factors(data.total_order.values[:, at]) for at in range(count)]
    labels = [layout.words(name) for each in shown for name in data.factor_meaning.values[each]]
    rows = [at * _ROWS + 1 + row for at, each in enumerate(shown) for row in range(len(each))]
    left = 2 * MARGIN + _VALUES_WIDTH + _COUNTS_WIDTH + layout.width_of(labels)
    width = (DOUBLE_COLUMN - left - _GAP - MARGIN) / 2
    assumed = "\nand assumed ranges" if layout.spans_assumptions(data) else ""
    for scheme, title in enumerate([f"(b) Rounding{assumed}", f"(c) {names[1]}{assumed}"]):
        axes = place(figure, left + scheme * (width + _GAP), _TITLE, width, height)
        _draw_indices(axes, data.isel(scheme=scheme), shown, _SCHEME_COLOURS[scheme])
        axes.set_title(title, y=1, size=7 if assumed else 8, pad=6)
    label_rows(figure.axes[0], rows, labels)
    for at, label in enumerate(layout.claim_labels(data.threshold)):
        top = _TITLE + (at * _ROWS + 1.2) * _ROW
        axes = place(figure, 2 * MARGIN, top, _VALUES_WIDTH, (_ROWS - 2.7) * _ROW)
        _draw_values(axes, data.isel(threshold=at), label, names)
    corner = 2 * MARGIN / DOUBLE_COLUMN, 1 - (_TITLE - 6 / 72) / figure.get_figheight()
    figure.text(*corner, f"(a) Values in {data.sizes['draw']} draws")
    handles: list[Artist] = [
        Patch(color=_SCHEME_COLOURS[at], label=f"within {names[at]}") for at in range(2)
    ]
    if np.isfinite(data.reported_value).any():
        handles.append(Line2D([], [], color=COLOURS[2], label="the paper's value"))
    if np.isfinite([data.accepted_low, data.accepted_high]).any():
        handles.append(Patch(color=_ACCEPTED, label="agrees with the paper"))
    handles += [
        Line2D([], [], color="black", linewidth=0.8, linestyle="--", label="as configured"),
        Line2D([], [], color="black", lw=0.7, marker="D", ms=2.5, label="median, central 95%"),
        Line2D([], [], color=GREY, linewidth=0.7, marker="o", mfc="white", label="first order"),
        Line2D([], [], color=GREY, linewidth=0.7, marker="o", label="total"),
    ]
    layout.legend(figure, handles, 4)
    return figure


def _with_ranks_standing_in(data: xr.Dataset) -> xr.Dataset:
    """The indices of the rank take the place of those of the value that are not estimable."""
    estimable = np.isfinite(data.total_order.values).any(axis=-1, keepdims=True)
    return data.assign(
        {
            name: data[name].copy(data=np.where(estimable, data[name], data[f"rank_{name}"]))
            for name in ("first_order", "total_order", "first_order_conf", "total_order_conf")
        }
        | {"of_rank": data.imputed_share.copy(data=~estimable[..., 0])}
    )


def _leading_factors(total: Array) -> Array:
    """Those with the largest total indices, taken from each scheme in turn."""
    total = np.nan_to_num(total)
    ranked = np.argsort(-total, axis=1, kind="stable")
    matters = np.take_along_axis(total, ranked, axis=1) > 1e-6
    in_turn = dict.fromkeys(ranked.T[matters.T].tolist())
    return np.array(list(in_turn)[:_FACTORS_SHOWN], int)


def _draw_indices(axes: Axes, data: xr.Dataset, shown: list[Array], colour: str) -> None:
    axes.set(xlim=_INDEX_LIMITS, ylim=(len(shown) * _ROWS - 0.5, -0.5), xlabel="Sobol index")
    axes.set(xticks=[0, 0.5, 1], yticks=[])
    axes.spines["left"].set_visible(False)
    has_indices = np.isfinite(data.total_order.values).any(axis=1)
    tops = np.repeat(np.flatnonzero(has_indices) * _ROWS + 0.5, 3)
    # In shares of the axes, since these are no data.
    places = np.interp(np.resize([0, 0.5, 1], len(tops)), _INDEX_LIMITS, (0, 1))
    low, high = (1 - (each + 0.5) / (len(shown) * _ROWS) for each in (tops, tops + _FACTORS_SHOWN))
    axes.vlines(places, low, high, "#DDDDDD", lw=0.5, transform=axes.transAxes)
    bands = np.concatenate([np.full(len(each), at) for at, each in enumerate(shown)])
    rows = bands * _ROWS + 1 + np.concatenate([np.arange(len(each)) for each in shown])
    thresholds = layout.claim_labels(data.threshold)
    for name, shift, face in (("first_order", -0.18, "white"), ("total_order", 0.18, colour)):
        index, reach = (
            data[key].values[bands, np.concatenate(shown)] for key in (name, f"{name}_conf")
        )
        for band in np.flatnonzero(has_indices):
            at, whose = bands == band, "rank of " if data.of_rank.values[band] else ""
            label = f"{words(name)} index of {whose}{thresholds[band]}"
            x, y, low, high = index[at], rows[at] + shift, (index - reach)[at], (index + reach)[at]
            # One line with gaps is quicker than a collection.
            xs, ys = np.c_[low, high, low + np.nan].ravel(), np.repeat(y, 3)
            axes.plot(xs, ys, color=colour, linewidth=0.7, label=f"95% interval, {label}")
            axes.plot(x, y, "o", mec=colour, mfc=face, mew=0.7, ms=3, label=label)
    for at, imputed in enumerate(data.imputed_share.values):
        top, row = 1 - at / len(shown), 1 / (len(shown) * _ROWS)
        reason = str(data.index_note.values[at])
        if not has_indices[at]:
            note(axes, 0.5, top - 3 * row, textwrap.fill(reason, 18))
        elif data.of_rank.values[at]:
            note(axes, 0.5, top - 0.45 * row, textwrap.fill(f"{reason} Of the rank:", 33), size=5)
        elif imputed:
            note(axes, 0.5, top - 0.6 * row, f"{100 * imputed:.2g}% set to the median")


def _draw_values(axes: Axes, data: xr.Dataset, label: str, schemes: list[str]) -> None:
    values = data.value.values
    unit = xr.DataArray(attrs={"units": str(data.threshold_unit.values)})
    axes.set_title(axis_label(unit, label), fontsize=7, pad=3, y=1)
    axes.set_xlabel(axis_label(unit, label), visible=False)
    axes.set(ylim=(1.5, -0.95), yticks=[])
    axes.spines["left"].set_visible(False)
    marks = np.array([data.configured_value, data.reported_value])
    accepted = np.array([data.accepted_low, data.accepted_high])
    _scale(axes, np.concatenate([values.ravel(), marks, accepted]))
    for at, name in enumerate(schemes):
        (draws,) = np.nonzero(np.isfinite(values[at, :_DRAWS_SHOWN]))
        # The golden ratio spreads the dots evenly, and the same way every time.
        x, y = values[at, draws], at + 0.7 * (draws * 0.618 % 1 - 0.5)
        dots = {"color": _SCHEME_COLOURS[at], "s": 4, "linewidth": 0, "legend": False}
        if len(draws) and data.varies.values[at]:
            sns.scatterplot(x=x, y=y, label=f"draws within {name}", ax=axes, **dots)
        ends = data.value_low.values[at], data.value_high.values[at]
        axes.plot(ends, [at, at], "k|-", lw=0.7, ms=5, label=f"central 95% within {name}")
        axes.plot(data.value_median.values[at], at, "kD", ms=2.5, label=f"median within {name}")
    axes.axvline(marks[0], color="black", linewidth=0.8, linestyle="--", label="as configured")
    axes.axvline(marks[1], color=COLOURS[2], zorder=0.8, label="the paper's value")
    if np.isfinite(accepted).any():
        span = np.clip(accepted, *axes.get_xlim())
        axes.axvspan(*span, color=_ACCEPTED, linewidth=0, zorder=0, label="agrees with the paper")
    for scheme, missing in enumerate(data.value_missing.values):
        if missing:
            style = {"color": _SCHEME_COLOURS[scheme], "size": 6, "va": "center"}
            text = f"{missing} missing"
            axes.text(1.02, scheme, text, style, transform=axes.get_yaxis_transform())


def _scale(axes: Axes, values: Array) -> None:
    """To hold all the values: on a logarithmic axis, linear near zero, if they span decades."""
    values = values[np.isfinite(values)]
    low, high = (values.min(), values.max()) if len(values) else (0, 1)
    sizes = np.abs(values[values != 0])
    if len(sizes) and sizes.max() > 30 * (small := np.quantile(sizes, 0.25)):
        linear = 10 ** np.floor(np.log10(sizes.min() if low > 0 else small))
        axes.set_xscale("symlog", linthresh=linear, linscale=0.7)
        axes.locator_params("x", numticks=6)
        axes.xaxis.set_minor_locator(NullLocator())
    else:
        axes.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 2.5, 5, 10]))
    scale = axes.xaxis.get_transform()
    ends = scale.transform([low, high])
    margin = max(0.04 * np.ptp(ends), 1e-3 * abs(ends[1])) or 1
    axes.set_xlim(*scale.inverted().transform([ends[0] - margin, ends[1] + margin]))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda x, _: f"{x:g}".replace("-", "−")))
    axes.tick_params(labelsize=6, pad=1.5, length=2)
