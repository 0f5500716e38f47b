"""The diseases that a situation can start from. docs/situation.md gives the sources in full."""

from typing import Any, NamedTuple

from language import _
from studies.outputs.origins import ILLUSTRATIVE, Origin
from studies.outputs.report import Hint
from studies.outputs.wording import rounded
from studies.shared.pathogens import PATHOGENS

DAEDALUS = _("An input of the DAEDALUS model")
ASSUMED_SPREAD = 0.45  # of a generation time over its mean, where none was found: about influenza's
FLU_SYMPTOMATIC = PATHOGENS["influenza-a"].model.symptomatic_share


class Sourced(NamedTuple):
    """A value, and where it came from."""

    value: Any
    source: str = ""  # who published it; or what an illustrative value is borrowed from
    origin: Origin = Origin.SOURCE

    @property
    def credit(self) -> str:
        """What a column of sources says of it."""
        match self.origin:
            case Origin.USER:
                return _("Entered")
            case Origin.DATA if self.source:
                return _("Measured: {source}", source=self.source)
            case Origin.DATA:
                return _("From the growth now")
            case Origin.ILLUSTRATION if self.source:
                return _("Illustrative: {basis}", basis=self.source)
            case Origin.ILLUSTRATION:
                return _("Illustrative")
        return self.source

    @property
    def hint(self) -> Hint:
        return Hint(_("{source}.", source=self.credit), self.value, origin=self.origin)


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


def _of_the_ill(share: float) -> Sourced:
    """The CDC's share of the people who fall ill with influenza, as a share of all infected."""
    return Sourced(rounded(share * FLU_SYMPTOMATIC), _("The CDC's burden of 2018–19"))


def _assumed(value: float, basis: str = "") -> Sourced:
    return Sourced(value, basis, ILLUSTRATIVE)


_SPREAD, _NEW = _assumed(ASSUMED_SPREAD), PATHOGENS["new"].model
_FLU_ADMITTED, _FLU_FATALITY = _of_the_ill(0.013), _of_the_ill(0.00096)
_FLU_ICU = Sourced(0.075, _("Danish adults: Rezahosseini et al. (2024)"))
_SALJE, _ENGLAND = _("Salje et al. (2020)"), _("England: Presanis et al. (2011)")
_CAUCHEMEZ, _BIGGERSTAFF = _("Cauchemez et al. (2011)"), _("Biggerstaff et al. (2014)")
_AS_FLU, _AS_2009 = _("as for seasonal influenza"), _("as in 2009")

# fmt: off
DISEASES = {
    "covid-2020": DiseasePreset(
        _("COVID-19, as in 2020"), _("COVID-19"), "sars-cov-2-2020", 3.3 / 7.3,
        _r0("sars-cov-2-2020"), _generation("sars-cov-2-2020"), _SPREAD, Sourced(0.029, _SALJE),
        Sourced(0.2, _("Gorji et al. (2021), captions")), Sourced(0.005, _SALJE),
    ),
    "omicron": DiseasePreset(
        _("COVID-19, Omicron"), _("Omicron"), "omicron", 4 / 8,
        _r0("omicron"), _generation("omicron"), _SPREAD,
        Sourced(0.015, DAEDALUS), _FLU_ICU._replace(value=0.04), Sourced(0.0023, DAEDALUS),
    ),
    "influenza-seasonal": DiseasePreset(
        _("Influenza, a usual season"), _("seasonal influenza"), "influenza-a", 1.1 / 3.6,
        _r0("influenza-a"), _generation("influenza-a"),
        Sourced(1.6 / 3.6, _("Cowling et al. (2009)")), _FLU_ADMITTED, _FLU_ICU, _FLU_FATALITY,
    ),
    "influenza-2009": DiseasePreset(
        _("Influenza, a mild pandemic (2009)"), _("mild pandemic influenza"), "influenza-a",
        1.1 / 3.6, Sourced(1.46, _BIGGERSTAFF),
        Sourced(2.6, _CAUCHEMEZ), Sourced(1.5 / 2.6, _CAUCHEMEZ),
        Sourced(0.0019, _ENGLAND), _FLU_ICU, Sourced(0.00007, _ENGLAND),
    ),
    "influenza-1918": DiseasePreset(
        _("Influenza, a severe pandemic (1918)"), _("severe pandemic influenza"), "influenza-a",
        1.1 / 3.6, Sourced(1.8, _BIGGERSTAFF),
        _assumed(2.6, _AS_2009), _assumed(1.5 / 2.6, _AS_2009),
        Sourced(0.104, DAEDALUS), _assumed(_FLU_ICU.value, _AS_FLU), Sourced(0.013, DAEDALUS),
    ),
    "rsv": DiseasePreset(
        _("RSV"), _("RSV"), "rsv", 3 / 10.5, _r0("rsv"), _generation("rsv"), _SPREAD,
        *(_assumed(flu.value, _AS_FLU) for flu in (_FLU_ADMITTED, _FLU_ICU, _FLU_FATALITY)),
    ),
    "new": DiseasePreset(
        _("A new one (illustrative)"), _("a new disease"), "new", 0.4,
        _assumed(_NEW.r0), _assumed(_NEW.generation_days), _SPREAD,
        _assumed(0.02), _assumed(0.1), _assumed(0.003),
    ),
}
# fmt: on
