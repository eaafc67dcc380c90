"""The curve of equilibria of a system over one parameter, and Newton's method on it.

Inside the solvers the batch axis is last, so that each state is one contiguous row. A position
holds the states and, in its last row, the parameter.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from demersal.arrays import Array
from demersal.numerics.equilibria import newton_kernels as kernels
from demersal.numerics.linear_algebra import eigenvalues_each, solve_each
from demersal.numerics.stability import routh_hurwitz
from demersal.numerics.stability.eigenvalues import contracts, growing, growth_rates, is_stable
from demersal.numerics.symbolic.code_generation import BoundKernel, Parameters
from demersal.numerics.symbolic.expression import Expression
from demersal.numerics.system import System

# The most columns that are worked on at once, which bounds memory and keeps rows in cache.
CHUNK = 4096
# The most entries that their matrices may have together.
MAX_ENTRIES = 1_600_000


class Correction(NamedTuple):
    """`iterations` is 0 where Newton's method failed. `tangent` has normal · tangent = 1."""

    position: Array
    tangent: Array
    iterations: Array


class Curve:
    """A system with the parameters of a batch, of which `vary` is free."""

    def __init__(
        self,
        system: System,
        parameters: Parameters,
        vary: str,
        tolerance: float,
        watched: Sequence[Expression] = (),
    ) -> None:
        self.system, self.vary, self.tolerance = system, vary, tolerance
        self.parameters = parameters
        self.size = system.size
        self.membership = np.pad(system.membership, ((0, 0), (0, 1)))
        self._watched = tuple(watched)

    @cached_property
    def _newton(self) -> BoundKernel | None:
        kernel = kernels.newton_kernel(self.system, self.vary)
        return None if kernel is None else kernel.bind(self.parameters)

    @cached_property
    def _rough(self) -> BoundKernel | None:
        kernel = kernels.step_kernel(self.system, self.vary)
        return None if kernel is None else kernel.bind(self.parameters)

    @cached_property
    def _bordered(self) -> BoundKernel:
        return kernels.bordered_kernel(self.system, self.vary).bind(self.parameters)

    @cached_property
    def _jacobian(self) -> BoundKernel:
        return kernels.jacobian_kernel(self.system, self.vary).bind(self.parameters)

    @cached_property
    def _watch(self) -> BoundKernel:
        return kernels.watch_kernel(self.system, self.vary, self._watched).bind(self.parameters)

    def along_parameter(self, count: int) -> Array:
        """The normal that holds the parameter fixed."""
        normal = np.zeros((self.size + 1, count))
        normal[-1] = 1
        return normal

    def absent_in(self, position: Array) -> Array:
        return self.membership @ np.abs(position) == 0

    def jacobian(self, position: Array, member: Array) -> Array:
        """The Jacobian of the rates, (batch, n, n)."""
        return self._jacobian(position, member).T.reshape(-1, self.size, self.size)

    def eigenvalues(self, position: Array, member: Array) -> Array:
        values = np.empty((self.size, len(member)), complex)
        for part in chunks(len(member), self.size):
            values[:, part] = eigenvalues_each(self.jacobian(position[:, part], member[part])).T
        return growth_rates(values, self.system.is_map)

    def growing_modes(self, position: Array, member: Array, neutral: Array) -> Array:
        """How many modes grow at each point. At `neutral` ones, a mode at 0 may count or not."""
        counts, doubtful = np.zeros(len(member), int), np.ones(len(member), bool)
        many = len(member) >= routh_hurwitz.MIN_POINTS and self.size <= routh_hurwitz.MAX_SIZE
        if many and not self.system.is_map:
            polynomial = kernels.polynomial_kernel(self.system, self.vary).bind(self.parameters)
            for part in chunks(len(member), self.size):
                coefficients = polynomial(position[:, part], member[part])
                counts[part], doubtful[part] = routh_hurwitz.count_growing(
                    coefficients, neutral[part]
                )
        index = np.flatnonzero(doubtful & ~self._contracts(position, member))
        eigenvalues = self.eigenvalues(position.take(index, axis=1), member[index])
        counts[index] = (growing(eigenvalues) | np.isnan(eigenvalues)).sum(axis=0)
        return counts

    def is_stable(self, position: Array, member: Array) -> Array:
        stable = self._contracts(position, member)
        index = np.flatnonzero(~stable)
        stable[index] = is_stable(self.eigenvalues(position.take(index, axis=1), member[index]))
        return stable

    def _contracts(self, position: Array, member: Array) -> Array:
        result = np.zeros(len(member), bool)
        for part in chunks(len(member), self.size) if self.system.is_map else ():
            result[part] = contracts(self.jacobian(position[:, part], member[part]))
        return result

    def watch(self, position: Array, tangent: Array, member: Array) -> tuple[Array, Array]:
        """The watched functions, then each population's resistance; and their slopes."""
        rows = self._watch(np.concatenate([position, tangent]), member)
        return rows[: len(rows) // 2], rows[len(rows) // 2 :]

    def bordered(self, position: Array, normal: Array, absent: Array, member: Array) -> Array:
        """Newton's matrix with the normal as its last row, then two right-hand sides."""
        rows = self._bordered(np.concatenate([position, normal, absent]), member)
        return rows.T.reshape(-1, self.size + 1, self.size + 3)

    def determinant(self, position: Array, normal: Array, absent: Array, member: Array) -> Array:
        """That of Newton's matrix, which changes sign at a branch point but not at a fold."""
        return np.linalg.det(self.bordered(position, normal, absent, member)[:, :, :-2])

    def newton_step(
        self, position: Array, normal: Array, absent: Array, member: Array
    ) -> tuple[Array, Array]:
        """What to subtract from the position, at right angles to the normal; and the tangent."""
        if self._newton is None:
            return self._pivoted_step(position, normal, absent, member)
        rows = self._newton(np.concatenate([position, normal, absent]), member)
        step, tangent = rows[: self.size + 1], rows[self.size + 1 : -1]
        accurate = rows[-1] <= self.tolerance
        if not accurate.all():
            again = np.flatnonzero(~accurate)
            inputs = (each[..., again] for each in (position, normal, absent, member))
            step[:, again], tangent[:, again] = self._pivoted_step(*inputs)
        return step, tangent

    def approach(self, guess: Array, normal: Array, absent: Array, member: Array) -> Array:
        """One of Newton's steps without tangent or check, for a guess that needs several."""
        if self._rough is None:
            return np.zeros_like(guess)
        return self._rough(np.concatenate([guess, normal, absent]), member)

    def _pivoted_step(
        self, position: Array, normal: Array, absent: Array, member: Array
    ) -> tuple[Array, Array]:
        matrix = self.bordered(position, normal, absent, member)
        step, tangent = solve_each(matrix[:, :, :-2], matrix[:, :, -2:]).T
        return step, tangent

    def correct(
        self,
        guess: Array,
        normal: Array,
        scale: Array,
        absent: Array,
        member: Array,
        *,
        exact: Array | bool = True,
        max_iterations: int = 10,
        rough: Array | None = None,
    ) -> Correction:
        """The point of the curve in the plane through `guess` with this normal.

        The tangent belongs to the last iterate but one. Where `exact`, that iterate meets the
        tolerance too; elsewhere the iteration stops once the error left is expected to.
        With `rough`, the first iteration is a cheaper one, which moves only the guesses it marks.
        """
        position, tangent = np.empty((2, *guess.shape))
        iterations = np.zeros(len(member), int)
        largest_last = np.where(exact, 0.0, np.full(len(member), self.tolerance**0.5))
        for part in chunks(len(member), self.size):
            index = np.arange(len(member))[part]
            columns: Array | slice = part
            work = [each[..., part] for each in (guess, normal, scale, absent, member)]
            last, previous = largest_last[part], np.zeros(len(index))
            if rough is not None:
                step = self.approach(work[0], work[1], work[3], work[4])
                step[:, (~(rough[part] & np.isfinite(step.sum(axis=0)))).nonzero()[0]] = 0
                work[0], previous = work[0] - step, np.abs(step / work[2]).max(axis=0)
            for iteration in range(1 if rough is None else 2, max_iterations + 1):
                step, direction = self.newton_step(work[0], work[1], work[3], work[4])
                work[0] = work[0] - step
                size = np.abs(step / work[2]).max(axis=0)
                done = (size <= self.tolerance) | (
                    (size <= last) & (size * size <= self.tolerance * previous)
                )
                going = (~done & (size < 1e6)).nonzero()[0]
                previous = size
                if len(going) == len(index):
                    continue
                position[:, columns], tangent[:, columns] = work[0], direction
                iterations[columns] = iteration * done
                if not len(going):
                    break
                columns = index = index[going]
                last, previous = last[going], previous[going]
                work = [each.take(going, axis=-1) for each in work]
        if np.count_nonzero(iterations) < len(member):
            position[:, iterations == 0] = tangent[:, iterations == 0] = np.nan
        if np.count_nonzero(absent):
            for gone, group in zip(absent, self.system.groups, strict=True):
                for row in group:
                    position[row] *= ~gone
                    tangent[row] *= ~gone
        return Correction(position, tangent, iterations)


def chunks(count: int, states: int) -> list[slice]:
    """Slices of `count` columns, fewer at a time if each has a large matrix."""
    # Columns of one or two states are so cheap that the calls would dominate.
    width = min(CHUNK * (4 if states < 3 else 1), MAX_ENTRIES // states**2)
    return [slice(start, start + width) for start in range(0, count, width)]
