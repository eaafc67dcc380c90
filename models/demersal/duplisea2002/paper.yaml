short_citation: Duplisea et al. (2002)
citation: >-
  Duplisea DE, Jennings S, Warr KJ, Dinmore TA (2002). A size-based model of the impacts of bottom
  trawling on benthic community structure. Canadian Journal of Fisheries and Aquatic Sciences 59,
  1785–1795.
doi: 10.1139/F02-148
title: size classes of benthos under trawling
summary: >-
  Size classes of meiofauna and of soft and hard macrofauna grow, compete and die under repeated
  trawling. The survival of the larger ones may rest on trawling being patchy. We solve for the
  steady state of the 37 classes in Table 2.

sweeps:
  headline: {about: The P/B lines and the declines at ten passes a year., module: sweeps.steady_state}
  spectra: {about: The steady community at the frequencies of Fig. 6., module: sweeps.steady_state}
  totals: {about: Biomass and production over trawling frequency., module: sweeps.steady_state}
  sensitivity: {about: Elasticities of macrofaunal biomass., module: sweeps.steady_state}
  stepping: {about: The difference model against the solved steady state., module: sweeps.stepping}
  settling: {about: Biomass over time at ten passes a year., module: sweeps.stepping}
  derivations: {about: Table 2 rederived and the paper's arithmetic., module: sweeps.derivations}
  rates: {about: Growth and trawl mortality over weight., module: sweeps.derivations}
  observations: {about: Your field data set against the model., module: sweeps.field}
  ordination: {about: MDS and BIOENV of the sites., module: sweeps.sites}
  correlations: {about: Trawling ranked against habitat by BIOENV., module: sweeps.sites}
  patchiness: {about: Biomass kept under three patterns of the same effort., module: sweeps.patchiness}
  closure: {about: A temporary closure and the recovery from it (ours)., module: sweeps.closure}
  reopening: {about: The net change during that closure for each ground closed (ours)., module: sweeps.reopening}

figures:
  fig01:
    module: figures.inputs
    reads: [rates]
    caption: >-
      Specific growth rate of soft-bodied fauna over weight: the von Bertalanffy curve, and the
      log-linear relation on which the size classes of Table 2 lie (ticks).
  fig02:
    module: figures.inputs
    reads: [rates, observations]
    caption: >-
      The share of hard-bodied (a) and other fauna (b) that one pass of a beam trawl kills, over
      weight. Ticks mark the model's size classes, and are no observations. With the sign that Eq. 9
      prints, mortality is negative. Observed points appear only if they are supplied.
  fig03:
    module: figures.inputs
    reads: [ordination]
    lacks: the sites' observed size spectra
    supplied_by: [data.site_spectra]
    caption: >-
      The sites ordered by the Bray–Curtis dissimilarity of their size spectra (a), and how well
      each set of environmental variables matches it (b, which the paper gives only as numbers).
      Unless spectra are supplied, they are the model's, which depend on trawling alone. The figure
      then shows the method, and is no evidence.
  fig04:
    module: figures.community
    reads: [headline]
    caption: >-
      Production over biomass of each size class without trawling, with the fitted lines. The
      published line appears only if it is supplied.
  fig05:
    module: figures.community
    reads: [spectra, observations]
    caption: >-
      The normalised size spectrum of the untrawled community. The observed range appears only if
      it is supplied.
  fig06:
    module: figures.community
    reads: [spectra]
    caption: >-
      Normalised size spectra at steady state, up to 15 passes a year (a) and, for macrofauna, up to
      one (b). Where we read Eq. 8 otherwise than it is printed, (c) shows what the print gives.
  fig07:
    module: figures.community
    reads: [totals]
    caption: >-
      Total biomass, biomass of large fauna and production over trawling frequency. Where we read
      Eq. 8 otherwise than it is printed, the right panel shows what the print gives, on its own scale.
  extra_settling:
    module: figures.community
    reads: [settling]
    caption: >-
      Ours, not the paper's: the biomasses of Fig. 7 over time, once ten passes a year begin on the
      untrawled community.
  extra_patchiness:
    module: figures.patchiness
    reads: [patchiness]
    caption: >-
      The paper's closing argument, computed: the distribution of effort (a), and the biomass kept
      under it, under the same effort spread evenly, and with part of the ground closed for good and
      its effort displaced (b). Cells with coordinates are also mapped (c).
  extra_closure:
    module: figures.closure
    reads: [closure]
    caption: >-
      Ours, not the paper's: part of the ground is closed for some years, its effort is displaced, and
      then all effort returns. Intermediate (a) and the largest fauna (b) over the whole ground, for
      several values of reseeding; the years that cells need to recover from the displaced effort (c);
      and the years that closed ground would need to regrow (d). Cells with coordinates are also
      mapped. The authors call their model valid only at steady state.

misprints:
  - The text counts 17 classes of hard fauna. Table 2 has 16, which gives the stated total of 37.
  - The amplitude of Eq. 9 has its sign reversed, which would make mortality negative.
  - Eq. 1 divides the competitors' biomass by their number of classes, and Eq. 10 does not.

assumptions:
  - >-
    Eq. 8 gives the share that dies in a unit of time. By default that unit is one step of 30 days,
    and not a year as printed. The Methods say that a shorter step approaches continuous mortality,
    and only this reading does so. No default reading was chosen because it fits.
  - Production is not defined in the paper. By default it is the biomass that dies.
  - Where an analysis varies growth, natural mortality and competition follow it by Eqs. 7 and 2.
  - The logarithm of Eq. 6 is the natural one, as Table 2 bears out.
  - The centre and width of Eq. 9 are not given. They are fitted to Table 2, and only drawn.
  - Where summed competition has two stable states, the one with more hard fauna is taken.
  - Intermediate fauna lie outside the largest weight class, and by default weigh over 1 g.
  - The paper's sensitivity analysis is not printed. Ours takes elasticities over ±1%, with natural mortality following growth.
  - Without a table of swept area, effort has a Weibull distribution through the Discussion's two quantiles.
  - Large fauna are the largest weight class, to which the paper gives a refuge from the trawl.
  - Over time, a lost class returns only by reseeding, which is ours and which the claims leave out. Cells exchange no recruits.
  - Sites are compared on log10(1 + normalised biomass). The 1 is ours, and admits empty classes.
  - BIOENV takes standardised square roots of the variables. We read the paper's PW as the weighted Spearman correlation.

obstacles:
  - >-
    The paper does not say how Eq. 8 enters a step, and the results depend much on that. As printed,
    it leaves no soft fauna without trawling, and the smallest meiofauna never settle.
  - On Table 2, and under our reading of Eq. 8, 14 of the 37 classes die out without trawling.
  - >-
    The field data behind Figs. 2, 3 and 5, and the published line of Fig. 4, are only drawn. Our
    copy has the captions but not the images.
  - We did not have the authors' code or their sensitivity analysis, which the paper offers on a web page.
  - >-
    A search outside this pipeline, made by a language model, tried 3,456 ways to read mortality,
    growth, competition, production, weight and the fitted classes. None gives more than three of
    the six printed numbers of Figs. 4 and 7.
