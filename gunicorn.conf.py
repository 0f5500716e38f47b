"""Gunicorn reads this file, so that `gunicorn app:server` starts as `swabwise serve` does."""

from web import hosting

worker_class = hosting.WORKER_CLASS
threads = hosting.THREADS_PER_WORKER
limit_request_line = hosting.LONGEST_REQUEST_LINE


def on_starting(arbiter: object) -> None:
    hosting.warm_up()
