# A step takes the values that hold when it begins. Between steps, states lie on a straight line.
run_states <- function(times, plan, state, clock, note, ...) {
  ticks <- 0
  interval <- integer()
  delay <- 0
  for (i in seq_along(plan$begin)) {
    now <- ticks[length(ticks)]
    step <- step_length(plan$values[[i]])
    count <- max(ceiling((plan$end[i] - now) / step - 1e-9), 0)
    if (length(interval) + count > model_info$most_steps) {
      refuse("the run needs over ", model_info$most_steps, " of the model's steps; shorten it")
    }
    if (!count && plan$end[i] < max(times)) {
      refuse(
        "the values from ", clock$named(plan$begin[i]), " would never be used, as no step of the ",
        "model begins before they end; ", model_info$step_advice
      )
    }
    if (count && now - plan$begin[i] > 1e-9 * step) delay <- max(delay, now - plan$begin[i])
    ticks <- c(ticks, now + step * seq_len(count))
    interval <- c(interval, rep(i, count))
  }
  if (delay > 0) {
    late <- paste(signif(delay / clock$ratio, 3), clock$unit, "late")
    is_long <- delay > 0.01 * max(times)
    note("A change takes effect when the next step begins, here up to ", late, warn = is_long)
  }
  path <- matrix(state, length(ticks), length(state), TRUE)
  for (i in seq_along(interval)) {
    state[] <- next_state(ticks[i], state, plan$values[[interval[i]]])[[1]]
    if (!all(is.finite(state)) || (model_info$nonnegative && any(state < 0))) {
      refuse("the run failed at ", clock$named(ticks[i + 1]), ": a state is negative or not finite")
    }
    path[i + 1, ] <- state
  }
  if (any(path > 0 & path < 1e-300)) {
    note("Biomass fell below 1e-300, so its return cannot be timed exactly", warn = FALSE)
  }
  if (!length(interval)) return(path[rep(1, length(times)), , drop = FALSE])
  matrix(apply(path, 2, function(each) approx(ticks, each, times, rule = 2)$y), length(times))
}
