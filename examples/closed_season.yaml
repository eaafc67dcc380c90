# A logistic stock that is trawled all year but for a closed season. It replicates no paper: every
# reported number is a closed form, since 1/B follows a linear equation within each season.
citation: A trawled stock with a closed season, with values chosen for this example
title: a trawled stock with a closed season
summary: Closing an overfished ground for three months of each year raises both stock and catch.
time_unit: yr
parameters:
  r: {value: 0.8, unit: yr-1, source: this example, meaning: growth rate}
  K: {value: 100, unit: kt, source: this example, meaning: unfished stock}
  F: {value: 0.6, unit: yr-1, source: this example, meaning: fishing mortality}
  closed: {value: 0.25, unit: yr, source: this example, meaning: length of the closure}
states:
  B: {value: 25, unit: kt, meaning: stock}
equations: |
  Y = F*B
  dB/dt = r*B*(1 - B/K) - Y
quantities:
  Y: {unit: kt yr-1, meaning: catch rate}
events:
  closure: {every: 1, from: 0, until: closed, set: {F: 0}}
figures:
  recovery: {until: 12, curves: {closed: [0, 0.25]}, caption: With and without the closure.}
claims:
  mean_stock:
    says: In the long run the stock averages 43.75 kt.
    source: closed form, K (1 − F (1 − closed)/r)
    value: mean(B)
    reported: "43.75"
  at_reopening:
    says: In the long run the stock is 46.33 kt when the ground reopens.
    source: closed form, the fixed point of a year's two seasons
    value: highest(B)
    reported: "46.33"
  rebuilt:
    says: The stock first reaches 40 kt after 4.23 years.
    source: closed form, season by season
    figure: recovery
    value: when(B, 40, 20)
    reported: "4.23"
  more_catch:
    says: In the long run the closure raises the year's catch.
    source: closed form, 19.67 kt against F K (1 − F/r) = 15 kt
    value: mean(Y) / mean(Y, closed=0)
    reported: above 1
conclusions:
  closure_pays:
    says: A closed season raises the catch from an overfished stock.
    source: closed form
    claims: [more_catch]
