# The equations of equations.py and sweeps/readings.py, as the article shows them.
states:
  J[n]: {meaning: small juveniles, unit: g L-1}
  LJ[n]: {meaning: large juveniles, unit: g L-1}
  A[n]: {meaning: adults, unit: g L-1}
  R[n]: {meaning: the species' own resource, unit: g L-1}
  R_sh: {meaning: the shared resource, unit: g L-1}
symbols:
  plaice_small_juvenile_intake: I_max_J[1]
  plaice_large_juvenile_intake: I_max_LJ[1]
  plaice_adult_intake: I_max_A[1]
  plaice_maintenance: T[1]
  plaice_small_juvenile_size_ratio: z_J[1]
  plaice_large_juvenile_size_ratio: z_LJ[1]
  plaice_large_juvenile_catchability: f_LJ[1]
  plaice_adult_catchability: f_A[1]
  plaice_price: P[1]
  plaice_settlement_length: L_J[1]
  plaice_catch_length: L_LJ[1]
  plaice_landing_length: L_A[1]
  plaice_weight_coefficient: a[1]
  plaice_weight_exponent: b[1]
  sole_small_juvenile_intake: I_max_J[2]
  sole_large_juvenile_intake: I_max_LJ[2]
  sole_adult_intake: I_max_A[2]
  sole_maintenance: T[2]
  sole_small_juvenile_size_ratio: z_J[2]
  sole_large_juvenile_size_ratio: z_LJ[2]
  sole_large_juvenile_catchability: f_LJ[2]
  sole_adult_catchability: f_A[2]
  sole_price: P[2]
  sole_settlement_length: L_J[2]
  sole_catch_length: L_LJ[2]
  sole_landing_length: L_A[2]
  sole_weight_coefficient: a[2]
  sole_weight_exponent: b[2]
  shared_settlement_length: L_J_both
  shared_catch_length: L_LJ_both
  shared_landing_length: L_A_both
parts:
  - note: The species n is 1 for plaice and 2 for sole.
    equations:
      - |
        K[1] = K_p
      - resource_split:
          prose: |
            K[2] = (1 - ω)*K_m  # Eq. 1, as the prose has it
          as_printed: |
            K[2] = (1 + ω)*K_m  # Eq. 1, as printed
      - |
        K_sh = ω*K_m
        IR(I, n) = I*((R[n] + R_sh)/(R_h + R[n] + R_sh))  # Eq. 2
      - average_weight:
          logarithmic_mean: |
            G[n] = (I_max_J[n]*J[n] + I_max_LJ[n]*LJ[n] + I_max_A[n]*A[n])/(R_h + R[n] + R_sh)
              for n in 1:2  # grazing
            v_J[n] = δ*IR(I_max_J[n], n) - T[n] for n in 1:2  # Eq. 5
            v_LJ[n] = δ*IR(I_max_LJ[n], n) - T[n] for n in 1:2
          as_printed: |
            w(x, y) = (y*log(y/x) - x)/(y - x)  # the printed mean weight over the logarithmic mean
            W(L, n) = a[n]*L^b[n]
            I_J[n] = I_max_J[n]*w(W(L_J[n], n), W(L_LJ[n], n))^(2/b[n] - 1) for n in 1:2
            I_LJ[n] = I_max_LJ[n]*w(W(L_LJ[n], n), W(L_A[n], n))^(2/b[n] - 1) for n in 1:2
            G[n] = (I_J[n]*J[n] + I_LJ[n]*LJ[n] + I_max_A[n]*A[n])/(R_h + R[n] + R_sh)
              for n in 1:2  # grazing
            v_J[n] = δ*IR(I_J[n], n) - T[n] for n in 1:2  # Eq. 5
            v_LJ[n] = δ*IR(I_LJ[n], n) - T[n] for n in 1:2
      - |
        v_A[n] = δ*IR(I_max_A[n], n) - T[n] for n in 1:2
        dR[n]/dt = r*(K[n] - R[n]) - G[n]*R[n] for n in 1:2  # Eq. 3
        dR_sh/dt = r*(K_sh - R_sh) - (G[1] + G[2])*R_sh  # Eq. 4
        dJ[n]/dt = max(v_A[n], 0)*A[n] + (v_J[n] - γ_J[n] - μ)*J[n] for n in 1:2  # Eq. 6
        dLJ[n]/dt = γ_J[n]*J[n] + (v_LJ[n] - γ_LJ[n] - μ_LJ[n])*LJ[n] for n in 1:2  # Eq. 7
        dA[n]/dt = γ_LJ[n]*LJ[n] + (v_A[n] - max(v_A[n], 0) - μ_A[n])*A[n] for n in 1:2  # Eq. 8
        γ(v, m, z) = (v - m)/(1 - z^(1 - m/v))  # Eq. 9, its brackets corrected; 0 if v ≤ 0
        γ_J[n] = γ(v_J[n], μ, z_J[n]) for n in 1:2
        γ_LJ[n] = γ(v_LJ[n], μ_LJ[n], z_LJ[n]) for n in 1:2
      - juvenile_catchability:
          table: |
            μ_LJ[n] = μ + E*f_LJ[n] for n in 1:2  # Eq. 10
          tenfold: |
            μ_LJ[n] = μ + 10*E*f_LJ[n] for n in 1:2  # Eq. 10, with tenfold catchability
          tuned: |
            μ_LJ[n] = μ + E*f_tuned[n] for n in 1:2  # Eq. 10, with f solved for the discard target
      - |
        μ_A[n] = μ + E*f_A[n] for n in 1:2
        Rev = sum((P[n]/1000)*A[n]*E*f_A[n] for n in 1:2)  # Eq. 11, with P per kg
