"""A made-up language in Cyrillic letters, in which any Latin word is a text that was not marked.

Its catalogue is made as a translator's would be: from what Babel extracts of the source.
"""

import re
import string

from babel import Locale
from babel.messages import Catalog

from language import Language
from language.catalogues import compiled
from language.update import marked_texts

LOCALE = Locale("ru")  # with a decimal comma, three plural forms and months of its own
CYRILLIC = "абцдефгхийклмнопярстувшжыз"
LETTERS = str.maketrans(string.ascii_letters, CYRILLIC + CYRILLIC.upper())
# Names that no language changes: the product's, a symbol, and the currencies that the tests use.
NAMES = re.compile(r"Swabwise|R_eff|CHF|EUR|USD")


def disguised(english):
    """The text in the pseudo-language, with its slots as they are."""
    english = re.sub(r"(?<=\d)[.,](?=\d)", lambda mark: "," if mark[0] == "." else " ", english)
    return re.sub(
        r"\{\w+\}|R_eff|(.)", lambda m: m[1].translate(LETTERS) if m[1] else m[0], english
    )


def english_in(text):
    """The Latin words in a text, and any number that is written the English way."""
    return re.findall(r"[A-Za-z]{2,}|\d\.\d|(?<![\d,])[1-9]\d?,000\b", NAMES.sub("", text))


def _catalogue():
    catalogue = Catalog(LOCALE)
    for english in (message.id for message in marked_texts() if message.id):
        if isinstance(english, str):
            catalogue.add(english, disguised(english))
        else:
            catalogue.add(english, [disguised(english[1])] * catalogue.num_plurals)
    return compiled(catalogue)


PSEUDO = Language(LOCALE, _catalogue())
