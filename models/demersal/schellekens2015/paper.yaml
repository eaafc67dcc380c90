short_citation: Schellekens and van Kooten (2015)
citation: >-
  Schellekens T, van Kooten T (2015). A food web model of invertebrate subtidal soft-bottom
  communities. Part B: effects of fishery. IMARES report C131/15.
title: a benthic food web under shrimp and beam trawling
summary: >-
  Scavengers eat the young of filter feeders and detritivores, and compete with them for one chain
  of resources. Fishing can tip the web from a predation-driven to a competition-driven state.

sweeps:
  thresholds: {about: The folds and the extinction of Fig. 3., module: sweeps.fishing}
  scenarios: {about: The six webs of Figs. 3 to 8 over fishing intensity., module: sweeps.fishing}
  printed_mortality: {about: The same six webs with juvenile mortality as printed., module: sweeps.fishing}
  without_scavengers: {about: Where detritivores peak under shrimp trawling once scavengers are gone., module: sweeps.fishing}
  chosen_webs: {about: "Ours: the web of Fig. 6 at two lower imports.", module: sweeps.fishing}
  low_productivity: {about: "Ours: the folds of Fig. 4's web at two lower productivities.", module: sweeps.fishing}
  competition: {about: "Ours: beam trawling in webs with 0.02, 0.1 and 0.9 scavengers for each filter feeder.", module: sweeps.competition}
  fold_curve: {about: The folds over fishing intensity and productivity with their cusp., module: sweeps.folds}
  hysteresis: {about: "Ours: the web of Fig. 3 over time, as effort rises and falls again.", module: sweeps.ramps}
  closure: {about: "Ours: the shortest closure that tips the web of Fig. 3 back.", module: sweeps.closures}

figures:
  fig01:
    module: figures.diagrams
    diagram: true
    caption: >-
      What changes the juveniles and adults of filter feeders and of detritivores. Recruits come
      from outside, so adults' feeding adds nothing to the local population.
  fig02:
    module: figures.diagrams
    diagram: true
    caption: Scavengers arrive in proportion to their food, and are lost to mortality and fishing.
  fig03:
    module: figures.fishing
    reads: [scenarios, printed_mortality]
    caption: >-
      Scavengers (a), filter feeders (b) and detritivores (c) at equilibrium, under
      shrimp trawling.
      Beside them (d–f) is the same web with juvenile mortality as printed.
  fig04:
    module: figures.fishing
    reads: [scenarios, printed_mortality]
    caption: >-
      Scavengers (a), filter feeders (b) and detritivores (c) at equilibrium, under
      shrimp trawling at lower productivity.
      Beside them (d–f) is the same web with juvenile mortality as printed.
  fig05:
    module: figures.fishing
    reads: [scenarios, printed_mortality]
    caption: >-
      Scavengers (a), filter feeders (b) and detritivores (c) at equilibrium, under
      shrimp trawling with more import of scavengers.
      Beside them (d–f) is the same web with juvenile mortality as printed.
  fig06:
    module: figures.fishing
    reads: [scenarios, printed_mortality]
    caption: >-
      Scavengers (a), filter feeders (b) and detritivores (c) at equilibrium, under
      beam trawling with low import and low productivity.
      Beside them (d–f) is the same web with juvenile mortality as printed.
  fig07:
    module: figures.fishing
    reads: [scenarios, printed_mortality]
    caption: >-
      Scavengers (a), filter feeders (b) and detritivores (c) at equilibrium, under
      beam trawling with higher import and low productivity.
      Beside them (d–f) is the same web with juvenile mortality as printed.
  fig08:
    module: figures.fishing
    reads: [scenarios, printed_mortality]
    caption: >-
      Scavengers (a), filter feeders (b) and detritivores (c) at equilibrium, under
      beam trawling with low import and higher productivity.
      Beside them (d–f) is the same web with juvenile mortality as printed.
  extra_fold_curve:
    module: figures.fishing
    reads: [fold_curve]
    caption: >-
      Ours. The folds of Fig. 3 followed over productivity. The web is bistable between them, and
      bistability ends at the cusp.
  extra_competition:
    module: figures.fishing
    reads: [competition, chosen_webs]
    caption: >-
      Ours. Fig. 6 at lower imports of scavengers, at which the printed values give a
      competition-driven web. The conclusions use 0.17 and 0.18. The third import leaves one
      scavenger for ten filter feeders without fishing, and beam trawling makes that web
      predation-driven.
  extra_hysteresis:
    module: figures.tipping
    reads: [hysteresis, scenarios]
    caption: >-
      Ours. Scavengers (a) and filter feeders (b) over time in the web of Fig. 3, as shrimp trawling
      rises steadily and falls again at the same pace. Arrows show the direction, and the
      equilibria are grey.
  extra_closure:
    module: figures.tipping
    reads: [closure]
    caption: >-
      Ours. The competition-driven web of Fig. 3 is closed, and then fished as before. (a) The
      shortest closure after which it ends predation-driven. (b) Scavengers after a closure a
      tenth shorter and a tenth longer than that, at the middle effort. The times rest on rates that
      come from body mass and not from measurements, and on scavengers arriving in proportion to
      those present.

misprints:
  - Table 1's G, Θ, Σ, E, Z and α are the equations' g, θ, δ, e, z and a.
  - Juvenile mortality is printed with a factor J_i, which makes it a flux, but is used as a rate.
    We drop the factor, as only that gives the two stable states of Fig. 3.
  - The maturation rate is γ where it is defined and y where it is used.

assumptions:
  - >-
    The paper does not define its two states.
    We call the web predation-driven where scavengers outweigh filter feeders. Once scavengers are
    lost, it counts as having shifted if filter feeders outweigh detritivores.
  - >-
    Fished biomass is compared with unfished at 10%, 50% and 100% of the fishing intensity that
    removes scavengers, and wherever else it goes against a statement by more than 1%. A web without scavengers tests none of the conclusions.
  - >-
    Recruits always arrive, so filter feeders and detritivores never die out. They count as lost
    below the biomass `loss_threshold`.
  - >-
    What the paper says of a competition-driven web is tested on Fig. 6's web at imports of 0.17
    and 0.18, and the gradual shift on Fig. 4's at Z_max = 2 and 4. We chose these because they give what
    the captions describe, and they stay fixed when other values change. The three claims on how
    beam trawling shifts a web use the imports that give 0.02, 0.1 and 0.9 scavengers for each
    filter feeder without fishing.
  - Each curve starts at the state that an unfished web with many scavengers settles in.
  - The paper's unit of volume is arbitrary, so biomass has no standard unit.
  - The axes are our choice. They end just beyond the loss of scavengers.

obstacles:
  - >-
    No one reading of the equations gives all six result figures. With juvenile mortality corrected,
    Figs. 3 and 7 agree with the text, and Figs. 4, 5, 6 and 8 do not.
  - >-
    With juvenile mortality as printed, the shift in Fig. 4 is gradual, and filter feeders fall in
    Figs. 6 and 8. But Fig. 3 loses its two stable states, Fig. 7 its rise of filter feeders, and
    Fig. 8 its predation-driven start.
  - No reading keeps the web of Fig. 5 predation-driven throughout.
  - >-
    The paper prints no number among its results, so only shapes and orderings can be compared. Its
    model comes from a Part A that it cites as in preparation, and that we have not seen.
  - >-
    A model-made search outside this pipeline tried about 12,000 single, paired and triple slips in
    the print. None gives all the figures.
