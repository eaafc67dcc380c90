# The equations of equations.py, as the article shows them.
states:
  B[i]: {meaning: shell-free biomass of size class i, unit: mg m-2}
quantities:
  n: {meaning: number of size classes}
  s[i]: {meaning: "1 for soft-bodied macrofauna, and else 0"}
  h[i]: {meaning: "1 for hard-bodied macrofauna, and else 0"}
  r[i]: {meaning: "growth rate, from the table, times growth_factor", unit: yr-1}
  C[i]: {meaning: "carrying capacity, from the table", unit: mg m-2}
  M_nat[i]: {meaning: "natural mortality, from the table, times natural_mortality_factor", unit: yr-1}
  M_trl[i]: {meaning: "mortality per pass, from the table, times trawl_mortality_factor"}
symbols:
  competition_on_soft: α_soft
  competition_on_hard: α_hard
  reseeding: ε
  mortality_intercept: c_0
  mortality_slope: c_1
  soft_asymptotic_weight: W_inf
parts:
  - equations:
      - |
        dB[i]/dt = B[i]*r[i]*((C[i] - B[i] - X[i])/C[i]) - B[i]*Mort[i]
          for i in 1:n  # Eqs. 1 and 10
        X[i] = s[i]*α_soft*B_hard + h[i]*α_hard*B_soft for i in 1:n  # competition
      - competitors:
          mean: |
            B_soft = sum(s[j]*B[j] for j in 1:n)/sum(s[j] for j in 1:n)  # the group's mean
            B_hard = sum(h[j]*B[j] for j in 1:n)/sum(h[j] for j in 1:n)
          sum: |
            B_soft = sum(s[j]*B[j] for j in 1:n)  # the group's sum
            B_hard = sum(h[j]*B[j] for j in 1:n)
      - |
        Z[i] = M_trl[i]*F + M_nat[i] for i in 1:n
      - mortality:
          per_step: |
            Mort[i] = (1 - exp(-Z[i]*τ))/τ for i in 1:n  # Eq. 8, applied in each step
          yearly_share: |
            Mort[i] = 1 - exp(-Z[i]) for i in 1:n  # Eq. 8, as printed
          instantaneous: |
            Mort[i] = Z[i] for i in 1:n  # in place of Eq. 8
      - |
        τ = Δt/365  # the step in years
      - production:
          losses: |
            P = sum(Mort[i]*B[i] for i in 1:n)  # production
          potential: |
            P = sum(r[i]*B[i] for i in 1:n)  # production
  - title: One step
    note: The figures show steady states. Runs in time take this step, whose reseeding ε is ours.
    equations: |
      B[i][t+1] = max(B[i] + τ*B[i]*(r[i]/C[i])*(Q[i] - B[i]), min(ε*C[i], Q[i]), 0) for i in 1:n
      Q[i] = C[i]*(1 - Mort[i]/r[i]) - X[i] for i in 1:n
  - title: The formulas behind the table of size classes
    note: The model runs on the printed table. These only check it.
    equations: |
      α(r_i, r_j) = O*(1 - r_j^δ/(r_i^δ + r_j^δ))  # Eq. 2
      W(t) = W_inf*(1 - exp(-k*t))^3  # Eq. 4
      r(t) = 3*k*exp(-k*t)/(1 - exp(-k*t))  # Eq. 5
      M_nat(r) = c_0 + c_1*r  # Eq. 7
      M_trl(W) = M_hmin + (M_hmax - M_hmin)*exp(-(W - W_h)^2/V_h)  # Eq. 9, its sign corrected
