"""The headers of every response that say what a page may load, and what it may pass on."""

# not for readers: HTTP's and HTML's own words

from dash import Dash
from flask import Flask, Response


def register(app: Dash) -> None:
    """Adds the content security policy and related headers to every response of the app."""
    policy = [
        "default-src 'self'",
        f"script-src 'self' {' '.join(app.csp_hashes())}",
        "style-src 'self' 'unsafe-inline'",  # plotly writes its styles into the page
        "img-src 'self' data: blob:",
        "object-src 'none'",
        "base-uri 'none'",
        "form-action 'self'",
        "frame-ancestors 'self'",
    ]
    server: Flask = app.server

    @server.after_request
    def add_headers(response: Response) -> Response:
        response.headers["Content-Security-Policy"] = "; ".join(policy)
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers["Referrer-Policy"] = "same-origin"  # a link holds a scenario
        return response
