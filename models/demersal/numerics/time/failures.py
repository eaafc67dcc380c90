"""Why and when a run ended early."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum

from demersal.errors import ConvergenceError

# A function that words a time of the model for the user.
NameTime = Callable[[float], str]


class Cause(Enum):
    """Each value words a failure, given the `name` of what failed and the `time`."""

    BELOW_ZERO = "the equations take {name} below zero by {time}"
    UNBOUNDED = "the equations take {name} beyond all bounds by {time}"
    UNDEFINED = "the equations take {name} beyond all bounds, or leave it undefined, by {time}"
    NO_RATES = "the rates are not finite at {time}"
    STUCK = "time integration failed at {time}"
    TOO_MANY_STEPS = "the run is too long: it needs over a million steps, and was ended at {time}"
    TOO_MANY_STOPS = "the run is too long, with over 100,000 events or turns of a forcing by {time}"
    BAD_START = "the start of {name} is negative or has no value"
    BAD_TIMING = "the event {name} has its `until` before its `from`, or too short an `every`"
    JUMP_BELOW_ZERO = "the event {name} takes a state below zero at {time}"
    JUMP_UNDEFINED = "the event {name} leaves a state without a value at {time}"


@dataclass(frozen=True)
class Failure:
    cause: Cause
    time: float
    name: str = ""

    @property
    def ran_out(self) -> bool:
        """Whether a stock ran out, which is a result and no fault of the solver."""
        return self.cause in (Cause.BELOW_ZERO, Cause.JUMP_BELOW_ZERO)

    def worded(self, name_time: NameTime) -> str:
        return self.cause.value.format(name=self.name, time=name_time(self.time))

    def error(self, name_time: NameTime) -> ConvergenceError:
        return (BelowZeroError if self.ran_out else ConvergenceError)(self.worded(name_time))


class BelowZeroError(ConvergenceError):
    """A run took a state below zero that cannot be negative."""
