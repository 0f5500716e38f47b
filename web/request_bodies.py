"""How every route reads a request: whole or not at all, and within its limit."""

import io
from collections.abc import Mapping
from contextlib import suppress
from typing import IO, Any

from flask import Flask, Request, Response, make_response, request
from werkzeug.exceptions import BadRequest, HTTPException, RequestEntityTooLarge

from language import _
from models.remembering import cached_property
from web.json_bodies import safe_json

FILE_ROUTES = ("/api/v1/series", "/api/v1/_preview/")  # every other body is JSON
MOST_DISCARDED_BYTES, STEP_BYTES = 200_000_000, 1_000_000


def register(server: Flask) -> None:
    server.request_class = CheckedRequest
    server.after_request(_discard_refused_body)
    for status in (400, 413, 415, 422):
        server.register_error_handler(status, _refuse_body)
    server.register_error_handler(MemoryError, _refuse_for_memory)


def refusal(messages: Mapping[str, str], status: int) -> Response:
    """The reply with a message for each parameter that is at fault."""
    errors = [{"parameter": name, "message": message} for name, message in messages.items()]
    return make_response({"errors": errors}, status)


def too_large(limit_bytes: int) -> str:
    return _("The request is larger than {limit} MB.", limit=limit_bytes // 10**6)


def not_json(error: Exception) -> str:
    return _("This is not valid JSON: {cause}", cause=str(error))


class CheckedRequest(Request):
    """Flask's own request hands on a chunked body cut at the limit, and one that ends early."""

    @cached_property
    def stream(self) -> IO[bytes]:
        if self.content_length is None and "wsgi.input_terminated" not in self.environ:
            return io.BytesIO()  # there is no body, and a read would wait for ever
        body = _WholeBody(self.input_stream, self.content_length, self.max_content_length)
        return io.BufferedReader(body)

    def get_data(self, cache: bool = True, as_text: bool = False, *args: Any, **more: Any) -> Any:
        return self._body.decode(errors="replace") if as_text else self._body

    @cached_property
    def _body(self) -> bytes:
        body = self.stream.read()
        return body if self.path.startswith(FILE_ROUTES) else safe_json(body)

    def _get_file_stream(self, *args: Any, **more: Any) -> IO[bytes]:
        """Werkzeug's hook for where an upload goes. It is read whole, so a disk would only fail."""
        return io.BytesIO()

    def on_json_loading_failed(self, e: ValueError | None) -> Any:
        if e is None:
            return super().on_json_loading_failed(e)
        raise BadRequest(not_json(e))


class _WholeBody(io.RawIOBase):
    """A body that raises, when it is read, if it passes the limit or breaks off."""

    def __init__(self, source: IO[bytes], promised: int | None, limit: int | None) -> None:
        self.source, self.promised, self.limit = source, promised, limit
        self.received = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self._check_size(self.promised or 0)
        missing = len(buffer) if self.promised is None else self.promised - self.received
        try:
            piece = self.source.read(min(len(buffer), missing))
            has_broken_off = not piece and self.received < (self.promised or 0)
        except Exception:  # each server has its own errors for a broken chunk
            has_broken_off = True
        if has_broken_off:
            raise BadRequest(_("The request broke off before its end. Send it again."))
        self.received += len(piece)
        self._check_size(self.received)
        buffer[: len(piece)] = piece
        return len(piece)

    def _check_size(self, size: int) -> None:
        if self.limit is not None and size > self.limit:
            raise RequestEntityTooLarge(too_large(self.limit))


def _discard_refused_body(response: Response) -> Response:
    """Reads on after a 413. A client that is still sending would else see only a broken pipe."""
    source = request.input_stream

    def discard() -> None:
        with suppress(Exception):  # the client has its answer, and may hang up
            for _step in range(MOST_DISCARDED_BYTES // STEP_BYTES):
                if not source.read(STEP_BYTES):
                    break

    if response.status_code == 413 and "wsgi.input_terminated" in request.environ:
        response.call_on_close(discard)
    return response


def _refuse_body(error: HTTPException) -> Response:
    return refusal({"body": error.description or ""}, error.code or 400)


def _refuse_for_memory(error: MemoryError) -> Response:
    """For a host that caps a worker's memory below what the limits allow."""
    return refusal({"body": _("The server has too little memory for this. Send a part.")}, 413)
