outputs_at <- function(time, state, parameters) rates(time, state, parameters)[[2]]

# The solver starts anew at each step of the schedule. A population is held as the logarithm of its
# total and the shares of its stages, so that it stays accurate however rare it becomes.
run_states <- function(times, plan, state, clock, note, rtol, atol) {
  own <- seq_along(state)
  states <- matrix(state, length(times), length(state), TRUE)
  share <- state
  log_scale <- 0 * state
  largest <- if (any(state != 0)) max(abs(state)) else 1
  for (i in which(plan$end > plan$begin)) {
    begin <- plan$begin[i]
    now <- plan$values[[i]]
    y <- share * exp(log_scale)
    if (!all(is.finite(rates(begin, y, now)[[1]]))) {
      refuse("the rates are not finite at ", clock$named(begin))
    }
    is_closed <- function(group) {
      !any(rates(begin, replace(y, group, 0), now)[[1]][group] != 0, na.rm = TRUE)
    }
    closed <- Filter(is_closed, model_info$groups)
    held <- Filter(function(group) any(share[group] > 0), closed)
    absent <- setdiff(unlist(closed), unlist(held))
    members <- matrix(vapply(held, function(group) 1 * (own %in% group), 1 * own), length(own))
    is_held <- rowSums(members) > 0
    shares <- function(y) {
      y <- replace(y[own], absent, 0)
      y / ifelse(is_held, drop(members %*% crossprod(members, y)), 1)
    }
    logs <- vapply(held, function(group) log_scale[[group[1]]] + log(sum(share[group])), 1)
    y[is_held] <- shares(share)[is_held]
    changes <- function(time, y, now) {
      size <- exp(drop(members %*% pmin(pmax(y[-own], -230), 230)))
      y <- shares(y)
      change <- replace(rates(begin + time, y * size, now)[[1]] / size, absent, 0)
      growth <- drop(crossprod(members, change))
      list(c(change - y * drop(members %*% growth), growth))
    }
    margins <- function(time, y, now) {
      lowest <- if (model_info$nonnegative) min(y[own] / ifelse(is_held, 1, largest)) else 0
      c(lowest + 1e-9, 230 - max(y[-own], log(abs(y[own]) + 1)))
    }
    wanted <- times > begin & times <= plan$end[i]
    grid <- unique(c(0, c(times[wanted], plan$end[i]) - begin))
    sizes <- c(length(own), length(held))
    run <- lsodar(
      c(y, unname(logs)), grid, changes, now,
      rtol = rep(c(rtol, 1e-13), sizes), atol = rep(c(atol, rtol), sizes),
      rootfunc = margins, hmax = max(times) / model_info$fewest_steps, maxsteps = 1e6
    )
    reached <- clock$named(begin + run[nrow(run), 1])
    if (attr(run, "istate")[1] == 3) {
      fault <- if (attr(run, "iroot")[1] == 1) "below zero" else "beyond all bounds"
      refuse("the equations take a state ", fault, " by ", reached)
    }
    if (attr(run, "istate")[1] != 2 || !all(is.finite(run))) {
      refuse("the solver failed at ", reached)
    }
    places <- split(which(wanted), factor(match(times[wanted] - begin, grid), seq_along(grid)))
    for (row in seq_along(grid)[-1]) {
      y <- run[row, -1]
      share[] <- shares(if (model_info$nonnegative) pmax(y, 0) else y)
      log_scale[] <- drop(members %*% y[-own])
      for (place in places[[row]]) states[place, ] <- share * exp(log_scale)
    }
  }
  states
}
