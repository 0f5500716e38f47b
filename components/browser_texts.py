"""The part of a language's catalogue that the browser's code needs."""

import json
from functools import cache
from pathlib import Path
from typing import Any

from babel.messages.extract import extract_from_dir

from language import ENGLISH, Language

MODULES = Path(__file__).parent.parent / "assets" / "js"
COUNTS_TRIED = 200  # enough to meet each of a language's plural forms


@cache
def browser_translations(language: Language) -> str:
    """JSON for a script element: English to its translation, or to one for each plural form."""
    found: dict[str, Any] = {}
    marked = extract_from_dir(MODULES, [("**.js", "javascript")]) if language is not ENGLISH else ()
    for english in (extracted[2] for extracted in marked):
        if isinstance(english, str):
            found[english] = language.catalogue.gettext(english)
        else:
            singular, plural = english
            found[singular] = {
                language.locale.plural_form(n): language.catalogue.ngettext(singular, plural, n)
                for n in range(COUNTS_TRIED)
            }
    return json.dumps(found).replace("<", "\\u003c")
