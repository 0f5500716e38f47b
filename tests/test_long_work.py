"""Long work takes turns, stops when nobody waits for it, and leaves room for everyone else."""

import json
import sys
from base64 import b64decode
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack, closing
from contextvars import copy_context
from dataclasses import replace
from http.client import HTTPConnection
from select import select
from urllib.request import urlopen

import numpy as np
import pytest
from werkzeug.serving import make_server

from app import server
from components.file_delivery import LINES
from exports.formats import briefing_file
from exports.overview import briefing_of
from intake.reading import read_files
from models.remembering import cached_property
from models.stopping import (
    StoppedError,
    at_each_check,
    new_signal,
    present_signal,
    stop_if_asked,
    stopped_by,
)
from models.surveillance.draws import draw
from models.targeting import outbreak, town
from models.targeting.known_contacts import known_network
from studies.catalogue import CATALOGUE
from studies.compute import headlines, lanes
from studies.compute.metering import Meter, measured_by
from studies.compute.outage import OutageError
from studies.compute.workers import workers
from studies.scenarios import sensitivity
from studies.scenarios.reports import report_of
from studies.scenarios.scenario import Scenario
from tests.endless import Endless, filled_up, held_up, until
from tests.servers import in_a_thread, swabwise_server
from tests.test_api import callback
from web.hosting import THREADS_PER_WORKER

DASH, FORM = "/_dash-update-component", {"study": "mass-testing", "ticket": 1}
MILLION = {"population": 1_000_000, "trials": 19}


def slow_part(part, form):
    source = {"slow_part": part}
    return {
        "output": '..{"slow_part":["MATCH"]}.reply...{"slow_part":["MATCH"]}.children..',
        "outputs": [{"id": source, "property": name} for name in ("reply", "children")],
        "inputs": [{"id": source, "property": "request", "value": form | {"part": part}}],
    }


def filled(client, part, form):
    response = client.post(DASH, json=slow_part(part, form)).json["response"]
    return next(iter(response.values()))


OPENING = {
    "output": "page.children",
    "outputs": {"id": "page", "property": "children"},
    "inputs": [{"id": "address", "property": "location", "value": "/mass-testing"}],
}
ROUTES = {
    "result": ("/api/v1/mass-testing", {}, "*/*"),
    "document": ("/api/v1/mass-testing?format=csv", {}, "*/*"),
    "briefing": ("/_files/briefing/csv", {"form": FORM}, "*/*"),
    "briefing in lines": ("/_files/briefing/csv", {"form": FORM}, LINES),
    "panel in lines": ("/_files/panel/csv", {"form": FORM, "panel": "course"}, LINES),
    "page": (DASH, OPENING, "*/*"),
    "details": (DASH, slow_part("details", FORM), "*/*"),
    "tornado": (DASH, slow_part("tornado", FORM), "*/*"),
}


@pytest.fixture(scope="module")
def here():
    with in_a_thread(make_server("127.0.0.1", 0, server, threaded=True)) as address:
        yield address


def sent(address, path, body, accept="*/*"):
    connection = HTTPConnection(address.removeprefix("http://"), timeout=60)
    headers = {"Content-Type": "application/json", "Accept": accept}
    connection.request("POST", path, json.dumps(body), headers)
    return closing(connection)


@pytest.mark.parametrize("route", ROUTES)
def test_work_stops_when_its_client_hangs_up(here, monkeypatch, route):
    with held_up(monkeypatch, "mass-testing", "answer", "details") as endless:
        with sent(here, *ROUTES[route]):
            until(lambda: endless.started)
        until(lambda: endless.stopped)


def test_the_signal_reaches_the_threads_of_trials():
    def signals():
        with workers() as pool:
            return list(pool.map(lambda _: present_signal(), range(3)))

    with stopped_by(signal := new_signal()):
        assert all(seen is signal for seen in lanes.REQUESTS.run(signals))


def test_a_request_that_is_abandoned_in_the_queue_is_never_begun():
    lane, later = lanes.Lane(at_once=1, places=2), Endless()
    first = lane.start(running := Endless())
    with stopped_by(signal := new_signal()):
        waiting = lane.start(later)
    signal[0] = True
    assert isinstance(waiting.exception(20), StoppedError)
    running.released.set()
    first.result()
    assert not later.started


SLOWER_PARTS = [
    (study, part)
    for study in CATALOGUE.values()
    for part in ("advice", "details")
    if getattr(study, part)
]


@pytest.mark.parametrize(("study", "part"), SLOWER_PARTS, ids=lambda one: getattr(one, "name", one))
def test_every_slower_part_heeds_the_signal(study, part):
    unseen = {"seed": 4711, "result_delay_days": 1.2345}
    p = study.parameters.parse({n: unseen[n] for n in unseen.keys() & study.parameters.defaults()})
    with stopped_by(np.ones(1, bool)), pytest.raises(StoppedError):
        getattr(study, part)(p)


def test_a_stopped_simulation_leaves_nothing_half_done_in_the_caches():
    study = CATALOGUE["surveillance"]
    p = study.parameters.parse({"seed": 4712, "runs": 30, "days": 40})
    draw(p.seed, p.runs, p.days)  # so that the kernel is what stops
    with stopped_by(np.ones(1, bool)), pytest.raises(StoppedError):
        study.rough_details(p)
    risks = study.rough_details(p).sections[0].panels[0].shown({})[0].values
    p = p.model_copy(update={"restrict_level": p.restrict_level + 1e-12})
    assert np.array_equal(risks, study.rough_details(p).sections[0].panels[0].shown({})[0].values)


def test_more_runs_only_add_rows_to_the_random_numbers():
    few, many = draw(4713, 2, 5), draw(4713, 4, 5)
    assert many.policy[3].tolist() == np.random.default_rng([4713, 3]).random((5, 2))[:, 1].tolist()
    assert np.array_equal(few, draw(4713, 2, 5))


@pytest.mark.parametrize(
    ("path", "body"),
    [
        *((path, body) for path, body, _ in ROUTES.values() if path != DASH),
        ("/api/v1/targeting", MILLION),
        ("/api/v1/series", {}),
        ("/api/v1/_preview/series", {}),
    ],
)
def test_a_full_lane_answers_503_and_says_when_to_come_back(client, path, body):
    with filled_up(lanes.REQUESTS, lanes.LONG_REQUESTS):
        response = client.post(path, json=body, headers={"Accept": LINES})
    assert (response.status_code, int(response.headers["Retry-After"]) > 0) == (503, True)
    assert "busy" in response.json["errors"][0]["message"]


def test_a_full_worker_keeps_threads_for_headlines_and_tells_slower_work_to_ask_again(client):
    every = [lane for lane in vars(lanes).values() if isinstance(lane, lanes.Lane)]
    slow = {"study": "surveillance", "ticket": 1, "entries": {"runs": "20000"}}
    with filled_up(*every) as jobs:
        assert len(jobs) < THREADS_PER_WORKER - 2
        assert "link" in callback(client, FORM).json["response"]["form"]["reply"]
        assert callback(client, slow).json["response"]["form"]["reply"]["busy"]
        assert filled(client, "details", FORM)["reply"]["busy"]
        address = {"id": "address", "property": "location", "value": "/surveillance?runs=20000"}
        assert "server is busy" in client.post(DASH, json=OPENING | {"inputs": [address]}).text


def test_a_busy_worker_hands_back_a_carry_whose_numbers_a_browser_wrote_in_full(client):
    with filled_up(lanes.PAGE_WORK):
        reply = filled(client, "details", FORM | {"carry": [10**20]})["reply"]
    assert (reply["busy"], reply["carry"]) == (True, [1e20])


def test_a_job_pauses_until_the_last_headline_is_done(monkeypatch):
    monkeypatch.setattr(lanes, "LONGEST_PAUSE_SECONDS", 60)
    with headlines.headline_first():
        sketch = lanes.PAGE_WORK.start(stop_if_asked)
        assert not wait([sketch], timeout=0.2).done
    assert wait([sketch], timeout=30).done


def test_a_handful_of_quick_calls_at_once_wait_for_no_long_run(here, monkeypatch):
    def status(_):
        with sent(here, "/api/v1/early-warning", {}) as connection:
            return connection.getresponse().status

    with held_up(monkeypatch, "targeting", "answer") as endless, ExitStack() as connections:
        for _ in range(lanes.LONG_REQUESTS.places + 2):
            connections.enter_context(sent(here, "/api/v1/targeting", MILLION))
        until(lambda: len(endless.started) == lanes.LONG_REQUESTS.at_once)
        with ThreadPoolExecutor(6) as pool:
            assert list(pool.map(status, range(6))) == [200] * 6
        connections.close()
        until(lambda: not lanes._jobs)


def test_a_job_that_outlasts_its_turn_lets_the_next_begin():
    lane = lanes.Lane(at_once=1, places=2, turn_seconds=0.05)
    long = lane.start(endless := Endless())
    try:
        assert lane.start(long.done).result(20) is False
    finally:
        endless.released.set()


def failing_with(error, monkeypatch):
    def fail(parameters):
        raise error

    study = CATALOGUE["mass-testing"]
    failing = replace(study, answer=fail, main_result=replace(study.main_result, of=fail))
    monkeypatch.setitem(CATALOGUE, study.name, failing)


UNSEEN = {"r0": 2.3456}  # so that no cache has the answer
PINNED = FORM | {"pins": [{"name": "A", "parameters": {}, "files": {}}]}


@pytest.mark.parametrize(
    ("path", "body"),
    [
        *(ROUTES[name][:2] for name in ("result", "briefing")),
        ("/api/v1/situation?format=csv", UNSEEN),
        (DASH, slow_part("comparison", PINNED)),
        (DASH, slow_part("tornado", FORM)),
    ],
)
def test_an_outage_is_a_503_and_never_a_model_that_does_not_apply(client, monkeypatch, path, body):
    failing_with(OutageError(scheduler="It is away."), monkeypatch)
    response = client.post(path, json=body)
    assert (response.status_code, "Retry-After" in response.headers) == (503, True)
    assert response.json == {"errors": [{"parameter": "scheduler", "message": "It is away."}]}


@pytest.mark.parametrize(
    ("error", "problem"), [(OutageError(scheduler="It is away."), "away"), (KeyError(), "fault")]
)
def test_a_briefing_that_fails_after_its_reply_began_says_why(client, monkeypatch, error, problem):
    failing_with(error, monkeypatch)
    lines = client.post("/_files/briefing/csv", json={"form": FORM}, headers={"Accept": LINES}).text
    assert problem in json.loads(lines.splitlines()[-1])["problem"]


def test_a_briefing_sends_its_progress_and_then_the_file(here, client, monkeypatch):
    first = Scenario(study="early-warning", parameters={}).model_dump()
    order = {"form": FORM, "gathered": [first]}
    with (
        held_up(monkeypatch, "mass-testing", "answer") as endless,
        sent(here, "/_files/briefing/csv", order, LINES) as connection,
    ):
        response = connection.getresponse()
        until(lambda: json.loads(response.readline())["done"] == pytest.approx(0.4))
        endless.released.set()
        file = json.loads(response.readlines()[-1])
    assert response.headers["X-Accel-Buffering"] == "no"
    assert b64decode(file["base64"]) == client.post("/_files/briefing/csv", json=order).data


def test_progress_rises_steadily_through_pins_and_a_tornado(monkeypatch):
    study, meter, seen = CATALOGUE["early-warning"], Meter(), []
    watched = replace(study, answer=lambda p: seen.append(meter.done) or study.answer(p))
    monkeypatch.setitem(CATALOGUE, study.name, watched)
    pins, views = [{"name": "A", "parameters": {}}], {"what-matters": "shown"}
    with measured_by(meter):
        report_of(Scenario(study=study.name, parameters={}, pins=pins, views=views))
    assert (seen, meter.done) == (sorted(seen), pytest.approx(1))
    assert len(set(seen)) > len(sensitivity.ranges(study.parameters()))


@pytest.mark.parametrize(
    ("study", "entries"),
    [("surveillance", {"runs": "60", "days": "30"}), ("regions", {"runs": "6"}), ("monitor", {})],
)
def test_long_details_come_rough_first_and_once_for_each_setting(client, study, entries):
    form = {"study": study, "ticket": 1, "entries": entries}
    rough = filled(client, "details", form)
    assert rough["reply"]["more"]
    assert all("rough first picture" in json.dumps(section) for section in rough["children"])
    assert "bdata" in json.dumps(rough["children"])
    exact = filled(client, "details", form | {"carry": rough["reply"]["carry"]})
    assert (exact["reply"]["more"], "rough first" in json.dumps(exact)) == (False, False)
    moved = form | {"entries": entries | {"confidence": "3.5"}, "carry": exact["reply"]["carry"]}
    assert filled(client, "details", moved)["reply"]["rough"]


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no gunicorn")
def test_gunicorn_stays_healthy_under_more_long_requests_than_threads_and_drops_them():
    heavy = {"runs": 5000, "days": 730, "likelihood_fit": True}

    def is_served():
        with sent(address, "/api/v1/early-warning", {}) as connection:
            return connection.getresponse().status == 200

    with swabwise_server(WEB_CONCURRENCY="1") as address:
        with ExitStack() as stack:
            requests = [
                stack.enter_context(sent(address, "/api/v1/surveillance", heavy | {"seed": seed}))
                for seed in range(THREADS_PER_WORKER + 4)
            ]
            refused = len(requests) - lanes.REQUESTS.places
            until(lambda: len(select([one.sock for one in requests], [], [], 0)[0]) == refused)
            assert urlopen(f"{address}/healthz", timeout=10).status == 200
            assert not is_served()
        until(is_served)


@pytest.mark.parametrize("kind", ["pdf", "pptx", "xlsx", "csv"])
def test_writing_a_document_can_be_stopped(kind):
    briefing = briefing_of(Scenario(study="isolation", parameters={}), "http://localhost/", "", "")
    with stopped_by(np.ones(1, bool)), pytest.raises(StoppedError):
        briefing_file(briefing, kind)


def test_a_town_is_built_in_steps_that_can_be_stopped():
    checks, context = [], copy_context()
    context.run(at_each_check.set, lambda: checks.append(True))
    built = context.run(town.made_up_town, 500, 2.4, 20.0, 1)
    assert len(checks) > 6 * town.STEPS
    with stopped_by(np.ones(1, bool)), pytest.raises(StoppedError):
        known_network(built, 0.5, 1)


def test_a_trial_pauses_within_an_outbreak_and_ends_the_same(monkeypatch):
    study, values = CATALOGUE["targeting"], {"population": 2000, "trials": 2, "days": 50}
    study.run(values)  # builds the network, which has checks of its own

    def pauses_and_summary(person_days):
        monkeypatch.setattr(outbreak, "PERSON_DAYS_UNPAUSED", person_days)
        pauses, context = [], copy_context()
        context.run(at_each_check.set, lambda: pauses.append(True))
        summary = context.run(study.run, values)["summary"]
        return len(pauses), summary

    (few, usual), (many, summary) = pauses_and_summary(10**9), pauses_and_summary(2000)
    assert many - few >= 2 * 5 * 50  # each day of five strategies in two trials
    assert summary == usual


def test_reading_a_file_can_be_stopped():
    with stopped_by(np.ones(1, bool)), pytest.raises(StoppedError):
        read_files(b"date,cases\n2020-01-01,1\n2020-01-02,2\n")


def test_one_users_cached_property_waits_for_no_other_users():
    class Look:
        def __init__(self, work):
            self.work = work

        @cached_property
        def assessment(self):
            return self.work()

    endless = Endless()
    with ThreadPoolExecutor() as pool:
        pool.submit(lambda: Look(endless).assessment)
        try:
            until(lambda: endless.started)
            assert pool.submit(lambda: Look(lambda: 1).assessment).result(20) == 1
        finally:
            endless.released.set()


def test_regions_give_the_same_answer_on_one_core(monkeypatch):
    values = {"regions": 5, "runs": 101, "days": 60}
    alone = CATALOGUE["regions"].run(values)
    monkeypatch.setattr("studies.questions.regions.strategies.CORES", 1)
    assert CATALOGUE["regions"].run(values)["summary"] == pytest.approx(alone["summary"], 1e-12)
