"""Gunicorn reads this file, so that `gunicorn app:server` starts as `swabwise serve` does."""

from web import hosting

globals().update(hosting.gunicorn_settings())


def on_starting(arbiter: object) -> None:
    hosting.warm_up()
