# The plan of a run, cut wherever one of `events` happens. `jumps` lists the instants at each cut.
plan_of_schedule <- plan_of
plan_of <- function(steps, parms, clock, until) {
  if (length(fixed <- intersect(steps$key, unlist(lapply(events, `[[`, "timed_by"))))) {
    refuse(fixed[1], " times an event, so a schedule cannot change it; set it for the whole run")
  }
  plan <- plan_of_schedule(steps, parms, clock, until)
  until <- on_clock(until)
  moments <- Map(moments_of, events, names(events), list(plan$values[[1]]), until)
  begin <- sort(unique(c(on_clock(plan$begin), unlist(moments, use.names = FALSE))))
  begin <- begin[begin <= until]
  outside <- values <- plan$values[findInterval(begin, on_clock(plan$begin))]
  jumps <- vector("list", length(begin))
  for (key in names(events)) {
    event <- events[[key]]
    own <- moments[[key]]
    if (is.null(event$jump)) {
      for (i in which(findInterval(begin, own$opens) > findInterval(begin, own$closes))) {
        values[[i]][event$sets] <- event$set(outside[[i]])
      }
    } else {
      for (i in which(begin %in% own$opens)) jumps[[i]] <- c(jumps[[i]], key)
    }
  }
  list(begin = begin, end = c(begin[-1], until), values = values, jumps = jumps)
}

# When an instant happens, or when a window opens and closes.
moments_of <- function(event, key, parameters, end) {
  timing <- as.list(setNames(event$timing(parameters), c("first", "until", "every")))
  if (!isTRUE(is.finite(timing$first) && timing$until >= timing$first && timing$every > 0)) {
    refuse("the event ", key, " needs `every` above 0, and `until` no earlier than `from`")
  }
  last <- if (is.null(event$jump)) end else min(end, timing$until)
  shifts <- 0
  if (is.finite(timing$every)) {
    count <- max(floor((last - timing$first) / timing$every + 1e-9) + 1, 0)
    if (count > 1e5) refuse("the run is too long, with over 100,000 events")
    shifts <- timing$every * (seq_len(count) - 1)
  }
  opens <- timing$first + shifts
  if (!is.null(event$jump)) return(list(opens = on_clock(pmax(opens[opens >= -1e-14 * shifts], 0))))
  list(opens = on_clock(pmax(opens, 0)), closes = on_clock(pmax(timing$until + shifts, 0)))
}

# The state after the instants at which part `i` of the plan begins.
after_jumps <- function(state, plan, i, clock) {
  for (key in plan$jumps[[i]]) {
    state[] <- events[[key]]$jump(plan$begin[i], state, plan$values[[i]])
    if (!all(is.finite(state)) || (model_info$nonnegative && any(state < 0))) {
      time <- clock$named(plan$begin[i])
      refuse("the event ", key, " leaves a state negative or not finite at ", time)
    }
  }
  state
}
