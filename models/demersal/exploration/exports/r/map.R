# One step as deSolve takes it, for ode(start, 0:50, next_state, parameters, method = "iteration").
next_state <- function(time, state, parameters) one_step(time, state, parameters)[1]

outputs_at <- function(time, state, parameters) one_step(time, state, parameters)[[2]]

step_length <- function(parameters) 1
