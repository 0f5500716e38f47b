"""The words for a week's amount, and for a chance."""

from language import _
from studies.cleaning.results import Results
from studies.outputs import wording as say
from studies.outputs.charts import Axis
from studies.questions.monitor import phrases as monitor
from studies.shared.counted import NOUNS, so_many

NINE_IN_TEN, HALF = (0.05, 0.95), (0.25, 0.75)


def amount(total: float, rows: Results) -> str:
    return (
        say.people(total if total >= 1 else round(total))
        if rows.are_counts
        else monitor.amount(total, rows)
    )


def with_noun(total: float, rows: Results) -> str:
    """Such as “about 640 admissions”."""
    if not rows.are_counts:
        return _("a level of about {amount}", amount=amount(total, rows))
    if total < 10:
        return so_many(round(total), rows.counted)
    return _(
        "about {amount} {things}", amount=amount(total, rows), things=NOUNS[rows.counted].plain
    )


def between(low: float, high: float, rows: Results) -> str:
    return _("{low} to {high}", low=amount(low, rows), high=amount(high, rows))


def chance(share: float) -> str:
    """To the nearest 5%: the backtests bear out no finer figure."""
    if share < 0.05:
        return _("under {share}", share=say.percent(0.05))
    if share > 0.95:
        return _("over {share}", share=say.percent(0.95))
    return _("about {share}", share=say.percent(round(20 * share) / 20))


def weekly_axis(rows: Results) -> Axis:
    if rows.are_counts:
        return Axis(_("{amount} a week", amount=NOUNS[rows.counted].new))
    return Axis(_("{label}: the week's mean, in the file's unit", label=monitor.label(rows)))
