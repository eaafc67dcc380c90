"""Read the figures, claims and conclusions of a paper's file, and plan their sweeps."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from demersal.config.catalogue import ANALYSES
from demersal.one_file.reading.descriptions import Claim, Range, Sweep
from demersal.one_file.reading.equations import read_formula
from demersal.one_file.reading.fields import Field
from demersal.one_file.reading.formulas import NUMBER, TYPESET, Formula, Quantity
from demersal.one_file.reading.model import Label, Model
from demersal.one_file.reading.wording import (
    CYCLE_QUANTITIES,
    THRESHOLDS,
    beyond_of,
    measure_of,
    premise_of,
    unit_of,
)

# The function of demersal.one_file.sweeps that computes each quantity.
_METHODS = {
    **dict.fromkeys(("invasion", "fold", "hopf", "doubling", "maximum", "best"), "over"),
    **dict.fromkeys(("equilibrium", *CYCLE_QUANTITIES), "settled"),
    "stable_states": "stable_states",
    "after": "after",
}
_POINTS = {0: (401, 100_001), 1: (101, 2001), 2: (41, 201)}  # default and most, by ranges
_MOST_SHOWN, _MOST_STEPS = 12, 100_000
_FIGURE = "{over: {g: [0, 1]}, show: [N]}"
_CLAIM = '{says: The stock is lost at 0.4., over: {F: [0, 1]}, value: invasion(N), reported: "0.4"}'
_CONCLUSION = "{says: The stock can collapse., claims: [collapse]}"
_CLAIM_KEYS = (
    *("says", "value", "reported", "over", "at", "source", "figure", "unit", "premise", "note"),
    *("expected", "beyond"),
)
_NUMBER = rf"[-+]?{NUMBER}"
_RATIO = rf"{_NUMBER}|[-+]?[0-9]+/0*[1-9][0-9]*"


@dataclass
class Planner:
    """Collects the `sweeps`. Claims that ask the same of the model share one."""

    model: Model
    parameters: Mapping[str, Label]
    sweeps: dict[str, Sweep] = field(default_factory=dict)
    figures: dict[str, Sweep] = field(default_factory=dict)

    def figure(self, name: str, entry: Field) -> Sweep:
        keys = "over", "until", "at", "show", "points", "caption"
        entry.check_keys(keys, (), _FIGURE)
        if name.lower() in ANALYSES or re.fullmatch("extra_.*|.*_overlay", name.lower()):
            raise entry.error("this name is used by Demersal; choose another, such as fig01")
        over = self._over(entry["over"], most=2)
        if bool(over) == bool(entry["until"]):
            raise entry.error("give either `over: {g: [0, 1]}`, or `until: 100` for a run in time")
        show = [self._output(each, each.text()) for each in entry["show"].items()]
        show = list(dict.fromkeys(show)) or self.model.outputs[:_MOST_SHOWN]
        if len(show) > _MOST_SHOWN:
            raise entry["show"].error(f"a figure has up to {_MOST_SHOWN} panels; make two figures")
        points, most = _POINTS[len(over)]
        if entry["points"]:
            points = int(given := entry["points"].number())
            if points != given or not 3 <= points <= most:
                raise entry["points"].error(f"give a whole number from 3 to {most}")
        at = self._at(entry["at"], over)
        sweep = Sweep(name, "diagram", self.model, at, over, show=tuple(show), points=points)
        if not over:
            if (until := self._time(entry["until"], entry["until"].number())) == 0:
                raise entry["until"].error("give a time above 0")
            sweep = replace(sweep, method="course", until=until)
        self.sweeps[name] = self.figures[name] = sweep
        return sweep

    def claim(self, name: str, entry: Field) -> Claim:
        entry.check_keys(_CLAIM_KEYS, _CLAIM_KEYS[:3], _CLAIM)
        over = self._over(entry["over"], most=1)
        at, value = self._at(entry["at"], over), self._value(entry["value"], over)
        if over and not value.quantities:
            raise entry["over"].error("`value` does not use it; remove it")
        labels = {**self.parameters, **self.model.labels}
        constants = tuple((each, labels[each]) for each in value.names)
        methods = dict.fromkeys(_METHODS[each.kind] for each in value.quantities) or ["values"]
        reads = []
        for method in methods:
            quantities = tuple(each for each in value.quantities if _METHODS[each.kind] == method)
            reads.append(
                self._shared(Sweep("", method, self.model, at, over, quantities, constants))
            )
        kinds = {each.kind for each in value.quantities}
        reported = _reported(entry["reported"])
        measure = measure_of(entry["value"].text(), value, over, at)
        details = {
            "source": entry["source"].text(),
            "measure": measure,
            "premise": entry["premise"].text(premise_of(value, over)),
            "unit": entry["unit"].text(unit_of(value, over, self.model, labels)),
            "note": entry["note"].text(),
            "beyond": entry["beyond"].text(beyond_of(measure, reported)),
            "reads": tuple(reads),
            "figure": self._figure_of(entry["figure"], over, at),
            "threshold": bool(kinds & set(THRESHOLDS)),
            "expected": _expected(entry["expected"]),
        }
        return Claim(name, entry["says"].text(), value, reported, over, details)

    def _shared(self, wanted: Sweep) -> str:
        """Adds what is `wanted` to the sweep with the same setting, and returns that one's name."""
        for name, known in self.sweeps.items():
            if (known.method, known.at, known.over) == (wanted.method, wanted.at, wanted.over):
                self.sweeps[name] = replace(
                    known,
                    quantities=tuple(sorted({*known.quantities, *wanted.quantities})),
                    constants=tuple(sorted({*known.constants, *wanted.constants})),
                )
                return name
        words = [wanted.method, *(each.parameter for each in wanted.over)]
        words += [word for key, value in wanted.at.items() for word in (key, f"{value:g}")]
        stem = re.sub(r"[^a-z0-9]+", "_", " ".join(words).lower()).strip("_")[:60]
        name, number, taken = stem, 1, {each.lower() for each in self.sweeps}
        while name in taken:
            name = f"{stem}_{(number := number + 1)}"
        self.sweeps[name] = replace(wanted, name=name)
        return name

    def _value(self, entry: Field, over: tuple[Range, ...]) -> Formula:
        value = read_formula(entry, {*self.parameters, *self.model.labels}, in_claim=True)
        for name in value.names:
            if name in self.model.outputs:
                forms = f"maximum({name})" if over else f"equilibrium({name}) or after({name}, 10)"
                raise entry.error(f"{name} has no single value; write {forms}")
            if over and over[0].parameter in self.model.needs([name]):
                raise entry.error(f"{name} changes with `over`; write best(X) or a threshold")
        for quantity in value.quantities:
            self._check_quantity(entry, quantity, over)
        return value

    def _check_quantity(self, entry: Field, quantity: Quantity, over: tuple[Range, ...]) -> None:
        kind, of, number = quantity
        if of:
            self._output(entry, of)
        if kind == "after":
            self._time(entry, number)
        elif self.model.uses_time:
            raise entry.error(f"the equations use t, so there is no {kind}( ); use after(X, time)")
        if (_METHODS[kind] == "over") != bool(over):
            cure = "takes `at`, not `over`" if over else "needs a range; add `over: {g: [0, 1]}`"
            raise entry.error(f"{kind}( ) {cure}")
        if kind == "doubling" and not self.model.is_map:
            raise entry.error("doubling( ) is for maps; test period( ) on either side with `at`")
        if kind == "invasion" and not self.model.population_of(of):
            others = ", ".join(self.model.populations)
            cure = f"choose from {others:.100}" if others else "use fold( ) for a collapse"
            if not self.model.nonnegative:
                cure = "no state is, while one starts below 0 or the file says `signed: true`"
            raise entry.error(f"{of} is not a population that stays at 0 once it is 0; {cure}")

    def _time(self, entry: Field, time: float) -> float:
        if time < 0:
            raise entry.error("give a time above 0")
        if self.model.is_map and (time % 1 or time > _MOST_STEPS):
            raise entry.error(f"a map takes whole steps; give a whole number up to {_MOST_STEPS}")
        return time

    def _output(self, entry: Field, name: str) -> str:
        if name in self.model.outputs:
            return name
        if name in self.parameters or name in self.model.labels:
            raise entry.error(f"{name} does not change with the states; name one that does")
        raise entry.unknown("state or named quantity", name, self.model.outputs)

    def _over(self, entry: Field, most: int) -> tuple[Range, ...]:
        ranges, entries = [], entry.entries("{g: [0, 1]}")
        if len(entries) > most:
            count = "one parameter" if most == 1 else "one or two parameters"
            raise entry.error(f"give {count}, and set others with `at`")
        if entries and self.model.uses_time:
            cure = "use `until` in a figure, and after(X, time) in a claim"
            raise entry.error(f"equations that use t cannot be swept; {cure}")
        for name, ends in entries.items():
            if name not in self.parameters:
                raise ends.unknown("parameter", name, self.parameters)
            if name not in self.model.needs(self.model.definitions):
                raise ends.error("no equation uses this parameter; vary another")
            values = (
                [each.number() for each in ends.items()] if isinstance(ends.value, list) else []
            )
            if len(values) != 2 or not values[0] < values[1]:
                raise ends.error("give the low end and then the high end, as in [0, 1]")
            ranges.append(Range(name, values[0], values[1], self.parameters[name]))
        return tuple(ranges)

    def _at(self, entry: Field, over: tuple[Range, ...]) -> dict[str, float]:
        known, values = [*self.parameters, *self.model.starts], {}
        for name, each in sorted(entry.entries("{g: 0.3}").items()):
            if name not in known:
                raise each.unknown("parameter or state", name, known)
            if name in (one.parameter for one in over):
                raise each.error("is in `over` too; remove one of the two")
            values[name] = each.number()
            if name in self.model.starts and self.model.nonnegative and values[name] < 0:
                raise each.error("states cannot be negative, unless the file says `signed: true`")
        return values

    def _figure_of(self, entry: Field, over: tuple[Range, ...], at: dict[str, float]) -> str | None:
        """Returns the figure that is named, or else the first that shows the claim's setting."""
        if entry and entry.text() not in self.figures:
            raise entry.unknown("figure", entry.text(), self.figures)
        set_or_varied = {*at, *(each.parameter for each in over)}
        for name, figure in self.figures.items():
            varied = {each.parameter for each in figure.over}
            fixed = {key: value for key, value in at.items() if key not in varied}
            is_alike = fixed == figure.at and set_or_varied - set(fixed) <= varied
            if not entry and is_alike:
                return name
        return entry.text() or None


def read_conclusion(name: str, entry: Field, claims: Mapping[str, Claim]) -> dict[str, Any]:
    """Returns the arguments of `Ledger.conclusion`. A lone claim with a bound is the effect."""
    keys = "says", "claims", "source", "effect", "setting"
    entry.check_keys(keys, keys[:2], _CONCLUSION)
    for each in (*entry["claims"].items(), *entry["effect"].items()):
        if each.text() not in claims:
            raise each.unknown("claim", each.text(), claims)
    named = list(dict.fromkeys(each.text() for each in entry["claims"].items()))
    if not named:
        raise entry["claims"].error("is empty; name the claims that the conclusion rests on")
    bounds = [key for key, claim in claims.items() if claim.reported[0] in ("Above", "Below")]
    effect = entry["effect"].text(named[0] if len(named) == 1 and named[0] in bounds else "")
    if effect and effect not in bounds:
        raise entry["effect"].error("name a claim that is reported as `above ...` or `below ...`")
    return {
        "name": name,
        "statement": entry["says"].text(),
        "source": entry["source"].text(),
        "claims": named,
        "effect": effect,
        "setting": entry["setting"].text(),
        "transient": any(q.kind == "after" for key in named for q in claims[key].value.quantities),
    }


def _reported(entry: Field) -> tuple[Any, ...]:
    """Returns the name of the criterion, and its arguments."""
    text = entry.text().translate(TYPESET).lower()
    # Long digits or exponents would take the exact arithmetic of criteria for ever.
    if len(text) > 80 or re.search(r"e[-+]?0*[1-9]\d\d", text):
        raise entry.error("is too long or too large; give the number as the paper prints it")
    if re.fullmatch(_NUMBER, text):
        return "Printed", text
    if found := re.fullmatch(rf"({_NUMBER}) to ({_NUMBER})", text):
        if float(found[1]) > float(found[2]):
            raise entry.error(f"give the low end first: {found[2]} to {found[1]}")
        return "Between", found[1], found[2]
    if found := re.fullmatch(rf"(about|above|below|exactly) ({_RATIO})", text):
        if found[1] != "about":
            return found[1].replace("exactly", "equals").title(), float(Fraction(found[2]))
        if Fraction(found[2]):
            return "About", found[2]
        raise entry.error("`about` allows 10%, which is nothing at 0; write a range or 0.00")
    forms = "0.39, about 1.6, 3 to 4, above 0, below 0 or exactly 2"
    raise entry.error(f"{text!r} is not understood; write one of {forms}")


def _expected(entry: Field) -> str | None:
    if entry and entry.text() not in ("reproduced", "not_reproduced"):
        raise entry.error("write reproduced or not_reproduced, or leave it out")
    return entry.text() or None
