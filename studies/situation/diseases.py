"""The diseases that a situation can start from. docs/situation.md gives the sources in full."""

from typing import NamedTuple

from language import _
from studies.shared.pathogens import PATHOGENS

ILLUSTRATIVE = _("Illustrative")
DAEDALUS = _("An input of the DAEDALUS model")
ASSUMED_SPREAD = 0.45  # of a generation time over its mean, where none was found: about influenza's
FLU_SYMPTOMATIC = PATHOGENS["influenza-a"].model.symptomatic_share


class Sourced(NamedTuple):
    value: float
    source: str


class DiseasePreset(NamedTuple):
    """The fields from `r0` on are those of a Situation."""

    label: str
    in_a_sentence: str
    pathogen: str  # whose viral load it has
    latent_share: float  # of the latent and the infectious period together
    r0: Sourced
    generation_days: Sourced
    generation_spread: Sourced  # the standard deviation over the mean
    admitted_share: Sourced
    icu_share_of_admitted: Sourced
    fatality: Sourced


def _r0(pathogen: str) -> Sourced:
    return Sourced(PATHOGENS[pathogen].model.r0, PATHOGENS[pathogen].r0_source)


def _generation(pathogen: str) -> Sourced:
    return Sourced(PATHOGENS[pathogen].model.generation_days, PATHOGENS[pathogen].generation_source)


def _of_the_ill(share: float, source: str) -> Sourced:
    """A share of the people who fall ill with influenza, as a share of all who are infected."""
    return Sourced(float(f"{share * FLU_SYMPTOMATIC:.2g}"), source)


_SPREAD = Sourced(ASSUMED_SPREAD, ILLUSTRATIVE)
_FLU_ICU = Sourced(0.075, _("Danish adults: Rezahosseini et al. (2024)"))
_CDC, _ENGLAND = _("The CDC's burden of 2018–19"), _("England: Presanis et al. (2011)")
_CAUCHEMEZ, _BIGGERSTAFF = _("Cauchemez et al. (2011)"), _("Biggerstaff et al. (2014)")
_NONE_FOUND = f"{ILLUSTRATIVE}: seasonal influenza's"

# fmt: off
DISEASES = {
    "covid-2020": DiseasePreset(
        _("COVID-19, as in 2020"), "COVID-19", "sars-cov-2-2020", 3.3 / 7.3,
        _r0("sars-cov-2-2020"), _generation("sars-cov-2-2020"), _SPREAD,
        Sourced(0.029, _("Salje et al. (2020)")), Sourced(0.2, _("Gorji et al. (2021), captions")),
        Sourced(0.005, _("Salje et al. (2020)")),
    ),
    "omicron": DiseasePreset(
        "COVID-19, Omicron", _("Omicron"), "omicron", 4 / 8,
        _r0("omicron"), _generation("omicron"), _SPREAD,
        Sourced(0.015, DAEDALUS), _FLU_ICU._replace(value=0.04), Sourced(0.0023, DAEDALUS),
    ),
    "influenza-seasonal": DiseasePreset(
        _("Influenza, a usual season"), "seasonal influenza", "influenza-a", 1.1 / 3.6,
        _r0("influenza-a"), _generation("influenza-a"),
        Sourced(1.6 / 3.6, _("Cowling et al. (2009)")), _of_the_ill(0.013, _CDC), _FLU_ICU,
        _of_the_ill(0.00096, _CDC),
    ),
    "influenza-2009": DiseasePreset(
        _("Influenza, a mild pandemic (2009)"), "mild pandemic influenza", "influenza-a", 1.1 / 3.6,
        Sourced(1.46, _BIGGERSTAFF), Sourced(2.6, _CAUCHEMEZ), Sourced(1.5 / 2.6, _CAUCHEMEZ),
        Sourced(0.0019, _ENGLAND), _FLU_ICU, Sourced(0.00007, _ENGLAND),
    ),
    "influenza-1918": DiseasePreset(
        _("Influenza, a severe pandemic (1918)"), "severe pandemic influenza", "influenza-a",
        1.1 / 3.6, Sourced(1.8, _BIGGERSTAFF), Sourced(2.6, f"{ILLUSTRATIVE}: as in 2009"),
        Sourced(1.5 / 2.6, f"{ILLUSTRATIVE}: as in 2009"),
        Sourced(0.104, DAEDALUS), _FLU_ICU._replace(source=_NONE_FOUND), Sourced(0.013, DAEDALUS),
    ),
    "rsv": DiseasePreset(
        "RSV", "RSV", "rsv", 3 / 10.5,
        _r0("rsv"), _generation("rsv"), _SPREAD,
        _of_the_ill(0.013, _NONE_FOUND), _FLU_ICU._replace(source=_NONE_FOUND),
        _of_the_ill(0.00096, _NONE_FOUND),
    ),
    "new": DiseasePreset(
        _("A new one (illustrative)"), "a new disease", "new", 0.4,
        _r0("new"), _generation("new"), _SPREAD,
        Sourced(0.02, ILLUSTRATIVE), Sourced(0.1, ILLUSTRATIVE), Sourced(0.003, ILLUSTRATIVE),
    ),
}
# fmt: on
