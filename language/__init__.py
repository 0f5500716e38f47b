"""Texts for users: marked where they stand, and put into the reader's language last."""

from language.formats import listing
from language.languages import ENGLISH, Language, present_language, speaking
from language.messages import Finding, _, capitalised, in_quotes, joined, ngettext, sentences
from language.translatable import Translatable, translated

__all__ = [
    "ENGLISH", "Finding", "Language", "Translatable", "_", "capitalised", "in_quotes", "joined",
    "listing", "ngettext", "present_language", "sentences", "speaking", "translated",
]  # fmt: skip
