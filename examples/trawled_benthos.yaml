# The top-down model of van Denderen et al., with their Fig. 2d–l and the comparisons in their
# abstract. The paper does not print the gear impacts m of its curves, so these are ours; the
# claims compare the mildest and the harshest with a gear that spares the benthos.
citation: van Denderen, van Kooten and Rijnsdorp (2013), Proc. R. Soc. B 280, 20131883
doi: 10.1098/rspb.2013.1883
title: when trawling leads to more fish
summary: Gear that harms benthos can raise yield, if the better prey is the more resistant one.
time_unit: yr
signed: false
parameters: {r: 1, Bmax: 2.5, alpha: 0.14, gS: 0.3, gR: 0.6, mu: 0.1, sigma: 40, m: 2,
  f: {value: 0.02, unit: yr-1, meaning: trawling intensity}}
states:
  BS: {value: 1, unit: mass volume-1, meaning: susceptible benthos}
  BR: {value: 1, unit: mass volume-1, meaning: resistant benthos}
  S: {value: 0.1, unit: mass volume-1, meaning: fish}
equations: |
  P = r*(Bmax - BS - BR)
  dBS/dt = P - (alpha*S + m*f)*BS
  dBR/dt = P - (alpha*S + m*f/sigma)*BR
  dS/dt = alpha*S*(gS*BS + gR*BR) - (f + mu)*S
  Y = f*S
quantities: {Y: {unit: mass volume-1 yr-1, meaning: yield}}
figures:
  fig02:
    curves: {m: [0, 0.5, 1, 2, 4]}
    rows:
      weak control: {alpha: 0.09, over: {f: [0, 0.036]}}
      intermediate control: {alpha: 0.14, over: {f: [0, 0.12]}}
      strong control: {alpha: 0.8, over: {f: [0, 1.15]}}
    show: [S, [BR, BS], Y]
    caption: Fig. 2d–l, at α = 0.09, 0.14 and 0.8. At m = 0, any mix of prey is steady without fish.
claims:
  more_fish: {says: "Under weak control, harmful gear can give more fish than no trawling.",
    over: &f {f: [0, 0.2]}, at: {alpha: 0.09}, for_some: &gears {m: [0.5, 4]}, figure: fig02,
    value: "maximum(S) / equilibrium(S, f=0)", reported: above 1}
  more_yield: {says: "Under intermediate control, mild and harsh gear both raise MSY.", figure: fig02,
    over: *f, for_all: *gears, value: "maximum(Y) / maximum(Y, m=0)", reported: above 1}
  persist: {says: "Under intermediate control, fish outlast more trawling with either gear.",
    over: *f, for_all: *gears, value: "invasion(S) / invasion(S, m=0)", reported: above 1, figure: fig02}
  less_yield: {says: "Under strong control, both gears lower MSY.", figure: fig02,
    over: {f: [0, 1.15]}, at: {alpha: 0.8}, for_all: *gears,
    value: "maximum(Y) / maximum(Y, m=0)", reported: below 1}
  poor_prey: {says: "If susceptible benthos is the better prey, both gears lower MSY.",
    over: {f: [0, 1.15]}, at: {alpha: 0.8, gS: 0.6, gR: 0.3}, for_all: *gears,
    value: "maximum(Y) / maximum(Y, m=0)", reported: below 1}
conclusions:
  gain: {says: "Trawling can give more fish, yield and persistence if the better prey resists it.",
    claims: [more_fish, more_yield, persist]}
  loss: {says: Harm to benthos lowers yield if the better prey is susceptible., claims: [poor_prey]}
