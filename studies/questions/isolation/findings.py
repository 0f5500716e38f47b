"""What the isolation model can find, and the sentence for each."""

from language import Finding, _
from studies.outputs import wording as say


class Course(Finding):
    """Where the epidemic goes at the user's rates."""

    DOUBLES = _("Infections double {every}, with {measures}.")
    GROWS_SLOWLY = _("Infections grow slowly, with {measures}.")
    LEVEL = _("The epidemic stays about level, with {measures}.")
    FALLS_SLOWLY = _("Infections fall slowly, with {measures}.")
    HALVES = _("Infections halve {every}, with {measures}.")


class Refusers(Finding):
    """What changes if those who do not comply are always the same people."""

    SAME_TREND = _("If the same {share} always refuse to isolate, R is {r} instead of {usual_r}.")
    LEVEL = _(
        "But if the same {share} always refuse to isolate, the epidemic stays about level: "
        "R is {r}."
    )
    GROWS = _("But if the same {share} always refuse to isolate, the epidemic grows: R is {r}.")


class Need(Finding):
    """What holding the epidemic takes."""

    NOTHING = _("It would not grow without isolation either.")
    FASTER = _("Holding it takes finding the latent and the infectious after {days}.")
    OUT_OF_REACH = _("Even daily tests for everyone, with tracing, would not hold it.")


def course_of(r_eff: float, growth: float) -> Course:
    is_slow = say.doubling_days(growth) is None
    match say.trend(r_eff):
        case "growing":
            return Course.GROWS_SLOWLY if is_slow else Course.DOUBLES
        case "shrinking":
            return Course.FALLS_SLOWLY if is_slow else Course.HALVES
    return Course.LEVEL


def with_refusers(r_eff: float, r_eff_same_refusers: float) -> Refusers | None:
    """None where both readings of compliance give the same R at the precision shown."""
    if round(r_eff, 2) == round(r_eff_same_refusers, 2):
        return None
    if (trend := say.trend(r_eff_same_refusers)) == say.trend(r_eff):
        return Refusers.SAME_TREND
    return Refusers.GROWS if trend == "growing" else Refusers.LEVEL
