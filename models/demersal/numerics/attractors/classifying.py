"""Run a batch in stretches, and judge after each whether it rests, repeats or is chaotic."""

from collections.abc import Iterator

import numpy as np

from demersal.arrays import Array
from demersal.numerics.attractors import cycles
from demersal.numerics.attractors.extremes import MAX_PEAKS, extremes
from demersal.numerics.attractors.kinks import observer
from demersal.numerics.attractors.result import CHAOS, CYCLE, EQUILIBRIUM, UNSETTLED, Attractors
from demersal.numerics.attractors.runs import DIVERGED, TINY, Equations, Runs, Stretch
from demersal.numerics.equilibria.solving import settle
from demersal.numerics.linear_algebra import eigenvalues_each
from demersal.numerics.stability.eigenvalues import growth_rates, is_stable
from demersal.numerics.symbolic import expression

# A run is judged after each of these numbers of steps, and those left are then measured in
# further stretches as long as the last. A map's steps are cheap, so it takes more of them.
TRANSIENT, MEASURED, MAP_FACTOR = (32, 32, 48, 64, 128, 256, 512), 8, 4
# The integrator's tolerance. With extra effort it is finer at first, so that a run stays on a
# neutral cycle.
FIRST_TOLERANCE, TOLERANCE = 1e-9, 1e-7
# Runs are chaotic if neighbours draw apart by this power of e in each half of the measurement.
CHAOTIC_GROWTH = 5.0
# A run has reached a stable equilibrium once it is within this share of it.
REACHED = 2e-3
# A run is still if it moves by less than this share in a quarter of a stretch.
STILL = 1e-7
FEW_STATES = 5
# A run has met a singularity if a stretch adds less than this share to its time.
STALLED = 1e-7
# Periods are looked for up to these shares of a stretch; the shorter in one of so many steps.
SHORT_PERIODS, LONG_PERIODS, MIDDLING_STRETCH = 0.3, 0.6, (200, 400)
# The most numbers that one stretch may hold, which bounds memory.
MAX_NUMBERS = 3_000_000


class Classifier:
    """Runs all members in stretches, and retires each as soon as its attractor is certain."""

    def __init__(
        self, equations: Equations, start: Array, quantities: tuple[expression.Expression, ...]
    ) -> None:
        (size, count), shape = start.shape, (start.shape[1], len(quantities))
        self.equations, self.system = equations, equations.system
        self.observer = observer(quantities, size)
        self.state, self.peak, self.excluded = start, np.abs(start), equations.is_absent(start)
        self.open, self.stiff = np.isfinite(start.sum(axis=0)), np.zeros(count, bool)
        self.elapsed, self.span = np.zeros(count), np.ones(count)
        self.factor = MAP_FACTOR if self.system.is_map else 1
        # How often shooting was tried, or −1 if it may not be; and who waits for polishing.
        self.shots, self.candidate = np.zeros(count, int), np.zeros(count, bool)
        self.on_cycle, self.period = start.copy(), np.zeros(count)
        self.limit = DIVERGED * (1 + self.peak.max(axis=0))
        # The direction from each run to its neighbour, in units of the states' sizes.
        self.apart = np.cos(1 + 2 * np.arange(size))[:, None] * np.ones(count)
        everyone = self._runs(np.arange(count), False)
        speed = np.abs(everyone.slope(start) / (np.abs(start) + 0.01 * everyone.typical))
        self.step = 0.01 / np.where(speed.max(axis=0) > 0, speed.max(axis=0), 1)
        self.found = Attractors(
            names=(),
            kind=np.full(count, UNSETTLED, "U11"),
            state=np.full((count, size), np.nan),
            period=np.full(count, np.nan),
            lowest=np.full(shape, np.nan),
            highest=np.full(shape, np.nan),
            peaks=np.full((*shape, MAX_PEAKS), np.nan),
            lyapunov=np.full(count, np.nan),
            lyapunov_error=np.full(count, np.nan),
            neutral=np.zeros(count, bool),
            drifting=np.zeros(count, bool),
            ran_out=np.zeros(count, bool),
        )

    def run(self, effort: float) -> Attractors:
        for steps in TRANSIENT if effort else TRANSIENT[:-1]:
            for runs in self._groups(self.open, steps):
                tolerance = FIRST_TOLERANCE if effort > 1 and steps <= 64 else None
                runs, stretch = self._advance(runs, steps, tolerance, steps == TRANSIENT[-1])
                self._judge(runs, stretch, patient=steps < 48)
        # Runs whose cycle does not bear polishing are measured afterwards, more briefly.
        for share in (1, 0.25):
            if effort:
                self._tell_chaos(max(2, round(MEASURED * effort * share)))
            self.open[:] = False
            for runs in self._groups(self.candidate, TRANSIENT[-1]):
                self._polish(runs)
            self.shots[:] = -1
        return self.found

    def _tell_chaos(self, stretches: int) -> None:
        """Measures the open runs, and marks those whose neighbours keep drawing away."""
        growth, duration = np.zeros((2, stretches, len(self.open)))
        for number in range(stretches):
            for runs in self._groups(self.open, TRANSIENT[-1]):
                runs, stretch = self._advance(runs, TRANSIENT[-1], None, True)
                growth[number, runs.member] = stretch.growth
                duration[number, runs.member] = stretch.time[-1]
                if len(runs.member):
                    self._measure(runs, stretch)
                self._judge(runs, stretch, patient=False, shoot=(stretches - number) % 4 == 1)
        own, found = np.flatnonzero(self.open), self.found
        growth, duration = growth[:, own], duration[:, own]
        found.lyapunov[own] = exponent = growth.sum(axis=0) / duration.sum(axis=0)
        scatter = ((growth - exponent * duration) ** 2).sum(axis=0) * stretches / (stretches - 1)
        found.lyapunov_error[own] = np.sqrt(scatter) / duration.sum(axis=0)
        least = np.min([half.sum(axis=0) for half in np.array_split(growth, 2)], axis=0)
        chaotic = (least > CHAOTIC_GROWTH) & (exponent > 3 * found.lyapunov_error[own])
        found.kind[own[chaotic & (growth[-1] > 0)]] = CHAOS

    def _runs(self, member: Array, stiff: bool) -> Runs:
        peak = self.peak[:, member]
        typical = np.where(peak > 0, peak, 1e-3 * peak.max(axis=0))
        return Runs(self.equations, member, np.where(typical > 0, typical, 1), stiff)

    def _groups(self, chosen: Array, steps: int) -> Iterator[Runs]:
        """The chosen members, in groups that are stiff or not and that fit in memory."""
        size, steps = self.system.size, steps * self.factor
        for stiff, member in [
            (stiff, np.flatnonzero(chosen & (self.stiff == stiff))) for stiff in (False, True)
        ]:
            numbers = max(steps * len(self.observer.outputs) // 2, 8 * size * size)
            most = max(1, MAX_NUMBERS // numbers)
            for first in range(0, len(member), most):
                yield self._runs(member[first : first + most], stiff)

    def _advance(
        self, runs: Runs, steps: int, tolerance: Array | float | None, paired: bool
    ) -> tuple[Runs, Stretch]:
        """Takes the runs further, and returns those that have not diverged or got stuck."""
        own, offset = runs.member, self.equations.offset
        if tolerance is None:
            tolerance = TOLERANCE
            if steps > 64:
                # Long implicit steps err by more than they estimate.
                tolerance *= cycles.tightening(self.span[own]) * (0.1 if runs.stiff else 1)
        copies, steps = [self.state[:, own]], steps * self.factor
        if paired:
            apart = self.apart[:, own] * ~self.equations.is_absent(copies[0])
            copies.append(copies[0] + offset * apart * runs.size(copies[0]))
        stretch = runs.advance(
            np.stack(copies, 1), self.step[own], steps, tolerance, rescale=paired
        )
        end = stretch.end[:, 0]
        if paired:
            self.apart[:, own] = (stretch.end[:, 1] - end) / runs.size(end) / offset
        alive = (np.abs(end) < self.limit[own]).all(axis=0)
        self.elapsed[own] += stretch.time[-1]
        alive &= stretch.time[-1] > STALLED * self.elapsed[own]
        if self.system.nonnegative:
            floor = -1e-6 * runs.typical
            alive &= (stretch.state >= floor).all(axis=(0, 1))
            # In continuous time, only the integrator's error can take a lone population below 0.
            is_lone = self.equations.same_group.sum(axis=1, keepdims=True) == 1
            can_run_out = ~is_lone | self.system.is_map
            self.found.ran_out[own] = ((stretch.state < floor) & can_run_out).any(axis=(0, 1))
            underflow = self.equations.group_total(end) < 1e40 * TINY
            end = np.where(underflow & self.equations.in_group, 0, end.clip(0))
        self.state[:, own], self.step[own] = end, stretch.next_step
        self.peak[:, own] = np.maximum(self.peak[:, own], np.abs(stretch.state).max(axis=0))
        self.stiff[own] |= stretch.limited > 0.6
        self.open[own] = alive
        self.found.lowest[own[~alive]] = self.found.highest[own[~alive]] = np.nan
        self.found.state[own[~alive]] = np.nan
        return self._runs(own[alive], runs.stiff), stretch.take(alive)

    def _vanishing(self, runs: Runs, stretch: Stretch) -> Array:
        """Which states, (n, batch), are absent or seem to be dying out."""
        total = self.equations.group_total(stretch.state.transpose(1, 0, 2))
        *_, earlier, later = (part.max(axis=1) for part in np.array_split(total, 3, axis=1))
        rare = later < 1e-4 * self.equations.group_total(runs.typical)
        return rare & (later <= 0.9 * earlier)

    def _judge(self, runs: Runs, stretch: Stretch, patient: bool, shoot: bool = True) -> None:
        """Retires the runs that have reached an equilibrium, and with `shoot` looks for cycles."""
        if not len(runs.member):
            return
        vanishing, state = self._vanishing(runs, stretch), self.state[:, runs.member]
        span = np.ptp(stretch.state[-len(stretch.state) // 4 :], axis=0) / runs.size(state)
        idle = vanishing | (span < 1e-5)
        self.span[runs.member] = span = np.where(vanishing, 0, span).max(axis=0)
        # A run that only creeps is finished by implicit steps, which take any time in their stride.
        # Among many states, some always turn once.
        signs = np.sign(stretch.slope[len(stretch.slope) // 2 :])
        turns = np.where(idle, 0, (signs[1:] != signs[:-1]).sum(axis=0)).max(axis=0)
        creeps = turns <= (self.system.size > FEW_STATES)
        creeps &= not (patient or self.system.is_map)
        if (calm := (span < 5 * REACHED) | creeps).any():
            still = span < STILL
            # Once all else is still, what keeps falling is lost.
            state = np.where(vanishing & still, 0, state)
            self._rest(runs.take(calm), state[:, calm], creeps[calm], still[calm])
        left = self.open[runs.member] & (span > cycles.COLLAPSED) & (stretch.growth < 3)
        if shoot and (left := left & (self.shots[runs.member] >= 0)).any():
            self._repeat(runs.take(left), stretch.take(left), vanishing[:, left])

    def _rest(self, runs: Runs, state: Array, creeps: Array, still: Array) -> None:
        """Retires the runs for which `state` leads to a stable equilibrium."""
        own = runs.member
        values = {
            name: each[own] if each.ndim else each
            for name, each in self.equations.parameters.items()
        }
        rest = settle(self.system, state.T, values, thorough=False).state.T
        # On a line of equilibria Newton's method fails, but the run itself stops.
        stopped = np.where(self.equations.group_total(state) < 1e-7 * runs.typical, 0, state)
        stopped = np.where(self.equations.in_group, stopped, state)
        small = np.where(rest == 0, 1e-4, 1e-9 if self.system.nonnegative else 1e-4) * runs.typical
        near = (np.abs(state - rest) <= REACHED * runs.size(rest) + small).all(axis=0)
        rest = np.where(still & ~near, stopped, rest)

        jacobian, excluded = self.system.jacobian(rest.T, values), self.excluded[:, own].T
        fastest = 1 if self.system.is_map else np.abs(jacobian).sum(axis=(1, 2))[:, None, None]
        jacobian = np.where(excluded[..., None], -fastest * np.eye(len(rest)), jacobian)
        rates = growth_rates(eigenvalues_each(jacobian).T, self.system.is_map)
        stable = is_stable(rates)
        # Implicit steps damp oscillations, so they are trusted only where these die down fast.
        damped = (np.abs(rates.imag) <= 3 * np.abs(rates.real)).all(axis=0)
        done = stable & (near | still | (creeps & damped))

        stuck = own[still & ~stable]
        self.state[:, stuck] *= 1 + 1e-3 * self.apart[:, stuck]
        if not self.system.nonnegative:
            self.state[:, stuck] += 1e-5 * self.apart[:, stuck] * runs.typical[:, still & ~stable]
        self.elapsed[stuck] = 0
        self.step[stuck] = 0.1 / np.abs(rates).max(axis=0)[still & ~stable]
        if done.any():
            own, rest, found = own[done], rest[:, done], self.found
            observe = self.observer.bind(self.equations.parameters)
            value = np.split(observe(np.vstack([rest, 0 * rest]), own), 2)[0].T
            self._retire(own, EQUILIBRIUM, rest, rates.real.max(axis=0)[done])
            found.lowest[own], found.highest[own], found.peaks[own] = value, value, np.nan

    def _repeat(self, runs: Runs, stretch: Stretch, vanishing: Array) -> None:
        """Sets aside runs that are close to a stable cycle; retires those that spiral to rest."""
        is_middling = MIDDLING_STRETCH[0] < len(stretch.time) < MIDDLING_STRETCH[1]
        longest = stretch.time[-1] * (SHORT_PERIODS if is_middling else LONG_PERIODS)
        # Any close return will do at the first try, and for a stiff run at every third.
        tries = self.shots[runs.member]
        strict = tries % 3 > 0 if runs.stiff else tries > 0
        slack = np.where(strict, 1e-11 if self.system.is_map else 1e-5, cycles.CLOSE_LATER / 2)
        period = cycles.likely_period(*cycles.returns(runs, stretch, vanishing), longest, slack)
        if not (likely := np.isfinite(period)).any():
            return
        runs, step = runs.take(likely), 0.3 * stretch.next_step[likely]
        state = np.where(vanishing[:, likely], 0, self.state[:, runs.member])
        self.shots[runs.member] += 1
        excluded = self.excluded[:, runs.member]
        shot = cycles.shoot(runs, state, period[likely], step, excluded, cycles.ROUGH)
        if (collapsed := ~shot.found & (shot.amplitude < REACHED)).any():
            never = np.zeros(collapsed.sum(), bool)
            self._rest(runs.take(collapsed), shot.state[:, collapsed], never, never)
        own = runs.member[shot.found]
        self.on_cycle[:, own], self.period[own] = shot.state[:, shot.found], shot.period[shot.found]
        self.open[own], self.candidate[own] = False, True

    def _polish(self, runs: Runs) -> None:
        """Solves for the cycles that were identified, all at once, and reopens runs that fail."""
        own, attempts = runs.member, cycles.MAX_STEPS
        step, excluded = 0.1 * self.step[own], self.excluded[:, own]
        shot = cycles.shoot(
            runs, self.on_cycle[:, own], self.period[own], step, excluded, cycles.FINE
        )
        self.open[own], self.candidate[own] = ~shot.found, False
        if not shot.found.any():
            return
        runs, step = runs.take(shot.found), step[shot.found]
        _, state, period, multiplier, _ = (each[..., shot.found] for each in shot)
        orbit = runs.advance(state[:, None], step, attempts, cycles.FINE, until=period)
        exponent = np.log(multiplier) / period if self.system.is_map else np.zeros(len(period))
        if ((turns := cycles.turns_in(runs, orbit)) > 1).any():
            period = period / turns
            orbit = runs.advance(state[:, None], step, attempts, cycles.FINE, until=period)
        own, found = runs.member, self.found
        self._retire(own, CYCLE, state, exponent)
        found.period[own], found.neutral[own] = period, multiplier > 1 - cycles.NEUTRAL[cycles.FINE]
        found.lowest[own], found.highest[own], found.peaks[own] = extremes(
            runs, orbit, self.observer, exact=True
        )

    def _retire(self, own: Array, kind: str, state: Array, exponent: Array) -> None:
        found, self.open[own] = self.found, False
        found.kind[own], found.state[own], found.drifting[own] = kind, state.T, False
        found.lyapunov[own], found.lyapunov_error[own] = exponent, 0

    def _measure(self, runs: Runs, stretch: Stretch) -> None:
        """Adds a stretch to what is known of runs that neither rest nor repeat."""
        own, found = runs.member, self.found
        lowest, highest, peaks = extremes(runs, stretch, self.observer, exact=False)
        if self.system.nonnegative:
            # The states come first. Interpolation can take a rare one just below 0.
            lowest[:, : self.system.size] = lowest[:, : self.system.size].clip(0)
        known = found.highest[own] - found.lowest[own]
        beyond = np.maximum(highest - found.highest[own], found.lowest[own] - lowest) > 0.2 * known
        shrunk = (highest - lowest < 0.9 * known) | (highest == lowest)
        narrow = highest - lowest < 0.5 * known
        matters = known > 1e-9 * np.abs(found.highest[own]).max(axis=1, keepdims=True)
        found.drifting[own] = shrunk.all(axis=1) | ((beyond | narrow) & matters).any(axis=1)
        found.lowest[own] = np.fmin(found.lowest[own], lowest)
        found.highest[own] = np.fmax(found.highest[own], highest)
        peaks = np.concatenate([peaks, found.peaks[own]], axis=2)
        order = np.argsort(np.isnan(peaks), axis=2, kind="stable")[..., :MAX_PEAKS]
        found.peaks[own] = np.take_along_axis(peaks, order, 2)
        total = self.equations.group_total(stretch.state.max(axis=0))
        lost = total < 1e-12 * self.equations.group_total(runs.typical)
        found.state[own] = np.where(lost, 0, self.state[:, own]).T
