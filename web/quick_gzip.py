"""Compresses the callbacks' replies in a third of the time of zlib, which other routes use."""

from flask import Flask, Response, request
from isal import igzip

from web.callback_calls import ROUTE


def register(server: Flask) -> None:
    @server.after_request
    def compress(response: Response) -> Response:
        is_a_reply = request.path == ROUTE and response.status_code == 200
        if is_a_reply and request.accept_encodings["gzip"]:
            response.set_data(igzip.compress(response.get_data(), compresslevel=1))
            response.content_encoding = "gzip"
        return response
