"""Thresholds and peaks of the equilibria over a range of one parameter."""

from demersal.one_file.quantities.kind import Argument, Kind, Method, Quantity, Unit
from demersal.one_file.reading.model import Model


def unless_steady(quantity: Quantity, model: Model) -> str:
    """Refuses a model that has no equilibria to look for."""
    name = quantity.kind.name
    if model.events:
        return (
            f"a model with events cannot be swept, so there is no {name}( ); "
            "measure its run with after( ), lowest( ), highest( ), mean( ) or when( )"
        )
    if model.uses_time:
        return f"the equations use t, so there is no {name}( ); use after(X, time)"
    return ""


def _unless_population(quantity: Quantity, model: Model) -> str:
    if refusal := unless_steady(quantity, model):
        return refusal
    if model.population_of(quantity.of):
        return ""
    if not model.nonnegative:
        cure = "no state is, while one starts below 0 or the file says `signed: true`"
    elif model.populations:
        cure = f"choose from {', '.join(model.populations):.100}"
    else:
        cure = "use fold( ) for a collapse"
    name = model.scope.written(quantity.of)
    return f"{name} is not a population that stays at 0 once it is 0; {cure}"


def _unless_map(quantity: Quantity, model: Model) -> str:
    if not model.is_map:
        return "doubling( ) is for maps; test period( ) on either side with `at`"
    return unless_steady(quantity, model)


KINDS = (
    Kind(
        "invasion",
        {"X": Argument.OUTPUT, "n": Argument.PLACE},
        Method.OVER,
        lambda on, q: on.survey.threshold("invasion", q.place, on.stated.population_of(q.of)),
        Unit.PARAMETER,
        meaning="{parameter} at the {n} invasion threshold of {X}",
        absence="no {later}invasion threshold of {X} was found {range}",
        refusal=_unless_population,
    ),
    Kind(
        "fold",
        {"n": Argument.PLACE},
        Method.OVER,
        lambda on, q: on.survey.threshold("fold", q.place),
        Unit.PARAMETER,
        meaning="{parameter} at the {n} fold",
        absence="no {later}fold was found {range}",
        refusal=unless_steady,
    ),
    Kind(
        "hopf",
        {"n": Argument.PLACE},
        Method.OVER,
        lambda on, q: on.survey.threshold("hopf", q.place),
        Unit.PARAMETER,
        meaning="{parameter} at the {n} Hopf point",
        absence="no {later}Hopf point was found {range}",
        refusal=unless_steady,
    ),
    Kind(
        "doubling",
        {"n": Argument.PLACE},
        Method.OVER,
        lambda on, q: on.survey.threshold("period_doubling", q.place),
        Unit.PARAMETER,
        meaning="{parameter} at the {n} period doubling of an equilibrium",
        absence="no {later}period doubling of an equilibrium was found {range}",
        refusal=_unless_map,
        blind_spot="a test of period( ), as cycles are not followed",
    ),
    Kind(
        "maximum",
        {"X": Argument.OUTPUT},
        Method.OVER,
        lambda on, q: on.survey.peak(q.of)[1],
        Unit.OUTPUT,
        meaning="the greatest {X} at a stable equilibrium",
        absence="no stable equilibrium was found {range}",
        refusal=unless_steady,
        maximises=True,
    ),
    Kind(
        "best",
        {"X": Argument.OUTPUT},
        Method.OVER,
        lambda on, q: on.survey.peak(q.of)[0],
        Unit.PARAMETER,
        meaning="the {parameter} with the greatest {X} at a stable equilibrium",
        absence="no peak of {X} was found {range}",
        refusal=unless_steady,
        maximises=True,
    ),
)
