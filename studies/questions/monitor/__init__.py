"""Is it growing right now?"""

import numpy as np

from intake.public import REACT_1
from language import _, sentences
from studies.cleaning.results import WEEK
from studies.outputs.report import ReportPart, gather
from studies.questions.monitor.answer import answer, compared
from studies.questions.monitor.charts import history
from studies.questions.monitor.data import take_look
from studies.questions.monitor.parameters import MonitorParameters
from studies.questions.monitor.regions import regions
from studies.questions.monitor.replay import MOST_REPLAYED, MOST_WEEKS, replay, track_record
from studies.questions.monitor.situation import from_situation, to_situation
from studies.shared.figures import R_EFF_AXIS
from studies.shared.papers import MUELLER
from studies.study import MainResult, Preset, Study

ROUGH_POINTS = 5


def details(p: MonitorParameters) -> ReportPart:
    look = take_look(p)
    parts = (part(p, look) for part in (track_record, replay, regions))
    return gather(history(p, look.assessment), *parts)


def rough_details(p: MonitorParameters) -> ReportPart:
    """The history, with the question asked again on a few days only, and without the regions."""
    look = take_look(p)
    weeks = min(np.ptp(look.results.days) // WEEK, MOST_WEEKS)
    results = min(len(look.assessment.window), MOST_REPLAYED)
    every_week, every_result = (max(1, int(count // ROUGH_POINTS)) for count in (weeks, results))
    parts = track_record(p, look, every_week), replay(p, look, every_result)
    return gather(history(p, look.assessment), *parts)


def _react(label: str, first: str, last: str) -> Preset:
    window = {"data_from": f"2020-{first}", "data_to": f"2020-{last}"}
    return Preset(label, {"region": REACT_1.whole, **window})


STUDY = Study(
    name="monitor",
    topic=_("Monitor"),
    question=_("Is it growing right now?"),
    teaser=_(
        "Bring today's tests, cases or wastewater, and see whether to tighten, relax or wait."
    ),
    parameters=MonitorParameters,
    answer=answer,
    compared=compared,
    details=details,
    rough_details=rough_details,
    from_situation=from_situation,
    to_situation=to_situation,
    main_result=MainResult("r_eff", R_EFF_AXIS),
    presets=[
        _react(_("England, May 2020"), "05-01", "06-01"),
        _react(_("England, summer 2020"), "06-19", "07-07"),
        _react(_("England, September 2020"), "08-22", "09-07"),
    ],
    method=_(
        "The results are first checked as an analyst would: late reports are completed, and "
        "backlogs, holidays and other odd rows are set aside. A smooth curve that may bend is "
        "then fitted to the latest weeks, and its slope over the last week is the growth now. "
        "Given the last change of policy, one steady rate is fitted to the days since, as in "
        "the paper. Each day counts by its number of tests, so that more testing is not taken "
        "for more infection. The paper's rule says to tighten or relax once the rate is α "
        "standard errors from zero, and otherwise to wait."
    ),
    leaves_out=[
        _("The rule sees only the trend: not how high infections are, nor what measures cost."),
        _(
            "The certainty holds for one look. Looking every day raises more false alarms; “Safe "
            "reopening” simulates how many."
        ),
        _("People are tested at random, with tests that give no false positives."),
        _("Results lag infections by days, so a turn shows a week or two after it happens."),
        _("Without dates of report, counts that stay incomplete for weeks look like a fall."),
        _("Regional and school holidays are unknown, and a real sudden fall is doubted for days."),
        _("R rests on the generation time, whose own uncertainty is not in the interval."),
    ],
    citation=sentences(
        MUELLER, _("Public test results: the REACT-1 study, Imperial College London (CC0).")
    ),
)
