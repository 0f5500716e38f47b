"""The slower parts of the page."""

import numpy as np

from studies.cleaning.results import WEEK
from studies.outputs.report import ReportPart, gather
from studies.questions.monitor.data import take_look
from studies.questions.monitor.history import history
from studies.questions.monitor.parameters import MonitorParameters
from studies.questions.monitor.regions import regions
from studies.questions.monitor.replay import MOST_REPLAYED, replay
from studies.questions.monitor.track_record import MOST_WEEKS, track_record

ROUGH_POINTS = 5


def details(p: MonitorParameters) -> ReportPart:
    look = take_look(p)
    return gather(*(part(p, look) for part in (history, track_record, replay, regions)))


def rough_details(p: MonitorParameters) -> ReportPart:
    """The history, with the question asked again on a few days only, and without the regions."""
    look = take_look(p)
    weeks = min(np.ptp(look.results.days) // WEEK, MOST_WEEKS)
    results = min(len(look.assessment.window), MOST_REPLAYED)
    every_week, every_result = (max(1, int(count // ROUGH_POINTS)) for count in (weeks, results))
    return gather(
        history(p, look), track_record(p, look, every_week), replay(p, look, every_result)
    )
