"""The home page as a study of its own: the user's data, what is coming, and what to do."""

from collections import ChainMap
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from language import _
from studies.catalogue import CATALOGUE
from studies.outputs.charts import Axis
from studies.outputs.report import Report, ReportPart
from studies.overview.decision import Decision
from studies.overview.derived import studies_as_json
from studies.overview.holding import holding_summary
from studies.overview.parameters import OverviewParameters
from studies.overview.report import opening_of, report_on
from studies.questions import options
from studies.questions.options.answer import OWN_DEATHS
from studies.study import MainResult, Study


@dataclass(frozen=True, kw_only=True)
class DecidedReport(Report):
    decision: Decision  # for the page's opening and menu, and for the brief


def answer(p: OverviewParameters) -> DecidedReport:
    decision = Decision(p)
    return DecidedReport(**vars(report_on(decision)), decision=decision)


def details(p: OverviewParameters) -> ReportPart:
    """What only the API's result has."""
    decision = Decision(p)
    return ReportPart(sections=opening_of(decision), summary=holding_summary(decision.situation))


OVERVIEW = Study(
    name="situation",
    topic=_("Overview"),
    question=_("What is coming, and what is worth doing?"),
    teaser=_("Describe your place and disease once, and get one piece of advice."),
    parameters=OverviewParameters,
    answer=answer,
    details=details,
    main_result=MainResult(f"options_{OWN_DEATHS}", Axis(OWN_DEATHS.label)),
    method=_(
        "The monitor measures the growth in your data, and the forecast carries it four weeks on. "
        "The recommendation is that of “Worth it?”: one model, by age and to the epidemic's end, "
        "which starts from that growth and from as many infected as would give your counts. It "
        "tries dozens of versions of the options, and advises the one whose health and money "
        "together come out best. Its measures come on top of those in force today."
    ),
    leaves_out=options.STUDY.leaves_out,
    citation=options.STUDY.citation,
)
# All that has a page, a route and a scenario file. It sees a study that is added later.
PAGES: Mapping[str, Study[Any]] = ChainMap({OVERVIEW.name: OVERVIEW}, CATALOGUE)


def result_of(study: Study[Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """The API's result. A situation's also has what each study makes of it. Raises InputError."""
    result = study.run(values)
    if study is OVERVIEW:
        decision = Decision(OverviewParameters.parse(values))
        result["studies"] = studies_as_json(decision.situation)
        result["opening"] = [{"question": s.title, "answer": s.lead} for s in opening_of(decision)]
    return result
