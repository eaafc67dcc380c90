"""The conclusions of the paper's abstract, and why results fall short."""

from demersal.link2003.claims.ledger import LEDGER

ASSUMED_RATE = "on the paper's scenarios, at a harvest rate that we had to assume"

LEDGER.conclusion(
    "guilds_are_steadier",
    "Guilds of any make-up are steadier than their species, which mostly vary far more.",
    source="Abstract, sentences 7 and 8",
    effect="species_vary_more_on_average",
    parts={
        "species vary more on average": ["species_vary_more_on_average"],
        "the typical species varies more": ["species_vary_more"],
        "guilds stay steadier when their make-up changes": ["guilds_buffer_composition"],
    },
    figure="fig03",
    basis="paper",
    qualifications=[
        "Guilds are the steadier, but species do not vary far more: 1.44 times as much on average,"
        " and 1.12 times for the typical species.",
        "Our guess at the lost page of Table 1 can reverse the second number. The first can hardly"
        " fall below 1, as a guild is the sum of its species.",
    ],
)
LEDGER.conclusion(
    "fishing_dominates",
    "Fishing and abiotic conditions change the biomass of guilds more than the web's own "
    "dynamics do.",
    source="Abstract, sentence 9",
    effect="fishing_outweighs_interactions",
    setting=ASSUMED_RATE,
    parts={
        "fishing does": ["fishing_outweighs_interactions"],
        "abiotic conditions do": ["climate_outweighs_interactions"],
    },
    figure="extra_scenarios",
    basis="paper",
    qualifications=[
        "Fishing does, but temperature does not in our trial. Warming by 10 degrees moves guilds by"
        " up to 5%, against 36% in the base run.",
        "The paper neither describes nor shows its climate runs, so that trial decides nothing.",
    ],
)
LEDGER.conclusion(
    "overfishing_forgoes",
    "Overfishing tends to cost the system biomass that it would otherwise carry.",
    source="Abstract, sentence 10",
    effect="overfishing_lowers_total",
    setting=ASSUMED_RATE,
    claims=["overfishing_forgoes_biomass"],
    figure="extra_scenarios",
    basis="paper",
    qualifications=[
        "Six of the seven scenarios end below the base run. Overfishing piscivores does not.",
        "The paper's 30 years end before the web settles. In runs of 100 years, eight times the"
        " planktivores' capacity overturns it.",
    ],
)
LEDGER.conclusion(
    "runs_mimic_the_survey",
    "The simulations mimic 40 years of the north-east US trawl survey, with its steady total "
    "and shifting guilds.",
    source="Abstract, sentence 11; Discussion, first paragraph",
    effect="matches_observations",
    parts={
        "the total is steady": ["survey_total_steady"],
        "the guilds shift": ["survey_guilds_shift"],
    },
    figure="fig01",
    basis="field_data",
)
LEDGER.conclusion(
    "survey_points_to_scenarios",
    "The survey is most like the simulations that overfish piscivores, demersals or shrimp "
    "feeders.",
    source="Abstract, sentence 11; Discussion, first paragraph",
    effect="survey_like_named_scenarios",
    figure="extra_scenarios",
    basis="field_data",
)
LEDGER.conclusion(
    "reference_points_are_cautious",
    "A model of the whole web generally gives more cautious reference points for harvest.",
    source="Abstract, sentence 12; Discussion, last two paragraphs",
    effect="interactions_lower_reference_points",
    claims=["summed_msy_exceeds_system"],
    setting="on the biomass and yield at MSY, as the paper computes no reference point",
    figure="extra_reference_points",
    basis="our_experiment",
    qualifications=[
        "It could hardly be otherwise, as every interaction in Eq. 2 is a loss.",
        "Harvest rates at MSY go the other way, and are 1.9 times as high in the median guild. The"
        " Discussion names only reference points of biomass.",
    ],
)

LEDGER.sentence(1, "Fisheries can be seen through several species, or through the ecosystem.")
LEDGER.sentence(2, "The paper illustrates why management goals must allow for interactions.")
LEDGER.sentence(3, "An ecosystem can produce only so much.")
LEDGER.sentence(4, "That limit forces choices between valuable fish.")
LEDGER.sentence(5, "A model of guilds stands loosely for the fish of the north-east US shelf.")
LEDGER.sentence(6, "It adds predation, competition and the environment to a production model.")
LEDGER.sentence(
    7, "Guilds are steadier than species, whatever their make-up.", "guilds_are_steadier"
)
LEDGER.sentence(8, "A species usually varies far more than its guild.", "guilds_are_steadier")
LEDGER.sentence(
    9, "Fishing and the environment move guilds more than the web does.", "fishing_dominates"
)
LEDGER.sentence(10, "Overfishing tends to leave capacity unused.", "overfishing_forgoes")
LEDGER.sentence(
    11,
    "The runs look like 40 years of observations.",
    "runs_mimic_the_survey",
    "survey_points_to_scenarios",
)
LEDGER.sentence(
    12,
    "Such models mostly give more cautious reference points, which serves precaution.",
    "reference_points_are_cautious",
)

LEDGER.cause(
    "prey_feed_no_one",
    "The paper says that predators decline for lack of food when pelagics are overfished. We find "
    "that the unharvested ones gain, by 12%, since in Eq. 2 predators get nothing from their prey. "
    "The Methods mention such a link, so the model that was run may have had an unprinted term.",
    claims=["pelagics_predators_starve"],
)
LEDGER.cause(
    "little_room_is_freed",
    "The paper says that other guilds take the place of an overfished one. We find that they do so "
    "in share, but hardly in biomass. In Table 1, benthivores and planktivores do not compete at "
    "all. They make up only 42% of the loss of shrimp feeders, which leaves 0.81 of the base run's "
    "total.",
    claims=[
        "benthivores_replaced",
        "planktivores_replaced",
        "total_shrimp_feeders",
        "shrimp_feeders_replaced",
        "shrimp_feeders_replaced_in_share",
    ],
)
LEDGER.cause(
    "who_is_harvested",
    "The Results say that shrimp-fish feeders are harvested with the piscivores, and that two "
    "guilds are pelagic. We follow the Methods, which harvest piscivores alone, and Table 1, which "
    "has pelagic species in four guilds.",
    claims=["piscivores_shrimp_fish_fall", "pelagics_two_guilds_harvested"],
)
LEDGER.cause(
    "our_assumptions",
    "The paper says that guilds are stable in the base run, and nearly so with the dominant "
    "species overfished. We get changes of 23% and 13% in the median guild. But the paper gives no "
    "harvest rate, and our copy lacks a page of Table 1. With other values for those the "
    "statements hold, so this is no fault of the paper.",
    claims=["base_guilds_stable", "total_dominant_species", "dominant_guilds_stable"],
)
LEDGER.cause(
    "which_reference_point",
    "The paper says that interactions make reference points more cautious, and names those of "
    "biomass. We get less biomass and yield at MSY, but higher harvest rates.",
    claims=["interactions_lower_harvest_rates"],
)
