"""The messages of the paper's abstract, and why results fall short."""

from demersal.vandewolfshaar2012.claims.ledger import LEDGER

QUOTA, OVERFISHING = "sole_quota_endangers_plaice", "ignoring_competition_overfishes"

LEDGER.conclusion(
    "plaice_dominates",
    "Plaice competes better for food than sole, and has more adult biomass.",
    source="Abstract, sentence 6",
    basis="paper",
    effect="plaice_leads_sole",
    parts={
        "plaice competes better": ["plaice_better_competitor"],
        "plaice has more adults": ["more_adult_plaice"],
    },
    qualifications=[
        "The lead of plaice is slight. Within the rounding of Table 1's intake and maintenance "
        "rates, sole is the better competitor in about 3 of 10 draws."
    ],
)
LEDGER.conclusion(
    "fishing_raises_sole",
    "Under strong competition, sole rises with fishing effort before plaice is lost.",
    source="Abstract, sentence 7",
    basis="paper",
    effect="sole_rises_before_plaice_is_lost",
    claims=["plaice_lost_first"],
    qualifications=[
        "Light fishing first lowers sole. With Eq. 1 as printed it then rises too, by 19% and 23% "
        "at the two overlaps.",
        "The breaking point is where the last ripple of a rise dies away. Sole ends below its "
        "unfished biomass much sooner, once its maintenance rate falls by 63%.",
    ],
)
LEDGER.conclusion(
    "revenue_has_two_peaks",
    "As competition grows, the revenue from both stocks gains a second peak over effort.",
    source="Abstract, sentence 8",
    basis="paper",
    effect="competition_adds_a_peak",
    claims=["one_peak_without_overlap"],
)
LEDGER.conclusion(
    QUOTA,
    "As sole recovers, a quota on sole alone may raise effort until plaice dies out.",
    source="Abstract, sentences 9 and 12",
    basis="our_experiment",
    effect="sole_quota_loses_plaice",
    claims=["competition_makes_the_quota_fail"],
    setting="under a quota rule of our own, as the paper gives none",
    qualifications=[
        "Our rule raises effort while sole is above a target. Competition decides only for "
        "targets of 80% to 84% of unfished sole: a lower one loses plaice without competition too."
    ],
)
LEDGER.conclusion(
    "best_revenue_loses_plaice",
    "Under competition, the fishery earns most once it has wiped out plaice.",
    source="Abstract, sentence 10",
    basis="paper",
    effect="later_peak_is_higher",
    claims=["plaice_extinct_at_peak"],
    qualifications=[
        "We get the best revenue just before plaice is lost, with under 1% of its adults left.",
        "It rests on Table 1's catchabilities of large juveniles. If those are tuned to meet both "
        "discard targets at one effort, light fishing earns most at an overlap of 0.5.",
    ],
)
LEDGER.conclusion(
    OVERFISHING,
    "Fishing sole for its own greatest yield costs more plaice if the two compete.",
    source="Abstract, sentences 11 to 13",
    basis="our_experiment",
    effect="managing_sole_alone_costs_plaice",
    setting="by comparing the effort of sole's greatest yield with competition and without",
    qualifications=[
        "The paper says more: that ignoring competition promotes overfishing, and that competitors "
        "must be managed together. We have not tested either.",
        "A manager whose model leaves competition out would pick an effort of 33, and keep 67% of "
        "plaice. It is one who follows the real yield of sole who picks 70, and loses plaice.",
    ],
    figure="fig05",
)

LEDGER.sentence(1, "Species that are caught together are usually assessed and managed one by one.")
LEDGER.sentence(2, "Such species often compete for food.")
LEDGER.sentence(3, "What that does to stocks and revenue has hardly been studied.")
LEDGER.sentence(4, "The paper models sole and plaice, by stage, as they compete and are fished.")
LEDGER.sentence(5, "Of three resources one is shared, to a degree that is varied.")
LEDGER.sentence(6, "Plaice competes better, and has more adults.", "plaice_dominates")
LEDGER.sentence(
    7, "Under strong competition, fishing raises sole until plaice is gone.", "fishing_raises_sole"
)
LEDGER.sentence(8, "Competition thereby gives total revenue two peaks.", "revenue_has_two_peaks")
LEDGER.sentence(9, "A quota on sole alone may raise effort until plaice dies out.", QUOTA)
LEDGER.sentence(
    10, "Under competition, revenue is highest without plaice.", "best_revenue_loses_plaice"
)
LEDGER.sentence(11, "One stock grows as the other fails, which invites overfishing.", OVERFISHING)
LEDGER.sentence(12, "Protection fails if the competitor's quota rises.", QUOTA, OVERFISHING)
LEDGER.sentence(13, "To save a species, its competitors must be managed as well.", OVERFISHING)

LEDGER.cause(
    "peak_just_before_extinction",
    "The paper has plaice extinct where revenue is highest. We get that peak 2.6% and 1.1% of "
    "effort short of its loss, at the two overlaps. Adult plaice are then at 0.30% and 0.16% of "
    "their unfished biomass, so the warning stands.",
    claims=["plaice_extinct_at_peak"],
)
LEDGER.cause(
    "catchability_sets_order",
    "The Results put the earlier loss of plaice down to physiology, which overstates its part. "
    "With equal catchabilities plaice does go first, at an effort of 70, and sole at 82. But most "
    "of the gap is there because large juvenile plaice are 25 times as catchable: with those two "
    "values swapped, sole is lost at an effort of 79 and plaice at 575. The Introduction and "
    "Discussion do credit catchability too.",
    claims=["physiology_sets_order"],
)
LEDGER.cause(
    "fishable_shares_cross",
    "The paper explains the earlier loss of plaice by its larger share of biomass in the fished "
    "stages. We get that under light fishing, but the opposite where plaice is lost: 92.0% of "
    "plaice and 95.2% of sole.",
    claims=["more_plaice_is_fishable_near_its_loss"],
)
LEDGER.cause(
    "plaice_exponent",
    "Table 1 has adult plaice at 208.6 g, and the printed length–weight law gives 196.8 g. All its "
    "sizes of plaice follow from an exponent of 3.053, where the text has 3.0353. The model runs "
    "on the table, so no result changes.",
    claims=["plaice_adult_weight", "plaice_juvenile_weight", "plaice_size_ratio"],
)
LEDGER.cause(
    "sole_exponent_rounded",
    "Table 1 has a size ratio of 0.118 for sole, and ours comes to 0.118503. An exponent that also "
    "prints as 3.077 gives the table's.",
    claims=["sole_size_ratio"],
)
LEDGER.cause(
    "intake_conversion",
    "Table 1 has adult sole eat 0.011 of their weight a day, and its stated sources give us 0.023 "
    "or more. The table follows, to within 0.001, from squared length and from multiplying dry "
    "weight by 0.16, where it should be divided. The model runs on the table, and results depend "
    "on it: with all intakes 2.09 times as high, revenue has two peaks even without competition "
    "(catchabilities not tuned again).",
    claims=["intake_rate"],
)
LEDGER.cause(
    "growth_rate_units",
    "The paper derives a resource growth rate of about 0.1 a day, and we get 0.003. Its value "
    "follows from production per square metre over biomass per litre, which mixes units. The rate "
    "only scales equilibrium biomass and revenue, and moves no threshold.",
    claims=["resource_growth_rate"],
)
LEDGER.cause(
    "prices_in_words",
    "The text has sole almost ten times as dear as plaice, and the prices of Table 1 are 7.3 times "
    "apart. That may only be a manner of speech.",
    claims=["price_ratio"],
)
