"""The Dash app. `python app.py` serves it, and so does `gunicorn app:server`."""

import os
from pathlib import Path

from dash import Dash

from components import callbacks, shell
from web import api, callback_calls, languages, request_bodies, security, static_files
from web.browser_modules import BrowserModules

ASSETS = Path(__file__).parent / "assets"


def create_app() -> Dash:
    modules = BrowserModules(ASSETS / "js")
    dashboard = shell.Dashboard(
        __name__,
        assets_folder=str(ASSETS),
        assets_path_ignore=["^js$"],  # Dash would load the modules as plain scripts
        index_string=shell.index(modules.html(_prefix())),
        title="Swabwise",
        update_title=None,
        meta_tags=[{"name": "viewport", "content": "width=device-width,initial-scale=1"}],
        suppress_callback_exceptions=True,  # a page's components arrive with the page
        compress=True,
        requests_pathname_prefix=_prefix(),
        health_endpoint="healthz",
    )
    dashboard.layout = shell.layout()
    request_bodies.register(dashboard.server)
    callback_calls.register(dashboard)
    modules.register(dashboard.server)
    callbacks.register(dashboard)
    api.register(dashboard.server, _prefix())
    languages.register(dashboard.server)
    security.register(dashboard)
    static_files.register(dashboard.server)
    return dashboard


def _prefix() -> str:
    """The path under which a proxy serves the app, and which it strips from each request."""
    name = os.environ.get("SWABWISE_PREFIX", "").strip("/")
    return f"/{name}/" if name else "/"


app = create_app()
server = app.server

if __name__ == "__main__":
    from web import hosting

    hosting.serve(server)
