"""What a sweep finds, for every sample of a batch of parameter sets at once.

If the batch is `fine`, each answer is confirmed, and rests on nothing else that was asked.
"""

from dataclasses import dataclass, field, replace

import numpy as np

from demersal.exploration.models import ContinuedModel
from demersal.exploration.search.answers import Answer
from demersal.exploration.search.counting import stable_state_count
from demersal.exploration.search.peaks import peak_in
from demersal.exploration.search.thresholds import threshold_in
from demersal.exploration.search.units import Batch
from demersal.exploration.search.windows import Span, View, view_of

__all__ = ["RangeSurvey", "stable_state_count", "survey_range"]


@dataclass(frozen=True)
class RangeSurvey:
    """The curves of equilibria over one parameter, which are followed when first needed."""

    _model: ContinuedModel
    _inputs: Batch
    _span: Span
    _views: dict[frozenset[str], View] = field(default_factory=dict)

    def threshold(self, kind: str, number: int = 1, population: str | None = None) -> Answer:
        """Finds where a special point lies. Points at the same value count once.

        Args:
            kind: "fold", "hopf", "period_doubling", or "invasion", where a population's growth
                when rare changes sign at a stable equilibrium.
            number: Which one, counted from the low end.
            population: For an invasion, the population.
        """
        with np.errstate(all="ignore"):
            return threshold_in(self._view(set()), kind, int(number), population)

    def peak(self, output: str) -> tuple[Answer, Answer]:
        """Finds the greatest value of an output on the stable equilibria.

        Args:
            output: The name of one of the model's outputs.

        Returns:
            The parameter's value there, and the output's. Both are withheld at an end other than
            0, as the peak then lies beyond the range.
        """
        with np.errstate(all="ignore"):
            return peak_in(self._view({output}), output)

    def _view(self, maximised: set[str]) -> View:
        """Each peak that is looked for changes the steps, so only the analyses share theirs."""
        outputs = self._model.outputs
        if not self._inputs.fine:
            maximised = maximised | {name for name, each in outputs.items() if each.maximise}
        if (key := frozenset(maximised)) not in self._views:
            own = {name: replace(outputs[name], maximise=True) for name in sorted(key)}
            self._views[key] = view_of(replace(self._model, outputs=own), self._inputs, self._span)
        return self._views[key]


def survey_range(
    model: ContinuedModel, inputs: Batch, name: str, low: float, high: float
) -> RangeSurvey:
    """Prepares to follow every curve of equilibria between two values of a parameter.

    Args:
        model: The model to follow. Outputs whose peaks will be asked for should have `maximise`.
        inputs: A batch of parameter sets. Unless it is `fine`, the search has fewer starts.
        name: The parameter that varies.
        low: Its lowest value.
        high: Its highest value.
    """
    return RangeSurvey(model, inputs, Span(name, low, high))
