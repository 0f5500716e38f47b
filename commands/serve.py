"""`swabwise serve`, which starts the dashboard."""

import argparse
import os

from commands import Commands
from studies.scenarios import host_situation
from web import hosting
from web.warm_up import warm_up


def add_to(commands: Commands) -> None:
    parser = commands.add_parser("serve", help="start the dashboard")
    parser.add_argument("--host", default=hosting.DEFAULT_HOST, help="default: %(default)s")
    parser.add_argument("--port", default=hosting.DEFAULT_PORT, type=int, help="default: 8050")
    parser.add_argument(
        "--prepare-only", action="store_true", help="compile the models and stop, as for an image"
    )
    parser.add_argument("--situation", metavar="FILE", help="a saved one that visitors start from")
    parser.set_defaults(command=_serve)


def _serve(options: argparse.Namespace) -> None:
    if options.situation:
        os.environ[host_situation.VARIABLE] = options.situation
    if options.prepare_only:
        warm_up()
        return
    from app import server  # Dash takes a second to import, which the other commands can skip.

    hosting.serve(server, options.host, options.port)
