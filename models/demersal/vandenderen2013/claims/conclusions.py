"""The conclusions of the paper's abstract, and why a result falls short."""

from demersal.vandenderen2013.claims.ledger import LEDGER

SAME_FOOD = "the two prey are equally good food"

LEDGER.conclusion(
    "control_decides",
    "Trawling can help or harm fish and yield, depending on whether resources or fish limit the "
    "benthos.",
    source="Abstract, sentence 5",
    basis="paper",
    effect="responses_are_opposite",
    ends_only_when=SAME_FOOD,
    figure="fig02",
)
LEDGER.conclusion(
    "trawling_can_raise_fish",
    "If the better prey resists trawls and fish barely limit it, trawling can give more fish.",
    source="Abstract, sentences 6 and 7",
    basis="paper",
    effect="fish_with_trawling_over_without",
    example="weak_control_trawling_raises_fish",
    setting="over all our gears, and under bottom-up control too",
    parts={
        "trawling gives more fish": ["fish_with_trawling_over_without"],
        "it does so from the thresholds of Fig. 3": ["threshold_m", "threshold_sigma"],
    },
    qualifications=[
        "Under top-down control the gain is fragile: the paper's attack rate of 0.09 is barely "
        "above the 0.0889 that fish need.",
        "Under bottom-up control it is a slow jump, as any trawling hands the sea floor to "
        "resistant benthos. Fish make 90% of that gain after 264 years at f = 0.01.",
    ],
    figure="fig03",
)
LEDGER.conclusion(
    "harm_can_raise_yield",
    "If the better prey resists trawls and fish barely limit it, killing benthos can raise the "
    "sustainable yield.",
    source="Abstract, sentences 6 and 7",
    basis="paper",
    effect="msy_with_harm_over_without",
    qualifications=[
        "The breaking point depends on the gentlest gear that we chose to draw, m = 0.5. At "
        "m = 0.01, the gain lasts until the poorer prey is over 96% as good a food as the better."
    ],
    figure="fig02",
)
LEDGER.conclusion(
    "harm_can_extend_persistence",
    "If the better prey resists trawls, killing benthos can let fish survive heavier trawling.",
    source="Abstract, sentences 6 and 7",
    basis="paper",
    effect="persistence_with_harm_over_without",
    ends_only_when=SAME_FOOD,
    figure="fig02",
)
LEDGER.conclusion(
    "susceptible_prey_only_loses",
    "If the better prey is the susceptible one, killing benthos always lowers yield and the "
    "persistence of fish.",
    source="Abstract, sentence 8",
    basis="paper",
    effect="loss_on_susceptible_prey",
    claims=[
        "msy_falls_with_m_on_susceptible_prey",
        "harm_shortens_persistence_on_susceptible_prey",
        "harm_always_costs_on_susceptible_prey",
    ],
    figure="fig04",
)

GAINS = ("trawling_can_raise_fish", "harm_can_raise_yield", "harm_can_extend_persistence")
LEDGER.sentence(1, "Trawls are used worldwide, and kill the food of the fish that they catch.")
LEDGER.sentence(2, "Some evidence suggests that this gives those fish more food, not less.")
LEDGER.sentence(3, "That is disputed.")
LEDGER.sentence(4, "The model has one fish and two prey, of which one withstands trawls better.")
LEDGER.sentence(5, "What trawling does depends on what limits the benthos.", "control_decides")
LEDGER.sentence(
    6, "If the hardier prey is the better food, fish, yield and persistence may all gain.", *GAINS
)
LEDGER.sentence(7, "Those gains arise where fish deplete their prey little or not at all.", *GAINS)
LEDGER.sentence(
    8,
    "If the vulnerable prey is the better food, yield and persistence always suffer.",
    "susceptible_prey_only_loses",
)
LEDGER.sentence(9, "Managers need to know how an ecosystem works.")

LEDGER.cause(
    "gain_is_a_jump",
    "The paper says that under bottom-up control fish and resistant benthos increase with trawling "
    "intensity. We find that both jump as trawling begins, and then only decline. Any trawling "
    "hands the sea floor to resistant benthos in the end: the lighter it is, the longer that "
    "takes.",
    claims=["bottom_up_fish_rise_with_intensity", "resistant_rise_with_trawling"],
)
