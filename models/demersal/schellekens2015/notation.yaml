# The equations of equations.py, as the article shows them.
states:
  Z: {meaning: pelagic resource, unit: g volume-1}
  B: {meaning: benthic resource, unit: g volume-1}
  G: {meaning: detritus, unit: g volume-1}
  J_f: {meaning: juvenile filter feeders, unit: g volume-1}
  A_f: {meaning: adult filter feeders, unit: g volume-1}
  J_d: {meaning: juvenile detritivores, unit: g volume-1}
  A_d: {meaning: adult detritivores, unit: g volume-1}
  S: {meaning: scavengers, unit: g volume-1}
symbols: {maintenance_share: c_T, mortality_share: c_μ, mass_exponent: q}
equations:
  - |
    dZ/dt = δ*(Z_max - Z) - I(Z, M_f)*(J_f + A_f) - g*Z
    dB/dt = g*Z + e*N - P*B - θ*B
    dG/dt = θ*B - I(G, M_d)*(J_d + A_d) - Ω*G
    dJ_f/dt = ρ_f + (v_f - γ_f - m_Jf)*J_f
    dA_f/dt = γ_f*J_f - m_Af*A_f
    dJ_d/dt = ρ_d + (v_d - γ_d - m_Jd)*J_d
    dA_d/dt = γ_d*J_d - m_Ad*A_d
    dS/dt = ψ*S - m_S*S
    I(x, M) = M^q*(x/(x + H))  # ingestion of a food x
    v_f = σ*I(Z, M_f) - c_T*M_f^q  # net production
    v_d = σ*I(G, M_d) - c_T*M_d^q
    P = M_s^q*S/(B + J_d + J_f + H)  # predation
  - scavenger_import:
      unscaled: |
        ψ = import_max*I(B + J_d + J_f, M_s)  # import of scavengers
      converted: |
        ψ = σ*import_max*I(B + J_d + J_f, M_s)  # import of scavengers, converted
  - |
    m_S = c_μ*a_s*M_s^q + κ_s*N  # mortality
    m_Af = c_μ*a_f*M_f^q + κ_f*N
    m_Ad = c_μ*a_d*M_d^q + κ_d*N
  - juvenile_mortality:
      per_capita: |
        m_Jf = m_Af + P  # without the printed factor J
        m_Jd = m_Ad + P
      times_biomass: |
        m_Jf = m_Af + P*J_f  # as printed
        m_Jd = m_Ad + P*J_d
  - maturation_mortality:
      total: |
        γ_f = γ(v_f, m_Jf)  # maturation
        γ_d = γ(v_d, m_Jd)
      without_predation: |
        γ_f = γ(v_f, m_Af)  # maturation, without predation
        γ_d = γ(v_d, m_Ad)
  - |
    γ(v, m) = (v - m)/(1 - z^(1 - m/v))  # if v > 0, and else 0
