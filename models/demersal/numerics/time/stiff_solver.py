"""SciPy's stiff solvers over one piece of a run, with the limits within which they are trusted."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from demersal.arrays import Array
from demersal.numerics.symbolic.code_generation import Kernel, Parameters
from demersal.numerics.time import limits
from demersal.numerics.time.failures import Cause, Failure
from demersal.numerics.time.log_coordinates import LOG_RANGE, LogCoordinates

# Shares of a state's size: the least that the error control resolves, and how far below zero a
# state must be for the equations, not the solver, to have taken it there.
RESOLVED, NEGATIVE = 1e-17, -1e-9
MAX_STEPS = 1_000_000
# After each so many steps, the rates are tested for a 0/0 or a stiffness that slows the solver.
_STEPS_BETWEEN_TESTS = 2000
# Radau takes over if so many steps are left, each of this many times the fastest decay's time.
_MANY_STEPS, _NEAR_INSTABILITY = 10_000, 0.3
# A run oscillates for good if its range in so many such blocks is within this share of that before.
_BLOCKS_COMPARED, _SAME_RANGE = 5, 0.02
# The factor on the tolerance once the rates are taken as limits, which keep some noise.
_LOOSER = 100
# The relative tolerance of a logarithm, whose absolute error is what matters.
_LOG_TOLERANCE = 1e-13
_ONE_MEMBER = np.zeros(1, int)

OfPoint = Callable[[Array], Array]


class Sizes(NamedTuple):
    """How large each state is: as an amount, and as a share where it is a stage of a population."""

    amount: Array
    share: Array


@dataclass(frozen=True)
class Accuracy:
    """`tolerance` is the relative error of a step, and `hair` the distance for limits of 0/0."""

    tolerance: float
    sizes: Sizes
    max_step: float = np.inf
    hair: float = limits.HAIR


class _Block(NamedTuple):
    """The steps between two tests: the time at their end, and the range of each coordinate."""

    clock: float
    lowest: Array
    highest: Array


class PieceSolver:
    """Yields SciPy's solver after each step: LSODA, and Radau from wherever that gives up.

    The solver's clock starts at 0, to keep its digits. Afterwards `failure` says if it ended early.
    If the system `has_time`, that is its last state.
    """

    def __init__(
        self,
        coordinates: LogCoordinates,
        parameters: Parameters,
        point: Array,
        span: tuple[float, float],
        accuracy: Accuracy,
        has_time: bool,
    ) -> None:
        self._coordinates, self._accuracy, self._has_time = coordinates, accuracy, has_time
        self._begin, self._length = span[0], span[1] - span[0]
        self._clock, self._point, self._points = 0.0, point, [point]
        self._rates = at_one_point(coordinates.rates, parameters)
        entries = cache(lambda: at_one_point(coordinates.jacobian, parameters))
        self._jacobian: OfPoint = lambda point: np.nan_to_num(entries()(point))
        self._uses_limits, self._blocks = False, list[_Block]()
        self.failure: Failure | None = None

        system, staged = coordinates.system, [i for group in coordinates.groups for i in group]
        self._scale = accuracy.sizes.amount.copy()
        self._scale[staged] = accuracy.sizes.share[staged]
        self._is_log = np.arange(len(point)) >= system.size
        self._lowest = np.full(len(point), -np.inf)
        if system.nonnegative:
            self._lowest[: system.size] = NEGATIVE * self._scale
        self._highest = np.where(self._is_log, LOG_RANGE, np.exp(LOG_RANGE))

    @property
    def reached(self) -> Array:
        """The greatest size that each coordinate has had; for a logarithm, its greatest value."""
        points = np.array([*self._points, *(end for each in self._blocks for end in each[1:])])
        return np.where(self._is_log, points, np.abs(points)).max(axis=0)

    def __iter__(self) -> Iterator[Any]:
        from scipy.integrate import LSODA, Radau

        if not np.isfinite(self._rates(self._point)).all():
            self.failure = Failure(Cause.NO_RATES, self._begin)
            return
        while True:
            for method in (LSODA, Radau):
                used_limits = self._uses_limits
                yield from self._steps(self._solver(method, is_uniform=method is Radau))
                if self.failure or self._clock == self._length:
                    return
                if self._uses_limits != used_limits:
                    break
            else:
                if not self._take_limits():
                    self.failure = Failure(Cause.STUCK, self._begin + self._clock)
                    return

    def _solver(self, method: Any, is_uniform: bool) -> Any:
        tolerance = self._accuracy.tolerance * (_LOOSER if self._uses_limits else 1)
        rates, jacobian, size = self._rates, self._jacobian, len(self._point)
        # An absolute error in a logarithm is a relative error in biomass.
        atol = np.append(RESOLVED * self._scale, np.full(self._is_log.sum(), tolerance))
        rtol = np.where(self._is_log, _LOG_TOLERANCE, tolerance)
        return method(
            lambda time, point: rates(point),
            *(self._clock, self._point, self._length),
            jac=lambda time, point: jacobian(point).reshape(size, size),
            rtol=rtol.min() if is_uniform else rtol,
            atol=atol,
            max_step=self._accuracy.max_step,
        )

    def _steps(self, solver: Any) -> Iterator[Any]:
        """Yields after each step, until the end, a failure, or the need for another solver."""
        jacobians = 0
        for count in range(1, MAX_STEPS + 1):
            try:
                solver.step()
            except Warning:  # SciPy warns of a failed step, and the caller may have made that raise
                return
            is_stuck = solver.status == "failed" or solver.t == self._clock
            if is_stuck or not np.isfinite(solver.y).all():
                return
            self._clock, self._point = solver.t, solver.y
            self._points.append(solver.y)
            if (solver.y < self._lowest).any() or (solver.y > self._highest).any():
                self.failure = self._out_of_range(solver.dense_output())
            yield solver
            if self.failure or solver.status == "finished":
                return
            if count % _STEPS_BETWEEN_TESTS == 0:
                self._close_block()
                if self._is_endless():
                    break
                is_explicit, jacobians = solver.njev == jacobians, solver.njev
                if self._take_limits() or (is_explicit and self._is_held_back(solver.step_size)):
                    return
        self.failure = Failure(Cause.TOO_MANY_STEPS, self._begin + self._clock)

    def _close_block(self) -> None:
        points, self._points = np.array(self._points), [self._point]
        self._blocks.append(_Block(self._clock, points.min(axis=0), points.max(axis=0)))

    def _is_endless(self) -> bool:
        """Whether the run keeps to one range, at a pace that cannot reach its end."""
        if len(self._blocks) <= 2 * _BLOCKS_COMPARED:
            return False
        clock, lowest, highest = map(
            np.array, zip(*self._blocks[-2 * _BLOCKS_COMPARED :], strict=True)
        )
        pace = (clock[-1] - clock[0]) / (len(clock) - 1) / _STEPS_BETWEEN_TESTS
        low = lowest.reshape(2, _BLOCKS_COMPARED, -1).min(axis=1)
        high = highest.reshape(2, _BLOCKS_COMPARED, -1).max(axis=1)
        allowed = _SAME_RANGE * (high - low)[1] + self._accuracy.tolerance * _LOOSER * np.abs(
            high[1]
        )
        is_steady = np.maximum(np.ptp(low, axis=0), np.ptp(high, axis=0)) <= allowed
        is_too_slow = self._length - self._clock > 2 * MAX_STEPS * pace
        # A forcing may yet end the oscillation.
        return bool(is_steady.all() and is_too_slow and not self._has_time)

    def _is_held_back(self, step: float) -> bool:
        """Whether a fast mode limits explicit steps. LSODA misses one that starts at rest."""
        if self._length - self._clock < _MANY_STEPS * step:
            return False
        matrix = self._jacobian(self._point).reshape(len(self._point), -1)
        return bool(-np.linalg.eigvals(matrix).real.min() * step > _NEAR_INSTABILITY)

    def _take_limits(self) -> bool:
        """Goes over to rates from a hair on either side, if they are 0/0 here. Says if it did."""
        along = self._along(self._rates, self._point)
        if self._uses_limits or not (noisy := limits.is_noisy(along)).any():
            return False
        if not limits.has_limit(along)[noisy].all():
            return False

        def from_beside(function: OfPoint) -> OfPoint:
            return lambda point: limits.limit(self._along(function, point), self._accuracy.hair)

        self._rates, self._jacobian = from_beside(self._rates), from_beside(self._jacobian)
        self._uses_limits = True
        return True

    def _along(self, function: OfPoint, point: Array) -> limits.Along:
        shift = np.where(self._is_log, 1, point) * limits.direction(len(point))
        if self._has_time:
            shift[self._coordinates.system.size - 1] = 0
        return lambda distance: function(point + distance * shift)

    def _out_of_range(self, between: Any) -> Failure:
        is_low, is_high = self._point < self._lowest, self._point > self._highest
        states, place = self._coordinates.system.states, np.argmax(is_low | is_high)
        name = [*states, *(states[group[0]] for group in self._coordinates.groups)][place]
        bound = self._lowest[place] if is_low[place] else self._highest[place]
        moment = moment_of(lambda time: between(time)[place] - bound, between)
        cause = Cause.BELOW_ZERO if is_low[place] else Cause.UNBOUNDED
        return Failure(cause, self._begin + moment, name)


def at_one_point(kernel: Kernel, parameters: Parameters) -> OfPoint:
    """The kernel for one point, without the cost of a batch."""
    bound, on_floats = kernel.bind(parameters), kernel.on_floats

    def outputs(point: Array) -> Array:
        try:
            return np.array(on_floats(point.tolist(), bound.shared), float)
        except (ArithmeticError, ValueError):
            return bound(point[:, None], _ONE_MEMBER)[:, 0]

    return outputs


def moment_of(excess: Callable[[float], float], between: Any) -> float:
    """The time within a step at which `excess` is 0, or else the end at which it is nearer."""
    from scipy.optimize import brentq

    if not excess(between.t_min) * excess(between.t_max) < 0:
        return float(min(between.t_min, between.t_max, key=lambda time: abs(excess(time))))
    return float(brentq(excess, between.t_min, between.t_max, xtol=1e-14 * between.t_max))
