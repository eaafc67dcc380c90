short_citation: Link (2003)
citation: Link JS (2003). A model of aggregate biomass tradeoffs. ICES CM 2003/Y:08.
url: https://ices-library.figshare.com/articles/conference_contribution/A_Model_Of_Aggregate_Biomass_Tradeoffs/25348579
title: 25 species in five guilds
summary: >-
  A production model of 25 fish species that compete within and between five guilds and eat one
  another. It is run for 30 years, in a base run and seven scenarios of overfishing.

sweeps:
  survey: {about: "The reported mean of the survey and, if a table is given, its series and their change.", module: sweeps.observations}
  trajectories: {about: Yearly biomass in the base run and each harvest scenario., module: sweeps.scenarios}
  outcomes: {about: How each run ends and how far the base run moves from its start., module: sweeps.scenarios}
  equilibrium: {about: The equilibrium of the base run and its stability., module: sweeps.equilibria}
  reference_points: {about: MSY of each species alone and of the system., module: sweeps.equilibria}

figures:
  fig01:
    reads: [survey]
    module: figures.survey
    lacks: the survey's series
    supplied_by: [data.survey]
    caption: >-
      The long-term mean of survey biomass that the paper reports. A series is drawn only if a
      table of it is supplied, with regions and seasons apart.
  fig02:
    module: figures.scenarios
    reads: [trajectories]
    caption: >-
      Biomass by guild (a) and by habitat (b) in the base run. Layers are stacked, so the top is the
      total.
  fig03:
    module: figures.scenarios
    reads: [trajectories]
    caption: >-
      The species of each guild in the base run. The first is the one meant to dominate. Each panel
      has its own scale.
  fig04:
    module: figures.scenarios
    reads: [trajectories]
    caption: >-
      Biomass by guild (a) and by habitat (b) when demersal species are overfished.
  fig05:
    module: figures.scenarios
    reads: [trajectories]
    caption: >-
      Biomass by guild (a) and by habitat (b) when pelagic species are overfished.
  fig06:
    module: figures.scenarios
    reads: [trajectories]
    caption: >-
      Biomass by guild (a) and by habitat (b) when piscivores are overfished.
  fig07:
    module: figures.scenarios
    reads: [trajectories]
    caption: >-
      Biomass by guild (a) and by habitat (b) when benthivores are overfished.
  fig08:
    module: figures.scenarios
    reads: [trajectories]
    caption: >-
      Biomass by guild (a) and by habitat (b) when planktivores are overfished.
  fig09:
    module: figures.scenarios
    reads: [trajectories]
    caption: >-
      Biomass by guild (a) and by habitat (b) when both shrimp-feeding guilds are overfished.
  fig10:
    module: figures.scenarios
    reads: [trajectories]
    caption: >-
      Biomass by guild (a) and by habitat (b) when the dominant species of each guild is overfished.
  fig11:
    module: figures.scenarios
    reads: [trajectories]
    caption: The species of each guild when the dominant one is overfished. Each panel has its own scale.
  extra_scenarios:
    module: figures.scenarios
    reads: [trajectories]
    caption: Biomass by guild in the base run and every harvest scenario, on one scale. This figure is ours.
  extra_reference_points:
    reads: [reference_points]
    module: figures.yields
    caption: >-
      Maximum sustainable yield (a) and the biomass that gives it (b), summed by guild: for
      each species alone with its guild's capacity, and for the web with the best harvest rate for each
      species. This figure is ours.

misprints:
  - >-
    The Methods have predators' capacity limited by their food, and the Results explain responses by
    it, but Eq. 2 has no such term.
  - >-
    The piscivore scenario harvests only piscivores in the Methods, and shrimp-fish feeders too in
    the Results.

assumptions:
  - >-
    Our copy has lost a page of Table 1. The block that follows it has no header, and is read as SF1
    to SF5 and PI1 to PI5.
  - >-
    Our copy shows γT, β, α and K_σ in Eq. 2 as gT, b, a and K_s, and breaks B1's temperature
    coefficient, −0.1, over two rows.
  - >-
    No harvest rate is given. One rate serves all scenarios: that at which overfishing demersals
    halves total biomass, to two digits. The base run has no harvest.
  - >-
    Shrimp-fish feeders grow as shrimp-amphipod feeders do, and piscivores at 0.04, 0.04, 0.02, 0.02
    and 0.02 a year. Piscivores eat SF3 to SF5 with a coefficient of 0.01, and not one another.
  - >-
    Those two guilds start with a fifth of their capacity in each species, and compete within the
    guild, as all three printed guilds do. The analyses do not vary these on their own.
  - Temperature is not given and is taken as 0, so its coefficients have no effect by default.
  - The dominant species is the first of each guild.
  - >-
    A species that is half demersal and half pelagic is harvested at half the rate with either
    group. We chose this reading partly because it fits.
  - >-
    Two scenarios are said to end near the carrying capacity. By default we take that to be the
    base run's final total, which favours the paper.

obstacles:
  - >-
    Our copy lacks a page of Table 1, with the growth rates of ten species and the predation on
    them by piscivores. So a result that differs need not be the paper's fault.
  - The paper gives no harvest rate, no temperature, and nothing of its climate runs.
  - The survey series of Fig. 1 is only drawn, and our copy has the captions but not the images.
  - >-
    A search outside this pipeline, made by a language model, could infer neither the lost page nor
    the harvest rate. Rates from 0.1 to 0.6 fit the seven totals equally well, and none of 6,000
    draws gives the total with shrimp feeders overfished.
