"""Warnings in a strip above a figure's panels."""

import textwrap
from collections.abc import Sequence

from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

from demersal.plotting.style import COLOURS, plain

_FONT_SIZE = 7.5
_LINE_HEIGHT, _LETTER_WIDTH = 0.16, 0.062  # inches


def add_banner(figure: Figure, warnings: Sequence[str]) -> None:
    """Makes the figure taller by the strip, so that its panels keep their size."""
    letters = max(int(figure.get_figwidth() / _LETTER_WIDTH), 10)
    lines = [line for warning in warnings for line in textwrap.wrap(warning, letters)]
    if not lines:
        return
    before = figure.get_figheight()
    figure.set_figheight(before + _LINE_HEIGHT * len(lines))
    kept = before / figure.get_figheight()
    engine, title = figure.get_layout_engine(), figure.get_suptitle()
    if not isinstance(engine, ConstrainedLayoutEngine):
        for axes in figure.axes:
            left, bottom, width, height = axes.get_position(original=True).bounds
            axes.set_position((left, bottom * kept, width, height * kept))
    elif title:
        # A title stays at the top edge, whatever area the layout is given.
        text = next(each for each in figure.texts if each.get_text() == title)
        text.set_text("\n" * len(lines) + title)
    else:
        engine.set(rect=(0, 0, 1, kept))
    banner = figure.text(0.5, (1 + kept) / 2, plain("\n".join(lines)), ha="center", va="center")
    banner.set(color=COLOURS[1], fontsize=_FONT_SIZE, in_layout=False)
