# One step as deSolve takes it, for ode(start, times, next_state, parameters, method = "iteration").
# That makes one step from each of its times to the next, so keep them step_length() apart.
next_state <- function(time, state, parameters) {
  list(ordered_like(state, advance(state, parameters)))
}

outputs_at <- function(time, state, parameters) outputs(state, parameters)

in_model_order <- function(biomass) {
  if (is.null(names(biomass)) && length(biomass) == length(model_info$states)) return(biomass)
  places <- match(model_info$states, names(biomass))
  if (anyNA(places)) refuse(model_info$states[is.na(places)][1], " is missing")
  biomass[places]
}
