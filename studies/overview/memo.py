"""What the browser notes of an answer, so that it can say what the next file has changed."""

from typing import TypedDict

import numpy as np

from studies.outputs import wording as say
from studies.overview.decision import Decision
from studies.questions.forecast import phrases
from studies.questions.options.orders import gist


class Memo(TypedDict):
    """Browsers store it: add to it, and change nothing."""

    region: str
    day: int  # the data's last, as an ordinal
    date: str  # the same in words
    count: float  # of the last week
    amount: str  # the same in words
    ranges: list[list[float]]  # for each week ahead, nine times in ten
    option: str  # the advised one's name, or empty
    advice: str


def memo_of(decision: Decision) -> Memo | None:
    measured, ranking = decision.measured, decision.ranking
    if not (measured and np.isfinite(measured.last_week)):
        return None
    basis, levels = measured.basis, np.array(phrases.NINE_IN_TEN)
    return Memo(
        region=decision.p.region or "",
        day=measured.last_day.toordinal(),
        date=say.long_date(measured.last_day),
        count=measured.last_week,
        amount=phrases.amount(measured.last_week, basis.rows),
        ranges=[] if basis.declined else basis.ahead.quantiles(levels).tolist(),
        option=ranking.options[ranking.advised] if ranking else "",
        advice=gist(ranking, ranking.advised) if ranking else "",
    )
