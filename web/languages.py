"""The language of each request. A page follows the reader, and the API is English unless asked."""

import os
import sys
from collections.abc import Iterable
from typing import Any

from flask import Flask, Request, Response, request

from language import ENGLISH, Language, speaking
from language.catalogues import code_for, language_for, offered
from studies.inputs.links import LANGUAGE

# The browser's code has these three names too.
QUERY, COOKIE, HEADER = LANGUAGE, "swabwise-language", "Swabwise-Language"
API = "/api/"


def register(server: Flask) -> None:
    answer, fallback = server.wsgi_app, _hosts_default()

    def in_readers_language(environ: dict[str, Any], start_response: Any) -> Iterable[bytes]:
        with speaking(language_of(Request(environ, populate_request=False), fallback)):
            return answer(environ, start_response)

    server.wsgi_app = in_readers_language  # type: ignore[method-assign]

    @server.after_request
    def keep_languages_apart_in_caches(response: Response) -> Response:
        if response.mimetype == "text/html" and not request.path.startswith(API):
            response.vary.update(["Accept-Language", "Cookie"])  # not for readers
        return response


def language_of(asking: Request, fallback: str) -> Language:
    """A page's own requests name its language, so that two tabs may each have another."""
    wishes = [asking.args.get(QUERY), asking.headers.get(HEADER)]
    if not asking.path.startswith(API):
        preferred = (tag for tag, weight in asking.accept_languages if weight > 0)
        wishes += [asking.cookies.get(COOKIE), *preferred, fallback]
    code = next(filter(None, map(code_for, wishes)), None)
    return language_for(code) if code else ENGLISH


def _hosts_default() -> str:
    tag = os.environ.get("SWABWISE_LANGUAGE") or "en"
    codes = ", ".join(offered())
    return code_for(tag) or sys.exit(
        f"swabwise: SWABWISE_LANGUAGE takes {codes}."
    )  # not for readers
