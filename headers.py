"""The headers of every response: what a page may load, and how long a browser may keep a file."""

from dash import Dash
from flask import Flask, Response, request

from studies.catalogue import CATALOGUE

YEAR_SECONDS = 365 * 24 * 3600
WEEK_SECONDS = 7 * 24 * 3600


def register(app: Dash) -> None:
    policy = "; ".join(
        [
            "default-src 'self'",
            f"script-src 'self' {' '.join(app.csp_hashes())}",
            "style-src 'self' 'unsafe-inline'",  # plotly writes its styles into the page
            "img-src 'self' data: blob:",
            "object-src 'none'",
            "base-uri 'none'",
            "form-action 'self'",
            "frame-ancestors 'self'",
        ]
    )

    server: Flask = app.server

    @server.after_request
    def add_headers(response: Response) -> Response:
        response.headers["Content-Security-Policy"] = policy
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers["Referrer-Policy"] = "same-origin"  # a link holds a scenario
        if response.status_code == 200:
            _set_lifetime(response)
        # Dash answers any address with its page.
        if request.endpoint == "/<path:path>" and request.path[1:] not in CATALOGUE:
            response.status_code = 404
        return response


def _set_lifetime(response: Response) -> None:
    """A year for files whose address changes with them, and a week for the other static ones."""
    if request.path.startswith(("/assets/", "/_dash-component-suites/")):
        is_versioned = "m" in request.args or bool(response.cache_control.max_age)
        lifetime = YEAR_SECONDS if is_versioned else WEEK_SECONDS
        response.headers["Cache-Control"] = f"public, max-age={lifetime}"
