"""Simulated users, who ask for what a browser asks for and abandon what it abandons."""

import asyncio
import gzip
import random
import time
from collections import defaultdict

import orjson

from components.form import form_from_link
from components.slider_stops import slider_stops
from studies.catalogue import CATALOGUE
from studies.inputs.declarations import Number

REST_SECONDS, BUSY_SECONDS, RETRY_SECONDS = 0.2, 1, 2  # as in assets/js/
LONGEST_SECONDS = 120
ANSWER = [("form", "reply"), ("top", "children"), ("body", "children"), ("appendix", "children")]
SLOW_PART = '{"slow_part":["MATCH"]}.reply...{"slow_part":["MATCH"]}.children'
STOPS = {
    name: {
        parameter: slider_stops(declaration)
        for parameter, declaration in study.parameters.declarations().items()
        if declaration.main and isinstance(declaration, Number)
    }
    for name, study in CATALOGUE.items()
    if study.advance is None
}
PAGES = [name for name, sliders in STOPS.items() if sliders]


class Record:
    """What a group of users went through."""

    def __init__(self, port):
        self.port, self.errors, self.batches = port, [], 0
        self.seconds = defaultdict(list)  # from a move to the thing named


class User:
    """A wait starts with a move, and ends when the page shows the result of it or of a later one.

    So a request that the next move abandons ends no wait.
    """

    def __init__(self, record, study, seed, query=""):
        self.record, self.study, self.random = record, CATALOGUE[study], random.Random(seed)
        self.form = form_from_link(self.study, query)[0].model_dump() | {"ticket": 1}
        self.parts = [part for part in ("advice", "details") if getattr(self.study, part)]
        self.carried, self.waiting_since = {}, defaultdict(list)
        self.answering, self.filling = None, []

    def move(self):
        parameter, stops = self.random.choice(list(STOPS[self.study.name].items()))
        entries = self.form["entries"]
        others = [stop for stop in stops if stop != entries[parameter]]
        entries = entries | {parameter: self.random.choice(others)}
        self.form = self.form | {"entries": entries, "revision": self.form["revision"] + 1}
        for wait in ("headline", *self.parts, *["first picture"] * ("details" in self.parts)):
            self.waiting_since[wait].append((self.form["revision"], time.perf_counter()))
        for task in self.filling:
            task.cancel()
        if not self.answering or self.answering.done():
            self.answering = asyncio.create_task(self._follow_the_form())

    async def at_rest(self):
        await self.answering
        await asyncio.gather(*self.filling)

    async def answer(self):
        outputs = [{"id": name, "property": prop} for name, prop in ANSWER]
        return await self._call("...".join(map(".".join, ANSWER)), outputs, "form", self.form)

    async def slow_part(self, part):
        source = {"slow_part": part}
        outputs = [{"id": source, "property": prop} for prop in ("reply", "children")]
        request = self.form | {"part": part, "carry": self.carried.get(part)}
        reply = await self._call(SLOW_PART, outputs, source, request)
        self.carried[part] = reply.get("carry")
        return reply

    async def _follow_the_form(self):
        reply = {}
        while reply.get("revision") != self.form["revision"] or reply.get("busy"):
            if (reply := await self.answer()).get("busy"):
                await asyncio.sleep(BUSY_SECONDS)
            else:
                self._shown("headline", reply)
        self.filling = [asyncio.create_task(self._fill(part)) for part in self.parts]

    async def _fill(self, part):
        reply = {"more": True}
        while reply.get("more"):
            await asyncio.sleep(BUSY_SECONDS if reply.get("busy") else REST_SECONDS)
            reply = await self.slow_part(part)
            if part == "details" and not reply.get("busy"):
                self._shown("first picture", reply)
        self._shown(part, reply)

    def _shown(self, wait, reply):
        moves = self.waiting_since[wait]
        while moves and moves[0][0] <= reply["revision"]:
            self.record.seconds[wait].append(time.perf_counter() - moves.pop(0)[1])

    async def _call(self, output, outputs, source, value):
        inputs = [{"id": source, "property": "request", "value": value}]
        body = orjson.dumps({"output": f"..{output}..", "outputs": outputs, "inputs": inputs})
        for _ in range(3):
            try:
                async with asyncio.timeout(LONGEST_SECONDS):
                    response = await _post(self.record.port, body)
                reply = next(iter(response["response"].values()))["reply"]
                if reply.get("errors"):
                    raise ValueError(reply["errors"])
            except (OSError, ValueError, KeyError) as error:
                self.record.errors.append(repr(error))
                await asyncio.sleep(RETRY_SECONDS)
            else:
                return reply
        raise RuntimeError(f"A request keeps failing: {self.record.errors[-1]}")


async def _post(port, body):
    """Cancelling this closes the connection, as a browser does."""
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    try:
        writer.write(
            b"POST /_dash-update-component HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n"
            b"Content-Type: application/json\r\nAccept-Encoding: gzip\r\n"
            b"Content-Length: %d\r\n\r\n%b" % (len(body), body)
        )
        head, _, content = (await reader.read()).partition(b"\r\n\r\n")
    finally:
        writer.close()
    if not head.startswith(b"HTTP/1.1 200"):
        raise ValueError(head.partition(b"\r\n")[0])
    return orjson.loads(gzip.decompress(content) if b"Content-Encoding: gzip" in head else content)
