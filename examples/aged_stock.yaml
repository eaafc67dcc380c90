# A stock of 15 ages, the last of which holds all older fish. It replicates no paper: the reported
# numbers follow from the yield and the spawning biomass per recruit.
citation: A stock with Beverton–Holt recruitment, with values chosen for this example
title: the yield of a stock of 15 ages
summary: A stock that is fished from age 3 and spawns from age 4 has a greatest yield, and a limit.
time_unit: yr
parameters:
  M: {value: 0.2, unit: yr-1, source: this example, meaning: natural mortality}
  F: {value: 0.1, unit: yr-1, source: this example, meaning: fishing mortality}
  CR: {value: 12, source: a steepness of 0.75, meaning: compensation ratio of recruitment}
  R0: {value: 1000, source: this example, meaning: recruits without fishing}
  k: {value: 0.3, unit: yr-1, source: this example, meaning: growth coefficient}
signed: false
states:
  N: {value: "R0*exp(-M*(a - 1)) for a in 1:15", meaning: fish of age}
equations: |
  w[a] = (1 - exp(-k*a))^3 for a in 1:15    # weight, as a share of the greatest
  SSB = sum(w[a]*N[a] for a in 4:15)
  phi = sum(w[a]*exp(-M*(a - 1)) for a in 4:14) + w[15]*exp(-14*M)/(1 - exp(-M))
  Y = F/(F + M)*(1 - exp(-F - M))*sum(w[a]*N[a] for a in 3:15)
  N[1][t+1] = CR*R0*SSB/(R0*phi + (CR - 1)*SSB)
  N[a][t+1] = N[a-1]*exp(-M) for a in 2:3
  N[a][t+1] = N[a-1]*exp(-M - F) for a in 4:14
  N[15][t+1] = (N[14] + N[15])*exp(-M - F)
quantities:
  SSB: {meaning: spawning biomass}
  phi: {meaning: spawning biomass per recruit without fishing}
  Y: {meaning: yield}
figures:
  yield: {over: {F: [0, 1]}, show: [SSB, Y], caption: Spawning biomass and yield at equilibrium.}
claims:
  best_effort:
    says: Yield is greatest at a fishing mortality of 0.209 a year.
    source: yield per recruit times recruits
    over: {F: [0, 2]}
    value: best(Y)
    reported: "0.209"
  collapse:
    says: The stock is lost above a fishing mortality of 0.775 a year.
    source: where spawning biomass per recruit falls to phi/CR
    over: {F: [0, 2]}
    value: invasion(SSB)
    reported: "0.775"
  margin:
    says: It takes over twice the best fishing mortality to end the stock.
    over: {F: [0, 2]}
    value: invasion(SSB) / best(Y)
    reported: above 2
conclusions:
  safe: {says: The greatest yield is far from ending the stock., claims: [margin], effect: margin}
