# Times that only rounding tells apart are one.
on_clock <- function(times) signif(times, 14)

# The solver runs from each event to the next. At its time, a state has its value after an event.
run_between_events <- run_states
run_states <- function(times, plan, state, clock, ...) {
  times <- on_clock(times)
  states <- matrix(NA_real_, length(times), length(state))
  part <- findInterval(times, plan$begin)
  for (i in seq_along(plan$begin)) {
    state <- after_jumps(state, plan, i, clock)
    own <- which(part == i)
    found <- run_between_events(c(times[own], plan$end[i]), lapply(plan, `[`, i), state, clock, ...)
    states[own, ] <- found[seq_along(own), ]
    state[] <- found[length(own) + 1, ]
  }
  states
}
