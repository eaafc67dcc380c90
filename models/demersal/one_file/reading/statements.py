"""Read the figures, claims and conclusions of a paper's file, and plan their sweeps."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from demersal.one_file.quantities.kind import Method, Unit
from demersal.one_file.reading import wording
from demersal.one_file.reading.descriptions import Case, Claim, Drawing, Sweep
from demersal.one_file.reading.drawings import read_figure
from demersal.one_file.reading.fields import Field
from demersal.one_file.reading.formulas import Formula
from demersal.one_file.reading.reported import read_reported
from demersal.one_file.reading.settings import Settings

MOST_CASES = 100
_CLAIM = '{says: The stock is lost at 0.4., over: {F: [0, 1]}, value: invasion(N), reported: "0.4"}'
_CONCLUSION = "{says: The stock can collapse., claims: [collapse]}"
_NEEDED = ("says", "value", "reported")
_OPTIONAL = (
    *("over", "at", "for_all", "for_some", "source", "figure", "unit", "premise", "note"),
    *("expected", "beyond", "key"),
)
_QUANTIFIERS = {"for_all": "always", "for_some": "can"}
_LONGEST_NAME = 60


@dataclass
class Planner:
    """Collects the `sweeps`. Claims that ask the same of the model share one."""

    settings: Settings
    sweeps: dict[str, Sweep] = field(default_factory=dict)
    figures: dict[str, Drawing] = field(default_factory=dict)

    def figure(self, name: str, entry: Field) -> None:
        self.sweeps[name], self.figures[name] = read_figure(name, entry, self.settings)

    def claim(self, name: str, entry: Field) -> Claim:
        entry.check_keys((*_NEEDED, *_OPTIONAL), _NEEDED, _CLAIM)
        settings, model = self.settings, self.settings.model
        over = settings.over(entry["over"], most=1)
        at, value = settings.at(entry["at"], over), settings.value(entry["value"], over)
        kinds = [each.kind for each in value.quantities]
        if over and not kinds:
            raise entry["over"].error("`value` does not use it; remove it")
        if over and all(kind.method != Method.OVER for kind in kinds):
            raise entry["value"].error(f"{kinds[0].name}( ) takes `at`, not `over`")
        if entry["for_all"] and entry["for_some"]:
            raise entry["for_some"].error("give `for_all` or `for_some`, not both")
        cases = settings.cases(entry["for_all"] or entry["for_some"], over, MOST_CASES)
        quantifier = next((each for key, each in _QUANTIFIERS.items() if entry[key]), None)
        asked = Sweep("", Method.VALUES, model, at, over, cases)
        reported = read_reported(entry["reported"])
        measure = wording.measure_of(entry["value"].text(), value, asked)
        labels = {**settings.parameters, **model.labels}
        details = {
            "source": entry["source"].text(),
            "measure": measure + wording.among(cases, quantifier),
            "premise": entry["premise"].text(wording.premise_of(value, asked)),
            "unit": entry["unit"].text(wording.unit_of(value, asked, labels)),
            "note": entry["note"].text(),
            "beyond": entry["beyond"].text(wording.beyond_of(measure, reported, quantifier)),
            "reads": self._reads(value, asked),
            "figure": self._figure_of(entry["figure"], asked),
            # Among cases the number passes from one to another, so it is no single threshold.
            "threshold": not cases and any(kind.unit == Unit.PARAMETER for kind in kinds),
            "expected": _expected(entry["expected"]),
            "quantifier": quantifier,
            "key": entry["key"].flag() if entry["key"] else True,
        }
        return Claim(name, entry["says"].text(), value, reported, over, cases, details)

    def _reads(self, value: Formula, asked: Sweep) -> tuple[str, ...]:
        """Plans a sweep for each method that the value needs, and returns their names."""
        labels = {**self.settings.parameters, **asked.model.labels}
        constants = tuple((each, labels[each]) for each in value.names)
        methods = dict.fromkeys(each.kind.method for each in value.quantities) or [Method.VALUES]
        wanted = [
            replace(
                asked,
                method=method,
                over=asked.over if method == Method.OVER else (),
                quantities=tuple(each for each in value.quantities if each.kind.method == method),
                constants=constants,
            )
            for method in methods
        ]
        return tuple(map(self._shared, wanted))

    def _shared(self, wanted: Sweep) -> str:
        """Adds what is `wanted` to the sweep with the same setting, and returns that one's name."""
        for name, known in self.sweeps.items():
            if _setting(known) == _setting(wanted):
                quantities = {*known.quantities, *wanted.quantities}
                self.sweeps[name] = replace(
                    known,
                    quantities=tuple(sorted(quantities, key=lambda each: each.variable)),
                    constants=tuple(sorted({*known.constants, *wanted.constants})),
                )
                return name
        words = [wanted.method, *(each.parameter for each in wanted.over)]
        words += [word for key, value in wanted.at.items() for word in (key, f"{value:g}")]
        if wanted.cases:
            words += ["by", *dict.fromkeys(key for case in wanted.cases for key in case.values)]
        stem = re.sub(r"[^a-z0-9]+", "_", " ".join(words).lower()).strip("_")[:_LONGEST_NAME]
        name, number, taken = stem, 1, {each.lower() for each in self.sweeps}
        while name in taken:
            number += 1
            name = f"{stem}_{number}"
        self.sweeps[name] = replace(wanted, name=name)
        return name

    def _figure_of(self, entry: Field, asked: Sweep) -> str | None:
        """Returns the figure that is named, or else the first that shows all the claim's cases."""
        if entry and entry.text() not in self.figures:
            raise entry.unknown("figure", entry.text(), self.figures)
        if entry:
            return entry.text()
        for name in self.figures:
            drawn = self.sweeps[name].settings
            if all(any(_shows(each, case) for each in drawn) for case in asked.settings):
                return name
        return None


def _setting(sweep: Sweep) -> tuple[Any, ...]:
    return sweep.method, sweep.at, sweep.over, sweep.cases


def _shows(drawn: Case, asked: Case) -> bool:
    varied = {each.parameter for each in drawn.over}
    fixed = {name: value for name, value in asked.values.items() if name not in varied}
    return fixed == drawn.values and all(each.parameter in varied for each in asked.over)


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
    methods = {each.kind.method for key in named for each in claims[key].value.quantities}
    return {
        "name": name,
        "statement": entry["says"].text(),
        "source": entry["source"].text(),
        "claims": named,
        "effect": effect,
        "setting": entry["setting"].text(),
        "transient": Method.IN_TIME in methods,
    }


def _expected(entry: Field) -> str | None:
    if entry and entry.text() not in ("reproduced", "not_reproduced"):
        raise entry.error("write reproduced or not_reproduced, or leave it out")
    return entry.text() or None
