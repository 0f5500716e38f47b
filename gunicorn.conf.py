"""Gunicorn reads this file, so that `gunicorn app:server` starts as `swabwise serve` does."""

from web import hosting
from web.warm_up import warm_up

globals().update(hosting.gunicorn_settings())


def on_starting(arbiter: object) -> None:
    warm_up()
