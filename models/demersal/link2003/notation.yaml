# The equations of equations.py, as the article shows them.
states:
  B[i]: {meaning: "biomass of species i, which starts at its value in the table of species", unit: biomass}
quantities:
  n: {meaning: number of species}
  m: {meaning: number of guilds}
  M[G, i]: {meaning: "1 if species i is in guild G, and else 0"}
  r[i]: {meaning: "growth rate, from the table of species, times growth_scale", unit: yr-1}
  K[G]: {meaning: "carrying capacity, from the table of guilds"}
  γ[i]: {meaning: "temperature coefficient, from the table of species"}
  β[i, j]: {meaning: "competition by another species of the guild, times within_guild_scale"}
  β_guild[i, G]: {meaning: "competition by another guild, times between_guilds_scale"}
  α[i, j]: {meaning: "predation by species j, times predation_scale"}
  H[i]: {meaning: "harvest rate of the scenario, plus background_harvest_rate", unit: yr-1}
  Δt: {meaning: "the step, 1/steps_per_year", unit: yr}
parts:
  - equations: |
      dB[i]/dt = r[i]*B[i]*(1 - W[i] - C[i] - P[i]) - H[i]*B[i] for i in 1:n  # Eq. 2
      W[i] = (B[i] + sum(β[i, j]*B[j] for j in 1:n))/(K_g[i] + γ[i]*T)
        for i in 1:n  # competition within the guild
      C[i] = sum(β_guild[i, G]*B_guild[G] for G in 1:m)/(K_σ - K_g[i])
        for i in 1:n  # competition between guilds
      P[i] = sum(α[i, j]*B[j] for j in 1:n) for i in 1:n  # predation
      B_guild[G] = sum(M[G, j]*B[j] for j in 1:n) for G in 1:m
      K_g[i] = sum(M[G, i]*K[G] for G in 1:m) for i in 1:n
      K_σ = sum(K[G] for G in 1:m)
  - title: One step
    note: B is the biomass of all species, and f(B) its rate of change by Eq. 2.
    equations:
      - second_order_euler:
          heun: |
            B[t+1] = B + (Δt/2)*(f(B) + f(B + Δt*f(B)))  # Heun's method
          midpoint: |
            B[t+1] = B + Δt*f(B + (Δt/2)*f(B))  # the midpoint method
