"""The abstract's messages, and the causes of what falls short."""

from demersal.duplisea2002.claims.ledger import LEDGER

PATTERN = "on a pattern of effort of ours, as the paper has no map of it"

LEDGER.conclusion(
    "trawling_outweighs_habitat",
    "At the sampled sites, trawling shapes the fauna's sizes more than sediment or depth do.",
    source="Abstract, sentence 3",
    effect="trawling_ranks_above_habitat",
    basis="field_data",
)
LEDGER.conclusion(
    "turnover_falls_with_size",
    "Production per unit of biomass falls with body size as in published studies.",
    source="Abstract, sentence 5",
    effect="pb_matches_published_line",
    parts={
        "the slopes are as reported": ["pb_slope", "pb_slope_macrofauna"],
        "the line is like the published one": ["pb_matches_published_line"],
    },
    basis="paper",
    qualifications=[
        "The authors tuned natural mortality to that end, so it is no independent test."
    ],
)
LEDGER.conclusion(
    "outputs_match_field_data",
    "The model's size spectra agree with field data.",
    source="Abstract, sentence 6",
    effect="spectrum_within_observed_range",
    parts={
        "the untrawled spectrum is in the observed range": ["spectrum_within_observed_range"],
        "biomass falls with trawling as observed": ["biomass_falls_across_sites"],
    },
    basis="field_data",
)
LEDGER.conclusion(
    "heavy_trawling_extirpates",
    "Heavy but realistic trawling wipes out most macrofauna.",
    source="Abstract, sentence 6",
    claims=["most_macrofauna_extirpated"],
    effect="most_macrofaunal_biomass_lost",
    setting="by biomass and by size classes, at the ten passes a year that end the paper's range",
    basis="paper",
    qualifications=[
        "With Eq. 8 as printed it fails: 62% of the macrofauna's biomass is left, and not 17%.",
        "The breaking point rests on the three largest classes alone, of which a pass kills 1%.",
    ],
    figure="fig06",
)
LEDGER.conclusion(
    "patchiness_gives_refuges",
    "Patchy trawling leaves refuges for intermediate macrofauna, which the same effort spread"
    " evenly would harm more.",
    source="Abstract, sentences 7 and 8",
    claims=["patchy_effort_spares_intermediate_fauna"],
    effect="even_effort_harms_intermediate_fauna",
    setting=PATTERN,
    basis="our_experiment",
)
LEDGER.conclusion(
    "large_fauna_need_refuges",
    "Large macrofauna, too, need refuges, and are unlikely to persist under even effort.",
    source="Abstract, sentences 7 and 8",
    effect="patchy_effort_spares_largest_fauna",
    parts={
        "patchy effort spares them": ["patchy_effort_spares_largest_fauna"],
        "they cannot tolerate two passes a year": ["two_passes_not_tolerated"],
    },
    setting=PATTERN,
    basis="our_experiment",
    qualifications=[
        "It is not so for the largest weight class, which keeps 81% of its biomass under even"
        " effort, and dies out only at 13.6 passes a year.",
        "It is so for the next weight class, which keeps 9%. The paper does not say which fauna"
        " count as large.",
        "Patchy effort spares the largest class only if some ground is trawled very hard.",
    ],
)
LEDGER.conclusion(
    "temporary_closures_may_harm",
    "A temporary closure that only displaces effort may harm intermediate and large macrofauna.",
    source="Abstract, sentence 8",
    effect="closure_harms_both",
    parts={
        "it harms intermediate fauna": ["closure_harms_intermediate_fauna"],
        "it harms large fauna": ["closure_harms_largest_fauna"],
    },
    setting="over time, though the authors trust their model only at steady state",
    basis="our_experiment",
    qualifications=[
        "We close a fifth of the ground for five years, and let no lost size class return.",
        "Intermediate fauna lose up to 25%.",
        "The evidence for large fauna is slight: a loss of 1.1%, which they regain after reopening."
        " It is 9.5% if some ground is trawled very hard.",
    ],
    transient=True,
)

LEDGER.sentence(1, "Trawls disturb much of the floor of shelf seas.")
LEDGER.sentence(2, "How many animals a trawl kills depends on their size.")
LEDGER.sentence(
    3,
    "At North Sea sites, trawling explains the fauna's sizes better than habitat does.",
    "trawling_outweighs_habitat",
)
LEDGER.sentence(4, "The authors therefore model 37 size classes of benthos under trawling.")
LEDGER.sentence(
    5,
    "The model's P/B changes with size as published, and it predicts trawled size spectra.",
    "turnover_falls_with_size",
)
LEDGER.sentence(
    6,
    "Its results agree with field data, except that heavy trawling wipes out most macrofauna.",
    "outputs_match_field_data",
    "heavy_trawling_extirpates",
)
LEDGER.sentence(
    7,
    "Real macrofauna survive on heavily trawled grounds, perhaps because effort is patchy.",
    "patchiness_gives_refuges",
    "large_fauna_need_refuges",
)
LEDGER.sentence(
    8,
    "If so, rules that move effort and even it out may harm intermediate and large macrofauna.",
    "patchiness_gives_refuges",
    "large_fauna_need_refuges",
    "temporary_closures_may_harm",
)

LEDGER.cause(
    "step_caps_mortality",
    "The paper has production falling steadily and more than tenfold by ten passes a year, and the"
    " community's P/B dropping at first. We get a 1.36-fold fall, a rise of 3% after the first"
    " pass, and no such drop. The paper does not say how Eq. 8 enters a step. Our reading caps"
    " mortality at 1/Δt, which spares fast-growing soft fauna: production falls 1.36-, 4.80- and"
    " 9.37-fold at steps of 30, 15 and 7 days. The readings that give the tenfold fall have a cost."
    " They leave no soft fauna without trawling, and so lose at least three results on the dip and"
    " release of small fauna. Summing competitors also goes against Eq. 1.",
    claims=["production_ratio", "production_falls", "community_pb_falls_at_first"],
)
LEDGER.cause(
    "largest_classes_near_their_limit",
    "The paper has ten passes a year cutting biomass three- to fourfold. We get 5.8-fold, and"
    " 7.7-fold for fauna over 1 g. What is left depends on the three largest classes, which are"
    " near their limit and take centuries to settle. Both reported ratios appear if the run stops"
    " after 20 years, or if a pass kills 0.007 of these classes. That rounds to the table's 0.01,"
    " but the text gives 1% as the least.",
    claims=["biomass_ratio", "large_biomass_ratio"],
)
LEDGER.cause(
    "fit_is_not_described",
    "The paper gives P/B slopes of −0.20 and −0.32, and an intercept of −0.22. We get −0.21, −0.31"
    " and 0.07. The text defines neither production nor the classes and units of the fit, and our"
    " copy lacks Fig. 4.",
    claims=["pb_slope", "pb_slope_macrofauna", "pb_intercept"],
)
LEDGER.cause(
    "largest_fauna_need_no_refuge",
    "The paper says that large macrofauna could not persist under even effort. We find that the"
    " largest weight class keeps 81.18% of its biomass under patchy effort and 81.12% under even,"
    " as a pass kills only 1% of it. Patchiness spares it only if some ground is trawled hard"
    " enough to remove it, and the paper does not give that tail of the effort.",
    claims=["patchy_effort_spares_largest_fauna"],
)
LEDGER.cause(
    "largest_fauna_hold_the_biomass",
    "The paper says that trawling affects fauna over 1 g most, and that they cannot tolerate two"
    " passes a year. We get that by one measure, and not by another. At two passes most of their"
    " size classes collapse and they lose the most biomass. Yet fauna over 1 g keep 68%, and"
    " smaller fauna 29%, because the largest weight class holds most of the biomass and largely"
    " escapes the trawl.",
    claims=["large_fauna_most_affected", "two_passes_remove_most_biomass"],
)
LEDGER.cause(
    "classes_die_out_untrawled",
    "The paper says that light trawling harms the largest meiofauna. We find that the largest that"
    " persist lose only 3.3% at one pass. On Table 2, 14 of the 37 classes die out without"
    " trawling: MEIO 5, which the paper probably means, SOFT 6 to 16, and HARD 11 and 12.",
    claims=["largest_meiofauna_suffer"],
)
LEDGER.cause(
    "intermediate_is_not_defined",
    "The paper says that under heavy trawling the largest fauna lose ground to intermediate ones."
    " We find that intermediate fauna over 1 g die out first. Only soft fauna under 0.1 g outlast"
    " the largest, and the paper does not say which fauna are intermediate.",
    claims=["refuge_fails_under_heavy_trawling"],
)
LEDGER.cause(
    "minor_is_not_defined",
    "The paper calls the effect of 0.14 passes a year relatively minor. We find that it removes"
    " 10.8% of the biomass. Whether that is minor depends on a limit of ours.",
    claims=["light_trawling_is_minor"],
)
LEDGER.cause(
    "last_digits",
    "The paper gives a 27-fold range of effort and 534.5 km² swept. We get a factor of 27.7, though"
    " the least effort is printed to one digit, and a trawler that sweeps 533.4 km². Neither"
    " affects a result.",
    claims=["effort_range", "swept_area"],
)
LEDGER.cause(
    "table_misdescribed",
    "The text gives 17 hard classes, up to 140 g. Table 2 has 16, up to 105 g. The 16 give the"
    " stated total of 37, and 140 g is their asymptotic weight, which none reaches.",
    claims=["hard_classes", "heaviest_class"],
)
