# The equations of equations.py and sweeps/variant_equations.py, as the article shows them.
states:
  B_S: {meaning: susceptible benthos, unit: mass volume-1}
  B_R: {meaning: resistant benthos, unit: mass volume-1}
  S: {meaning: fish, unit: mass volume-1}
quantities:
  Y: {meaning: yield, unit: mass volume-1 yr-1}
  ρ: {meaning: "productivity of susceptible benthos, as a share of that of resistant benthos"}
  ε: {meaning: "edibility of susceptible benthos, as a share of that of resistant benthos"}
parts:
  - title: Top-down model
    equations: |
      dB_S/dt = r*(B_max - (B_R + B_S)) - (α*S + m*f)*B_S  # Eq. 2.1
      dB_R/dt = r*(B_max - (B_R + B_S)) - (α*S + (1/σ)*m*f)*B_R  # Eq. 2.2
      dS/dt = α*S*(g_Bs*B_S + g_Br*B_R) - (f + μ)*S  # Eq. 2.3
      Y = f*S
  - title: Bottom-up model
    equations: |
      dB_S/dt = r*(B_max - (B_R + B_S)) - m*f*B_S  # Eq. 2.4
      dB_R/dt = r*(B_max - (B_R + B_S)) - (1/σ)*m*f*B_R  # Eq. 2.5
      S = α*(g_Bs*B_S + g_Br*B_R)/(f + μ)  # Eq. 2.6
      Y = f*S
  - title: Prey that differ in productivity or edibility
    note: The supplement is not available, so these follow the Discussion. Either ρ or ε is below 1.
    equations:
      - |
        dB_S/dt = ρ*r*(B_max - (B_R + B_S)) - (ε*α*S + m*f)*B_S
        dB_R/dt = r*(B_max - (B_R + B_S)) - (α*S + (1/σ)*m*f)*B_R
      - variant_conversion:
          equal: dS/dt = α*S*g_Br*(ε*B_S + B_R) - (f + μ)*S
          unequal: dS/dt = α*S*(ε*g_Bs*B_S + g_Br*B_R) - (f + μ)*S
