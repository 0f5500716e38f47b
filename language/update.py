"""`python -m language.update [CODE]` brings the catalogues up to date, and starts one for CODE."""

import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.pofile import write_po

from language.catalogues import FOLDER, read_catalogue

ROOT = Path(__file__).parent.parent
FOLDERS = ("commands", "components", "exports", "intake", "language", "studies", "web", "assets/js")
KINDS = {".py": "python", ".js": "javascript"}


def extracted() -> Iterator[tuple[str, str | tuple[str, ...]]]:
    """Each file with each text that it marks: a string, or for a plural a pair."""
    files = (file for folder in FOLDERS for file in (ROOT / folder).rglob("*"))
    for file in sorted(file for file in files if file.suffix in KINDS):
        for _line, english, *_rest in extract_from_file(KINDS[file.suffix], file):
            yield file.relative_to(ROOT).as_posix(), english


def marked_texts() -> Catalog:
    texts = Catalog()
    for file, english in extracted():
        texts.add(english, locations=[(file, 0)])
    return texts


def update(path: Path, texts: Catalog) -> None:
    """A changed text keeps a near one's translation, marked fuzzy until it has been checked."""
    catalogue = read_catalogue(path) if path.exists() else _new_catalogue(path.stem)
    catalogue.update(texts, update_creation_date=False)
    for message in catalogue:
        message.flags.discard("python-format")  # a percent sign is only a percent sign
    with path.open("wb") as file:
        write_po(file, catalogue, width=100, ignore_obsolete=True, include_lineno=False)
    left = sum(1 for one in catalogue if one.id and (one.fuzzy or not any(one.string or ())))
    print(f"{path.name}: {left} of {len(catalogue)} to translate")  # not for readers


def _new_catalogue(locale: str) -> Catalog:
    """Without gettext's placeholders for people's names and addresses."""
    return Catalog(
        locale, header_comment="# Swabwise", project="Swabwise", fuzzy=False,
        msgid_bugs_address=" ", last_translator=" ", language_team=" ",
    )  # fmt: skip


if __name__ == "__main__":
    found, started = marked_texts(), (FOLDER / f"{c.replace('-', '_')}.po" for c in sys.argv[1:])
    for catalogue_file in sorted({*FOLDER.glob("*.po"), *started}):
        update(catalogue_file, found)
