"""What a sweep finds, for every sample of a batch of parameter sets at once."""

from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

import numpy as np

from demersal.arrays import Array
from demersal.exploration.models import ContinuedModel
from demersal.exploration.search.axes import Axis, Plane
from demersal.exploration.search.orbits import OrbitSearch
from demersal.exploration.search.stable_states import is_neutral, search
from demersal.exploration.search.tipping import Special, special_points
from demersal.exploration.search.tracing import Branch, Tracer, traced
from demersal.inputs import Inputs
from demersal.numerics.attractors.result import UNSETTLED

# The values in a range at which branches are compared: for a stored result, and in an ensemble.
FINE_POINTS, COARSE_POINTS = 101, 13
# The scattered starts from which each sample is searched for cycles.
SCOUTS = 3


def count_stable_states(model: ContinuedModel, inputs: Inputs[Any, Any, Any]) -> Array:
    """Counts the stable equilibria, stable cycles and chaotic attractors that a search finds.

    Args:
        model: The model to search.
        inputs: A batch of parameter sets.

    Returns:
        The count for each sample. It is 0 where all runs diverge, and NaN where a run stayed
        unsettled, a state is neutral, or the search failed.
    """
    system, everyone = model.dynamics(inputs), np.arange(inputs.size)
    equilibria = search(system, model.start(inputs), inputs.values)
    orbits = OrbitSearch(model, system, inputs, equilibria, 1).run(everyone, 0 * everyone, SCOUTS)
    bounded = np.isfinite(orbits.found.state[:, 0])
    found = np.append(equilibria.sample[equilibria.stable], orbits.place[bounded])
    count = np.bincount(found, minlength=inputs.size).astype(float)
    is_doubtful = bounded & ((orbits.found.kind == UNSETTLED) | orbits.found.neutral)
    count[orbits.place[is_doubtful]] = np.nan
    count[equilibria.sample[is_neutral(system, equilibria, inputs.values)]] = np.nan
    return np.where((count > 0) | np.isin(everyone, orbits.place[~bounded]), count, np.nan)


@dataclass(frozen=True)
class RangeSurvey:
    """The curves of equilibria over one parameter. `converged` has a flag for each sample."""

    converged: Array
    _tracer: Tracer
    _branches: list[Branch]
    _special: Special | None

    def values(self, kind: str, label: str | None = None, only_stable: bool = False) -> Array:
        """Lists where the special points of one kind lie.

        Args:
            kind: "fold", "hopf", "period_doubling", or "invasion", where a population's growth
                when rare changes sign.
            label: For an invasion, the population.
            only_stable: Whether to leave out the points at unstable equilibria.

        Returns:
            The parameter's values, (sample, point), in ascending order and padded with NaN.
        """
        count, special = len(self.converged), self._special
        if special is None:
            return np.full((count, 1), np.nan)
        chosen = np.isin(special.kind, [kind, "extinction" if kind == "invasion" else kind])
        chosen &= True if label is None else special.label == label
        chosen &= special.stable | (not only_stable)
        order = np.flatnonzero(chosen)[np.lexsort((special.value[chosen], special.row[chosen]))]
        row = special.row[order]
        rank = np.arange(len(row)) - np.searchsorted(row, row)
        values = np.full((count, rank.max(initial=0) + 1), np.nan)
        values[row, rank] = special.value[order]
        return values

    def maximum(self, output: str) -> tuple[Array, Array]:
        """Finds the highest value of an output on the stable equilibria, the ends included.

        Args:
            output: The name of one of the model's outputs, which should have `maximise`.

        Returns:
            The parameter's value there and the output's, for each sample, or NaN.
        """
        best = np.full((2, len(self.converged)), np.nan)
        if not self._branches:
            return best[0], best[1]
        row = np.concatenate([np.full(each.stable.sum(), each.row) for each in self._branches])
        value = np.concatenate([each.parameter[each.stable] for each in self._branches])
        state = np.concatenate([each.state[each.stable] for each in self._branches])
        p = SimpleNamespace(**self._tracer.plane.at(row, value).values)
        with np.errstate(all="ignore"):
            height = self._tracer.model.outputs[output].function(state.T, p) + np.zeros(len(row))
        order = np.lexsort((-height, row))
        first = order[np.diff(row[order], prepend=-1) != 0]
        best[:, row[first]] = value[first], height[first]
        return best[0], best[1]


def survey_range(
    model: ContinuedModel, inputs: Inputs[Any, Any, Any], name: str, low: float, high: float
) -> RangeSurvey:
    """Follows every curve of equilibria that a search finds between two values of a parameter.

    Args:
        model: The model to follow.
        inputs: A batch of parameter sets. Unless it is `fine`, the search has fewer starts.
        name: The parameter that varies.
        low: Its lowest value.
        high: Its highest value.

    Returns:
        The special points and maxima of each sample.
    """
    points = FINE_POINTS if inputs.fine else COARSE_POINTS
    plane = Plane(inputs, Axis(name, np.linspace(low, high, points), "1", name))
    tracer, branches, solved = traced(model, plane, thorough=inputs.fine)
    return RangeSurvey(solved, tracer, branches, special_points(branches) if branches else None)
