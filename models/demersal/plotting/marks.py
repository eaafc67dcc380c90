"""Branches, special points and notes, drawn the same way in every figure."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from demersal.plotting.style import COLOURS, GREY

UNSTABLE = (0, (3, 1.5))
# The ids of a branch's two lines, which a figure's table reads. A mark's id is its kind.
STABILITY = {"stable": True, "unstable": False}
# Marker, whether it is filled, and name in a legend.
SPECIAL = {
    "fold": ("D", False, "fold"),
    "branch_point": ("s", False, "branch point"),
    "extinction": ("s", False, "extinction"),
    "invasion": ("^", False, "invasion"),
    "hopf": ("*", False, "Hopf point"),
    "period_doubling": ("v", False, "period doubling"),
    "cusp": ("*", True, "cusp"),
    "maximum": ("o", True, "maximum"),
    "zero": ("o", False, "threshold"),
}


def draw_branch(
    axes: Axes, x: ArrayLike, y: ArrayLike, stable: ArrayLike, color: Any = COLOURS[0], **style: Any
) -> Line2D:
    """Draws a branch of equilibria, solid between stable points and dashed elsewhere.

    Args:
        axes: The panel to draw in.
        x: The parameter's value at each point, in the order of the curve.
        y: The quantity to show at each point.
        stable: Whether each point is stable.
        color: The colour of both lines.
        **style: Further arguments for Matplotlib's `plot`, such as `label`.

    Returns:
        The solid line, for use in a legend.
    """
    x, y, flags = np.asarray(x), np.asarray(y), np.asarray(stable, bool)
    solid = flags[:-1] & flags[1:]
    (line,) = axes.plot(*_segments(x, y, solid), color=color, **style | {"gid": "stable"})
    label = f"_{style['label'].removeprefix('_')}" if style.get("label") else None
    dashed: dict[str, Any] = style | {"linestyle": UNSTABLE, "label": label, "gid": "unstable"}
    axes.plot(*_segments(x, y, ~solid), color=color, **dashed)
    return line


def _segments(x: Any, y: Any, chosen: Any) -> tuple[Any, Any]:
    """Returns the points of the chosen segments, with a gap in place of each other segment."""
    gaps = np.flatnonzero(~chosen) + 1
    return np.insert(x.astype(float), gaps, np.nan), np.insert(y.astype(float), gaps, np.nan)


def mark_special(
    axes: Axes, x: ArrayLike, y: ArrayLike, kinds: ArrayLike, color: Any = "black", label: str = ""
) -> None:
    """Marks special points, such as folds, each with the marker of its kind.

    Args:
        axes: The panel to draw in.
        x: The x of each point. A point with NaN is skipped.
        y: The y of each point.
        kinds: One kind for all points, or one for each, such as "fold", "hopf", "invasion",
            "extinction" or "maximum". A point with the kind "" is skipped.
        color: The colour of the markers.
        label: The name of their series in the figure's CSV file. It stays out of legends.
    """
    x, y, kinds = np.broadcast_arrays(np.atleast_1d(x), y, kinds)
    for kind in SPECIAL:
        chosen = (kinds == kind) & np.isfinite(x) & np.isfinite(y)
        if chosen.any():
            axes.plot(
                x[chosen],
                y[chosen],
                zorder=5,
                label=f"_{label}" if label else None,
                **_marker(kind, color),
            )


def special_handles(kinds: Iterable[str], unstable: bool = False, **names: str) -> list[Line2D]:
    """Makes legend entries for special points.

    Args:
        kinds: The kinds of point that the figure shows. Repeats are ignored.
        unstable: Whether to add an entry for the dashed, unstable branch.
        **names: Other names for kinds, as in `maximum="MSY"`.

    Returns:
        The entries, for `legend_below` or Matplotlib's `legend`.
    """
    present = set(map(str, kinds))
    handles = [
        Line2D([], [], label=names.get(kind, name), **_marker(kind, "black"))
        for kind, (_, _, name) in SPECIAL.items()
        if kind in present
    ]
    dashed = Line2D([], [], color="black", linestyle=UNSTABLE, label="unstable", gid="unstable")
    return [dashed, *handles] if unstable else handles


def _marker(kind: str, color: Any) -> dict[str, Any]:
    marker, filled, _ = SPECIAL[kind]
    return {
        "gid": kind,
        "linestyle": "none",
        "marker": marker,
        "markersize": 8 if marker == "*" else 4,
        "markeredgewidth": 0.9,
        "markeredgecolor": color,
        "markerfacecolor": color if filled else "white",
    }


def note_absent(axes: Axes, text: str, x: float = 0.5, y: float = 0.5, ha: str = "center") -> None:
    """Writes a grey note in a panel to say what the figure lacks.

    Args:
        axes: The panel to write in.
        text: The note.
        x: Its place from the left, as a share of the panel's width.
        y: Its place from the bottom, as a share of the panel's height.
        ha: Which part of the text lies at `x`: "left", "center" or "right".
    """
    style: dict[str, Any] = {"color": GREY, "fontsize": 7, "style": "italic", "va": "center"}
    axes.text(x, y, text, transform=axes.transAxes, ha=ha, in_layout=False, **style)
