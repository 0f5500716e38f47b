"""Takes out of a JSON body what its parser would accept, and later code could not survive."""

import json
import re

import numpy as np
from flask import abort

from intake.limits import MOST_JSON_OBJECTS
from language import _

DEEPEST = 64  # levels; the page's own requests have about ten
ANY_HALF = re.compile(rb"\\u[dD][89a-fA-F]|\xed[\xa0-\xbf]")
HIGH, LOW = rb"\\u(?i:d[89ab][0-9a-f]{2})", rb"\\u(?i:d[c-f][0-9a-f]{2})"
LONE_HALF = re.compile(rb"%b(?!%b)|(?<!%b)%b|\xed[\xa0-\xbf][\x80-\xbf]" % (HIGH, LOW, HIGH, LOW))
BACKSLASH, STAND_IN = rb"\\", b"\xff"  # no UTF-8 holds the latter
REPLACEMENT = "\N{REPLACEMENT CHARACTER}".encode()
ALL_BUT_STRUCTURE = bytes(byte for byte in range(256) if byte not in b'"[]{}')


def safe_json(body: bytes) -> bytes:
    """The body in UTF-8, with U+FFFD for each half of a surrogate pair that stands alone.

    No reply or document could hold such a half. A body that is no JSON is left for its route to
    explain.
    """
    if not (encoding := json.detect_encoding(body)).startswith("utf-8"):
        try:
            body = body.decode(encoding, "surrogatepass").encode(errors="surrogatepass")
        except UnicodeDecodeError:
            return body
    _check_structure(body)
    if STAND_IN in body or not ANY_HALF.search(body):
        return body
    # A "u" after an escaped backslash starts no escape.
    mended = LONE_HALF.sub(REPLACEMENT, body.replace(BACKSLASH, STAND_IN))
    return mended.replace(STAND_IN, BACKSLASH)


def _check_structure(body: bytes) -> None:
    """Refuses nesting that would exhaust the stack, and more lists than memory should hold."""
    if body.count(b"[") + body.count(b"{") <= DEEPEST:
        return
    unescaped = body.replace(BACKSLASH, b"").replace(b'\\"', b"")
    marks = np.frombuffer(unescaped.translate(None, ALL_BUT_STRUCTURE), np.uint8)
    is_quote = marks == ord('"')
    brackets = marks[~(np.logical_xor.accumulate(is_quote) | is_quote)]
    opens = (brackets == ord("[")) | (brackets == ord("{"))
    if np.count_nonzero(opens) > MOST_JSON_OBJECTS:
        abort(422, _("The JSON has over {most} objects and lists.", most=MOST_JSON_OBJECTS))
    steps = np.where(opens[: 2 * MOST_JSON_OBJECTS], 1, -1)  # any further would close nothing
    if steps.cumsum().max(initial=0) > DEEPEST:
        abort(422, _("The JSON is nested more than {most} levels deep.", most=DEEPEST))
