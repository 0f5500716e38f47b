"""`swabwise inspect` and `swabwise data fetch`, and the reading of files that flags name."""

import argparse
import csv
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from commands import Commands, warn
from intake.choices import Choices
from intake.errors import IntakeError, quoted, some
from intake.limits import LARGEST_FILE_BYTES
from intake.public import SOURCES
from intake.reading import SERIES_CHOICES, read_tables
from language import _, joined, listing, sentences, translated
from studies.inputs.late_reports import Reports
from studies.inputs.parameters import InputError
from studies.inputs.series import RegionalSeries, Series
from studies.inputs.upload_base import Reading, Upload
from studies.inputs.uploads import KINDS, with_iso_dates

SHOWN_ROWS, SHOWN_REGIONS = 5, 12


def add_to(commands: Commands) -> None:
    inspect = commands.add_parser("inspect", help="print what is understood of a file")
    inspect.add_argument("files", nargs="+", metavar="FILE", help="two: tests and positives")
    inspect.add_argument("--kind", choices=KINDS, default="series", help="what the file holds")
    inspect.add_argument("--region", default="", help="default: all regions together")
    inspect.add_argument("--csv", action="store_true", help="print only the rows, all of them")
    for name, meaning in SERIES_CHOICES.items():
        inspect.add_argument(f"--{name.replace('_', '-')}", metavar="TEXT", help=meaning)
    inspect.set_defaults(command=_inspect)

    data = commands.add_parser("data", help="manage the public data")
    actions = data.add_subparsers(required=True, metavar="action")
    fetch = actions.add_parser("fetch", help="download the public files into SWABWISE_DATA")
    fetch.set_defaults(command=_fetch)


def value_from_file(name: str, options: argparse.Namespace) -> Any:
    """The value of a parameter whose flag names a file, or two with a comma between them."""
    text, upload = getattr(options, name), options.study.parameters.declarations()[name]
    try:
        reading = _read_for_study(type(upload), text, options)
    except IntakeError as error:
        hint = "" if error.parameter in ("file", "region") else _("See `swabwise inspect --help`.")
        if hint and "answers" in options:
            hint = sentences(_("Add `--answer {name}=…`.", name=error.parameter), hint)
        raise InputError(**{name: sentences(str(error), hint)}) from None
    for note in reading.notes:
        warn(note)
    return with_iso_dates(reading.rows)


def reports_beside_series(options: argparse.Namespace) -> Any:
    """The reports in the file of `--series`, as the page would take them, or else None."""
    return _beside_series(Reports, options)


def regions_beside_series(options: argparse.Namespace) -> Any:
    return _beside_series(RegionalSeries, options)


def _beside_series(upload: type[Upload], options: argparse.Namespace) -> Any:
    try:
        return with_iso_dates(_read_for_study(upload, options.series, options).rows) or None
    except IntakeError:
        return None


def _read_for_study(upload: type[Upload], text: str, options: argparse.Namespace) -> Reading:
    """Reads the files that a study's flag names, for the study's `region` if it has one.

    If the file names no regions, all its rows are taken to be of that region.
    """
    paths = [text] if Path(text).exists() else text.split(",")
    region = getattr(options, "region", None) or ""
    answers = dict(answer.partition("=")[::2] for answer in getattr(options, "answers", ()))
    answers = {name.replace("-", "_"): value for name, value in answers.items()}
    try:
        return _read(upload, paths, answers, region)
    except IntakeError as error:
        if error.parameter != "region" or (reading := _read(upload, paths, answers, "")).regions:
            raise
    note = _("The file names no regions: all of it was taken as {region}.", region=quoted(region))
    return reading._replace(notes=[*reading.notes, note])


def _read(
    upload: type[Upload], paths: Sequence[str], given: dict[str, str], region: str
) -> Reading:
    choices = Choices(given | {"region": region} if upload in (Series, Reports) else given)
    contents = []
    for path in paths:
        try:
            with Path(path).open("rb") as file:
                contents.append(file.read(LARGEST_FILE_BYTES + 1))
        except OSError as error:
            message = _("Cannot read {path}: {cause}.", path=path, cause=str(error.strerror))
            raise IntakeError(message) from None
    return upload.read(read_tables(contents, choices), choices, region)


def _inspect(options: argparse.Namespace) -> None:
    given = {name: value for name in SERIES_CHOICES if (value := getattr(options, name))}
    try:
        reading = _read(KINDS[options.kind], options.files, given, options.region)
    except IntakeError as error:
        if error.parameter in (*SERIES_CHOICES, "region"):
            raise InputError(**{error.parameter: str(error)}) from None
        raise
    if not options.csv:
        print(*translated(list(_description(reading))), sep="\n")
    _print_rows(reading, len(reading.rows) if options.csv else SHOWN_ROWS)


def _description(reading: Reading) -> Iterator[str]:
    if regions := reading.regions:
        names = some(regions, SHOWN_REGIONS)
        yield _("Regions ({count}): {names}", count=len(regions), names=names)
        shown = quoted(reading.region) if reading.region else _("all together")
        yield _("Shown: {region}", region=shown)
    if dates := sorted(str(row["date"]) for row in reading.rows if "date" in row):
        span = {"first": dates[0], "last": dates[-1]}
        yield _("Rows: {count}, from {first} to {last}", count=len(reading.rows), **span)
    else:
        yield _("Rows: {count}", count=len(reading.rows))
    yield joined("\n- ", [_("Notes:"), *reading.notes])
    yield _("First rows:")


def _print_rows(reading: Reading, count: int) -> None:
    fullest = max(reading.rows, key=len, default={})  # a blank must not reorder the columns
    columns = dict.fromkeys(name for row in (fullest, *reading.rows) for name in row)
    writer = csv.DictWriter(sys.stdout, columns, lineterminator="\n")
    writer.writeheader()
    writer.writerows(reading.rows[:count])


def _fetch(options: argparse.Namespace) -> None:
    """Downloads every public source. One publisher's failure does not stop the others."""
    failures = []
    for source in SOURCES.values():
        try:
            files = listing(map(str, source.fetch()))
            print(translated(_("Saved {source} as {files}", source=source.title, files=files)))
        except IntakeError as error:
            failures.append(str(error))
    if failures:
        raise IntakeError(joined("\n", failures))
