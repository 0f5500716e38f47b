"""Between the browser's form and a study's parameters. Nothing here is kept between requests."""

from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel, field_validator

from studies.catalogue import CATALOGUE
from studies.core.links import LINK_VERSION, read_query, write_query
from studies.core.parameters import InputError, Parameters
from studies.core.report import Hint, Report
from studies.core.series import Upload
from studies.core.study import Study
from studies.core.wording import listing


class Form(BaseModel):
    """What the browser holds: each field as typed, and the chosen view of each chart."""

    study: str
    revision: int = 0
    entries: dict[str, Any] = {}
    views: dict[str, str] = {}
    state: Any = None  # of a study that runs in batches

    @field_validator("study")
    @classmethod
    def _is_known(cls, name: str) -> str:
        if name not in CATALOGUE:
            raise ValueError("there is no such study")
        return name

    @property
    def kind(self) -> type[Parameters]:
        return CATALOGUE[self.study].parameters

    def parameters(self) -> Parameters:
        values, errors = dict(self.entries), {}
        for name, declaration in self.kind.declarations().items():
            if name in self.entries:
                try:
                    values[name] = declaration.check(declaration.from_entry(self.entries[name]))
                except ValueError as error:
                    errors[name] = str(error)
        if errors:
            raise InputError(**errors)
        return self.kind.parse(values)

    def answer(self) -> tuple[Report, dict[str, Any]]:
        """The result, and the reply to the browser. Raises InputError."""
        study, parameters = CATALOGUE[self.study], self.parameters()
        if study.advance is None:
            report = study.answer(parameters)
            return report, self._accepted(parameters, report)
        report, *progress = study.advance(parameters, self.state)
        reply = {"progress": dict(zip(("state", "done", "total"), progress, strict=True))}
        return report, self._accepted(parameters, report) | reply

    def link(self, parameters: Parameters) -> str:
        values = dict(parameters)
        for name, declaration in self.kind.declarations().items():
            if isinstance(declaration, Upload):
                values[name] = declaration.reference(self.entries.get(name))
        views = ",".join(f"{key}:{option}" for key, option in self.views.items())
        return write_query(self.kind, values, view=views)

    def _accepted(self, parameters: Parameters, report: Report) -> dict[str, Any]:
        fields = {}
        for name, declaration in self.kind.declarations().items():
            understood = declaration.to_entry(getattr(parameters, name))
            hint = _hint(declaration.to_entry, report.hints.get(name, Hint()))
            fields[name] = {"understood": understood, **hint}
        link = self.link(parameters)
        return {"revision": self.revision, "fields": fields, "errors": {}, "link": link}

    def refused(self, error: InputError) -> dict[str, Any]:
        declarations = self.kind.declarations()
        labels = [f"“{declarations[n].label}”" if n in declarations else n for n in error.messages]
        problem = f"This result is out of date. Check {listing(labels)}."
        return {"revision": self.revision, "errors": error.messages, "problem": problem}


def entries_for(kind: type[Parameters], values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: kind.declarations()[name].to_entry(value) for name, value in values.items()}


def form_from_link(study: Study[Any], query: str) -> tuple[Form, list[str]]:
    """Also returns a sentence for each part of the link that could not be read."""
    values, rest = read_query(study.parameters, query)
    entries = entries_for(study.parameters, study.parameters.defaults() | values)
    views = dict(pair.partition(":")[::2] for pair in rest.pop("view", "").split(",") if pair)
    unread = []
    if (version := rest.pop("v", LINK_VERSION)) != LINK_VERSION:
        unread.append(
            f"This link is of version “{version[:20]}”, and this Swabwise reads version "
            f"{LINK_VERSION}. The result may not be the one that was shared."
        )
    if rest:
        names = listing([f"“{name[:40]}”" for name in list(rest)[:10]])
        unread.append(
            f"This page has no setting called {names}; that part of the link was ignored."
        )
    return Form(study=study.name, entries=entries, views=views), unread


def _hint(to_entry: Any, hint: Hint) -> dict[str, Any]:
    return {
        "note": hint.note,
        "chosen": to_entry(hint.chosen) if hint.chosen is not None else "",
        "dates": hint.dates and [day.isoformat() for day in hint.dates],
    }
