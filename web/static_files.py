"""Sets the type of static files and how long browsers keep them, and compresses the scripts."""

# not for readers: HTTP's and HTML's own words

import gzip
from functools import lru_cache
from pathlib import PurePosixPath

import brotli
from flask import Flask, Response, request

from web.browser_modules import ROUTE as MODULES

YEAR_SECONDS = 365 * 24 * 3600
WEEK_SECONDS = 7 * 24 * 3600
ASSETS, LIBRARIES = "/assets/", "/_dash-component-suites/"
MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def register(server: Flask) -> None:
    @server.after_request
    def prepare(response: Response) -> Response:
        if response.status_code == 200 and request.path.startswith((ASSETS, LIBRARIES, MODULES)):
            _set_type(response)
            _set_lifetime(response)
            _compress_scripts(response)
        return response


def _set_type(response: Response) -> None:
    """Overrules Python's guess, which on Windows is the registry's, and may be plain text.

    Browsers refuse a script or a style sheet of another type.
    """
    media_type = MEDIA_TYPES.get(PurePosixPath(request.path).suffix)
    if media_type and request.path.startswith((ASSETS, LIBRARIES)):
        response.mimetype = media_type


def _set_lifetime(response: Response) -> None:
    """Lets browsers keep a file for a year if its address changes with it, and else a week."""
    if request.path.startswith(MODULES):
        response.headers["Cache-Control"] = f"public, max-age={YEAR_SECONDS}, immutable"
    else:
        is_versioned = "m" in request.args or bool(response.cache_control.max_age)
        lifetime = YEAR_SECONDS if is_versioned else WEEK_SECONDS
        response.headers["Cache-Control"] = f"public, max-age={lifetime}"


def _compress_scripts(response: Response) -> None:
    """Compresses scripts harder than other replies, because they are most of a first visit."""
    encoding = next((name for name in ("br", "gzip") if request.accept_encodings[name]), None)
    if encoding and request.path.startswith((LIBRARIES, MODULES)):
        response.set_data(_compressed(response.get_data(), encoding))
        response.content_encoding = encoding
        if etag := response.get_etag()[0]:
            response.set_etag(etag, weak=True)
            response.make_conditional(request)


@lru_cache(maxsize=256)
def _compressed(content: bytes, encoding: str) -> bytes:
    if encoding == "gzip":
        return gzip.compress(content, compresslevel=9, mtime=0)
    quality = 11 if len(content) < 50_000 else 9  # the best takes seconds on a large library
    return bytes(brotli.compress(content, quality=quality, lgwin=23))
