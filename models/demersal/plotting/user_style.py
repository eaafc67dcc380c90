"""Figures for users to finish: drawn under their own rcParams, and shown in notebooks."""

from collections.abc import Callable
from functools import partial
from io import BytesIO
from typing import Any

import matplotlib as mpl
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text

from demersal.plotting.style import STYLE

_USERS_ALONE = ("font.family", "font.size", "figure.dpi")
_FONT_SIZES = (
    *("font.size", "axes.titlesize", "axes.labelsize", "figure.titlesize", "figure.labelsize"),
    *("xtick.labelsize", "ytick.labelsize", "legend.fontsize", "legend.title_fontsize"),
)


def in_user_style(draw: Callable[[], Figure]) -> Figure:
    """Draws a figure. Our style applies only to the rcParams that the user has not changed."""
    scale = mpl.rcParams["font.size"] / STYLE["font.size"]
    # Figures add to the titles at the left, which hold the panels' letters.
    with mpl.rc_context(_unset_style(scale) | {"axes.titlelocation": "left"}):
        figure = draw()
        _scale_fixed_sizes(figure, scale)
    if _is_set("figure.figsize"):
        figure.set_size_inches(mpl.rcParams["figure.figsize"])
    else:
        # It was laid out for our font, which is smaller than Matplotlib's usual one.
        room = mpl.rcParamsDefault["font.size"] / STYLE["font.size"]
        figure.set_size_inches(room * figure.get_size_inches())
    # A notebook learns to show figures only once pyplot has made one.
    vars(figure)["_repr_png_"] = partial(_png, figure)
    return figure


def _is_set(key: Any) -> bool:
    return bool(mpl.rcParams[key] != mpl.rcParamsDefault[key])


def _unset_style(scale: float) -> dict[Any, Any]:
    return {
        key: value * scale if key in _FONT_SIZES else value
        for key, value in STYLE.items()
        if key not in _USERS_ALONE and not _is_set(key)
    }


def _scale_fixed_sizes(figure: Figure, scale: float) -> None:
    """Makes text whose size the figure's code has fixed follow the user's font size too."""
    settings: Any = mpl.rcParams
    from_style = {FontProperties(size=settings[key]).get_size_in_points() for key in _FONT_SIZES}
    # This also makes the first ticks, whose look later ones copy.
    for text in set(figure.findobj(Text)):
        if (size := text.get_fontproperties().get_size_in_points()) not in from_style:
            text.set_fontsize(size * scale)


def _png(figure: Figure) -> bytes:
    figure.savefig(file := BytesIO(), format="png")
    return file.getvalue()
