"""How sure it is that a plan holds, when things are not as assumed."""

import numpy as np

from language import _, sentences
from models.numerics import Floats
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Line, Marker
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.planner.findings import Target


def chance_of_holding(outcomes: Floats, level: float) -> float:
    """The share of the sorted possible R_eff `outcomes` that are at or under `level`."""
    return float(outcomes.searchsorted(level, "right") / len(outcomes))


def level_held(outcomes: Floats, chance: float) -> float:
    """The quantile of the sorted `outcomes`. `np.quantile` would go through them all again."""
    below, beyond = divmod(chance * (len(outcomes) - 1), 1)
    return float(np.interp(beyond, [0, 1], outcomes[int(below) :][:2]))


def uncertainty_section(outcomes: Floats, target: float, in_doubt: str) -> ReportPart:
    """The section on the chance of meeting the target, from the sorted possible R_eff."""
    levels = np.linspace(0.95 * min(outcomes[0], target), 1.05 * max(outcomes[-1], target), 80)
    chance = chance_of_holding(outcomes, target)
    chart = Chart(
        _("The chance that the recommended mix keeps R under each level"),
        Axis(_("Level of the reproduction number")),
        Axis(_("Chance of staying under it"), kind="share"),
        [
            Line(_("Chance"), levels, np.searchsorted(outcomes, levels, "right") / len(outcomes)),
            Marker(target, chance, _("Your target")),
        ],
        note=_(
            "{quantities} vary evenly and independently, as far as each may be off. Doubt about "
            "the model itself comes on top.",
            quantities=in_doubt,
        ),
    )
    low, high = (say.decimals(level_held(outcomes, share)) for share in (0.05, 0.95))
    likely = _("Nine times in ten, R lies between {low} and {high}.", low=low, high=high)
    lead = sentences(Target.MET.say(chance=say.percent(chance)), likely)
    return ReportPart(sections=[Section(_("How sure is it?"), [Panel("doubt", chart)], lead)])
