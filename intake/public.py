"""Public files: where they are kept, and how they are fetched from their publishers."""

import os
import tempfile
from dataclasses import dataclass
from functools import lru_cache
from http.client import HTTPException
from pathlib import Path
from urllib.request import urlopen

from platformdirs import user_cache_path

from intake.dataset import Dataset
from intake.errors import IntakeError
from intake.reading import LARGEST_FILE_BYTES, read_file

TIMEOUT_SECONDS = 20


def data_folder() -> Path:
    return Path(os.environ.get("SWABWISE_DATA") or user_cache_path("swabwise"))


@dataclass(frozen=True)
class Source:
    name: str
    title: str
    url: str
    older_copies: str  # a pattern for dated copies, used when the publisher's own name is absent

    @property
    def file_name(self) -> str:
        return self.url.rsplit("/", 1)[-1]

    def path(self) -> Path | None:
        copies = [*sorted(data_folder().glob(self.older_copies)), data_folder() / self.file_name]
        return next((path for path in reversed(copies) if path.is_file()), None)

    def load(self) -> Dataset:
        path = self.path()
        if path is None:
            raise IntakeError(f"This server does not have {self.title} yet. Download or upload it.")
        try:
            return _read(path, path.stat().st_mtime_ns)
        except (OSError, IntakeError) as error:
            cause = error.strerror if isinstance(error, OSError) else error
            raise IntakeError(
                f"The server's copy of {self.title} cannot be read: {cause}"
            ) from None

    def fetch(self) -> Path:
        """Download the file. A failed or unreadable download leaves any older copy as it is."""
        mirror = os.environ.get("SWABWISE_DATA_MIRROR")
        url = f"{mirror.rstrip('/')}/{self.file_name}" if mirror else self.url
        try:
            with urlopen(url, timeout=TIMEOUT_SECONDS) as response:
                content = response.read(LARGEST_FILE_BYTES + 1)
                if response.length:
                    raise IntakeError("the download was cut short")
            read_file(content)
            data_folder().mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=data_folder()) as scratch:
                partial = Path(scratch, self.file_name)
                partial.write_bytes(content)
                return partial.replace(data_folder() / self.file_name)
        except (OSError, ValueError, HTTPException, IntakeError) as error:
            cause = getattr(error, "reason", None) or getattr(error, "strerror", None) or error
            raise IntakeError(f"Could not download {self.title}: {cause}") from None


@lru_cache(maxsize=4)
def _read(path: Path, modified: int) -> Dataset:
    return read_file(path.read_bytes())


JOHNS_HOPKINS = Source(
    name="jhu",
    title="the Johns Hopkins file",
    url="https://raw.githubusercontent.com/CSSEGISandData/COVID-19/master/csse_covid_19_data/"
    "csse_covid_19_time_series/time_series_covid19_confirmed_global.csv",
    older_copies="jhu_confirmed_global*.csv",
)
SOURCES = {source.name: source for source in (JOHNS_HOPKINS,)}
