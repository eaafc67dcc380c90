"""What robustness.nc says of each claim and threshold."""

from dataclasses import dataclass

import xarray as xr


@dataclass(frozen=True)
class Share:
    """Of all draws, with its confidence interval."""

    share: float
    low: float
    high: float
    reversed: int
    no_value: int
    solver_failed: int


@dataclass(frozen=True)
class Spread:
    """Of a threshold."""

    low: float
    high: float
    missing: int


@dataclass(frozen=True)
class Robustness:
    """`shares` and `spreads` are by claim, then by scheme."""

    draws: int
    factors: int
    confidence: float
    shares: dict[str, dict[str, Share]]
    spreads: dict[str, dict[str, Spread]]
    notes: dict[str, str]
    fixed_schemes: list[str]
    is_shortened: bool


def robustness_of(data: xr.Dataset) -> Robustness:
    values = {str(name): each.values for name, each in data.variables.items()}
    schemes, factors = values["scheme"].tolist(), values["factor_meaning"].tolist()

    def share(at: tuple[int, int]) -> Share:
        names = "share", "share_low", "share_high", "reversed", "no_value", "solver_failed"
        return Share(*(values[name][at].item() for name in names))

    def spread(at: tuple[int, int]) -> Spread:
        return Spread(
            low=float(values["value_low"][at]),
            high=float(values["value_high"][at]),
            missing=int(values["value_missing"][at]),
        )

    notes = zip(factors, values["factor_note"].tolist(), strict=True)
    return Robustness(
        draws=data.sizes["draw"],
        factors=len(factors),
        confidence=float(data.attrs["confidence"]),
        shares={
            claim: {scheme: share((row, column)) for row, scheme in enumerate(schemes)}
            for column, claim in enumerate(values["claim"].tolist())
        },
        spreads={
            claim: {scheme: spread((row, column)) for row, scheme in enumerate(schemes)}
            for column, claim in enumerate(values["threshold"].tolist())
        },
        notes={factor: note for factor, note in notes if note},
        fixed_schemes=values["scheme"][~values["varies"].astype(bool)].tolist(),
        is_shortened=data.attrs.get("most_draws") == data.sizes["draw"],
    )
