"""Between the browser's form and a study's parameters: entries in, and a reply out."""

from collections.abc import Iterator, Mapping
from typing import Any

from components.messages import Answer, FieldFeedback, Form, HeldPin, Refusal
from components.situation import PageSituation
from language import _, in_quotes, listing, sentences, translated
from language.formats import amount
from studies.compute.lanes import BusyError
from studies.inputs.links import LINK_VERSION, SITUATION, Link, read_query, write_query
from studies.inputs.money import currency_of, sums_of
from studies.inputs.parameters import InputError, Parameters
from studies.inputs.upload_base import Upload, uploads_of
from studies.outputs.report import Hint, Report
from studies.overview.links import brought_along, values_in
from studies.scenarios.scenario import LONGEST_NAME, LONGEST_SITUATION, MOST_PINS, Pin, Scenario
from studies.study import Study


def parameters_of(form: Form) -> Parameters:
    """The checked values of the form's entries. Raises InputError, naming every bad entry."""
    kind: type[Parameters] = form.definition.parameters
    values, errors = dict(form.entries), {}
    for name, declaration in kind.declarations().items():
        if name in form.entries:
            try:
                values[name] = declaration.check(declaration.from_entry(form.entries[name]))
            except ValueError as error:
                errors[name] = str(error)
    if errors or (errors := _in_another_currency(form, values)):
        raise InputError(**errors)
    return kind.parse(values)


def _in_another_currency(form: Form, values: Mapping[str, Any]) -> dict[str, str]:
    """A message for each sum that was typed with a currency other than the page's."""
    kind, errors = form.definition.parameters, {}
    currency = currency_of(kind.defaults() | dict(values))
    for name, declaration in sums_of(kind).items():
        try:
            declaration.check_currency(form.entries.get(name), currency)
        except ValueError as error:
            errors[name] = str(error)
    return errors


def pin_parameters(pin: HeldPin, kind: type[Parameters]) -> Parameters:
    """The pin's checked values. Raises InputError, also if the rows of an upload are missing."""
    if missing := [name for name in pin.files if not pin.parameters.get(name)]:
        raise InputError(**{missing[0]: _("Its uploaded file is not in this browser.")})
    return kind.parse(pin.parameters)


def answer_form(form: Form, goes_on: bool = True) -> tuple[Report, Answer]:
    """The study's report, and the reply to the browser. Raises InputError.

    A study that runs in batches runs one more if it `goes_on`.
    """
    kind, parameters = form.definition.parameters, parameters_of(form)
    report, state, done, total = form.definition.step(parameters, form.state, goes_on)
    situation = PageSituation(form.definition, form.situation)
    fields = _feedback(parameters, report)
    pinned = [_values_for_link(form, pin) for pin in form.pins]
    if form.definition.advice is None:  # otherwise the advice leads the page
        report = situation.qualified(report, parameters)
    return situation.with_buttons(report, parameters, file_references(form)), {
        "revision": form.revision,
        "fields": fields,
        "link": link_to(form, parameters),
        "pinLinks": [_query(form, values) if values else None for values in pinned],
        "parameters": parameters.model_dump(mode="json", exclude=set(uploads_of(kind))),
        "files": file_references(form),
        "currency": currency_of(dict(parameters)),
        "changed": situation.changed_labels(parameters),
        "progress": {"state": state, "done": done, "total": total},
    }


def first_answer(form: Form) -> tuple[Report, Answer | Refusal]:
    """Despite a bad value or a busy server, a link opens: on the defaults, marked out of date."""
    try:
        return answer_form(form)
    except (BusyError, InputError) as error:
        return answer_form(Form(study=form.study))[0], refuse_form(form, error)


def refuse_form(form: Form, error: BusyError | InputError) -> Refusal:
    """The reply that marks the bad entries, and names their fields above the result.

    If instead a slow answer found no place, the reply has the browser send the form again.
    """
    if isinstance(error, BusyError):
        problem = _("This result is out of date: the server is busy. Trying again…")
        return {"revision": form.revision, "errors": {}, "problem": problem, "busy": True}
    declarations = form.definition.parameters.declarations()
    faults = [
        in_quotes(declarations[name].label)
        if name in declarations
        else _("{name} ({fault})", name=name, fault=message)
        for name, message in error.messages.items()
    ]
    problem = _("This result is out of date. Check {fields}.", fields=listing(faults))
    if all(isinstance(declarations.get(name), Upload) for name in error.messages):
        # One field may hold several uploads, under a label of its own.
        problem = sentences(_("This result is out of date."), *error.messages.values())
    return {"revision": form.revision, "errors": error.messages, "problem": problem}


def link_to(form: Form, parameters: Parameters) -> str:
    """The query that opens `parameters` with the form's uploads, views and pins."""
    return _query(form, dict(parameters) | file_references(form))


def scenario_of(form: Form) -> Scenario:
    """The form with every value written out, so that a file does not depend on the defaults."""
    kind = form.definition.parameters
    pins = [
        Pin(name=pin.name, parameters=pin_parameters(pin, kind).model_dump(mode="json"))
        for pin in form.pins
    ]
    values = parameters_of(form).model_dump(mode="json")
    return Scenario(
        study=form.study, parameters=values, views=form.views, pins=pins, situation=form.situation
    )


def entries_for(kind: type[Parameters], values: Mapping[str, Any]) -> dict[str, Any]:
    """Each value as the entry that its field shows for it."""
    return {name: kind.declarations()[name].to_entry(value) for name, value in values.items()}


def form_from_link(study: Study[Any], query: str) -> tuple[Form, list[str]]:
    """The form that a link stands for, and a sentence on each part that could not be read."""
    link, uploads = read_query(study.parameters, query), uploads_of(study.parameters)
    pins = [
        HeldPin(
            name=name[:LONGEST_NAME] or translated(_("Pinned")),
            parameters={key: value for key, value in values.items() if key not in uploads},
            files={key: value for key, value in values.items() if key in uploads and value},
        )
        for name, values in link.pins
    ]
    unread = list(_ignored(link))
    is_readable = len(link.situation or "") <= LONGEST_SITUATION
    situation = PageSituation(study, link.situation if is_readable else None)
    if link.situation is not None and situation.situation is None:
        unread.append(_("The situation in this link cannot be read, and is ignored."))
    # A link that begins with its situation, as the menu's do, starts from that.
    starts_from_it = query.removeprefix("?").startswith(f"{SITUATION}=")
    start = study.parameters.defaults()
    if starts_from_it and situation.situation:
        start = situation.start | brought_along(values_in(situation.query), study)
    form = Form(
        study=study.name,
        entries=entries_for(study.parameters, start | link.values),
        views=link.views,
        pins=pins[:MOST_PINS],
        situation=situation.query if situation.situation else None,
    )
    return form, unread


def _ignored(link: Link) -> Iterator[str]:
    if link.version != LINK_VERSION:
        yield _(
            "This link is of version “{version}”, and this Swabwise reads version {ours}. The "
            "result may not be the one that was shared.",
            version=link.version[:20],
            ours=LINK_VERSION,
        )
    if link.unknown:
        names = listing(in_quotes(name[:40]) for name in link.unknown[:10])
        unknown = _("This page has no setting called {names}.", names=names)
        yield sentences(unknown, _("That part of the link is ignored."))
    if len(link.pins) > MOST_PINS:
        yield _("This link has more than {most} pins: the rest are ignored.", most=MOST_PINS)


def _query(form: Form, values: Mapping[str, Any]) -> str:
    pins = [(pin.name, own) for pin in form.pins if (own := _values_for_link(form, pin))]
    return write_query(form.definition.parameters, values, form.views, pins, form.situation)


def _values_for_link(form: Form, pin: HeldPin) -> dict[str, Any] | None:
    """The pin's values, with references for uploads. None if one is bad; the comparison says so."""
    values = {name: value for name, value in pin.parameters.items() if name not in pin.files}
    try:
        return dict(form.definition.parameters.parse(values)) | pin.files
    except InputError:
        return None


def file_references(form: Form) -> dict[str, str]:
    uploads = uploads_of(form.definition.parameters).items()
    references = {name: upload.reference(form.entries.get(name)) for name, upload in uploads}
    return {name: reference for name, reference in references.items() if reference}


def _feedback(parameters: Parameters, report: Report) -> dict[str, FieldFeedback]:
    feedback: dict[str, FieldFeedback] = {}
    for name, declaration in parameters.declarations().items():
        hint = report.hints.get(name, Hint())
        is_shown = hint.chosen is not None and hint.is_shown
        feedback[name] = {
            "understood": declaration.to_entry(getattr(parameters, name)),
            "note": hint.note,
            "chosen": declaration.to_entry(hint.chosen) if is_shown else "",
            "dates": [day.isoformat() for day in hint.dates] if hint.dates else None,
        }
    # Until a first price is typed in some currencies, the illustrative ones stay in another.
    standing_in = report.hints.get("currency", Hint()).chosen
    if standing_in not in (None, currency_of(dict(parameters))):
        for name in sums_of(type(parameters)):
            if chosen := feedback[name]["chosen"]:
                feedback[name]["chosen"] = amount(chosen, standing_in)
    return feedback
