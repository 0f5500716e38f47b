"""Which of the system's fonts draw a text, and the warning for characters that none of them has."""

import unicodedata
from contextlib import suppress
from functools import cache
from pathlib import Path

import matplotlib as mpl
import typst
from matplotlib.ft2font import FT2Font

from language import _, translated
from studies.inputs.characters import code_of
from studies.outputs.wording import first_few

OWN_FOLDER = Path(mpl.get_data_path(), "fonts", "ttf")
# It comes with matplotlib, so every server has it.
OWN_FAMILY = "DejaVu Sans"  # not for readers
MOST_NAMED = 3  # characters, in the warning


def warning_about(missing: list[str]) -> str:
    if not missing:
        return ""
    codes = first_few([code_of(character) for character in missing], MOST_NAMED)
    warning = _("Some characters show as boxes: the server has no font for {codes}.", codes=codes)
    return translated(warning)


@cache
def installed() -> typst.Fonts:
    """Every font. Typst finds them, because matplotlib's own list misses any installed later."""
    return typst.Fonts(font_paths=[OWN_FOLDER])


def fallbacks_for(text: str, outlines_only: bool = False) -> tuple[list[str], list[str]]:
    """The families that a text needs beside our own, and its characters that no font has.

    It takes few fonts, so that a name is set in one. Colour emoji are no outlines.
    """
    lacking = [c for c in dict.fromkeys(text) if ord(c) not in _own_codes() and _is_visible(c)]
    if not lacking:
        return [], []
    offers = {font.family: _drawn_by(font, lacking, outlines_only) for font in _regular_fonts()}
    families, missing = [], set(lacking)
    while missing:
        best = max(offers, key=lambda family: len(offers[family] & missing))
        if not offers[best] & missing:
            break
        families.append(best)
        missing -= offers[best]
    return families, [character for character in lacking if character in missing]


@cache
def _own_codes() -> set[int]:
    """Those of both weights: the bold one lacks a few."""
    files = (OWN_FOLDER / name for name in ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf"))
    return set.intersection(*(set(FT2Font(str(file)).get_charmap()) for file in files))


def _is_visible(character: str) -> bool:  # not for readers
    is_selector = "VARIATION SELECTOR" in unicodedata.name(character, "")
    return not (character.isspace() or unicodedata.category(character) == "Cf" or is_selector)


@cache
def _regular_fonts() -> list[typst.FontInfo]:  # not for readers
    """The plainest font of each family, with the families that look like our own first."""
    plainest: dict[str, typst.FontInfo] = {}
    fonts = installed().fonts()
    for font in sorted(fonts, key=lambda font: (font.style != "normal", abs(font.weight - 400))):
        # A font of last resort has a box for every character.
        if font.path and "LastResort" not in font.family.replace(" ", ""):
            plainest.setdefault(font.family, font)
    order = sorted(plainest, key=lambda name: ("Sans" not in name, "Mono" in name, name))
    return [plainest[family] for family in order]


def _drawn_by(font: typst.FontInfo, characters: list[str], outlines_only: bool) -> set[str]:
    with suppress(OSError, RuntimeError):  # a file that FreeType cannot read
        face = FT2Font(str(font.path), face_index=font.index)
        if face.scalable or not outlines_only:
            return {character for character in characters if face.get_char_index(ord(character))}
    return set()
