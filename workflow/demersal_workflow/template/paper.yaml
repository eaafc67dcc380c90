short_citation: Made-up example (my_paper)
citation: A made-up paper. Put the citation of yours here.
# doi: 10.1234/abcd, or url: for a paper without one
title: one stock under fishing
summary: Yield peaks at an intermediate effort, and the stock is lost at twice that effort.

# Each name is a function in sweeps.py, and becomes results/my_paper/<name>.nc.
sweeps:
  effort: {about: The stock and its yield over fishing effort.}

# Each name is a function in figures.py, which gets the sweeps that it reads.
figures:
  fig01: {reads: [effort], caption: Equilibrium yield over fishing effort.}

assumptions:
  - Every fleet has the same catchability.

# What stood in the way, and what was tried in vain.
obstacles:
  - The paper does not print the landings that it compares the model with.
