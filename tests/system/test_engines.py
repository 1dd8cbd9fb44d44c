"""The Verilated card and its model in C were written apart, and must agree."""

import random
from functools import partial

import pytest

from support.libcoax import WAIT, Port, data
from support.programs import wait_until
from support.sim_fixtures import ENGINES

POLL, RESET = 0x005, 0x009
LOAD_HI, LOAD_LO, WRITE, LOAD_MASK = 0x011, 0x051, 0x031, 0x059
READS = [0x00D, 0x02D, 0x015, 0x055, 0x025, 0x035]
CLEAR, SEARCH_FORWARD, INSERT = 0x019, 0x041, 0x039
ABSENT_FEATURE = 0x25D
LONGEST_INTERVAL_US = 4096000


def seek(address):
    return [LOAD_HI, data(address >> 8), LOAD_LO, data(address & 0xFF)]


def write(chance):
    count = chance.choice([1, 2, 3, chance.randrange(4, 120)])
    return [seek(chance.randrange(2000 - count)),
            [WRITE, *(data(chance.randrange(256)) for _ in range(count))]]


def read(chance):
    return [seek(chance.randrange(1980)), *([chance.choice(READS)] for _ in range(3))]


def operate(chance):
    """Near the buffer's end, so that the display is not busy for long."""
    return [[LOAD_MASK, data(chance.choice([0x00, 0xC0, 0xFF]))],
            seek(chance.randrange(1960, 2000)),
            [chance.choice([CLEAR, SEARCH_FORWARD, INSERT]), data(chance.randrange(256))], WAIT]


def disturb(chance):
    return [[chance.choice([RESET, ABSENT_FEATURE])], WAIT]


def poll(chance):
    return [[POLL | chance.randrange(4) << 8]]


def outcome(sim, seed, batch_count, steps, polling):
    """None if the card's timer has added a round, since its place in the order is chance."""
    chance = random.Random(seed)
    records = []
    with Port(sim.card, 0) as port:
        if polling:
            port.configure(LONGEST_INTERVAL_US)
        records += port.run([WAIT])
        for tag in range(batch_count):
            frames = [frame for _ in range(chance.randrange(1, 6))
                      for frame in chance.choice(steps)(chance)]
            records += port.run(frames, tag)
    stats = sim.stats(0)
    if polling and stats["card_time_ns"] >= LONGEST_INTERVAL_US * 1000 * 0.99:
        return None
    return records, sim.glass(0), stats["words"], stats["frames"]


def compare(simulator, seed, batch_count, steps, errors=0, polling=False):
    """Returns the results that the records had."""
    def attempt(engine):
        sim = simulator("0=3278-2", engine=engine, options=["--seed", seed])
        sim.set(0, errors=errors)
        return outcome(sim, seed, batch_count, steps, polling)

    outcomes = [wait_until(partial(attempt, engine)) for engine in ENGINES]
    for index, (words, rtl) in enumerate(zip(outcomes[0][0], outcomes[1][0])):
        assert words == rtl, f"record {index}"
    assert outcomes[0] == outcomes[1]
    return {record.result for record in outcomes[0][0]}


SEEDS = [1, *(pytest.param(seed, marks=pytest.mark.soak) for seed in range(2, 12))]


@pytest.mark.parametrize("seed", SEEDS)
def test_same_records_and_glass(simulator, seed):
    steps = [write, write, read, operate, disturb, poll]
    assert compare(simulator, seed, 60, steps) == {"ok", "reset", "skipped"}


@pytest.mark.parametrize("seed", SEEDS)
def test_same_errors_on_a_noisy_cable(simulator, seed):
    """The seed damages the same frames only if both engines send the same frames."""
    results = compare(simulator, seed, 200, [write, read, disturb], errors=0.15)
    assert results >= {"ok", "timeout", "parity", "biphase", "ending", "skipped"}


@pytest.mark.parametrize("seed", SEEDS)
def test_same_rounds_on_a_cable_that_loses_the_link(simulator, seed):
    results = compare(simulator, seed, 150, [disturb, poll], errors=0.5, polling=True)
    assert results >= {"ok", "reset", "timeout"}
