"""Crowds of simulated users on loopback, against one alone; then memory over 10,000 requests.

Each user stays on one page and moves a main slider at random every two seconds. One more user runs
`targeting` on a million people throughout. Every phase ends by itself, and has moves of its own, so
that none finds the results of another in the server's caches.

Numbers as arguments give other sizes of crowd.
"""

import asyncio
import sys

import numpy as np
import psutil

from benchmarks.users import BUSY_SECONDS, PAGES, Record, User
from studies.inputs.links import write_query
from studies.questions.targeting import STUDY
from tests.servers import free_port, running

PAUSE_SECONDS, MOVES, ALONE_VISITS, ALONE_MOVES, MEMORY_REQUESTS = 2, 30, 2, 15, 10_000
# For each size of crowd: how many times one user's wait it may have, at the 95th percentile.
# No crowd may meet an error.
TARGETS = {50: {"headline": 5}, 100: {}}
MEMORY_TARGET = 1.1


async def alone(record, first_seed=0, with_slow_parts=True):
    for seed, page in enumerate(PAGES * ALONE_VISITS, first_seed):
        user = User(record, page, seed)
        if not with_slow_parts:
            user.parts = []
        for _ in range(ALONE_MOVES):
            user.move()
            await user.at_rest()


async def crowd(record, size):
    async def browse(number):
        user = User(record, PAGES[number % len(PAGES)], seed=size + 1000 * number)
        for move in range(MOVES):
            await asyncio.sleep(PAUSE_SECONDS if move else PAUSE_SECONDS * number / size)
            user.move()
        await user.at_rest()

    simulating = asyncio.create_task(simulate_a_million(record))
    await asyncio.gather(*map(browse, range(size)))
    simulating.cancel()


async def simulate_a_million(record):
    user = User(record, "targeting", 0, write_query(STUDY.parameters, STUDY.presets[1].values))
    done = None
    while True:
        progress = (await user.answer())["progress"]
        state = (user.form["state"] or {}) | progress["state"]
        user.form["state"] = state if progress["done"] < progress["total"] else None
        if progress["done"] == done:
            await asyncio.sleep(BUSY_SECONDS)
        record.batches += progress["done"] > (done or 0)
        done = progress["done"]


async def hurry(record, seeds, requests):
    """Moves without a pause, so that only one in fifty waits for the slower parts."""

    async def one_user(seed):
        users = [User(record, page, seed) for page in PAGES]
        for number in range(requests // len(seeds)):
            user = users[number % len(users)]
            user.move()
            await user.answering
            if number % 49 == 48:
                await user.at_rest()
            for task in user.filling:
                task.cancel()

    await asyncio.gather(*map(one_user, seeds))


def megabytes(server):
    return sum(child.memory_info().rss for child in psutil.Process(server.pid).children()) / 1e6


def processor_seconds(server):
    workers = psutil.Process(server.pid).children()
    return sum(sum(worker.cpu_times()[:2]) for worker in workers)


def compare(one, many, size):
    """Prints a crowd's waits beside one user's, and returns whether it meets its targets."""
    print(f"\n{size} users: {len(many.errors)} errors", *set(many.errors))
    print(f"{many.batches} batches of a million people")
    print("| Wait for | Moves | Median, ms | 95th percentile | Alone | Ratio | Target |")
    is_met = not many.errors
    for wait in ("headline", "first picture", "advice", "details"):
        median, crowded = 1000 * np.quantile(many.seconds[wait], [0.5, 0.95])
        usual, target = 1000 * np.quantile(one.seconds[wait], 0.95), TARGETS.get(size, {}).get(wait)
        cells = [f"{number:.0f}" for number in (len(many.seconds[wait]), median, crowded, usual)]
        print(f"| {wait} | {' | '.join(cells)} | {crowded / usual:.1f} | {target} |")
        is_met &= target is None or crowded / usual <= target
    return is_met


port = free_port()
command = [sys.executable, "cli.py", "serve", "--port", str(port)]
with running(command, f"http://127.0.0.1:{port}/healthz") as server:
    asyncio.run(alone(one := Record(port)))
    is_met = not one.errors
    before, headlines = processor_seconds(server), Record(port)
    asyncio.run(alone(headlines, first_seed=100, with_slow_parts=False))
    each = (processor_seconds(server) - before) / len(headlines.seconds["headline"])
    print(f"A headline takes {1000 * each:.0f} ms of the server's processors.")
    print(f"Each 100 users ask for {100 * each / PAUSE_SECONDS:.1f} cores for headlines alone.")
    for size in [int(word) for word in sys.argv if word.isdigit()] or TARGETS:
        asyncio.run(crowd(many := Record(port), size))
        is_met &= compare(one, many, size)

    if "--no-memory" not in sys.argv:
        memory, hurried = [], Record(port)
        for fifth in range(5):
            asyncio.run(hurry(hurried, range(4 * fifth, 4 * fifth + 4), MEMORY_REQUESTS // 5))
            memory.append(megabytes(server))
        print("\nMB after each 2,000 requests:", *(f"{size:.0f}" for size in memory))
        print(f"{len(hurried.errors)} errors", *set(hurried.errors))
        is_met &= not hurried.errors and memory[-1] <= MEMORY_TARGET * memory[1]

if not is_met:
    sys.exit("A target is missed.")
