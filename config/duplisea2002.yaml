duplisea2002:
  parameters:
    competition_on_soft:
      {value: 0.41, symbol: α, origin: printed, exact: false, source: Table 2,
       meaning: the competitive effect of hard on soft fauna}
    competition_on_hard:
      {value: 0.23, symbol: α, origin: printed, exact: false, source: Table 2,
       meaning: the competitive effect of soft on hard fauna}
    time_step:
      {value: 30, symbol: Δt, unit: d, origin: printed, exact: true, source: Methods,
       meaning: the time step}
    trawling_frequency:
      {value: 1, symbol: F, unit: yr-1, origin: assumed, source: varied in the paper, varied_in: [],
       meaning: the passes a year in your own sweeps and runs}
    reseeding:
      {value: 0.001, origin: assumed, source: ours, varied_in: [],
       meaning: the share of its capacity from which a lost class regrows}
    minor_loss:
      {value: 0.1, origin: assumed, source: ours, range: [0.05, 0.25], varied_in: [robustness],
       meaning: the greatest loss of biomass that we call minor}
    pb_tolerance:
      {value: 2, origin: assumed, source: ours, range: [1.5, 3], varied_in: [robustness],
       meaning: the greatest factor between two P/B lines that we call agreement}
    growth_factor:
      {value: 1, origin: assumed, source: ours, varied_in: [],
       meaning: the factor on every growth rate}
    natural_mortality_factor:
      {value: 1, origin: assumed, source: ours, varied_in: [],
       meaning: the factor on every natural mortality}
    trawl_mortality_factor:
      {value: 1, origin: assumed, source: ours, varied_in: [],
       meaning: the factor on every mortality per pass}
    # The rest only rederive Table 2 and the Discussion's arithmetic. The model runs on the table.
    # In the analyses and under --scale, its α and M_nat follow Eqs. 2 and 7.
    diet_overlap:
      {value: 0.64, symbol: O, origin: printed, exact: false, source: Table 2,
       meaning: the diet overlap of soft and hard fauna}
    competitive_difference:
      {value: 0.5, symbol: δ, origin: printed, exact: true, source: Table 2,
       meaning: the competitive difference of Eq. 2}
    soft_growth_coefficient:
      {value: 0.85, symbol: k, unit: yr-1, origin: printed, exact: false, source: Table 2, varied_in: [diagnosis],
       meaning: von Bertalanffy coefficient of soft fauna}
    soft_asymptotic_weight:
      {value: 700, symbol: W_∞, unit: mg, origin: printed, exact: true, source: Table 2, varied_in: [diagnosis],
       meaning: asymptotic shell-free weight of soft fauna}
    mortality_intercept:
      {value: 0.082, unit: yr-1, origin: printed, exact: false, source: Eq. 7,
       meaning: the baseline natural mortality of Eq. 7}
    mortality_slope:
      {value: 0.93, origin: printed, exact: false, source: Eq. 7,
       meaning: natural mortality per unit of growth rate}
    least_hard_mortality:
      {value: 0.01, symbol: M_hmin, origin: printed, exact: true, source: Eq. 9, varied_in: [diagnosis],
       meaning: least mortality of hard fauna per pass}
    peak_hard_mortality:
      {value: 0.44, symbol: M_hmax, origin: printed, exact: false, source: Eq. 9, varied_in: [diagnosis],
       meaning: greatest mortality of hard fauna per pass}
    peak_weight:
      {value: 9451, symbol: W_h, unit: mg, origin: derived, exact: false, source: fitted to Table 2, varied_in: [],
       meaning: shell-free weight of the greatest mortality}
    peak_variance:
      {value: 1.626e8, symbol: V_h, unit: mg2, origin: derived, exact: false, source: fitted to Table 2, varied_in: [],
       meaning: width of the mortality curve}
    swept_width:
      {value: 24, unit: m, origin: printed, exact: true, source: Discussion, varied_in: [diagnosis],
       meaning: width of a trawler's two beams}
    towing_speed:
      {value: 6, unit: knot, origin: printed, exact: true, source: Discussion, varied_in: [diagnosis],
       meaning: speed of a trawler}
    towing_hours:
      {value: 2000, unit: h yr-1, origin: printed, exact: true, source: Discussion, varied_in: [diagnosis],
       meaning: beam trawling in the median ICES rectangle}
    rectangle_area:
      {value: 3720, unit: km2, origin: printed, exact: false, source: Discussion, varied_in: [diagnosis],
       meaning: area of an ICES rectangle at 53°N}

  readings:
    mortality:
      value: per_step
      origin: assumed
      source: Eqs. 8 and 10
      meaning: how the total mortality Z enters the model
      options:
        per_step: a share 1 − exp(−Z Δt) dies in each step
        yearly_share: 1 − exp(−Z) is used as a yearly rate
        instantaneous: Z itself is the rate
      printed: yearly_share
      misprint: false
      why: >-
        Eq. 8 is the share that dies in a unit of time, and the Methods say that the model comes closer
        to continuous mortality as its step shrinks. Only under this option does the step do that.
    competitors:
      value: mean
      origin: printed
      source: Eqs. 1 and 10
      meaning: the biomass of the competing group
      printed: mean
      options:
        mean: the mean over its size classes, as in Eq. 1
        sum: the sum over its size classes
      why: Eq. 1 divides by the number of classes.
    production:
      value: losses
      origin: assumed
      source: not defined in the paper
      meaning: what production is
      options:
        losses: the biomass that dies, which at steady state is the net growth
        potential: the specific growth rate times biomass
      why: It is the gross population growth of Eq. 1.
    fitted_classes:
      value: persisting
      origin: assumed
      source: Fig. 4
      meaning: the size classes through which the P/B line is fitted
      options:
        persisting: those that persist without trawling
        all: all of them, at the P/B that they would have
      why: A class without biomass has no ratio of production to biomass.
    intermediate:
      value: heavier
      origin: assumed
      source: Discussion
      meaning: which macrofauna below the largest weight class are of intermediate size
      options:
        heavier: those over large_weight, which is 1 g
        all_macrofauna: all of them
      why: The paper draws its only line at 1 g, and calls the fauna near 0.03 g small.

  settings:
    frequencies:
      {value: [0, 0.14, 0.25, 0.5, 0.75, 1, 2, 3, 4, 5, 6, 8, 10, 15], symbol: F, unit: yr-1, origin: assumed, source: Figs. 6 and 7,
       meaning: "the spectra of Fig. 6; must hold 0, 0.14, 1, 2, 10 and 15, which claims use"}
    large_weight:
      {value: 1000, unit: mg, origin: printed, source: Fig. 7,
       meaning: wet weight above which fauna count as intermediate or large}
    mortality_divisors:
      {value: [1.2, 1.7, 2.1, 2.6], origin: printed, source: Methods,
       meaning: divide Eq. 7 for the largest classes of hard fauna}
    most_passes_compared:
      {value: 5, origin: printed, source: Methods,
       meaning: passes up to which continuous and discrete survival are compared}
    site_weight_classes:
      {value: [-4, 7], origin: printed, source: Methods,
       meaning: first and last weight class of the modelled site spectra}
    passes_per_sighting:
      {value: 0.335, origin: assumed, source: the sites span about 0.2 to 6.5 passes a year,
       meaning: "turns the sites' trawling_effort (SPUE × 1000) into passes a year"}
    effort_quantiles:
      {value: [[0.2, 0.05], [1, 0.3]], origin: printed, source: Discussion,
       meaning: "without a swept-area table, a Weibull distribution through these (passes, share below)"}
    closed_share:
      {value: 0.2, origin: assumed, source: ours,
       meaning: share of the ground that is closed}
    closed_ground:
      {value: most_trawled, origin: assumed, source: ours,
       meaning: "which ground is closed: most_trawled, least_trawled or representative"}
    displacement:
      {value: even, origin: assumed, source: ours,
       meaning: "how its effort spreads over the open ground: even or proportional"}
    closure_years:
      {value: 5, unit: yr, origin: assumed, source: ours,
       meaning: how long a temporary closure lasts}
    years_followed:
      {value: 200, unit: yr, origin: assumed, source: ours,
       meaning: how long the fauna are followed after it ends}
    compared_reseedings:
      {value: [0, 1.0e-6, 1.0e-4, 1.0e-2], origin: assumed, source: ours,
       meaning: values of reseeding under which the temporary closure is also run}

  data:
    size_classes:
      value: duplisea2002/size_classes.csv
      origin: printed
      source: Table 2
      meaning: the size classes
      columns:
        shell_free_weight: {unit: mg, origin: printed, exact: true, varied_in: []}
        wet_weight: {unit: mg, origin: printed, exact: true, varied_in: []}
        carrying_capacity:
          {symbol: C, unit: mg m-2, origin: printed, exact: true, by: group, meaning: carrying capacity,
           groups: {MEIO: meiofauna, SOFT: soft-bodied fauna, HARD: hard-bodied fauna}}
        growth_rate:
          {symbol: r, unit: yr-1, origin: printed, exact: false, by: group, rounding: 0.005, meaning: growth rate,
           groups: {MEIO: meiofauna, SOFT: soft-bodied fauna, HARD: hard-bodied fauna}}
        natural_mortality:
          {symbol: M_nat, unit: yr-1, origin: printed, exact: false, by: group, rounding: 0.005, rounding_below: 100,
           meaning: natural mortality,
           groups: {MEIO: meiofauna, SOFT: soft-bodied fauna, HARD: hard-bodied fauna}}
        # 0.01 is the floor of Eq. 9, which the text says no class goes below.
        trawl_mortality:
          {symbol: M_trl, origin: printed, exact: false, by: group, rounding: 0.005, exact_cells: [0.01],
           meaning: mortality per pass,
           groups: {MEIO: meiofauna, SOFT: soft-bodied fauna, HARD: hard-bodied fauna}}
    sites:
      {value: duplisea2002/sites.csv, origin: printed, source: Table 1,
       meaning: trawling effort and environment of each site}
    site_passes_column:
      {value: null, origin: assumed, source: ours,
       meaning: "a column of that table in passes a year, to use in place of trawling_effort"}
    site_variables:
      {value: null, origin: assumed, source: ours,
       meaning: "its columns to compare besides effort; by default the first seven usable ones"}
    site_spectra:
      {value: null, origin: assumed, source: shown by Jennings et al. (2001),
       meaning: "observed biomass in mg m-2 by site and weight class, for Figs. 3 and 5"}
    observed_mortality:
      {value: null, origin: assumed, source: drawn in Fig. 2,
       meaning: "observed mortality per pass, for Fig. 2"}
    observed_spectrum:
      {value: null, origin: assumed, source: drawn in Fig. 5,
       meaning: "observed biomasses in mg m-2 by weight class, whose range Fig. 5 shows"}
    published_pb_slope:
      {value: null, origin: assumed, source: drawn in Fig. 4,
       meaning: "slope of the published line, as log10 of P/B a year on log10 of grams wet weight"}
    published_pb_intercept:
      {value: null, origin: assumed, source: drawn in Fig. 4,
       meaning: "its intercept, as log10 of P/B a year at 1 g"}
    fig04_weight_unit:
      {value: null, origin: assumed, source: the axes of Fig. 4,
       meaning: "the unit of weight in the printed Fig. 4: ug, mg, g or kg"}
    fig04_log_base:
      {value: null, origin: assumed, source: the axes of Fig. 4,
       meaning: "the base of its logarithms: 10 (the default), 2 or e"}
    swept_area:
      {value: null, origin: assumed, source: ours,
       meaning: passes a year in each cell of a fishing ground}
    swept_area_column:
      {value: swept_area, origin: assumed, source: ours,
       meaning: "the column of that table that holds them, or a list with one for each gear"}
    swept_area_years:
      {value: null, origin: assumed, source: ours,
       meaning: "the years to average, as in [2015, 2017] or 2015-2020; by default all"}
    swept_area_gears:
      {value: null, origin: assumed, source: ours,
       meaning: "the gears to sum, as in [OT, TBB]; by default all"}
    swept_area_summed_over:
      {value: null, origin: assumed, source: ours,
       meaning: "further columns that divide a cell's effort, as in [quarter, country]"}
    gear_factors:
      {value: null, origin: assumed, source: ours,
       meaning: "each gear's factor on mortality per pass, as in [OT: 0.4, SN: 0.1]; by default 1"}
    swept_area_empty:
      {value: null, origin: assumed, source: ours,
       meaning: "what an empty or NA value means: unfished (the default), or left_out, as for land"}
    no_data_codes:
      {value: null, origin: assumed, source: ours,
       meaning: "numbers that stand for an empty value in tables of effort and sites, or none"}
