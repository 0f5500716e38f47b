"""Downloads one file."""

from http.client import HTTPException
from urllib.request import urlopen

from intake.choices import Choices
from intake.errors import IntakeError, cause_of
from intake.limits import LARGEST_FILE_BYTES, check_size
from language import _

TIMEOUT_SECONDS = 20


def download(url: str, choices: Choices) -> bytes:
    """The file at the address. Raises IntakeError. It leaves `choices` as they are."""
    try:
        with urlopen(url, timeout=TIMEOUT_SECONDS) as response:
            content: bytes = response.read(LARGEST_FILE_BYTES + 1)
            check_size(len(content))
            if response.length:
                raise IntakeError(_("The download was cut short."))
    except (OSError, ValueError, HTTPException) as error:
        raise IntakeError(cause_of(error)) from None
    return content
