"""The languages on offer: English, and one for each catalogue in locales/."""

from functools import cache
from gettext import GNUTranslations
from io import BytesIO
from pathlib import Path

from babel import Locale
from babel.messages import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

from language.languages import ENGLISH, Language

FOLDER = Path(__file__).parent / "locales"


@cache
def offered() -> dict[str, str]:
    """Each language's code, such as fr or pt-BR, with the name that it has for itself."""
    codes = ["en", *sorted(file.stem.replace("_", "-") for file in FOLDER.glob("*.po"))]
    names = (Locale.parse(code, sep="-").get_display_name() or code for code in codes)
    return {code: name[0].upper() + name[1:] for code, name in zip(codes, names, strict=True)}


def code_for(tag: str | None) -> str | None:
    """The code on offer for a tag such as de-CH: its own, or else one of its language."""
    wanted = (tag or "").lower().replace("_", "-")
    alike = [code for code in offered() if code.split("-")[0] == wanted.split("-")[0]]
    return min(alike, key=lambda code: (code.lower() != wanted, len(code)), default=None)


@cache
def language_for(code: str) -> Language:
    """Its catalogue is compiled here, so that no way of installing needs a further step."""
    if code == "en":
        return ENGLISH
    name = code.replace("-", "_")
    return Language(Locale.parse(name), compiled(read_catalogue(FOLDER / f"{name}.po")))


def read_catalogue(path: Path) -> Catalog:
    with path.open("rb") as file:
        return read_po(file, locale=path.stem)


def compiled(catalogue: Catalog) -> GNUTranslations:
    """Without the texts that are missing or marked fuzzy, which fall back to English."""
    write_mo(content := BytesIO(), catalogue)
    return GNUTranslations(BytesIO(content.getvalue()))
