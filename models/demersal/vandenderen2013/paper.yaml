short_citation: van Denderen et al. (2013)
citation: >-
  van Denderen PD, van Kooten T, Rijnsdorp AD (2013). When does fishing lead to more fish?
  Community consequences of bottom trawl fisheries in demersal food webs. Proceedings of the Royal
  Society B 280, 20131883.
doi: 10.1098/rspb.2013.1883
title: fish on susceptible and resistant benthos
summary: >-
  Fish feed on two kinds of benthos, one far more vulnerable to trawls than the other. If the
  resistant kind is the better food, a gear that kills benthos can give more fish and more yield.

sweeps:
  attack_rate: {about: Both models over the attack rate without trawling., module: sweeps.trawling}
  bottom_up: {about: The bottom-up model over trawling intensity with either prey the better food., module: sweeps.trawling}
  top_down: {about: The top-down model over trawling intensity at three attack rates., module: sweeps.trawling}
  susceptible_preferred: {about: Strong top-down control with susceptible benthos the better food., module: sweeps.trawling}
  susceptible_preferred_weaker:
    about: The same under weak and intermediate top-down control.
    module: sweeps.trawling
  variants: {about: Prey that differ in productivity or in edibility., module: sweeps.trawling}
  thresholds: {about: The thresholds of Figs. 2 to 4., module: sweeps.thresholds}
  regions: {about: Where trawling raises fish biomass., module: sweeps.thresholds}
  gain_in_time:
    about: Our own runs of the bottom-up model in time, after light trawling begins.
    module: sweeps.gain_in_time

figures:
  fig01:
    module: figures.trawling
    reads: [attack_rate]
    caption: >-
      Benthos biomass (a), its net production (b) and fish biomass (c) over the attack rate of
      fish, without trawling and with both prey equally good food. Under top-down control, fish
      cannot persist left of the vertical line.
  fig02:
    module: figures.trawling
    reads: [bottom_up, top_down]
    caption: >-
      Fish, benthos and yield over trawling intensity when resistant benthos is the better food,
      under bottom-up control (a–c) and weak, intermediate and strong top-down control (d–l). Each
      colour is one gear impact m. Resistant benthos (R) lies above the black curve and susceptible
      benthos (S) below it. The bottom-up state jumps as trawling begins, and its axis is linear
      near 0 and logarithmic further out. Curves that coincide are drawn inside each other, and the
      insets enlarge fish (a, j) and susceptible benthos (b) under heavy trawling.
  fig03:
    module: figures.trawling
    reads: [regions]
    caption: >-
      The trawling intensities that raise fish biomass (grey), over the gear's impact on benthos
      (a, c) and the prey's difference in vulnerability (b, d), under bottom-up (a, b) and weak
      top-down control (c, d).
  fig04:
    module: figures.trawling
    reads: [bottom_up, susceptible_preferred]
    caption: >-
      Fish biomass and yield over trawling intensity when susceptible benthos is the better food,
      under bottom-up (a, b) and strong top-down control (c, d). Dashed equilibria are unstable,
      and the inset enlarges them. The bottom-up axis is linear near 0 and logarithmic further out.
  extra_gain_in_time:
    module: figures.gain_in_time
    reads: [gain_in_time]
    caption: >-
      Our own runs, not the paper's. Under bottom-up control, trawling begins on an untrawled sea
      floor. Fish biomass over time (a) and over trawling intensity (b), and the time that it takes
      to regain its untrawled level and to make 90% of its final gain (c).
  extra_variants:
    module: figures.trawling
    reads: [variants]
    caption: >-
      Our version of the two variants of appendix S1, which we have not seen, under intermediate
      top-down control: resistant benthos is the more productive (a, b) or the more edible prey (c, d).

misprints:
  - Table 1 gives the attack rate per year. In Eqs. 2.1 to 2.3 it is also per unit of biomass.
  - >-
    Eq. 2.6 is said to solve Eq. 2.3 for fish biomass, but fish biomass cancels from that equation.
    Eq. 2.6 is a separate assumption, and is implemented as printed.
  - Section 3a calls the bottom-up curves of Fig. 1 dashed, and the caption calls them dotted.

assumptions:
  - >-
    The gear impact of each curve is not given, only its range. The curves are our choice, and 11
    values over that range give the same verdicts.
  - The attack rate of the bottom-up panels is not given. It scales fish and yield, and nothing else.
  - >-
    With no fish and no trawling, any split of the carrying capacity is an equilibrium. The two prey
    are taken to be equally abundant there.
  - >-
    We have not seen appendix S1. Our two variants follow the Discussion's prose: they halve r, or
    α, of susceptible benthos. With the more edible resistant prey, harm to benthos then raises MSY
    and persistence. With the more productive one it does so only if the prey also differ in
    conversion (the reading variant_conversion = unequal).
  - >-
    Without fish and trawling the Jacobian is singular, so the solver replaces Eq. 2.1 by the ratio
    of the prey that their mortalities imply. Stability comes from the printed equations.
  - >-
    The thresholds in m and σ are the roots of dS/df at f = 0. Where fish cannot live without
    trawling, they are the least values at which fish can live on lightly trawled benthos.
  - Axis ranges are our choice, and follow the thresholds when parameters change.

obstacles:
  - >-
    We have not seen appendix S1, so its two variants of the model are untested. The main text gives
    neither their equations nor their values.
  - >-
    Under bottom-up control, the text has fish rise with light trawling to a peak, too close to
    f = 0 to be seen in Fig. 2a. At equilibrium we get a jump as trawling begins, and then only a
    decline. No gear impact or vulnerability ratio that we tried gives a rise.
  - >-
    We therefore read the grey areas of Fig. 3 as more fish than without trawling, as its caption
    allows. Read as fish rising with trawling, panels a and b would be empty.
