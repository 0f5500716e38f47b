"""From a situation to the monitor's parameters, and from its estimate back."""

from typing import Any

from language import _
from models.monitoring.generation import reproduction_numbers
from models.numerics import Floats
from studies.outputs import wording as say
from studies.outputs.report import Report
from studies.questions.monitor.parameters import MonitorParameters
from studies.situation.derivation import GENERATION, Derivation, Reason
from studies.situation.facts import Facts
from studies.situation.parameters import Situation

TIMING = "generation_days", "generation_sd_days"


def from_situation(facts: Facts) -> Derivation:
    return Derivation(
        facts.take(*TIMING, "country"),
        GENERATION | {"generation_sd_days", "country"},
        needs=Reason(
            _("This needs your own tests, cases or wastewater."),
            _("Until you upload them, the page shows a simulated example."),
        ),
    )


def to_situation(p: MonitorParameters, report: Report, facts: Facts) -> dict[str, Any]:
    """The growth and the doubt that it leaves, and the generation time if the user typed one."""
    rates = [report.summary.get(f"growth_rate{end}") for end in ("_low", "", "_high")]
    is_own = p.series or p.regional_series or p.reports
    if not (is_own or (p.region and facts.is_a_coronavirus)) or None in rates:
        return {}
    timing, own = facts.take(*TIMING), {name: getattr(p, name) for name in TIMING}
    is_typed = own not in (timing, {name: p.defaults()[name] for name in TIMING})
    declared = Situation.declarations()  # whose range is narrower
    is_handed_over = is_typed and all(declared[name].accepts(own[name]) for name in TIMING)
    if is_handed_over:
        timing = own
    r_effs = reproduction_numbers([float(rate or 0) for rate in rates[1:]], *timing.values())
    return {
        **(timing if is_handed_over else {}),
        "growth_now": round(rates[1] or 0, 4),
        "growth_date": p.data_to or report.hints["data_to"].chosen,
        "growth_source": p.region,
        "r_doubt": doubt_of(r_effs),
    }


def doubt_of(r_and_its_highest: Floats) -> float:
    r_eff, high = r_and_its_highest
    return min(say.rounded(high / r_eff - 1 if r_eff else 1), 0.9)
