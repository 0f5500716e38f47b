"""The characters that are no part of any text, and that files and links cannot always hold."""

import re

SURROGATE = re.compile("[\ud800-\udfff]")  # half an emoji, as a cut in JavaScript leaves it
_NONCHARACTERS = "".join(chr(plane << 16 | last) for plane in range(17) for last in (65534, 65535))
# Control characters but for the tab and the line feed, surrogates, and non-characters.
UNPRINTABLE = re.compile(f"[\0-\b\v-\x1f\x7f-\x9f\ud800-\udfff\ufdd0-\ufdef{_NONCHARACTERS}]")
# Left open in a name, one of these would turn the rest of our own sentence around.
DIRECTION_MARKS = re.compile("[\u202a-\u202e\u2066-\u2069]")


def well_formed(text: str) -> str:
    """The text with U+FFFD for each surrogate, so that it can be written as UTF-8."""
    return SURROGATE.sub("\ufffd", text)


def printable(text: str) -> str:
    """The text without the characters that a document cannot hold."""
    return DIRECTION_MARKS.sub("", UNPRINTABLE.sub("", text))


def code_of(character: str) -> str:
    return f"U+{ord(character):04X}"
