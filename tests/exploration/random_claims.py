"""Seeded claims on models with known answers, renamed, reordered, rescaled and over wide ranges.

Every number must be right or withheld. `make test-sweeps` runs 500 models. In tests/,
`python -m exploration.random_claims 40 60` runs 40 to 59, and `... 40 41` also prints the file.
"""

import math
import sys
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np

import demersal
from demersal.analysis.evaluation import evaluate
from demersal.config.own_papers import remove_paper
from demersal.config.resolution import default_config
from exploration.known_models import FAMILIES

# Some are words that the results use themselves.
NAMES = (
    *("cod", "Z", "x1", "krill", "kind", "lost", "label", "value", "initial_n", "direction"),
    *("next_cod", "state", "unit", "effect", "time_1", "doubt", "w", "Q", "size", "values"),
)
# A unit changes by up to this many powers of ten either way, and a range widens by up to this many.
RESCALING, WIDENING = 14, 8
TOLERANCE = 1e-6


def disguised(seed):
    """The family's name, a paper's text, and the answers to its claims."""
    random, family = np.random.default_rng(seed), FAMILIES[seed % len(FAMILIES)]
    known = family(random)
    plain = [*known.parameters, *known.starts, *known.outputs]
    names = dict(zip(plain, random.permutation(NAMES).tolist(), strict=False))
    powers = random.uniform(-RESCALING, RESCALING, len(plain) + 1) * random.choice([0, 0.3, 1, 1])
    *factors, time = (10**powers).tolist()
    units = dict(zip(plain, factors, strict=True))
    inside = {name: f"({names[name]}/{units[name]!r})" for name in plain}

    def values(numbers):
        entries = [
            f"{names[name]}: {float(each * units[name])!r}" for name, each in numbers.items()
        ]
        return "{" + ", ".join(random.permutation(entries)) + "}"

    def equation(left, name, formula, divisor=1.0):
        return (
            f"  {left.format(names[name])} = {units[name] / divisor!r}*({formula.format(**inside)})"
        )

    left, divisor = ("{}[t+1]", 1.0) if known.is_map else ("d{}/dt", time)
    equations = [equation(left, name, rate, divisor) for name, rate in known.rates.items()]
    equations += [equation("{}", name, formula) for name, formula in known.outputs.items()]
    lines = [
        f"parameters: {values(known.parameters)}",
        f"states: {values(known.starts)}",
        f"signed: {str(known.is_signed).lower()}",
        "equations: |",
        *random.permutation(equations),
    ]
    if known.haul:
        every, stock, share = known.haul
        jump = f"{names[stock]} = {share!r}*{names[stock]}"
        lines.append(f"events: {{haul: {{every: {every * time!r}, from: 0, do: {jump}}}}}")

    asked = random.permutation(known.questions)[: random.integers(2, 7)]
    widening = 10 ** (random.uniform(0, WIDENING) * random.choice([0, 0.3, 1]))
    lines.append("claims:")
    for number, question in enumerate(asked):
        value = question.value.format(*(each * time for each in question.times), **names)
        lines.append(
            f"  c{number}:\n    says: It is so.\n    value: {value}\n    reported: above 0"
        )
        if question.is_over:
            name, low, high = known.over
            ends = [min(low, low * widening), high * widening]
            lines.append(f"    over: {{{names[name]}: {[float(e * units[name]) for e in ends]}}}")
    answers = [each.answer * units.get(each.unit, 1) for each in asked]
    return family.__name__, "\n".join(lines), list(zip(asked, answers, strict=True))


def check(seed, folder):
    """The family's name, how many numbers were asked for, those that are wrong, and withheld."""
    family, text, answers = disguised(seed)
    path = Path(folder) / "generated.yaml"
    path.write_text(text, encoding="utf-8")
    name = demersal.add_paper(path)
    try:
        outcomes = evaluate(name, default_config(name).inputs())
    finally:
        remove_paper(name)
    wrong, withheld = [], []
    for outcome, (question, answer) in zip(outcomes, answers, strict=True):
        found = float(outcome.computed[0])
        is_too_few = question.value == "stable_states()" and found < answer
        if outcome.failed[0] or is_too_few:
            withheld.append(f"{question.value}: {outcome.given.attrs['doubt'][0] or found}")
        elif not (
            math.isclose(found, answer, rel_tol=TOLERANCE) or np.isnan([found, answer]).all()
        ):
            wrong.append(f"{question.value} is {answer:.9g}, not {found:.9g}")
    return family, len(answers), wrong, withheld


def main(start=0, stop=500):
    asked, wrong, withheld = Counter(), Counter(), Counter()
    if stop == start + 1:
        print(disguised(start)[1])
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(start, stop):
            family, count, faults, doubts = check(seed, folder)
            asked[family] += count
            wrong[family] += len(faults)
            withheld[family] += len(doubts)
            for line in [*(f"WRONG {each}" for each in faults), *doubts]:
                print(f"seed {seed}, {family}: {line}", flush=True)
    for family, count in asked.items():
        print(
            f"{family:>12}: {count:4} numbers, {wrong[family]} wrong, {withheld[family]} withheld"
        )
    share = withheld.total() / asked.total()
    print(f"{wrong.total()} of {asked.total()} numbers were wrong, and {share:.1%} withheld")
    return wrong.total()


if __name__ == "__main__":
    sys.exit(bool(main(*map(int, sys.argv[1:]))))
