"""From a situation to a building's parameters."""

from language import _
from studies.outputs import wording as say
from studies.questions.options.advice import SMALLEST_SOCIETY
from studies.questions.options.diseases import PROFILES
from studies.shared.pathogens import PATHOGENS, SHAPE_NAMES
from studies.situation.derivation import CURRENCY, LOAD, POPULATION, SPREAD, Derivation
from studies.situation.facts import Facts

AS_THEY_ARE = (
    "disease", "country", "prevalence", "r_doubt", "generation_days", "generation_sd_days",
    "season_peak_day", "result_delay_days",
)  # fmt: skip
# Left alone, these follow the country and the kind of place, or are as in the field.
IF_ENTERED = ("admitted_share", "fatality", "participation", "failure_rate")
MONEY = (
    "currency",
    "income_per_head",
    "qaly_value",
    "test_price",
    "rapid_test_price",
    "isolation_day_price",
)
LARGEST = {"care-home": 300, "school": 2000, "campus": SMALLEST_SOCIETY}  # as a first guess
USES = POPULATION | CURRENCY | SPREAD | LOAD | {*AS_THEY_ARE, *IF_ENTERED, *MONEY}


def from_situation(facts: Facts) -> Derivation:
    values = {
        **{name: getattr(facts.given, name) for name in SHAPE_NAMES},
        **facts.take(*AS_THEY_ARE, *MONEY, *filter(facts.is_entered, IF_ENTERED)),
        **facts.spread(),
    }
    notes, is_seasonal = [], PROFILES[facts.given.disease].is_seasonal
    if facts.population < SMALLEST_SOCIETY:
        place = next(name for name, most in LARGEST.items() if facts.population <= most)
        values |= {"people": round(facts.population), "place": place}
    is_new = not (is_seasonal or PATHOGENS[facts.given.pathogen].is_widely_met)
    if is_new and facts.r0 < facts["r0"]:
        values |= {"r0": facts["r0"], "community_r": facts.r_now}
        notes.append(_("What slows the disease outside is not taken to slow it in the building."))
    # Nobody lets a pandemic run, so only one that is seen to grow is taken to go on growing.
    if say.trend(facts.r_now) == "growing":
        if facts.is_growth_measured or is_seasonal:
            values["community"] = "wave"
        else:
            notes.append(_("The community is taken to hold infections at today's level."))
    return Derivation(values, USES, notes)
