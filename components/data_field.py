"""The controls that pick a study's data, and the download of a public file."""

from typing import Any

from dash import Dash, Input, Output, State, get_relative_path
from flask import abort, request

from components.messages import PublicRegions
from components.widgets import widget
from intake.errors import IntakeError
from intake.limits import LARGEST_FILE_BYTES
from intake.public import SOURCES, Source
from studies.compute.hang_ups import while_client_waits
from studies.compute.lanes import REQUESTS, BusyError
from studies.inputs.late_reports import Reports
from studies.inputs.series import Region, RegionalSeries, Series
from studies.inputs.upload_base import Upload
from studies.study import Study


def register(app: Dash) -> None:
    """Adds the callback behind the “Download” button."""
    app.callback(
        Output("data", "published"),
        Input("data", "downloads"),
        State("data", "publicName"),
        prevent_initial_call=True,
    )(download)


def data_field(study: Study[Any], declaration: Region | Upload, common: dict[str, Any]) -> Any:
    """The field for a region or an upload, with the props that are `common` to all fields.

    None for a series and its companions, the uploads that are read from the series' file.
    """
    declarations = study.parameters.declarations()
    companions = {
        name: type(d)
        for name, d in declarations.items()
        if isinstance(d, RegionalSeries | Reports) and d.with_series
    }
    if isinstance(declaration, Upload):
        # The region's field uploads the series, and whatever comes with it.
        if isinstance(declaration, Series) or common["name"] in companions:
            return None
        return widget("UploadField", **common, upload=_upload_props(type(declaration)))
    source = declaration.public
    return widget(
        "DataField",
        **common,
        id="data",
        publicName=source.name,
        publicTitle=source.title,
        published=_regions(source),
        upload=_upload_props(Series),
        companions={c.kind: {"name": name, **_upload_props(c)} for name, c in companions.items()},
        # Whatever is chosen from the data no longer holds when the data change.
        resets=[n for n, d in declarations.items() if d.blank and not isinstance(d, Upload)],
    )


def _upload_props(upload: type[Upload]) -> dict[str, Any]:
    return {
        "kind": upload.kind,
        "route": get_relative_path(f"/api/v1/_preview/{upload.kind}"),
        "tableRoute": get_relative_path("/api/v1/_preview/_table"),
        "template": "\n".join(upload.template),
        "mostFiles": upload.most_files,
        "largestBytes": LARGEST_FILE_BYTES,
    }


def download(downloads: Any, name: Any) -> PublicRegions:
    """Fetches a public file, but only if it is missing: visitors cannot keep the server at it."""
    source = SOURCES.get(str(name)) or abort(422)
    try:
        if not _regions(source)["regions"]:
            with while_client_waits(request.environ):
                REQUESTS.run(source.fetch)
    except (IntakeError, BusyError) as error:
        return {"regions": [], "problem": str(error), "downloads": downloads}
    return {**_regions(source), "downloads": downloads}


def _regions(source: Source) -> PublicRegions:
    try:
        whole = [source.whole] if source.whole else []
        return {"regions": [*whole, *source.load().regions], "problem": ""}
    except IntakeError as error:
        return {"regions": [], "problem": str(error) if source.paths() else ""}
