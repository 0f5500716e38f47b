"""What will the next four weeks bring?"""

from language import _
from studies.outputs.charts import Axis
from studies.outputs.report import ReportPart, gather
from studies.questions.forecast.answer import answer
from studies.questions.forecast.basis import chosen_series
from studies.questions.forecast.beds import ENOUGH_BEDS
from studies.questions.forecast.hub import hub_file
from studies.questions.forecast.parameters import ForecastParameters
from studies.questions.forecast.regions import regions
from studies.questions.forecast.track_record import track_record
from studies.situation.derivation import Derivation, Reason
from studies.situation.facts import Facts
from studies.study import MainResult, Study


def details(p: ForecastParameters) -> ReportPart:
    chosen = chosen_series(p)
    return gather(regions(chosen), track_record(chosen), hub_file(p, chosen))


def from_situation(facts: Facts) -> Derivation:
    needs = Reason(
        _("This needs your own admissions or cases."),
        _("Until you upload them, the page shows a simulated example."),
    )
    return Derivation(facts.take("country"), {"country"}, needs=needs)


STUDY = Study(
    name="forecast",
    topic=_("Forecast"),
    question=_("What will the next four weeks bring?"),
    teaser=_("Bring your admissions or cases, and see what hospitals should prepare for."),
    parameters=ForecastParameters,
    answer=answer,
    details=details,
    from_situation=from_situation,
    main_result=MainResult(ENOUGH_BEDS, Axis(ENOUGH_BEDS.label)),
    method=_(
        "The counts are checked and completed as in the monitor, and added up by week. The "
        "forecast weighs several ways in which they may go on: a wave whose growth fades, growth "
        "that holds, what followed on similar weeks of earlier years, and the course of the other "
        "regions. Earlier years count only as far as this one resembles them. The ranges are "
        "wider where the counts scatter, where they move fast, and where these ways disagree."
    ),
    leaves_out=[
        _("New measures, holidays, a new variant or changed testing: it knows only the counts."),
        _("When the peak comes and how high it is. The first weeks of a surge are often too low."),
        _("How many people there are, and how many of them are immune."),
        _("Beds are for these patients alone, who all have the same chance of leaving each day."),
    ],
    citation=_(
        "Our own method, scored as the US CDC's forecast hubs are: Bracher, Ray, Gneiting and "
        "Reich (2021), PLoS Computational Biology 17, e1008618."
    ),
)
