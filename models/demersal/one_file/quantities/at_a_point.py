"""The stable states at given values, and what the run from the start settles on."""

from typing import TYPE_CHECKING

from demersal.one_file.quantities.kind import Argument, Kind, Method, Quantity, Unit
from demersal.one_file.quantities.over_a_range import unless_steady
from demersal.one_file.reading.model import Model

if TYPE_CHECKING:
    from demersal.exploration.search.answers import Answer
    from demersal.one_file.quantities.subject import Subject


def _count(on: "Subject", _: Quantity) -> "Answer":
    from demersal.exploration.search.batches import stable_state_count
    from demersal.one_file.settling import check_signs

    count = stable_state_count(on.model, on.inputs)
    if not (count.value > 0).any():
        check_signs(on.model, on.inputs)
    return count


def _unless_it_settles(quantity: Quantity, model: Model) -> str:
    if not model.uses_time:
        return ""
    cure = "use after(X, time), or give lowest( ), highest( ) or mean( ) two times"
    return f"the equations use t, so there is no {quantity.kind!r} of the long run; {cure}"


def _unless_left_alone(quantity: Quantity, model: Model) -> str:
    if model.repeats:
        return (
            f"the events repeat, so there is no {quantity.kind.name}( ); "
            "use lowest(X), highest(X) or mean(X), which measure the long run"
        )
    return _unless_it_settles(quantity, model)


KINDS = (
    Kind(
        "stable_states",
        {},
        Method.STABLE_STATES,
        _count,
        Unit.NONE,
        meaning="the number of stable states found",
        refusal=unless_steady,
        is_lower_bound=True,
    ),
    Kind(
        "equilibrium",
        {"X": Argument.OUTPUT},
        Method.SETTLED,
        lambda on, q: on.long_run.equilibrium(q.of),
        Unit.OUTPUT,
        meaning="{X} at the equilibrium where the run settles",
        absence="the run does not settle at an equilibrium",
        refusal=_unless_left_alone,
    ),
    Kind(
        "period",
        {},
        Method.SETTLED,
        lambda on, _: on.long_run.period(),
        Unit.TIME,
        meaning="the period of the cycle on which the run settles",
        absence="the run does not settle on a cycle",
        refusal=_unless_left_alone,
        is_slow=True,
    ),
    Kind(
        "lowest",
        {"X": Argument.OUTPUT},
        Method.SETTLED,
        lambda on, q: on.long_run.lowest(q.of),
        Unit.OUTPUT,
        meaning="the lowest {X} once the run has settled",
        absence="the run does not settle",
        refusal=_unless_it_settles,
        is_slow=True,
    ),
    Kind(
        "highest",
        {"X": Argument.OUTPUT},
        Method.SETTLED,
        lambda on, q: on.long_run.highest(q.of),
        Unit.OUTPUT,
        meaning="the highest {X} once the run has settled",
        absence="the run does not settle",
        refusal=_unless_it_settles,
        is_slow=True,
    ),
    Kind(
        "mean",
        {"X": Argument.OUTPUT},
        Method.SETTLED,
        lambda on, q: on.long_run.mean(q.of),
        Unit.OUTPUT,
        meaning="the mean {X} once the run has settled",
        absence="the run does not settle",
        refusal=_unless_it_settles,
        is_slow=True,
    ),
    Kind(
        "lyapunov",
        {},
        Method.SETTLED,
        lambda on, _: on.long_run.lyapunov(),
        Unit.RATE,
        meaning="the largest Lyapunov exponent of the run",
        absence="the run does not settle",
        refusal=_unless_left_alone,
        is_slow=True,
        erratic=(
            "Chaos has no breaking point, as windows of regular cycles may lie arbitrarily close."
        ),
    ),
)
