"""Serves the JavaScript modules of assets/js/, under a folder named by a digest of them all.

Modules import each other by relative paths, so a version in each file's query would not reach the
imports. With it in the folder, a change to any module gives every module a new address. Browsers
can keep them for good, and none can mix old modules with new.
"""

# not for readers: HTTP's and HTML's own words

import hashlib
import re
from pathlib import Path

from flask import Flask, Response, abort

ROUTE = "/_modules/"
ENTRY_POINT = "main.js"
TYPES_ONLY = "messages.js"  # no browser loads it
JSDOC_OR_COMMENT_LINE = re.compile(r"/\*\*.*?\*/|^ *//[^\n]*", re.DOTALL | re.MULTILINE)


class BrowserModules:
    """The modules as they were at start, so that an address never stands for two contents."""

    def __init__(self, folder: Path) -> None:
        self.sources = {
            file.relative_to(folder).as_posix(): _without_comments(file.read_text("utf-8"))
            for file in sorted(folder.rglob("*.js"))
            if file != folder / TYPES_ONLY
        }
        self.digest = hashlib.sha256(repr(self.sources).encode()).hexdigest()[:16]

    def register(self, server: Flask) -> None:
        """Adds the modules' route. static_files.py compresses them and sets their lifetime."""
        server.add_url_rule(f"{ROUTE}<digest>/<path:name>", "browser_module", self._serve)

    def html(self, prefix: str) -> str:
        """The tags that load the modules, for a page under the path `prefix`.

        Preloading fetches them all at once. Imports alone would take a round trip for each level.
        """
        folder = f"{prefix.rstrip('/')}{ROUTE}{self.digest}"
        preloads = [f'<link rel="modulepreload" href="{folder}/{name}">' for name in self.sources]
        # Dash insists on a script with this id, the one that starts its renderer.
        start = f'<script id="_dash-renderer" type="module" src="{folder}/{ENTRY_POINT}"></script>'
        return "\n".join([*preloads, start])

    def _serve(self, digest: str, name: str) -> Response:
        if digest != self.digest or name not in self.sources:
            abort(404)
        # Browsers refuse a module of another type, and Windows' registry may call .js plain text.
        return Response(self.sources[name], mimetype="text/javascript")


def _without_comments(source: str) -> str:
    """The source without its comments, which are a third of the compressed bytes.

    Lines keep their numbers, for stack traces.
    """
    return JSDOC_OR_COMMENT_LINE.sub(lambda comment: "\n" * comment[0].count("\n"), source)
