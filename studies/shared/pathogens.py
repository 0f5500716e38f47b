"""The choice of a pathogen, and the sliders that reshape its viral load."""

from typing import Annotated, Any, NamedTuple

from language import Finding, _
from models.screening import pathogens
from models.screening.infections import implied_generation_days
from models.screening.pathogens import Pathogen
from studies.inputs.declarations import Choice, Duration, Number
from studies.inputs.parameters import InputError
from studies.outputs import wording as say
from studies.outputs.origins import ILLUSTRATIVE, Origin
from studies.outputs.report import Hint

SHAPE = _("The shape of the viral load")
LOAD_UNIT, OWN = _("log₁₀/ml"), _("The pathogen's own")
CURVES = _("Middleton and Larremore (2024)")
LEAST_EXCESS = 0.5  # of the typical peak over the infectious load; with less, few ever spread
LONGEST_STAGE = 30  # days
LARGEST_INSTITUTION = 30_000  # people; a place this small may well be a campus, home or workplace
SLOWER_THAN_OBSERVED = 1.5  # a curve's generation time over the observed, from which a page warns


class NamedPathogen(NamedTuple):
    model: Pathogen
    label: str
    in_a_sentence: str
    r0_source: str
    generation_source: str
    r0_includes_immunity: bool = False
    is_widely_met: bool = False  # most people have some immunity, which its R₀ leaves out
    origin: Origin = Origin.SOURCE  # of its curve, R₀ and generation time


class PathogenCaution(Finding):
    ILLUSTRATIVE = _("This pathogen is illustrative. Give the generation time and R₀ of yours.")
    RESHAPED = _("The viral load is as you shaped it: illustrative, and not measured.")
    IMMUNITY_LEFT_OUT = _(
        "R₀ = {r0} is for people with no immunity to {pathogen}, and most now have some. Set "
        "“People who are immune”."
    )
    IMMUNITY_TWICE = _(
        "R₀ = {r0} already includes a usual season's immunity, so yours comes on top. Enter only "
        "what is beyond the usual."
    )
    R0_OF_A_SOCIETY = _(
        "R₀ = {r0} is a whole society's. In a campus, home or workplace only the spread inside "
        "counts, which may be far more or less."
    )
    SLOW_CURVE = _(
        "By the viral load, one infection leads to the next in {implied}, but the generation time "
        "is {observed}. If spread comes that early, tests prevent less than is shown."
    )


# fmt: off
PATHOGENS = {
    "sars-cov-2-2020": NamedPathogen(
        pathogens.SARS_COV_2_2020, _("Coronavirus of 2020"), _("the coronavirus of 2020"),
        _("Gorji et al. (2021)"), _("Ganyani et al. (2020)"),
    ),
    "omicron": NamedPathogen(
        pathogens.OMICRON, _("Coronavirus, Omicron"), _("Omicron"),
        _("An input of the DAEDALUS model, without immunity"), _("Park et al. (2023)"),
        is_widely_met=True,
    ),
    "influenza-a": NamedPathogen(
        pathogens.INFLUENZA_A, _("Influenza A"), _("influenza"),
        _("Seasonal, with the usual immunity: Biggerstaff et al. (2014)"),
        _("Cowling et al. (2009)"), r0_includes_immunity=True,
    ),
    "rsv": NamedPathogen(
        pathogens.RSV, _("RSV"), _("RSV"), _("Without immunity: PLoS Comput Biol, e1005133"),
        _("Vink et al. (2014)"), is_widely_met=True,
    ),
    "new": NamedPathogen(
        pathogens.NEW_PATHOGEN, _("A new one (illustrative)"), _("the new pathogen"),
        _("Illustrative"), _("Illustrative"), origin=ILLUSTRATIVE,
    ),
}
PATHOGEN = Choice(
    _("Pathogen"), options={name: named.label for name, named in PATHOGENS.items()},
    help=_("Any can be changed under “{group}”.", group=SHAPE),
)
EclipseDays = Annotated[float | None, Duration(
    _("Before any test can see it"), low=0.1, high=30, usual=(0.5, 10), group=SHAPE,
    blank=OWN, help=_("From infection, in a typical person. The others vary around that."),
)]
RiseDays = Annotated[float | None, Duration(
    _("Rise to the peak"), low=0.25, high=30, usual=(0.5, 10), group=SHAPE,
    blank=OWN, help=_("From then until the load is highest."),
)]
FallDays = Annotated[float | None, Duration(
    _("Fall from the peak"), low=0.25, high=40, usual=(1, 20), group=SHAPE,
    blank=OWN, help=_("Until no test can see it."),
)]
PeakLoad = Annotated[float | None, Number(
    _("Peak load"), symbol="M", unit=LOAD_UNIT, low=3.5, high=11, group=SHAPE, blank=OWN,
    help=_("Copies of the virus in a ml: 6 is a million, and 7 ten million."),
)]
InfectiousLoad = Annotated[float | None, Number(
    _("Infectious above"), symbol="θ", unit=LOAD_UNIT, low=2.8, high=9, group=SHAPE, blank=OWN,
    help=_("The further the load is above this, the more a person spreads."),
)]
GenerationDays = Annotated[float | None, Duration(
    _("Generation time"), low=1, high=60, usual=(2, 20), group=SHAPE,
    blank=_("The pathogen's own, stretched with its curve"),
    help=_("From one infection to the next. It sets the epidemic's pace and tracing's chances, "
    "and stretches the curve of a new pathogen."),
)]
# fmt: on

STRETCHED = ("eclipse_days", "rise_days", "fall_days", "peak_load")
SHAPE_NAMES = (*STRETCHED, "infectious_load", "generation_days")


def pathogen_of(p: Any) -> Pathogen:
    """The chosen pathogen as reshaped, for any parameters with `pathogen` and SHAPE_NAMES."""
    usual = PATHOGENS[p.pathogen].model
    curve = usual.curve
    for name, unless_given in _usual_shape(p).items():
        if (value := getattr(p, name) or unless_given) != curve.typical(name):
            curve = curve.with_typical(name, value)
    curve = curve._replace(infectious_load=p.infectious_load or curve.infectious_load)
    if curve.typical("peak_load") < curve.infectious_load + LEAST_EXCESS - 1e-9:
        field = "infectious_load" if p.infectious_load else "peak_load"
        message = _(
            "The peak load ({peak}) must be at least {excess} over the infectious load ({level}), "
            "or hardly anyone spreads.",
            peak=curve.typical("peak_load"),
            excess=LEAST_EXCESS,
            level=curve.infectious_load,
        )
        raise InputError(**{field: message})
    stretch = implied_generation_days(curve) / implied_generation_days(usual.curve)
    generation_days = p.generation_days or min(max(stretch * usual.generation_days, 1), 60)
    return usual._replace(curve=curve, generation_days=round(generation_days, 2))


def _usual_shape(p: Any) -> dict[str, float]:
    """The typical values of the curve. Illustrative days follow the generation time."""
    named = PATHOGENS[p.pathogen]
    usual = named.model
    shape = {name: usual.curve.typical(name) for name in STRETCHED}
    if named.origin is ILLUSTRATIVE and p.generation_days:
        stretch = p.generation_days / usual.generation_days
        days = (name for name in STRETCHED if name.endswith("_days"))
        shape |= {name: min(round(stretch * shape[name], 1), LONGEST_STAGE) for name in days}
    return shape


def cited(source: str, chosen: float, origin: Origin) -> Hint:
    """The hint for a blank field, with the source of its value unless that is illustrative."""
    note = _("Illustrative.") if origin is ILLUSTRATIVE else _("{source}.", source=source)
    return Hint(note, chosen, origin=origin)


def shape_hints(p: Any) -> dict[str, Hint]:
    """What each blank field of the shape stands for, and where that is from."""
    named, generation_days = PATHOGENS[p.pathogen], pathogen_of(p).generation_days
    usual = _usual_shape(p) | {"infectious_load": named.model.curve.infectious_load}
    hints = {name: cited(CURVES, value, named.origin) for name, value in usual.items()}
    hints["generation_days"] = cited(named.generation_source, generation_days, curve_origin(p))
    return {name: hint for name, hint in hints.items() if getattr(p, name) is None}


def is_reshaped(p: Any) -> bool:
    return pathogen_of(p).curve != PATHOGENS[p.pathogen].model.curve


def curve_origin(p: Any) -> Origin:
    return ILLUSTRATIVE if is_reshaped(p) else PATHOGENS[p.pathogen].origin


def pathogen_in_words(p: Any) -> str:
    named = PATHOGENS[p.pathogen]
    return named.in_a_sentence if curve_origin(p) is named.origin else _("the reshaped pathogen")


def pathogen_cautions(p: Any, r0: float, with_pace: bool = True) -> list[str]:
    """Warnings on a curve without a source, and on immunity that is left out or counted twice."""
    named, pathogen, caution = PATHOGENS[p.pathogen], pathogen_of(p), PathogenCaution
    has_own_r0, implied = r0 == named.model.r0, implied_generation_days(pathogen.curve)
    applies = {
        caution.ILLUSTRATIVE: named.origin is ILLUSTRATIVE and not is_reshaped(p),
        caution.RESHAPED: is_reshaped(p),
        caution.IMMUNITY_LEFT_OUT: has_own_r0 and named.is_widely_met and not p.immune_share,
        caution.IMMUNITY_TWICE: has_own_r0 and named.r0_includes_immunity and p.immune_share,
        caution.R0_OF_A_SOCIETY: has_own_r0 and p.population <= LARGEST_INSTITUTION,
        caution.SLOW_CURVE: with_pace and implied > SLOWER_THAN_OBSERVED * pathogen.generation_days,
    }
    slots = {"r0": say.number(r0, 3), "pathogen": named.in_a_sentence}
    slots |= {"implied": say.days(implied), "observed": say.days(pathogen.generation_days)}
    return [finding.say(**slots) for finding, is_found in applies.items() if is_found]
