"""How often a daily look declares growth although infections are flat."""

from functools import lru_cache

from language import _
from models.surveillance.draws import draw
from models.surveillance.ensemble import false_alarm_rate
from models.surveillance.loop import Setting
from studies.outputs import wording as say
from studies.outputs.report import KeyFigure

FALSE_ALARM_DAYS = 30


def false_alarms(setting: Setting, seed: int = 1, runs: int = 2000, days: int = 0) -> float:
    """The chance of a false alarm within FALSE_ALARM_DAYS of flat infections.

    `days` does not change the result: it lets a longer simulation's cached draws be used.
    """
    return _false_alarms(setting._replace(initial_growth=0.0), seed, runs, days)


@lru_cache(maxsize=256)
def _false_alarms(setting: Setting, seed: int, runs: int, days: int) -> float:
    noise = draw(seed, runs, max(days, FALSE_ALARM_DAYS)).sampling
    return false_alarm_rate(setting, noise[:, :FALSE_ALARM_DAYS].copy())


def false_alarm_figure(alarms: float) -> KeyFigure:
    note = _("in {days} of flat infections", days=say.days(FALSE_ALARM_DAYS))
    return KeyFigure(_("False alarms"), say.percent(alarms), note, key="false-alarms")
