"""The equations that are shown for the five papers give what their Python code gives."""

import itertools
from pathlib import Path
from types import SimpleNamespace

import numpy as np

from demersal.config.overrides import Override
from demersal.config.resolution import default_config
from demersal.duplisea2002 import equations as duplisea
from demersal.duplisea2002.sweeps.community import community_of, turnover
from demersal.link2003 import equations as link
from demersal.link2003.tables.coefficients import coefficients
from demersal.link2003.tables.web import read_web
from demersal.one_file.printing.notation import notation_of
from demersal.one_file.reading.expansion import Expansion, Names, flat_name
from demersal.one_file.reading.syntax import parse_equation, parse_formula
from demersal.schellekens2015 import equations as schellekens
from demersal.vandenderen2013 import equations as vandenderen
from demersal.vandenderen2013.sweeps import variant_equations
from demersal.vandewolfshaar2012 import equations as wolfshaar
from demersal.vandewolfshaar2012.sweeps.readings import Replacing, rewritten

DRAWS = 20
random = np.random.default_rng(0)


def configs(paper, *readings):
    """Every combination of these readings."""
    default = default_config(paper)
    keys = [f"{paper}.readings.{each}" for each in readings]
    for options in itertools.product(*(default.entries["readings"][e].options for e in readings)):
        pairs = zip(keys, options, strict=True)
        yield default.overriding(
            {key: Override(key, option, "test", Path()) for key, option in pairs}
        )


def drawn(config, size=DRAWS):
    """Each parameter is moved at random, and those that are 0 are raised."""
    inputs = config.inputs()
    values = {k: (v[0] or 0.01) * random.uniform(0.8, 1.2, size) for k, v in inputs.values.items()}
    return inputs.batch(size, values)


class Shown:
    """Computes the equations of some parts, with each parameter under its symbol in the tables.

    Further values come by name, and their axes before the last are indices.
    """

    def __init__(self, config, inputs, parts=(0,), counts=None, functions=(), **arrays):
        notation, self.values = notation_of(config), {}
        self.names = Names(constants=counts or {}, functions=dict(functions))
        self.expansion = Expansion(self.names, is_map=True)
        for key, entry in config.entries["parameters"].items():
            name = notation.symbols.get(key)
            name, index = (name.name, self.expansion.index(name)) if name else (entry.symbol, ())
            if name and name not in arrays:
                self.values.setdefault(self.names.add(name, index), inputs.values[key])
        for name, array in arrays.items():
            for index in np.ndindex(array.shape[:-1]):
                self.values[self.names.add(name, tuple(e + 1 for e in index))] = array[index]
        self.values |= self.names.constants
        self.formulas = {}
        for equation, _ in (each for part in parts for each in notation.parts[part].equations):
            self._add(equation)

    def _add(self, equation):
        name = equation.subject.name
        if equation.form == "function":
            self.names.functions[name] = equation
            return
        for bound in self.expansion.repeats(equation.loops):
            index = self.expansion.index(equation.subject, bound)
            if equation.form == "quantity":
                self.formulas[self.names.add(name, index)] = equation.right, bound
            else:
                self.formulas[f"{equation.form} {flat_name(name, index)}"] = equation.right, bound

    def __getitem__(self, name):
        if name not in self.values:
            self.values[name] = self.expansion.formula(*self.formulas[name])(self)
        return self.values[name]

    def __call__(self, text):
        return self.expansion.formula(parse_formula(text))(self)

    def rates(self, names):
        return [self[f"rate {name}"] for name in names.split()]

    def vector(self, name, count):
        return np.array([self[f"{name}_{number + 1}"] for number in range(count)])


def assert_same(shown, computed):
    assert np.isfinite(computed).all()
    np.testing.assert_allclose(shown, computed, rtol=1e-9, atol=1e-15)


def test_van_denderen():
    for config in configs("vandenderen2013", "variant_conversion"):
        inputs, state = drawn(config), random.uniform(0.1, 2, (3, DRAWS))
        p, prey = inputs.parameters, {"B_S": state[0], "B_R": state[1]}
        shown = Shown(config, inputs, S=state[2], **prey)
        assert_same(shown.rates("B_S B_R S"), vandenderen.top_down(state, p))
        assert_same(shown["Y"], vandenderen.top_down_yield(state, p))
        shown = Shown(config, inputs, [1], **prey)
        assert_same(shown.rates("B_S B_R"), vandenderen.bottom_up(state[:2], p))
        assert_same(shown["Y"], vandenderen.bottom_up_yield(state[:2], p))

        productivity, edibility = random.uniform(0.2, 1, (2, DRAWS))
        traits = SimpleNamespace(**inputs.values, productivity=productivity, edibility=edibility)
        if inputs.readings.variant_conversion == "equal":
            traits.susceptible_conversion = p.resistant_conversion
        shown = Shown(config, inputs, [2], S=state[2], ρ=productivity, ε=edibility, **prey)
        assert_same(shown.rates("B_S B_R S"), variant_equations.rates(state, traits))


def test_schellekens():
    names = "Z B G J_f A_f J_d A_d S"
    for config in configs("schellekens2015", *default_config("schellekens2015").values("readings")):
        # There is food enough for growth, without which maturation is noted to be 0.
        inputs, state = drawn(config), random.uniform(1, 3, (8, DRAWS))
        shown = Shown(config, inputs, **dict(zip(names.split(), state, strict=True)))
        computed = schellekens.system(inputs.readings).rates(state, inputs.parameters)
        assert_same(shown.rates(names), computed)


def test_van_de_wolfshaar():
    paper = "vandewolfshaar2012"
    for config in configs(paper, *default_config(paper).values("readings")):
        inputs, state = drawn(config), random.uniform(0.1, 2, (9, DRAWS))
        # Stages keep their order of lengths, and juveniles grow while adults may starve.
        lengths = {k: v[0] for k, v in config.inputs().values.items() if k.endswith("_length")}
        starving = {"sole_adult_intake": random.uniform(0.005, 0.015, DRAWS)}
        growing = {f"{name}_maintenance": 0.002 for name in ("plaice", "sole")}
        inputs = inputs.batch(DRAWS, inputs.values | lengths | starving | growing)
        changes, tuned = rewritten(inputs.parameters, inputs.readings), random.random((2, DRAWS))
        if inputs.readings.juvenile_catchability == "tuned":
            changes["plaice_large_juvenile_catchability"] = tuned[0]
            changes["sole_large_juvenile_catchability"] = tuned[1]
        p = Replacing(inputs.parameters, changes)
        stages = {name: state[[at, at + 3]] for at, name in enumerate(("J", "LJ", "A"))}
        shown = Shown(config, inputs, R=state[6:8], R_sh=state[8], f_tuned=tuned, **stages)
        assert_same(
            shown.rates("J_1 LJ_1 A_1 J_2 LJ_2 A_2 R_1 R_2 R_sh"), wolfshaar.rates(state, p)
        )
        assert_same(shown["Rev"], wolfshaar.total_revenue(state, p))


def test_link():
    config = default_config("link2003")
    inputs = drawn(config)
    c = coefficients(inputs, read_web(inputs.tables))
    count, guilds = c.membership.shape
    biomass = c.initial_biomass * random.uniform(0.5, 2, (DRAWS, count))
    arrays = {
        **{"B": biomass, "r": c.growth_rate, "K": c.capacity, "γ": c.temperature_coefficient},
        **{"β": c.within_guild, "β_guild": c.between_guilds, "α": c.predation, "M": c.members},
        "H": c.harvest_rate[:, 1],
    }
    arrays = {name: np.moveaxis(each, 0, -1) for name, each in arrays.items()}
    shown = Shown(config, inputs, counts={"n": count, "m": guilds}, **arrays)
    computed = link.rate_of_change(biomass[:, None], c, link.crowding(c))[:, 1]
    assert_same(shown.vector("rate B", count), computed.T)


def test_links_step():
    for config in configs("link2003", "second_order_euler"):
        inputs, (biomass, step) = drawn(config), random.uniform(0.1, 1, (2, DRAWS))
        rate = {"f": parse_equation("f(x) = x*(1 - x)")}
        shown = Shown(config, inputs, [1], functions=rate, B=biomass, Δt=step)
        method = inputs.readings.second_order_euler
        computed, _ = link.second_order_step(biomass, lambda x: x * (1 - x), step, method)
        assert_same(shown["next B"], computed)


def test_duplisea():
    for config in configs("duplisea2002", "mortality", "competitors", "production"):
        inputs = drawn(config)
        c, p, group = (
            community_of(inputs),
            inputs.parameters,
            inputs.tables["size_classes"]["group"],
        )
        biomass = c.capacity * 10 ** random.uniform(-5, 1, (DRAWS, 1, len(group)))
        by_class = {
            "B": biomass,
            "r": c.rate,
            "C": c.capacity,
            "M_nat": c.natural,
            "M_trl": c.trawl,
        }
        arrays = {name: each[:, 0].T for name, each in by_class.items()}
        arrays |= {"s": 1.0 * (group == "SOFT")[:, None], "h": 1.0 * (group == "HARD")[:, None]}
        shown = Shown(config, inputs, [0, 1], counts={"n": len(group)}, **arrays)
        frequency = p.trawling_frequency[:, None]
        dying = c.mortality(frequency)
        change = duplisea.biomass_change(biomass, c.rate, c.capacity, c.crowding(biomass), dying)
        assert_same(shown.vector("rate B", len(group)), change[:, 0].T)
        stepped = c.advance(biomass, dying, p.reseeding[:, None, None])
        np.testing.assert_allclose(shown.vector("next B", len(group)), stepped[:, 0].T, rtol=1e-6)
        assert_same(shown["P"], (biomass * turnover(inputs, c, frequency)).sum(axis=(1, 2)))


def test_the_formulas_behind_dupliseas_table():
    config = default_config("duplisea2002")
    inputs, (x, y) = drawn(config), random.uniform(0.1, 3, (2, DRAWS))
    p, shown = inputs.parameters, Shown(config, inputs, [2], x=x, y=y)
    curve = p.least_hard_mortality, p.peak_hard_mortality, p.peak_weight, p.peak_variance
    computed = {
        "α(x, y)": duplisea.competition(p.diet_overlap, x, y, p.competitive_difference),
        "W(x)": duplisea.weight_at(x, p.soft_growth_coefficient, p.soft_asymptotic_weight),
        "r(x)": duplisea.specific_growth_at(x, p.soft_growth_coefficient),
        "M_nat(x)": duplisea.natural_mortality(x, p.mortality_intercept, p.mortality_slope),
        "M_trl(9000*x)": duplisea.hard_trawl_mortality(9000 * x, *curve),
    }
    for text, value in computed.items():
        assert_same(shown(text), value)
