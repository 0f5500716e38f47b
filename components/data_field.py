"""The controls that pick a study's data, and the download of a public file."""

from typing import Any

from dash import Dash, Input, Output, State, get_relative_path
from flask import abort, request

from components.messages import PublicRegions
from components.widgets import widget
from intake.errors import IntakeError
from intake.limits import LARGEST_FILE_BYTES
from intake.public import SOURCES, Source
from language import translated
from studies.cleaning.parameters import INCOMPLETE_DAYS
from studies.compute.hang_ups import while_client_waits
from studies.compute.lanes import REQUESTS, BusyError
from studies.inputs.declarations import Day, Days
from studies.inputs.late_reports import Reports
from studies.inputs.parameters import Parameters
from studies.inputs.series import Region, RegionalSeries, Series
from studies.inputs.upload_base import Upload
from studies.overview import OVERVIEW
from studies.study import Study

# A pattern for what a file calls its pathogen, and the diseases that fit it, the likeliest first.
DISEASES_IN_FILES = {  # not for readers
    "flu|grip": ["influenza-seasonal", "influenza-2009", "influenza-1918"],
    "cov|corona": ["omicron", "covid-2020"],
    "rsv|vrs": ["rsv"],
}


def register(app: Dash) -> None:
    """Adds the callback behind the “Download” button."""
    clicks, name = Input("data", "downloads"), State("data", "publicName")
    app.callback(Output("data", "published"), clicks, name, prevent_initial_call=True)(download)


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
        dates = _dates(study) if isinstance(declaration, RegionalSeries) else {}
        return widget("UploadField", **common, upload=_upload_props(type(declaration)), dates=dates)
    source, is_home = declaration.public, study is OVERVIEW
    return widget(
        "DataField",
        **common,
        id="data",
        publicName=source.name if source else "",
        publicTitle=source.title if source else "",
        published=_regions(source) if source else PublicRegions(regions=[], problem=""),
        upload=_upload_props(Series),
        companions={c.kind: {"name": name, **_upload_props(c)} for name, c in companions.items()},
        resets=[*_dates(study), "data_name"] if is_home else chosen_from_data(study.parameters),
        ofTheRegion=["population", "place_name"] if is_home else [],
        dates=_dates(study),
        diseases=DISEASES_IN_FILES if is_home else {},
    )


def chosen_from_data(kind: type[Parameters]) -> list[str]:
    """The parameters that no longer hold when the data are another place's."""
    found = kind.declarations().items()
    return [n for n, d in found if (d.blank and not isinstance(d, Upload)) or isinstance(d, Days)]


def _dates(study: Study[Any]) -> dict[str, str]:
    """The labels of the parameters that no longer hold for another file, even of the same place."""
    found = study.parameters.declarations().items()
    dated = {
        name: d.label for name, d in found if isinstance(d, Day | Days) or d is INCOMPLETE_DAYS
    }
    return {name: label for name, label in dated.items() if name != "growth_date"}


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
        return {"regions": [], "problem": translated(str(error)), "downloads": downloads}
    reply: PublicRegions = {**_regions(source), "downloads": downloads}
    return translated(reply)


def _regions(source: Source) -> PublicRegions:
    try:
        whole = [source.whole] if source.whole else []
        return {"regions": [*whole, *source.load().regions], "problem": ""}
    except IntakeError as error:
        return {"regions": [], "problem": str(error) if source.paths() else ""}
