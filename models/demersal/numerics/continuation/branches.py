"""The result of a continuation. Arrays have the batch axis first, and are padded at the end."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from demersal.arrays import Array
from demersal.errors import InputError
from demersal.numerics.continuation.arcs import Path
from demersal.numerics.continuation.point_order import Layout, pad, spread
from demersal.numerics.continuation.sampling import sample
from demersal.numerics.continuation.special_points import Events

if TYPE_CHECKING:
    import xarray

KINDS = (
    *("fold", "branch_point", "hopf", "extinction", "invasion", "maximum", "zero", "cusp"),
    *("stability_change", "period_doubling"),
)


@dataclass(frozen=True)
class Points:
    """Chosen points of each branch. They are NaN, and not `stable`, where there is none.

    Attributes:
        parameter: The value of the parameter.
        state: The equilibrium, with the states on the last axis.
        stable: Whether it is stable.
    """

    parameter: Array
    state: Array
    stable: Array


@dataclass(frozen=True)
class SpecialPoints:
    """The special points of each branch, as (batch, k) arrays in the order of travel.

    Attributes:
        kind: One of `KINDS`, or "" where a branch has no more.
        label: The population or function concerned.
        parameter: The value of the parameter.
        state: The equilibrium, (batch, k, n).
        stable: Whether it is stable on at least one side.
        bracket: The parameter at the ends of the step in which it was found, (batch, k, 2).
        precision: The solver's estimate of the error in `parameter`.
        point: Its index among the branch's points.
    """

    kind: Array
    label: Array
    parameter: Array
    state: Array
    stable: Array
    bracket: Array
    precision: Array
    point: Array = field(default_factory=lambda: np.empty(0, int))


@dataclass(frozen=True)
class Branches:
    """A branch of equilibria for each member of a batch, padded with NaN.

    Attributes:
        states: The names of the states.
        parameter: The value of the parameter, (batch, point).
        state: The equilibrium, (batch, point, n).
        stable: Whether it is stable, (batch, point).
        special: The folds, extinctions and other special points.
        converged: Whether the status is one of the first three below.
        status: "complete"; "limit", if a population of `until` outlived the limit; "returned", if
            the branch folded back out of the range; or a failure: "no_start" (no regular, feasible
            equilibrium is near the start), "stalled" (steps became too short), "negative" (a state
            outside every population would turn negative), "too_long" (more than `max_points`) or
            "unresolved" (a special point could not be solved for).
        points: The number of points on each branch.
        rejected_steps: The number of steps that were refused.
    """

    states: tuple[str, ...]
    parameter: Array
    state: Array
    stable: Array
    special: SpecialPoints
    converged: Array
    status: Array
    points: Array
    rejected_steps: Array
    _layout: Layout = field(repr=False)

    @cached_property
    def growth_rate(self) -> Array:
        """The largest real part of an eigenvalue, (batch, point)."""
        curve, path = self._layout.curve, self._layout.path
        with np.errstate(all="ignore"):
            leading = curve.eigenvalues(path.position, path.member).real.max(axis=0)
        return self._layout.by_member(leading)

    def count(self, kind: str, label: str | None = None) -> Array:
        """Counts the special points of one kind on each branch.

        Args:
            kind: The kind of special point, such as "fold" or "extinction".
            label: The population or function that it must concern, if any.
        """
        return self._matching(kind, label).sum(axis=1)

    def find(self, kind: str, label: str | None = None, which: str | int = "first") -> Points:
        """Picks one special point of each branch.

        Args:
            kind: The kind of special point, such as "fold" or "extinction".
            label: The population or function that it must concern, if any.
            which: "first", "last" or an index, in the order of travel.

        Returns:
            The points, which are NaN where a branch has none.
        """
        index = {"first": 0, "last": -1}.get(which) if isinstance(which, str) else which
        if index is None:
            raise InputError(f"which must be 'first', 'last' or an index, not {which!r}")
        matching = self._matching(kind, label)
        wanted = index if index >= 0 else matching.sum(axis=1, keepdims=True) + index
        member, column = np.nonzero(matching & (matching.cumsum(axis=1) - 1 == wanted))
        special, shape = self.special, (len(matching),)
        fields = (special.parameter, special.state, special.stable)
        return Points(*(spread(each[member, column], (member,), shape) for each in fields))

    def _matching(self, kind: str, label: str | None) -> Array:
        if kind not in KINDS:
            raise InputError(f"no special point is of kind {kind!r}; kinds: {', '.join(KINDS)}")
        matching = self.special.kind == kind
        return matching if label is None else matching & (self.special.label == label)

    def at(self, values: Any, which: str = "first") -> Points:
        """Solves for the equilibria at given values of the parameter.

        Args:
            values: The values, (m,) or (batch, m).
            which: The passage to take where a branch passes a value more than once: the "first",
                the "last", or the first that is "stable".

        Returns:
            The points, (batch, m), which are NaN where a branch does not reach a value.
        """
        if which not in ("first", "last", "stable"):
            raise InputError(f"which must be 'first', 'last' or 'stable', not {which!r}")
        shape, where, fields = self._sample(values, which)
        return Points(*(spread(each, where, shape) for each in fields))

    def passages(self, values: Any, strict: bool = True) -> tuple[Array, Array, Points]:
        """Solves for every passage of the branches through given values of the parameter.

        Args:
            values: The values, (m,) or (batch, m).
            strict: Whether a passage that cannot be solved for raises. Otherwise its state is NaN.

        Returns:
            For each passage, its branch, the index of its value, and the equilibrium.
        """
        _, (member, column), fields = self._sample(values, "every", strict)
        return member, column, Points(*fields)

    def _sample(
        self, values: Any, which: str, strict: bool = True
    ) -> tuple[tuple[int, ...], Any, tuple[Array, ...]]:
        values, count = np.atleast_2d(np.asarray(values, float)), len(self.parameter)
        if values.ndim != 2 or len(values) not in (1, count):
            raise InputError(f"values must have the shape (m,) or ({count}, m), not {values.shape}")
        values = np.broadcast_to(values, (count, values.shape[1]))
        layout = self._layout
        with np.errstate(all="ignore"):
            where, position, stable = sample(
                layout.curve, layout.path, layout.stable, values, which, strict
            )
        return values.shape, where, (position[-1], position[: len(self.states)].T, stable)

    def to_dataset(
        self,
        parameter: tuple[str, str, str],
        states: Mapping[str, tuple[str, str]],
        batch: Mapping[str, int] | None = None,
    ) -> "xarray.Dataset":
        """Converts the branches and their special points to a Dataset.

        Args:
            parameter: The parameter's name, units and long name.
            states: The units and long name of each state to include.
            batch: The names and sizes of the dimensions that the batch unfolds to, in C order.
        """
        import xarray

        count, special = len(self.converged), self.special
        sizes = {"member": count} if batch is None else dict(batch)
        if math.prod(sizes.values()) != count:
            raise InputError(f"the dimensions {sizes} do not hold a batch of {count}")
        variables: dict[str, Any] = {}

        def add(name: str, values: Array, along: str | None, units: str, long_name: str) -> None:
            if name in variables or name in sizes:
                raise InputError(f"the name {name!r} is used twice in the dataset")
            variables[name] = (
                (*sizes, along) if along else tuple(sizes),
                values.reshape(*sizes.values(), *values.shape[1:]) if along or sizes else values[0],
                {"units": units, "long_name": long_name},
            )

        def add_both(name: str, points: Array, specials: Array, units: str, long_name: str) -> None:
            add(name, points, "point", units, long_name)
            add(f"special_{name}", specials, "special", units, f"{long_name} at the special point")

        add_both(parameter[0], self.parameter, special.parameter, *parameter[1:])
        for name, description in states.items():
            if name not in self.states:
                raise InputError(f"{name!r} is not one of the states {', '.join(self.states)}")
            place = self.states.index(name)
            add_both(name, self.state[..., place], special.state[..., place], *description)
        add("stable", self.stable.astype(np.int8), "point", "1", "equilibrium is stable")
        add(
            "converged", self.converged.astype(np.int8), None, "1", "branch was followed to its end"
        )
        add("special_kind", special.kind, "special", "1", "kind of special point")
        add("special_label", special.label, "special", "1", "population or function concerned")
        add(
            "special_precision",
            special.precision,
            "special",
            parameter[1],
            "estimated solver error",
        )
        return xarray.Dataset(variables)


def assemble(
    layout: Layout, events: Events, points: Path, converged: Array, status: Array, rejected: Array
) -> Branches:
    positions = layout.positions()
    fields = (
        *(events.kind, events.label, points.position[-1], points.position[:-1].T),
        *(layout.stable[layout.special], events.bracket.T, events.precision),
        layout.rank[layout.special],
    )
    named = events.kind != ""
    special = pad(points.member[named], layout.count, *(each[named] for each in fields))
    return Branches(
        states=tuple(layout.curve.system.states),
        parameter=positions[-1],
        state=np.moveaxis(positions[:-1], 0, -1),
        stable=layout.by_member(layout.stable),
        special=SpecialPoints(*special),
        converged=converged,
        status=status,
        points=layout.sizes,
        rejected_steps=rejected,
        _layout=layout,
    )
