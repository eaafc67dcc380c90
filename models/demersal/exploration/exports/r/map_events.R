# A change takes effect when the next step begins.
on_clock <- function(times) ceiling(times - 1e-9)

# At its time, a state has its value after an event. Between steps, states lie on a straight line.
run_states <- function(times, plan, state, clock, ...) {
  ticks <- 0:on_clock(max(times))
  if (length(ticks) > model_info$most_steps + 1) {
    refuse("the run needs over ", model_info$most_steps, " of the model's steps; shorten it")
  }
  path <- matrix(NA_real_, length(ticks), length(state))
  part <- findInterval(ticks, plan$begin)
  for (row in seq_along(ticks)) {
    if (row > 1) state[] <- next_state(ticks[row - 1], state, plan$values[[part[row - 1]]])[[1]]
    if (!all(is.finite(state)) || (model_info$nonnegative && any(state < 0))) {
      refuse("the run failed at ", clock$named(ticks[row]), ": a state is negative or not finite")
    }
    if (plan$begin[part[row]] == ticks[row]) state <- after_jumps(state, plan, part[row], clock)
    path[row, ] <- state
  }
  if (length(ticks) == 1) return(path[rep(1, length(times)), , drop = FALSE])
  matrix(apply(path, 2, function(each) approx(ticks, each, times, rule = 2)$y), length(times))
}
