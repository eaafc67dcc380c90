"""Random models whose thresholds, peaks, counts and runs have closed forms.

Text holds each state, parameter and output in braces, so that it can be renamed and rescaled.
"""

import math
from dataclasses import dataclass, field
from itertools import combinations, pairwise

import numpy as np
from numpy.polynomial import Polynomial

NONE = math.nan


@dataclass
class Question:
    """`unit` names what the answer is measured in. `times` fill the value's numbered braces."""

    value: str
    answer: float
    unit: str | None = None
    is_over: bool = True
    times: tuple = ()


@dataclass
class Known:
    """All answers lie inside the range `over`, which may be widened away from 0."""

    parameters: dict
    starts: dict
    rates: dict
    questions: list
    outputs: dict = field(default_factory=dict)
    over: tuple = ()
    is_map: bool = False
    is_signed: bool = False
    # The time between hauls, the state that they take from, and the share that they leave.
    haul: tuple = ()


def nth(kind, values, parameter, of=""):
    """Asks for each of these thresholds, and for one more."""
    name = f"{{{of}}}, " if of else ""
    answers = enumerate([*sorted(values), NONE], 1)
    return [Question(f"{kind}({name}{number})", each, parameter) for number, each in answers]


def peak(place, height, parameter):
    return [Question("best({Y})", place, parameter), Question("maximum({Y})", height, "Y")]


def count(number):
    return Question("stable_states()", number, is_over=False)


def real_roots(polynomial):
    roots = polynomial.roots()
    return roots[np.abs(roots.imag) < 1e-9].real


def polynomials(random):
    """Up to three states that each follow a polynomial. The parameter tilts the first."""
    degrees = random.choice([1, 3, 3, 5], random.integers(1, 4))
    degrees[0] = max(degrees[0], 3)
    roots = [np.cumsum(random.uniform(0.4, 1, each)) - 0.35 * each for each in degrees]
    rates = {
        f"x{i}": "-" + "*".join(f"({{x{i}}} - ({root!r}))" for root in own.tolist())
        for i, own in enumerate(roots)
    }
    rates["x0"] += " + {a}"
    first = Polynomial.fromroots(roots[0])
    folds = first(real_roots(first.deriv()))
    tilt = random.uniform(-1.2, 1.2) * np.abs(folds).min()
    stable = (len(real_roots(first - tilt)) + 1) // 2 * np.prod((degrees[1:] + 1) // 2)
    return Known(
        {"a": tilt},
        {name: random.choice([0, random.uniform(-1, 1)], p=[0.2, 0.8]) for name in rates},
        rates,
        [*nth("fold", folds, "a"), count(stable)],
        over=("a", 1.5 * folds.min(), 1.5 * folds.max()),
        is_signed=True,
    )


def allee_stocks(random):
    """Up to four stocks with an Allee effect, of which the first is fished."""
    least = random.uniform(0.05, 0.45, random.integers(1, 5)).tolist()
    rates = {f"N{i}": f"{{N{i}}}*({{N{i}}} - {a!r})*(1 - {{N{i}}})" for i, a in enumerate(least)}
    rates["N0"] += " - {F}*{N0}"
    a = least[0]
    fold, best = (1 - a) ** 2 / 4, (1 + a + math.sqrt((1 + a) ** 2 - 3 * a)) / 3
    effort = (best - a) * (1 - best)
    return Known(
        {"F": random.uniform(0, 0.9) * fold},
        {name: random.uniform(0.1, 1) for name in rates},
        rates,
        [*nth("fold", [fold], "F"), *peak(effort, effort * best, "F"), count(2 ** len(least))],
        {"Y": "{F}*{N0}"},
        ("F", 0, 1.3 * fold),
    )


def web(random):
    """A Lotka-Volterra web whose one stable state is piecewise linear in the fishing of N0."""
    size = random.integers(2, 6)
    feeding = np.triu(random.uniform(-1, 1, (size, size)), 1)
    crowding = random.uniform(0, 0.5, (size, size))
    matrix = 0.5 * np.eye(size) + crowding @ crowding.T + feeding - feeding.T
    growth = matrix @ random.uniform(0.2, 1, size)
    stretches = sorted(communities(matrix, growth), key=lambda each: each[0])
    switches = [
        (end, (before ^ after).pop())
        for (_, end, before, _), (_, _, after, _) in pairwise(stretches)
    ]
    catches = [
        (catch(effort), effort)
        for low, high, _, catch in stretches[:-1]
        for effort in np.clip(real_roots(catch.deriv()), low, high)
    ]
    asked = int(random.integers(size))
    rates = {
        f"N{i}": f"{{N{i}}}*({rate!r}"
        + "".join(f" - ({a!r})*{{N{j}}}" for j, a in enumerate(row))
        + ")"
        for i, (rate, row) in enumerate(zip(growth.tolist(), matrix.tolist(), strict=True))
    }
    rates["N0"] += " - {F}*{N0}"
    questions = nth("invasion", [end for end, i in switches if i == asked], "F", f"N{asked}")
    return Known(
        {"F": random.uniform(0, switches[-1][0])},
        {
            name: random.choice([0, 1e-6, random.uniform(0.1, 2)], p=[0.1, 0.1, 0.8])
            for name in rates
        },
        rates,
        [*questions, *peak(*max(catches)[::-1], "F"), *nth("hopf", [], "F"), count(1)],
        {"Y": "{F}*{N0}"},
        ("F", 0, 1.2 * switches[-1][0]),
    )


def communities(matrix, growth):
    """Each stretch of fishing with its populations, and the catch as a polynomial."""
    size = len(growth)
    sides = np.column_stack([growth, -np.eye(size)[0]])
    for present in (list(c) for k in range(size + 1) for c in combinations(range(size), k)):
        state = np.zeros((size, 2))
        state[present] = np.linalg.solve(matrix[np.ix_(present, present)], sides[present])
        # Those present have biomass, and the others decline.
        level, slope = np.where(state.any(axis=1)[:, None], state, matrix @ state - sides).T
        low = max([0, *(-level[slope > 0] / slope[slope > 0])])
        high = min([np.inf, *(-level[slope < 0] / slope[slope < 0])])
        if low < high and (level[slope == 0] > 0).all():
            yield low, high, set(present), Polynomial([0, *state[0]])


def enriched(random):
    """Rosenzweig and MacArthur's predator, which invades and then cycles as the capacity rises."""
    half, death = random.uniform(0.5, 2), random.uniform(0.2, 0.6)
    prey, eaten = half * death / (1 - death), f"{{N}}*{{P}}/({half!r} + {{N}})"
    hopf = half + 2 * prey
    return Known(
        {"K": random.uniform(prey, hopf)},
        {"N": random.uniform(0.2, 2), "P": random.uniform(0.2, 2)},
        {"N": f"{{N}}*(1 - {{N}}/{{K}}) - {eaten}", "P": f"{eaten} - {death!r}*{{P}}"},
        [Question("invasion({P})", prey, "K"), *nth("hopf", [hopf], "K")],
        over=("K", 0.3 * prey, 1.5 * hopf),
    )


def ricker(random):
    """A stock in yearly steps, which stops oscillating and is then lost as fishing rises."""
    r = random.uniform(2.1, 2.6)
    return Known(
        {"F": random.uniform(r - 1.5, r - 0.5)},
        {"N": random.uniform(0.1, 1)},
        {"N": f"{{N}}*exp({r!r}*(1 - {{N}}) - {{F}})"},
        [
            Question("doubling()", r - 2, "F"),
            *nth("invasion", [r], "F", "N"),
            *peak(r / 2, r / 4, "F"),
            count(1),
        ],
        {"Y": "{F}*{N}"},
        ("F", 0, 1.2 * r),
        is_map=True,
    )


def pulsed(random):
    """A logistic stock of which a share is taken at even intervals."""
    r, every, start = random.uniform(0.3, 1.5), random.uniform(0.3, 2), random.uniform(0.1, 1)
    decay = math.exp(-r * every)
    left = decay ** random.uniform(0.1, 0.8)
    highest = (1 - decay / left) / (1 - decay)
    stock = start
    for _ in range(6):
        stock = 1 / (1 + (1 / (left * stock) - 1) * decay)
    later = 1 / (1 + (1 / (left * stock) - 1) * math.sqrt(decay))
    questions = [
        Question("highest({B})", highest, "B", is_over=False),
        Question("lowest({B})", left * highest, "B", is_over=False),
        Question("mean({B})", 1 + math.log(left) / (r * every), "B", is_over=False),
        Question("after({B}, {0})", later, "B", is_over=False, times=(6.5 * every,)),
    ]
    rates = {"B": "{r}*{B}*(1 - {B})"}
    return Known({"r": r}, {"B": start}, rates, questions, haul=(every, "B", left))


FAMILIES = (polynomials, web, allee_stocks, enriched, web, ricker, pulsed)
