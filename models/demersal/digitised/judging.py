"""Match each traced dataset with one of our curves, and give it a verdict."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from demersal.digitised.curves import Curve, read_curves
from demersal.digitised.distances import TOLERANCE, Fit, Ruler
from demersal.digitised.naming import curves_hinted, curves_named, names_series
from demersal.digitised.scaling import scale_factor
from demersal.digitised.traces import Trace, Tracing
from demersal.errors import InputError
from demersal.tables.messages import counted, quoted

# How many other curves are tried for a factor, if the nearest has none.
_RIVALS = 12
_FEWEST_IN_A_PART = 3


@dataclass(frozen=True)
class Comparison:
    """A dataset against its curve. The `rivals` are the others that its name could mean."""

    trace: Trace
    curve: Curve
    rivals: list[Curve]
    is_hinted: bool
    is_named: bool
    ruler: Ruler
    fit: Fit

    def record(self, figure: str) -> dict[str, Any]:
        """Returns the entry in curves.json."""
        fit = self.fit
        scales = (None, None) if fit.is_reproduced else self._scales(self.curve, self.ruler)
        matched = "name" if self.is_named else "nearest"
        return {
            "figure": figure,
            "panel": self.curve.frame.letter,
            "series": self.curve.series,
            "points": len(self.trace.points),
            "distance": fit.distance if math.isfinite(fit.distance) else None,
            "verdict": "reproduced" if fit.is_reproduced else "not_reproduced",
            "x_scale": scales[0],
            "y_scale": scales[1],
            "within": int((fit.distances <= TOLERANCE).sum()),
            "beyond": int(fit.is_beyond.sum()),
            "dataset": self.trace.name,
            "matched_by": matched,
            "notes": [*self._on_matching(matched), *self._on_points(), *self._on_failure(scales)],
        }

    def _scales(self, curve: Curve, ruler: Ruler) -> tuple[float | None, ...]:
        return tuple(scale_factor(curve, self.trace.points, ruler, axis) for axis in (0, 1))

    def _on_matching(self, matched: str) -> Iterator[str]:
        if self.is_hinted:
            yield f"The dataset has no name, so that of its file was used: {self.trace.hint!r}."
        if matched == "nearest":
            yield "The dataset does not name one curve, so it was matched to the nearest."
        points, frame = self.trace.points, self.curve.frame
        alike = [
            self._name_of(each)
            for each in (self.rivals if self.fit.is_reproduced else ())
            if each.frame is frame and Fit.measure(each, points, self.ruler).is_reproduced
        ]
        if alike:
            yield f"It also matches {', '.join(alike)}."

    def _on_points(self) -> Iterator[str]:
        count = len(self.trace.points)
        if beyond := int(self.fit.is_beyond.sum()):
            outcome = "too many to pass" if self.fit.is_mostly_beyond else "not judged"
            yield f"Beyond the end of our curve, and {outcome}: {beyond} of {count} points."
        if hidden := int(np.isinf(self.fit.distances).sum()):
            yield (
                f"Not positive, on a log axis: {counted(hidden, 'point')}. If the printed axis "
                "shows logarithms, calibrate it with the values that they stand for."
            )

    def _on_failure(self, scales: Sequence[float | None]) -> Iterator[str]:
        if self.fit.is_reproduced:
            return
        if any(scales):
            yield f"It would match with {_multiplied(scales)}."
            return
        if Fit.measure(
            self.curve, self.trace.points, Ruler.of_frame(self.curve.frame)
        ).is_reproduced:
            yield (
                "It would pass on the span of our whole panel, which is wider than that of the "
                "traced points. Trace more of the panel to be sure."
            )
        for rival in [each for each in self.rivals if not each.is_annotation][:_RIVALS]:
            if any(found := self._scales(rival, Ruler.of_points([rival], self.trace.points))):
                yield f"It would match {self._name_of(rival)} with {_multiplied(found)}."
                return

    def _name_of(self, other: Curve) -> str:
        is_elsewhere = other.frame.panel != self.curve.frame.panel
        return f"'{other.frame.letter}: {other.series}'" if is_elsewhere else f"'{other.series}'"


def compare(table: Path, tracing: Tracing, place: str) -> list[Comparison]:
    """Compares each dataset with a curve in the figure's CSV `table`. `place` starts an error."""
    if not (curves := read_curves(table)):
        raise InputError(f"{place}: the figure has no lines, markers or bars to compare with")
    matches = []
    for trace in tracing.traces:
        try:
            hinted = curves_hinted(trace.hint, curves) if trace.hint else []
            meant = hinted or curves_named(trace.name, curves)
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
        matches.append((trace, _by_nearness(meant, trace), bool(hinted)))
    comparisons = []
    for trace, (curve, *rivals), is_hinted in matches:
        beside = [(own, best) for own, (best, *_), _ in matches if best.frame is curve.frame]
        points = np.concatenate([own.points for own, _ in beside])
        ruler = Ruler.of_points([best for _, best in beside], points)
        fit = Fit.measure(curve, trace.points, ruler)
        is_named = not rivals and names_series(trace.hint if is_hinted else trace.name, curves)
        if not trace.name and rivals and not fit.is_reproduced:
            _check_one_curve(trace, [curve, *rivals], place)
        comparisons.append(Comparison(trace, curve, rivals, is_hinted, is_named, ruler, fit))
    return comparisons


def _check_one_curve(trace: Trace, curves: list[Curve], place: str) -> None:
    """Without a header, Engauge writes one curve after another, each from left to right."""
    (restarts,) = np.nonzero(np.diff(trace.points[:, 0]) < 0)
    parts = np.split(trace.points, restarts + 1)
    if len(parts) == 1 or min(map(len, parts)) < _FEWEST_IN_A_PART:
        return
    nearest = {_by_nearness(curves, Trace("", part))[0] for part in parts[:_RIVALS]}
    if len(nearest) > 1:
        raise InputError(
            f"{place}: {quoted(trace.hint)} seems to hold several curves, as x starts again at "
            f"point {len(parts[0]) + 1}; export with a header, or name the file after its curve"
        )


def _by_nearness(curves: list[Curve], trace: Trace) -> list[Curve]:
    """An annotation comes last, unless the points lie on it; an inset follows its panel."""

    def remoteness(curve: Curve) -> tuple[bool, bool, float]:
        distances = Ruler.of_frame(curve.frame).distances(curve, trace.points)
        mean = float(np.minimum(distances, 1e9).mean())
        return curve.frame.panel.endswith(", inset"), curve.is_annotation and mean > TOLERANCE, mean

    return sorted(curves, key=remoteness) if curves[1:] else curves


def _multiplied(scales: Sequence[float | None]) -> str:
    named = zip("xy", scales, strict=True)
    return ", or ".join(f"our {axis} multiplied by {factor:g}" for axis, factor in named if factor)
