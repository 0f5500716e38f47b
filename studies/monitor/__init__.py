"""Is it growing right now?"""

from intake.public import REACT_1
from studies.common import R_EFF_AXIS
from studies.core.study import MainResult, Preset, Study
from studies.monitor.answer import answer
from studies.monitor.details import details
from studies.monitor.parameters import MonitorParameters
from studies.surveillance import MUELLER


def _react(label: str, first: str, last: str) -> Preset:
    window = {"data_from": f"2020-{first}", "data_to": f"2020-{last}"}
    no_upload = {"series": None, "regional_series": None}
    return Preset(f"England, {label} 2020", {"region": REACT_1.whole, **window, **no_upload})


STUDY = Study(
    name="monitor",
    topic="Monitor",
    question="Is it growing right now?",
    teaser="Bring today's tests, cases or wastewater, and see whether to tighten, relax or wait.",
    parameters=MonitorParameters,
    answer=answer,
    details=details,
    main_result=MainResult("r_eff", R_EFF_AXIS),
    presets=[
        _react("May", "05-01", "06-01"),
        _react("summer", "06-19", "07-07"),
        _react("September", "08-22", "09-07"),
    ],
    method=(
        "A steady rate of growth is fitted to the results since the last change of policy, by "
        "Poisson regression. Each day counts by its number of tests, so that more testing is not "
        "taken for more infection, and the interval widens where counts scatter more than chance "
        "allows. The paper's rule then says to tighten or relax once the rate is α standard "
        "errors from zero, and otherwise to wait. Cases without tests are fitted with a level for "
        "each weekday, and wastewater by a straight line through its logarithm."
    ),
    leaves_out=[
        "The rule sees only the trend: not how high infections are, nor what measures cost.",
        "The certainty holds for one look. Looking every day raises more false alarms; “Safe "
        "reopening” simulates how many.",
        "People are tested at random, with tests that give no false positives.",
        "Growth is steady over the days chosen, and each day's scatter is independent of the last.",
        "Results lag infections by days, and the latest days are often incomplete.",
        "R rests on the generation time, whose own uncertainty is not in the interval.",
    ],
    citation=f"{MUELLER} Public test results: the REACT-1 study, Imperial College London (CC0).",
)
