short_citation: van de Wolfshaar et al. (2012)
citation: >-
  van de Wolfshaar KE, Schellekens T, Poos J-J, van Kooten T (2012). Interspecific resource
  competition effects on fisheries revenue. PLoS ONE 7(12), e53352.
doi: 10.1371/journal.pone.0053352
title: sole and plaice competing for food
summary: >-
  Sole and plaice share part of their food and are caught together. Fishing down plaice frees food
  for the more valuable sole, so revenue gains a second peak at an effort that endangers plaice.

sweeps:
  overlap: {about: The unfished stocks over the resource overlap., module: sweeps.fishing}
  effort: {about: "Stocks, discards and revenue over effort at three overlaps.", module: sweeps.fishing}
  printed_overlap: {about: The unfished stocks over the overlap with Eq. 1 as printed., module: sweeps.fishing}
  printed_effort: {about: "Stocks, discards and revenue over effort with Eq. 1 as printed.", module: sweeps.fishing}
  identical_sizes: {about: Stocks and revenue over effort with identical size ranges for both species., module: sweeps.fishing}
  catchabilities: {about: The same under each reading of the large juveniles' catchabilities., module: sweeps.fishing}
  thresholds: {about: The overlap and the efforts at which stocks are lost., module: sweeps.thresholds}
  persistence:
    about: Food needs and extinction efforts when the species share or swap traits.
    module: sweeps.thresholds
  discards: {about: Discards over landings of both species at one effort., module: sweeps.thresholds}
  derivations: {about: Table 1 worked out from its sources., module: sweeps.derivations}
  sole_quota: {about: Our own runs in time under a quota on sole alone., module: sweeps.quota}

figures:
  fig01:
    module: figures.diagrams
    diagram: true
    reads: [effort]
    caption: >-
      The food web. Small juveniles (J), large juveniles (LJ) and adults (A) of each species eat its
      own resource and the shared one. Large juveniles are caught and discarded, and adults are
      landed. Dots mark the species with the higher catchability in that stage.
  fig02:
    module: figures.fishing
    reads: [overlap, printed_overlap]
    caption: >-
      Biomass of each stage over the resource overlap, without fishing. At ω = 0 the species do not
      compete, and at ω = 1 sole has no food of its own. Dotted curves take Eq. 1 as printed, which
      gives sole more food of its own as the overlap grows.
  fig03:
    module: figures.fishing
    reads: [effort]
    caption: >-
      Biomass of each stage (A) and the share of each species' catch that is discarded (B) over
      fishing effort, without overlap. At E = 1 adults suffer the assessed fishing mortality.
  fig04:
    module: figures.fishing
    reads: [effort, printed_effort]
    caption: >-
      Biomass of plaice (A, B) and sole (C, D) over fishing effort, at moderate (A, C) and strong
      overlap (B, D). Dotted curves take Eq. 1 as printed.
  fig05:
    module: figures.fishing
    reads: [effort, printed_effort]
    caption: >-
      Revenue per volume of habitat over fishing effort, by species (A, C, E) and in total (B, D,
      F), with no, moderate and strong overlap from top to bottom. Dotted curves take Eq. 1 as
      printed, which changes nothing without overlap.
  extra_catchabilities:
    module: figures.fishing
    reads: [catchabilities]
    caption: >-
      Discards without overlap (a–c) and total revenue (d–f) under three readings of the
      catchabilities of large juveniles: as in Table 1, ten times larger, and tuned to meet the
      paper's discard targets at one effort. The titles give them, per day.
  extra_identical_sizes:
    module: figures.fishing
    reads: [identical_sizes]
    caption: >-
      Fig. 5 for the Discussion's run in which both species have the same size ranges. The paper
      does not give them.
  extra_sole_quota:
    module: figures.quota
    reads: [sole_quota, effort]
    caption: >-
      Our own runs, not the paper's: a quota on sole alone, under which effort rises while sole is
      above a target and falls while it is below. Steady sole biomass over effort, near the target
      and while plaice lasts (a), and effort (b), sole (c) and plaice (d) in time, starting steady at E = 1.

misprints:
  - >-
    Eq. 1 weights K_s and K_sh by the overlap, although the prose makes them the two weighted terms:
    K_s = (1 − ω) K_m and K_sh = ω K_m.
  - >-
    Eq. 9 lacks the brackets round v − μ. As printed it has a pole at v = μ, and small juveniles
    outgrow their losses at every food density at which adults breed. It has no equilibrium with
    fish, so it is not among the readings.
  - The average weight lacks the brackets round W_max − W_min.
  - >-
    Eq. 11 multiplies grams per litre by euros per kilogram, and calls the result euros per day. We
    convert the weight, and give revenue per volume of habitat.
  - >-
    Table 1 writes δ, r, z and ω as capitals, and gives effort the unit of a rate, which the text
    gives to catchability.

assumptions:
  - >-
    The effort at which discards were tuned is not given, and the paper does not say that it was
    the same for both species. We take each stock's own effort of greatest yield, because it fits.
  - >-
    The tuning is tested on discards over landings, as the section Parameters defines them. Fig. 3B
    shows discards over the total catch, as the Results describe it.
  - >-
    The Discussion does not give its identical size ranges. Both species get three assumed
    lengths, chosen because they delay both extinctions as it says.
  - >-
    The paper gives no quota rule. In ours, the quota is what the allowed effort lands, and that
    effort rises while sole is above a target biomass and falls while it is below:
    (dE/dt) / E = k (sole / target − 1), and at most c a year either way. The settings
    `quota_target`, `quota_response` (k) and `quota_greatest_change` (c) shape the runs in time. The
    claims ask of the equilibria which targets lose plaice, and depend on none of the three.
  - >-
    The paper does not say how a fishery would ignore competition. We let it fish at the effort that
    gives the greatest yield of sole, with competition and without.
  - >-
    Under the reading `tuned`, the config's catchabilities of large juveniles are not used. Your own
    sweep tunes them once, before it varies anything.
  - >-
    The formula for the conversion factor is not given. We take assimilation times the energy in
    fish, over that energy plus the cost of growth.
  - >-
    Axis ranges and the rows of Fig. 4 are our choice. Effort is drawn on a scale that is linear
    near 0 and logarithmic further out. The paper does not report stability: at its values, every
    equilibrium in its figures is stable.

obstacles:
  - >-
    Eq. 1 as printed gives sole more food of its own as the overlap grows, so plaice never excludes
    it. We follow the prose, and draw the printed form dotted in Figs. 2, 4 and 5.
  - >-
    We could not derive Table 1's intake rates from their stated sources, with either definition of
    a fish's surface. The model runs on the table, so the analyses vary its values and not their
    sources.
  - >-
    No single effort gives both discard fractions to which the catchabilities were tuned. Tuning
    them anew at one effort moves the best revenue to light fishing, against the paper.
  - >-
    The paper prints no number among its results, so only shapes and orderings can be compared.
  - >-
    The size ranges of the Discussion's extra run are not given, nor is any quota rule. Our tests of
    both count for no verdict.
