"""The control that picks a study's data, and the download of a public file."""

from typing import Any

from dash import Dash, Input, Output, State, get_relative_path
from flask import abort

from components.widgets import widget
from intake.errors import IntakeError
from intake.public import SOURCES, Source
from intake.reading import LARGEST_FILE_BYTES
from studies.core.series import Region, Upload
from studies.core.study import Study


def register(app: Dash) -> None:
    app.callback(
        Output("data", "published"),
        Input("data", "downloads"),
        State("data", "publicName"),
        prevent_initial_call=True,
    )(download)


def data_field(study: Study[Any], declaration: Region | Upload, common: dict[str, Any]) -> Any:
    if not isinstance(declaration, Region):
        return None  # a series has no control of its own: the region's field uploads it
    declarations, source = study.parameters.declarations(), declaration.public
    return widget(
        "DataField",
        **common,
        id="data",
        publicName=source.name,
        publicTitle=source.title,
        published=_regions(source),
        route=get_relative_path("/api/v1/series"),
        largestBytes=LARGEST_FILE_BYTES,
        # Whatever is chosen from the data no longer holds when the data change.
        resets=[name for name, d in declarations.items() if d.blank and name != "series"],
    )


def download(downloads: Any, name: Any) -> dict[str, Any]:
    """Only fetches a file that is missing, so that visitors cannot keep the server downloading."""
    source = SOURCES.get(str(name)) or abort(422)
    try:
        if not _regions(source)["regions"]:
            source.fetch()
    except IntakeError as error:
        return {"regions": [], "problem": str(error), "downloads": downloads}
    return _regions(source) | {"downloads": downloads}


def _regions(source: Source) -> dict[str, Any]:
    try:
        return {"regions": source.load().regions, "problem": ""}
    except IntakeError as error:
        return {"regions": [], "problem": str(error) if source.path() else ""}
