"""The app, answering a form that it has seen before with the components that it made then."""

import json
import sys

from components import callbacks
from web import hosting


def storing(compute):
    stored = {}

    def answer(sent):
        key = json.dumps([sent["study"], sent["entries"]], sort_keys=True)
        reply, *components = stored[key] = stored.get(key) or compute(sent)
        return reply | {"ticket": sent["ticket"], "revision": sent["revision"]}, *components

    return answer


if __name__ == "__main__":
    callbacks.answer = storing(callbacks.answer)
    callbacks.answer_overview = storing(callbacks.answer_overview)
    from app import server

    hosting.serve(server, port=int(sys.argv[1]))
