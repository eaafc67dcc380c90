"""The messages of the report's Summary, and why results fall short."""

from demersal.schellekens2015.claims.ledger import LEDGER

LEDGER.conclusion(
    "fishing_changes_the_community",
    "Fishing changes the whole community, and can change another group more than the one it hits "
    "hardest.",
    source="Summary, sentences 22, 43 and 44; Discussion, first paragraph",
    basis="paper",
    effect="indirect_exceeds_direct_effect",
    claims=["strongest_effects_are_indirect"],
    figure="fig08",
)
LEDGER.conclusion(
    "detritivores_gain",
    "Shrimp and beam trawling kill detritivores, yet raise their biomass in all six of the "
    "paper's webs.",
    source="Summary, sentences 22 to 27",
    basis="paper",
    effect="detritivores_always_gain",
    example="detritivores_gain_at_printed_settings",
    claims=["detritivores_never_dip"],
    setting="with two more webs, at scavenger imports of 0.17 and 0.18",
    qualifications=[
        "It is not true of every web. In another of ours, at an import of 0.194, beam trawling "
        "first lowers them by a fifth."
    ],
    figure="fig07",
)
LEDGER.conclusion(
    "shrimp_trawling_raises_filter_feeders",
    "Shrimp trawling always lowers scavengers, and so raises shellfish and other filter feeders.",
    source="Summary, sentences 28, 29, 34, 40 and 41",
    basis="paper",
    effect="shrimp_trades_scavengers_for_filter_feeders",
    claims=["shrimp_lowers_scavengers", "shrimp_raises_filter_feeders"],
    qualifications=["Once scavengers are gone, more trawling lowers filter feeders."],
)
LEDGER.conclusion(
    "shrimp_trawling_tips_the_web",
    "Shrimp trawling turns the web from predation- to competition-driven, at times abruptly and at "
    "times gradually.",
    source="Summary, sentences 30 and 34",
    basis="paper",
    effect="shift_can_be_abrupt",
    parts={
        "the web shifts": ["shrimp_shifts_the_web"],
        "it can shift abruptly": ["shift_can_be_abrupt"],
        "it shifts gradually in Fig. 4": ["low_productivity_shift_is_gradual"],
    },
    qualifications=[
        "With our correction of juvenile mortality, the shift is abrupt in all three of the "
        "paper's webs. With the equations as printed, it is gradual in all three.",
        "With the correction it is gradual too at our lower productivities of 2 and 4, where "
        "Fig. 4 has 8.",
    ],
)
LEDGER.conclusion(
    "beam_trawling_lowers_filter_feeders",
    "Beam trawling generally lowers filter feeders, which gain a little only in a rich, "
    "predation-driven web.",
    source="Summary, sentences 28 and 31 to 33",
    basis="paper",
    effect="low_import_filter_feeders_fall",
    parts={
        "they generally fall, as in Figs. 6 and 8": [
            "beam_mostly_lowers_filter_feeders",
            "low_import_filter_feeders_fall",
            "high_productivity_filter_feeders_fall",
        ],
        "they rise and fall again in Fig. 7": [
            "high_import_humps_filter_feeders",
            "high_import_filter_feeders_fall_again",
        ],
    },
    qualifications=[
        "No one reading gives both parts. With our correction of juvenile mortality, filter "
        "feeders rise in all three figures. With the equations as printed, they fall in all three.",
        "With the correction they do fall in competition-driven webs of our own.",
    ],
)
LEDGER.conclusion(
    "beam_trawling_lowers_scavengers",
    "In a predation-driven web, beam trawling always lowers scavengers.",
    source="Summary, sentence 35",
    basis="paper",
    effect="beam_lowers_scavengers_under_predation",
    claims=["high_import_scavengers_fall_despite_food", "high_productivity_scavengers_fall"],
    qualifications=[
        "This is true of the paper's three webs, and not of every web. At an import of 0.2, the "
        "web of Fig. 6 is still predation-driven, and light trawling raises its scavengers by 8%."
    ],
)
LEDGER.conclusion(
    "beam_trawling_can_help_scavengers",
    "In a competition-driven web with few scavengers, light beam trawling can raise them.",
    source="Summary, sentences 36 and 37",
    basis="paper",
    effect="beam_swings_scavengers",
    example="printed_import_swings_scavengers",
    setting="at scavenger imports of 0.17 and 0.18, where Fig. 6 has 0.25",
    qualifications=[
        "The paper's example is Fig. 6. With our correction of juvenile mortality, that web is "
        "predation-driven and its scavengers only fall. With the equations as printed, they rise."
    ],
    figure="fig06",
)

LEDGER.cause(
    "fig4_setting",
    "The paper has a gradual shift in Fig. 4. At the printed productivity we get an abrupt one, "
    "with two stable states from N = 0.068 to 0.074.",
    claims=["low_productivity_shift_is_gradual"],
)
LEDGER.cause(
    "fig5_setting",
    "The paper has the web of Fig. 5 stay predation-driven. At the printed import we get a shift "
    "to the competition-driven state near N = 0.25.",
    claims=["high_import_prevents_the_shift"],
)
LEDGER.cause(
    "fig6_setting",
    "The paper has a competition-driven web in Fig. 6. At the printed import we get a "
    "predation-driven one, with 262 times more scavengers than filter feeders, and beam trawling "
    "only lowers its scavengers. What the paper says of Fig. 6 does hold at a lower import.",
    claims=["low_import_starts_competition_driven", "printed_import_swings_scavengers"],
)
LEDGER.cause(
    "beam_trawling_raises_filter_feeders",
    "The paper has beam trawling lower filter feeders in Figs. 6 and 8, and raise them at first "
    "only in Fig. 7. We get a rise in all three, to 1.6, 1.6 and 4.0 times the unfished biomass in "
    "Figs. 6, 7 and 8. It comes from our correction of juvenile mortality. As printed they fall, "
    "but then they fall in Fig. 7 too.",
    claims=["low_import_filter_feeders_fall", "beam_mostly_lowers_filter_feeders"],
)
LEDGER.cause(
    "predation_in_figs_7_and_8",
    "The Results have more filter feeders reach the adult stage in Fig. 7, fewer juveniles left "
    "for scavengers there, and filter feeders fall in Fig. 8. We get almost no adults in Fig. 7, "
    "more juveniles, and a rise by a factor of 4.0 in Fig. 8. Scavengers eat most filter feeders "
    "before they mature, so these gain as trawling kills scavengers, as the Summary itself says.",
    claims=[
        "fishing_shifts_filter_feeders_to_adults",
        "high_import_lowers_juvenile_prey",
        "high_productivity_filter_feeders_fall",
    ],
)
LEDGER.cause(
    "detritivores_without_scavengers",
    "The paper says both that fishing lowers detritivores once scavengers are gone, and that it "
    "raises them until filter feeders are lost too. We get neither: under shrimp trawling they "
    "rise up to N = 0.34 and then fall, with filter feeders still abundant.",
    claims=[
        "prey_decline_without_scavengers",
        "shrimp_spares_detritivores_until_filter_feeders_go",
    ],
)
LEDGER.cause(
    "meaning_of_lost",
    "The paper has scavengers lost first. Under beam trawling we get filter feeders that are "
    "scarce before then. They cannot die out, as recruits always arrive, and the paper does not "
    "say when it counts them as lost.",
    claims=["scavengers_go_first"],
)
