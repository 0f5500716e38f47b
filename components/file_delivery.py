"""Sends a file that takes time to make, with its progress first.

The reply is lines of JSON: FileProgress, and then a FinishedFile or a FileRefusal. They keep a
proxy from giving up, and a line that cannot be sent shows that the user has cancelled.
"""

import json
import logging
from base64 import b64encode
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait

from flask import Response, jsonify, request

from components.messages import FileProgress, FileRefusal, FinishedFile
from exports.formats import File
from language import _, present_language, sentences
from language.translatable import translate_within
from models.stopping import new_signal, stopped_by
from studies.compute.hang_ups import while_client_waits
from studies.compute.lanes import Lane
from studies.compute.metering import Meter, measured_by
from studies.compute.outage import OutageError
from studies.inputs.parameters import InputError

LINES, SECONDS_A_LINE = "application/x-ndjson", 0.25
FAULT = _("Swabwise ran into a fault while making this file. The server's log has the details.")
Line = FileProgress | FinishedFile | FileRefusal


def deliver(lane: Lane, make: Callable[[], File]) -> Response:
    """The reply with the file; the bare file to a client that does not ask for lines."""
    if not _wants_lines():
        with while_client_waits(request.environ):
            return lane.run(make).response()
    signal, meter = new_signal(), Meter()
    with stopped_by(signal), measured_by(meter):
        making = lane.start(make)
    language = present_language()  # the lines are made after the request's own context has ended
    lines = (json.dumps(translate_within(one, language)) + "\n" for one in _messages(making, meter))
    response = Response(lines, mimetype=LINES, headers={"X-Accel-Buffering": "no"})  # for nginx
    response.call_on_close(lambda: signal.fill(True))
    return response


def deliver_now(file: File) -> Response:
    """The same reply for a file that took no time."""
    return jsonify(_finished(file)) if _wants_lines() else file.response()


def refusal(error: InputError) -> FileRefusal:
    return {"problem": sentences(*error.messages.values())}


def _wants_lines() -> bool:
    return request.accept_mimetypes.best == LINES


def _finished(file: File) -> FinishedFile:
    content = b64encode(file.content).decode()
    return FinishedFile(name=file.name, mediaType=file.media_type, base64=content)


def _messages(making: Future[File], meter: Meter) -> Iterator[Line]:
    while not wait([making], SECONDS_A_LINE).done:
        yield FileProgress(done=meter.done)
    try:
        file = making.result()
    except InputError as error:
        yield refusal(error)
    except OutageError as error:
        yield FileRefusal(problem=str(error))
    except Exception:  # too late for a 500
        logging.getLogger(__name__).exception("A file could not be made")
        yield FileRefusal(problem=FAULT)
    else:
        yield _finished(file)
