"""Public files: where they are kept, and how they are fetched from their publishers."""

import math
import os
import tempfile
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from platformdirs import user_cache_path

from intake.choices import ACCEPTED, BY_FIRST_RELEASE, Choices
from intake.download import download
from intake.errors import IntakeError, cause_of
from intake.formats.own_process import in_own_process
from intake.reading import read_files
from intake.series.dataset import Dataset
from language import _, sentences


def data_folder() -> Path:
    return Path(os.environ.get("SWABWISE_DATA") or user_cache_path("swabwise"))


@dataclass(frozen=True)
class PublicFile:
    """One published file: its address, and the name of its copy in the data folder."""

    url: str
    saved_as: str
    older_copies: str = ""  # a pattern for dated copies, used when `saved_as` is absent

    @property
    def published_as(self) -> str:
        return self.url.rsplit("/", 1)[-1]

    def path(self) -> Path | None:
        """The path of the local copy, or else of the latest dated one, or None."""
        older = sorted(data_folder().glob(self.older_copies)) if self.older_copies else []
        copies = [*older, data_folder() / self.saved_as]
        return next((path for path in reversed(copies) if path.is_file()), None)

    def download(self) -> bytes:
        mirror = os.environ.get("SWABWISE_DATA_MIRROR")
        url = f"{mirror.rstrip('/')}/{self.published_as}" if mirror else self.url
        # On macOS, looking up a proxy or a host can crash a forked process, such as a worker.
        return in_own_process(download, url, Choices(), seconds=math.inf)

    def save(self, content: bytes) -> Path:
        """Writes the local copy in one step, so that no reader sees half a file."""
        data_folder().mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=data_folder()) as scratch:
            partial = Path(scratch, self.saved_as)
            partial.write_bytes(content)
            return partial.replace(data_folder() / self.saved_as)


@dataclass(frozen=True)
class Source:
    """A public data set, which consists of one or two files."""

    name: str
    title: str
    files: tuple[PublicFile, ...]
    whole: str = ""  # the name of all its regions together, where that is offered

    def paths(self) -> list[Path]:
        """The paths of its local copies, or an empty list if any is missing."""
        paths = [path for file in self.files if (path := file.path())]
        return paths if len(paths) == len(self.files) else []

    def load(self) -> Dataset:
        """Reads the local copies, and never downloads. Raises IntakeError."""
        if not (paths := self.paths()):
            problem = _("This server does not have {data} yet.", data=self.title)
            raise IntakeError(sentences(problem, _("Download or upload it.")))
        try:
            return _read(*((path, path.stat().st_mtime_ns) for path in paths))
        except (OSError, IntakeError) as error:
            slots = {"data": self.title, "cause": cause_of(error)}
            problem = _("The server's copy of {data} cannot be read: {cause}", **slots)
            raise IntakeError(problem) from None

    def fetch(self) -> list[Path]:
        """Download the files. A failed or unreadable download leaves any older copy as it is."""
        try:
            contents = [file.download() for file in self.files]
            _read_unasked(contents)
            return [file.save(content) for file, content in zip(self.files, contents, strict=True)]
        except (OSError, IntakeError) as error:
            slots = {"data": self.title, "cause": cause_of(error)}
            raise IntakeError(_("Could not download {data}: {cause}", **slots)) from None


@lru_cache(maxsize=4)
def _read(*versions: tuple[Path, int]) -> Dataset:
    """Reads files given as path and time of change. The time makes a new copy miss the cache."""
    return _read_unasked([path.read_bytes() for path, _modified in versions])


def _read_unasked(contents: list[bytes]) -> Dataset:
    """Reads public files without questions: their layouts are known, and nobody could answer."""
    return read_files(*contents, choices=Choices({ACCEPTED: BY_FIRST_RELEASE}))


_JHU_NAME = "time_series_covid19_confirmed_global.csv"
_JHU_FOLDER = (
    "https://raw.githubusercontent.com/CSSEGISandData/COVID-19/master/csse_covid_19_data/"
    "csse_covid_19_time_series"
)
_REACT_FOLDER = (
    "https://raw.githubusercontent.com/mrc-ide/reactidd/"
    "e4d53cd707aa4abdcad6d75472fef7394eb6b02d/inst/extdata"
)
JOHNS_HOPKINS = Source(
    name="jhu",
    title=_("the Johns Hopkins file"),
    files=(PublicFile(f"{_JHU_FOLDER}/{_JHU_NAME}", _JHU_NAME, "jhu_confirmed_global*.csv"),),
)
REACT_1 = Source(
    name="react1",
    title=_("the REACT-1 data"),
    files=(
        PublicFile(f"{_REACT_FOLDER}/positive.csv", "react1_positive.csv"),
        PublicFile(f"{_REACT_FOLDER}/total.csv", "react1_total.csv"),
    ),
    whole="England",  # not for readers
)
SOURCES = {source.name: source for source in (JOHNS_HOPKINS, REACT_1)}
