# Runs the model as `demersal simulate` does, and gives a data frame of the states and outputs.
#   times       The rising times at which results are wanted.
#   schedule    A data frame, matrix or CSV file, with a column `time` and one for each parameter
#               that changes, or with the columns time, parameter and value. Each value holds from
#               its time on, and NA changes nothing.
#   parms       The parameters before the schedule changes them.
#   state       The start: some or all states by name, a table with the columns state and biomass,
#               an earlier result, or the number of a stable state.
#   rtol, atol  The tolerances of a differential equation's solver.
#   first_year  The calendar year of the start. All times are then calendar years.
#   time_unit   "years", "months", "weeks", "days" or "hours", if not the model's unit. With
#               first_year it is the schedule's unit alone, and any but years counts from 0.
#   drive       The column that each parameter follows, as in c(harvest_rate = "F*0.5").
# attr(result, "notes") repeats the warnings, and adds lesser remarks.
run_model <- function(times, schedule = NULL, parms = parameters, state = start, rtol = 1e-10,
                      atol = 1e-20, first_year = NULL, time_unit = NULL, drive = NULL) {
  notes <- character()
  note <- function(..., warn = TRUE) {
    notes <<- c(notes, paste0(...))
    if (warn) warning(..., call. = FALSE)
  }
  clock <- clock_for(first_year, time_unit)
  if (!is.numeric(times) || !length(times) || !all(is.finite(times)) || times[1] < clock$origin ||
    any(diff(times) <= 0)) {
    refuse("the times must rise, from ", clock$origin, " or later")
  }
  at <- clock$to_model(times)
  plan <- plan_of(read_schedule(schedule, drive, clock, max(times), note), parms, clock, max(at))
  state <- read_start(if (!missing(state)) state, note)
  states <- run_states(at, plan, state, clock, note, rtol, atol)
  for (i in seq_along(model_info$populations)) {
    own <- model_info$populations[[i]]
    if (all(state[own] == 0, states[, own] == 0)) {
      note(names(model_info$populations)[i], " is absent at the start, and nothing brings it back")
    }
  }
  now <- findInterval(at, plan$begin)
  rows <- do.call(rbind, lapply(seq_along(at), function(i) {
    state[] <- states[i, ]
    c(state, outputs_at(at[i], state, plan$values[[now[i]]]))
  }))
  colnames(rows)[colnames(rows) == "time"] <- "time_"
  structure(as.data.frame(cbind(time = unname(times), rows)), notes = notes)
}

# The states and parameters by name, whatever their order. None is taken from your workspace.
values_of <- function(parameters, state = NULL) {
  keys <- c(model_info$parameters, if (!is.null(state)) model_info$states)
  given <- c(as.list(parameters), as.list(state))
  if (anyNA(places <- match(keys, names(given)))) {
    refuse("no value is named ", keys[is.na(places)][1])
  }
  if (any(twice <- keys %in% names(given)[-places])) refuse(keys[twice][1], " is given twice")
  given <- given[places]
  if (any(is_bad <- lengths(given) != 1 | !vapply(given, is.numeric, TRUE))) {
    refuse(keys[is_bad][1], " must be one number, not text or a factor")
  }
  setNames(as.list(as.numeric(given)), model_info$variables[seq_along(keys)])
}

# Puts values that are in the model's order into that of `state`, which may hold more of your own.
ordered_like <- function(state, values) {
  if (is.null(names(state))) values else values[match(names(state), model_info$states, 0)]
}
