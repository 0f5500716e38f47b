"""Refuses a call to Dash's route that fits no callback. Dash trusts a call without looking."""

from typing import Any

import orjson
from dash import Dash, Output
from flask import abort, request
from pydantic import BaseModel, Field, ValidationError

from language import _

ROUTE = "/_dash-update-component"


class Property(BaseModel):
    """One property of one component."""

    id: str | dict[str, str | int]
    property: str


class Call(BaseModel):
    """What surrounds the message in a callback's request."""

    output: str
    outputs: Property | list[Property]
    inputs: list[Property]
    state: list[Property] = []
    changed: list[str] = Field([], alias="changedPropIds")
    # No callback of ours streams.
    downlink: None = Field(None, alias="streamDownlink")
    cancel: None = Field(None, alias="streamCancel")


def register(app: Dash) -> None:
    def check_call() -> None:
        if request.method != "POST" or request.path != ROUTE:
            return
        if request.content_encoding:
            abort(415, _("Send the JSON uncompressed."))  # Dash would unpack it past every limit
        # Dash replies with orjson, which cannot write a whole number of over 64 bits.
        request.json_module = orjson  # so it reads those as floats, as a browser does
        try:
            call = Call.model_validate(request.get_json())
        except ValidationError as error:
            place = next(iter(error.errors()[0]["loc"]), "/")
            abort(422, _("This is no call of a callback: it is malformed at “{at}”.", at=place))
        callback = app.callback_map.get(call.output)
        if callback is None or not _fits(call, callback):
            abort(422, _("No callback has these inputs and outputs."))

    app.server.before_request(check_call)


def _fits(call: Call, callback: dict[str, Any]) -> bool:
    given, declared = call.outputs, callback["output"]
    if isinstance(given, list) != isinstance(declared, list):
        return False
    if not isinstance(given, list):
        given, declared = [given], [declared]
    outputs = [Output(one.id, one.property) for one in given]
    has_its_inputs = all(len(getattr(call, n)) == len(callback[n]) for n in ("inputs", "state"))
    return has_its_inputs and outputs == declared
