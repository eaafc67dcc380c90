"""How far traced points are from a curve, as a share of the panel's span."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from demersal.arrays import Array
from demersal.digitised.curves import Curve, Frame, extent_of

# A curve is reproduced if this share of its points lies within this distance.
SHARE, TOLERANCE = 0.95, 0.02
# Values that differ by less than this share of their size have no span to speak of.
FLAT = 0.1
_PAIRS_AT_ONCE = 200_000


@dataclass(frozen=True)
class Ruler:
    """The spans in which the distances of one frame are measured.

    They are those of the `traced` points, but at most ours, so that one dataset in a wrong unit
    does not excuse the others. On an axis that `is_flat`, they would only measure the noise of
    tracing, and ours are used.
    """

    frame: Frame
    traced: Array
    is_flat: Array

    @classmethod
    def of_points(cls, curves: Sequence[Curve], points: Array) -> "Ruler":
        """Makes the ruler for all the `points` of one frame and the `curves` that they trace."""
        frame = curves[0].frame
        traced = extent_of(np.where(frame.is_log & (points <= 0), np.nan, points))
        ours = extent_of(np.concatenate([each.segments.reshape(-1, 2) for each in curves]))
        return cls(frame, traced, _is_flat(traced) | _is_flat(ours))

    @classmethod
    def of_frame(cls, frame: Frame) -> "Ruler":
        return cls(frame, frame.extent, np.ones(2, bool))

    def divided(self, factors: Array) -> "Ruler":
        return replace(self, traced=self.traced / factors)

    @cached_property
    def spans(self) -> Array:
        with np.errstate(invalid="ignore"):
            traced, ours = (
                np.ptp(self.on_axes(each), axis=0) for each in (self.traced, self.frame.extent)
            )
        size = np.where(self.frame.is_log, 1.0, np.abs(self.frame.extent).max(axis=0))
        # Our whole panel may be one flat line.
        ours = np.where(ours > 1e-6 * size, ours, np.where(size > 0, size, 1.0))
        return np.where(self.is_flat, ours, np.fmin(traced, ours))

    def on_axes(self, values: Array) -> Array:
        """Takes logs on a log axis, where what is not positive becomes NaN."""
        with np.errstate(all="ignore"):
            logs = np.where(values > 0, np.log10(values), np.nan)
        return np.where(self.frame.is_log & np.isfinite(values), logs, values)

    def reaches(self, curve: Curve, points: Array) -> Array:
        """Returns whether the curve extends to each point's x, give or take the tolerance."""
        x, slack = points[:, :1], np.array([-1, 0, 1]) * TOLERANCE * self.spans[0]
        around = x * 10**slack if self.frame.is_log[0] else x + slack
        return np.asarray(curve.covers(around).any(axis=1))

    def distances(self, curve: Curve, points: Array) -> Array:
        """Returns each point's shortest distance to the curve, or infinity if off a log axis."""
        places, ends = (self.on_axes(each) / self.spans for each in (points, curve.segments))
        low, high = extent_of(places)
        ends = np.where(np.isinf(ends), np.clip(ends, low - 1, high + 1), ends)
        found = np.full(len(places), np.inf)
        is_shown = np.isfinite(places).all(axis=1)
        found[is_shown] = _shortest(places[is_shown], ends[np.isfinite(ends).all(axis=(1, 2))])
        return found


def _shortest(points: Array, segments: Array) -> Array:
    """Tries each bundle of neighbouring segments only on the points that it could be nearest."""
    if not len(segments):
        return np.full(len(points), np.inf)
    if len(points) * len(segments) <= _PAIRS_AT_ONCE:
        return _to_segments(points, segments)
    tree = KDTree(segments.mean(axis=1), balanced_tree=False)
    shortest = tree.query(points)[0]
    for bundle in np.array_split(segments[tree.indices], math.isqrt(len(segments))):
        low, high = bundle.min(axis=(0, 1)), bundle.max(axis=(0, 1))
        to_box = np.hypot(*(points - np.clip(points, low, high)).T)
        near = np.flatnonzero(to_box < shortest)
        for chunk in np.array_split(near, 1 + len(near) * len(bundle) // _PAIRS_AT_ONCE):
            shortest[chunk] = np.minimum(shortest[chunk], _to_segments(points[chunk], bundle))
    return np.asarray(shortest)


def _to_segments(points: Array, segments: Array) -> Array:
    (x, y), (dx, dy) = segments[:, 0].T, (segments[:, 1] - segments[:, 0]).T
    squared_length = np.maximum(dx * dx + dy * dy, np.finfo(float).eps ** 2)
    across, up = points[:, :1] - x, points[:, 1:] - y
    along = np.clip((across * dx + up * dy) / squared_length, 0, 1)
    shortest = np.hypot(across - along * dx, up - along * dy).min(axis=1)
    return np.nan_to_num(shortest, nan=np.inf, posinf=np.inf)


@dataclass(frozen=True)
class Fit:
    """The distance of each point, and whether it lies beyond an end of the curve."""

    distances: Array
    is_beyond: Array

    @classmethod
    def measure(cls, curve: Curve, points: Array, ruler: Ruler) -> "Fit":
        distances = ruler.distances(curve, points)
        is_far = (distances > TOLERANCE) & np.isfinite(distances)
        return cls(distances, is_far & ~ruler.reaches(curve, points))

    @property
    def distance(self) -> float:
        """Returns the distance within which SHARE of the points lie, except those beyond."""
        return quantile(self.distances[~self.is_beyond])

    @property
    def is_mostly_beyond(self) -> bool:
        return bool(self.is_beyond.mean() > 0.5)

    @property
    def is_reproduced(self) -> bool:
        return self.distance <= TOLERANCE and not self.is_mostly_beyond


def quantile(distances: Array) -> float:
    count = math.ceil(round(SHARE * distances.size, 6))
    return float(np.sort(distances)[count - 1]) if count else math.inf


def _is_flat(extent: Array) -> Array:
    return np.asarray(np.ptp(extent, axis=0) <= FLAT * np.abs(extent).max(axis=0))
