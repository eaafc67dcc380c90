"""Run a model of differential equations."""

from collections.abc import Iterator
from itertools import count
from types import SimpleNamespace

import numpy as np

from demersal.arrays import Array
from demersal.errors import ConvergenceError
from demersal.exploration.simulation.continued import Continued
from demersal.exploration.simulation.dynamics import Progress, Run
from demersal.exploration.simulation.events import (
    PopulationEvent,
    from_absence,
    in_turn,
    is_down,
    thresholds,
)
from demersal.numerics import Course, Event, run_schedule
from demersal.numerics.time.running import follow_again, follow_carefully
from demersal.numerics.time.schedules import Schedule, intervals, late_steps

# A return is looked for this long after the run, which a model that settles reaches in few
# steps. One that cycles is followed for so many steps.
FOREVER, LOOK_AHEAD_STEPS = 1e9, 5000


class Differential(Continued):
    def check(self, schedule: Schedule, until: float) -> None:
        self.check_events(schedule)

    def run(self, start: Array, schedule: Schedule, times: Array, progress: Progress) -> Run:
        timetable, p = self.timetable(schedule, times), SimpleNamespace(**self.inputs.values)
        with np.errstate(all="ignore"):
            begun = timetable.jumped(start[:, None], np.zeros(1, int))[0][:, 0]
        first = {name: float(np.ravel(each(begun, p))[0]) for name, each in self.watched.items()}
        levels = {
            f"{kind} {name}": Event(self.watched[name], share * amount, direction)
            for name, amount in first.items()
            for kind, (share, direction) in thresholds(self.lost_share).items()
            if amount > 0
        }
        options = {"events": levels, "progress": progress}
        course = follow_carefully(timetable, start, times, lambda: options)
        if course.failure:
            raise course.failure.error(self.clock.named)
        assert course.sizes
        again = follow_again(timetable, start, times, course.sizes, progress=progress)
        events = list(self._events(course, levels, schedule, first))
        variables = self.variables(schedule, times, course.state)
        doubted = self.first_difference(times, course.state, again.state)
        return Run(variables, events, self.notes(start, events), doubted)

    def _events(
        self, course: Course, levels: dict[str, Event], schedule: Schedule, first: dict[str, float]
    ) -> Iterator[PopulationEvent]:
        crossings = [(each.name.partition(" "), each.time) for each in course.crossings]
        p = self.values_along(schedule, course.time)
        for name, function in self.watched.items():
            if first[name] > 0:
                own = in_turn(
                    name, [(kind, time) for (kind, _, of), time in crossings if of == name]
                )
                yield from own
                if is_down(own):
                    yield self._afterwards(name, levels[f"back {name}"], course, schedule)
            elif first[name] == 0:
                yield from_absence(name, course.time, function(course.state.T, p))

    def _afterwards(
        self, name: str, back: Event, course: Course, schedule: Schedule
    ) -> PopulationEvent:
        """Whether a population that is down at the end would return under the last values."""
        until = reached = float(course.time[-1])
        if late_steps(schedule, until) or not self.is_autonomous:
            return PopulationEvent(name, "not_back", until)
        _, _, last = list(intervals(schedule, until))[-1]
        steps = count()

        def give_up_in_time(time: float) -> None:
            nonlocal reached
            reached = until + time
            if next(steps) > LOOK_AHEAD_STEPS:
                raise ConvergenceError

        try:
            wait = run_schedule(
                self.system,
                course.end,
                self.inputs.values | last,
                [FOREVER],
                events={"back": Event(back.function, back.level, 1, terminal=True)},
                tolerance=1e-10,
                progress=give_up_in_time,
            ).first("back")
        except ConvergenceError:
            return PopulationEvent(name, "not_back", reached)
        return PopulationEvent(name, "back_later" if wait >= 0 else "never_back", until + wait)
