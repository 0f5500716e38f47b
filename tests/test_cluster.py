"""Trials on a real Dask cluster, all of it on loopback."""

import json
import operator
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import psutil
import pytest
import yaml
from distributed import Client, LocalCluster

import cli
from models.stopping import StoppedError, new_signal, stopped_by
from studies.compute import dask_cluster, dask_worker, workers
from studies.compute.outage import OutageError
from studies.inputs.parameters import InputError
from studies.questions.targeting import STUDY
from tests.endless_task import run_for_ever
from tests.servers import ROOT, free_port

pytestmark = pytest.mark.slow

VALUES = {"population": 20_000, "trials": 20, "days": 120}
FLAGS = [text for name, value in VALUES.items() for text in (f"--{name}", str(value))]
# As beside an installed Swabwise, whose modules only its own command can import.
SCHEDULER = """import sys
sys.modules["studies"] = sys.modules["models"] = None
from distributed.cli.dask_scheduler import main
main()"""


@pytest.fixture
def scheduler(monkeypatch):
    """A client of a scheduler without workers. SWABWISE_SCHEDULER is put back afterwards."""
    monkeypatch.setenv(workers.SCHEDULER_VARIABLE, "")
    with (
        LocalCluster(
            n_workers=0,
            host="127.0.0.1",
            protocol="tcp://",
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        ) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture
def swabwise():
    """Starts the command, and ends it with the test."""
    started = []

    def start(*arguments):
        command = [sys.executable, "cli.py", *arguments]
        started.append(subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.communicate()


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_a_cluster_gives_the_same_numbers_even_if_a_worker_dies(scheduler, swabwise, monkeypatch):
    expected, address = STUDY.run(VALUES), scheduler.scheduler.address
    doomed = swabwise("worker", "--scheduler", address, "--host", "127.0.0.1", "--threads", "1")
    run = swabwise("run", "targeting", *FLAGS, "--scheduler", address)
    swabwise("worker", "--scheduler", address, "--host", "127.0.0.1", "--threads", "2")

    def is_doomed_worker_busy():
        its_address = [worker for worker, count in scheduler.nthreads().items() if count == 1]
        return its_address and scheduler.processing().get(its_address[0])

    wait_until(is_doomed_worker_busy)
    doomed.kill()
    assert json.loads(run.communicate(timeout=120)[0]) == expected

    monkeypatch.setenv(workers.SCHEDULER_VARIABLE, address)
    p = STUDY.parameters.parse(VALUES)
    progress = STUDY.advance(p, None)
    monkeypatch.setattr(workers, "threads", None)
    while progress.done < progress.total:
        progress = STUDY.advance(p, progress.state)
    assert progress.report.as_json({})["tables"] == expected["tables"]


class Cluster:
    """A scheduler and a `swabwise worker`, each a process of its own."""

    def __init__(self):
        self.port = free_port()
        self.address = f"tcp://127.0.0.1:{self.port}"
        self.start_scheduler()
        command = [sys.executable, "cli.py", "worker", "--scheduler", self.address]
        self.worker = subprocess.Popen([*command, "--threads", "2"], cwd=ROOT)

    def start_scheduler(self):
        flags = f"--host 127.0.0.1 --port {self.port} --no-dashboard"
        flags += " --dashboard-address 127.0.0.1:0"
        self.scheduler = subprocess.Popen([sys.executable, "-c", SCHEDULER, *flags.split()])

    def wait_for_worker(self):
        with Client(self.address, timeout=120, set_as_default=False) as client:
            client.wait_for_workers(1, timeout=120)

    def map(self, function, runs):
        with dask_cluster.connected(self.address) as (_, map_on_cluster):
            return list(map_on_cluster(function, runs))

    @contextmanager
    def in_mid_run(self, folder):
        """Gives the stop signal and the future of a caller whose run never ends by itself."""
        stop = new_signal()

        def call():
            with stopped_by(stop):
                self.map(run_for_ever, [folder])

        with ThreadPoolExecutor(1) as pool:
            caller = pool.submit(call)
            try:
                wait_until(lambda: (folder / "started").exists() or caller.done())
                yield stop, caller
            finally:
                stop[0] = True

    @contextmanager
    def frozen(self):
        self.scheduler.send_signal(signal.SIGSTOP)
        try:
            yield
        finally:
            self.scheduler.send_signal(signal.SIGCONT)


@pytest.fixture(scope="module")
def cluster():
    started = Cluster()
    try:
        started.wait_for_worker()
        yield started
    finally:
        for process in (started.worker, started.scheduler):
            process.kill()
            process.wait()


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(dask_cluster, "TIMEOUT_SECONDS", 1)


def test_a_stop_ends_the_wait_and_the_task_on_the_worker(cluster, tmp_path):
    with cluster.in_mid_run(tmp_path) as (stop, caller):
        stop[0] = True
        assert isinstance(caller.exception(timeout=60), StoppedError)
    wait_until((tmp_path / "stopped").exists)


@pytest.mark.skipif(sys.platform == "win32", reason="it has no SIGSTOP")
@pytest.mark.usefixtures("impatient")
def test_a_frozen_scheduler_is_an_outage_that_leaves_nothing_behind(cluster, tmp_path):
    with cluster.in_mid_run(tmp_path) as (_, caller), cluster.frozen():
        with pytest.raises(OutageError, match="No Dask scheduler answers"):
            cluster.map(operator.neg, [1])
        with pytest.raises(OutageError, match="stopped answering"):
            caller.result(timeout=60)
    wait_until((tmp_path / "stopped").exists)
    ports = [one.raddr.port for one in psutil.Process().net_connections() if one.raddr]
    assert cluster.port not in ports


@pytest.mark.usefixtures("impatient")
def test_a_worker_of_another_version_is_named(cluster, monkeypatch):
    monkeypatch.setattr(dask_worker, "VERSION", "swabwise-newer")
    with pytest.raises(OutageError, match="another version of Swabwise"):
        cluster.map(operator.neg, [1])


def test_a_worker_drops_its_task_when_the_scheduler_dies_and_joins_the_next(cluster, tmp_path):
    with cluster.in_mid_run(tmp_path) as (_, caller):
        cluster.scheduler.kill()
        cluster.scheduler.wait()
        cluster.start_scheduler()
        with pytest.raises(OutageError, match="stopped answering"):
            caller.result(timeout=60)
    wait_until((tmp_path / "stopped").exists)
    cluster.wait_for_worker()
    assert cluster.map(operator.neg, range(12)) == [-n for n in range(12)]


def test_compose_restarts_every_service():
    services = yaml.safe_load(Path(ROOT, "compose.yaml").read_text())["services"]
    assert {service.get("restart") for service in services.values()} == {"unless-stopped"}


@pytest.mark.parametrize("address", ["nonsense", "http://127.0.0.1:1", "tcp://127.0.0.1:99999"])
def test_a_bad_address_is_no_outage(address):
    with pytest.raises(InputError, match="Enter an address") as raised:
        dask_cluster.connected(address).__enter__()
    assert not isinstance(raised.value, OutageError)


@pytest.mark.usefixtures("impatient")
def test_a_missing_scheduler_or_worker_is_named(scheduler, monkeypatch, capsys):
    assert cli.main(["worker"]) == cli.BAD_INPUT
    assert "--scheduler: Give the scheduler's address" in capsys.readouterr().err
    nobody = f"tcp://127.0.0.1:{free_port()}"
    assert cli.main(["run", "targeting", "--scheduler", nobody]) != 0
    assert "--scheduler: No Dask scheduler answers" in capsys.readouterr().err
    monkeypatch.setenv(workers.SCHEDULER_VARIABLE, scheduler.scheduler.address)
    with pytest.raises(OutageError, match="has no workers"):
        STUDY.run({})
    with workers.locally():
        assert STUDY.run({"population": 100, "trials": 1})["summary"]
