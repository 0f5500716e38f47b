"""What matters most: a study's main result as each assumption moves over its plausible range."""

from collections.abc import Mapping
from typing import Any, TypeGuard

from language import _, sentences
from models.stopping import stop_if_asked
from studies.compute.metering import in_steps
from studies.inputs.declarations import Declaration, Number
from studies.inputs.parameters import InputError, Parameters
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Bars, Chart, Table
from studies.outputs.panels import Panel
from studies.outputs.report import Section
from studies.shared.figures import listed_in_quotes
from studies.shared.parameters import SIMULATION
from studies.study import Study

TITLE, PANEL = _("What matters most"), "tornado"
USUAL_DOUBT, MOST_BARS = 0.25, 12
BASE = ""  # the key of the unchanged scenario among the results

Swing = tuple[float | None, float | None]  # the main result at the low and the high end of a range
Results = Mapping[str, Swing]  # by the parameter's name


def filled(study: Study[Any], parameters: Parameters) -> Parameters:
    """The parameters with the study's own choices for blanks, so that those are varied too."""
    hints = study.step(parameters).report.hints
    chosen = {name: hint.chosen for name, hint in hints.items() if hint.chosen is not None}
    return parameters.model_copy(update=chosen)


def ranges(parameters: Parameters) -> dict[str, tuple[float, float]]:
    """The low and the high value to try for each assumption.

    That is its declared plausible range, widened to hold its value, or else a quarter either way.
    """
    found = {}
    for name, number in parameters.declarations().items():
        value = getattr(parameters, name)
        if not _is_varied(number) or value is None:
            continue
        ends = [*(number.plausible or (value * (1 - USUAL_DOUBT), value * (1 + USUAL_DOUBT)))]
        low, high = (round(end) if number.whole else say.rounded(end, 3) for end in sorted(ends))
        low, high = max(number.low, min(low, value)), min(number.high, max(high, value))
        if low < high:
            found[name] = (low, high)
    return found


def pending(parameters: Parameters, results: Results) -> list[str]:
    """The names that have no result yet, starting with the unchanged scenario."""
    return [name for name in (BASE, *ranges(parameters)) if name not in results]


def evaluate(study: Study[Any], parameters: Parameters, name: str) -> Swing:
    """The main result at both ends of one assumption's range; None where it is refused."""

    def main_result(**changes: float) -> float | None:
        stop_if_asked()
        try:
            changed = study.parameters.parse(dict(parameters) | changes)
            main = study.main_result
            value = main.of(changed) if main.of else study.answer(changed).summary[main.name]
        except InputError:
            return None
        return None if value is None else float(value)

    if name == BASE:
        return main_result(), None
    low, high = ranges(parameters)[name]
    return main_result(**{name: low}), main_result(**{name: high})


def work(study: Study[Any], parameters: Parameters) -> float:
    """The work that a whole tornado takes, counted in slider-speed answers.

    That is both ends of each number, and the scenario itself.
    """
    varied = sum(map(_is_varied, parameters.declarations().values()))
    return (2 * varied + 1) * study.main_result.share_of_work * study.work(parameters)


def whole_tornado(study: Study[Any], parameters: Parameters) -> Section:
    """The section with every assumption tried, for a document."""
    parameters = filled(study, parameters)
    names = in_steps(pending(parameters, {}))
    results = {name: evaluate(study, parameters, name) for name in names}
    return tornado(study, parameters, results)


def tornado(study: Study[Any], parameters: Parameters, results: Results) -> Section:
    """The section for the results so far, with the widest swing first."""
    base, axis = results[BASE][0], study.main_result.axis
    if base is None:
        return Section(TITLE, lead=_("This scenario has no main result to vary."))
    spans = ranges(parameters)
    ends = {
        name: [base if r is None else r for r in results[name]] for name in spans if name in results
    }
    swings = {name: max(*pair, base) - min(*pair, base) for name, pair in ends.items()}
    names = sorted((n for n in swings if swings[n] > 1e-9 * abs(base)), key=lambda n: -swings[n])
    if not names:
        return Section(TITLE, lead=_("No assumption tried moves the main result."))

    declared, rows, bars = parameters.declarations(), [], []
    for name in names:
        label, (low, high) = declared[name].label, map(declared[name].describe, spans[name])
        rows.append((label, low, high, *(_spelled(axis, r) for r in results[name])))
        bars.append(_("{label} ({low} to {high})", label=label, low=low, high=high))
    lows, highs = ([ends[name][end] for name in names[:MOST_BARS]] for end in (0, 1))
    method = _(
        "One at a time, over a plausible range where Swabwise declares one, and otherwise a "
        "quarter either way."
    )
    chart = Chart(
        _("How far each assumption moves the result from {result}", result=_spelled(axis, base)),
        axis,
        Axis("", kind="names"),
        [
            Bars(_("Low end"), bars[:MOST_BARS], lows, "main", base),
            Bars(_("High end"), bars[:MOST_BARS], highs, "contrast", base),
        ],
        note=sentences(method, study.main_result.note),
    )
    header = "", _("From"), _("To"), _("Result from"), _("Result to")
    table = Table(_("The ranges tried"), header, rows)
    leading = listed_in_quotes(declared[name].label for name in names[:2])
    lead = _("The result depends most on {assumptions}.", assumptions=leading)
    return Section(TITLE, [Panel(PANEL, chart), Panel(f"{PANEL}-ranges", table)], lead)


def _is_varied(declaration: Declaration) -> TypeGuard[Number]:
    return isinstance(declaration, Number) and declaration.group != SIMULATION


def _spelled(axis: Axis, value: float | None) -> str:
    if value is None:
        return _("no result")
    return say.percent(value, 3) if axis.kind == "share" else say.number(value, 3)
