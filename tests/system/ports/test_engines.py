"""The Verilated card and its model in C were written apart, and must agree."""

import random
from functools import partial

import pytest

from support.libcoax import DIRECT, FAULTS, LOOPBACK, OUTPUTS, WAIT, Frame, Port, data
from support.programs import wait_until
from support.sim_fixtures import ENGINES

POLL, RESET = 0x005, 0x009
LOAD_HI, LOAD_LO, WRITE, LOAD_MASK = 0x011, 0x051, 0x031, 0x059
READS = [0x00D, 0x02D, 0x015, 0x055, 0x025, 0x035]
CLEAR, SEARCH_FORWARD, INSERT = 0x019, 0x041, 0x039
ABSENT_FEATURE = 0x25D
LONGEST_INTERVAL_US = 4096000
TERMINALS = [1, 2, 3, 5, 8]  # the addresses that have a display, behind a 3299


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


def addressed(step, addresses):
    def make(chance):
        address = chance.choice(addresses)
        return [Frame(words, address) for words in step(chance)]
    return make


def wait_elsewhere(chance):
    """The report of a reset must not end a wait at another address."""
    first, second = chance.sample(TERMINALS, 2)
    return [Frame([RESET], first), Frame([RESET], second), Frame(WAIT, first), Frame(WAIT, second)]


def damaged(addresses):
    def make(chance):
        words = [*seek(chance.randrange(1900)), WRITE,
                 *(data(chance.randrange(256)) for _ in range(chance.randrange(40)))]
        fault = chance.choice(FAULTS)
        where = chance.randrange(len(words)) if fault in ("parity", "edge") else 0
        return [Frame(words, chance.choice(addresses), fault, where)]
    return make


def outcome(sim, seed, batch_count, steps, displays, settings):
    """None if the card's timer has added a round, since its place in the order is chance."""
    chance = random.Random(seed)
    records = []
    with Port(sim.card, 0) as port:
        port.configure(**settings)
        if displays == [0] and "flags" not in settings:
            records += port.run([WAIT])
        for tag in range(batch_count):
            frames = [frame for _ in range(chance.randrange(1, 6))
                      for frame in chance.choice(steps)(chance)]
            records += port.run(frames, tag)
    stats = [sim.stats(place) for place in [0, *displays]]
    if ("poll_interval_us" in settings
            and stats[0]["card_time_ns"] >= LONGEST_INTERVAL_US * 1000 * 0.99):
        return None
    return (records, [sim.glass(place) for place in displays],
            [(s["words"], s["frames"], s["violations"]) for s in stats])


def compare(simulator, seed, batch_count, steps, errors=0, multiplexer=False, violations=False,
            **settings):
    """Returns the results that the records had."""
    displays = [f"0.{address - 1}" for address in TERMINALS] if multiplexer else [0]

    def attempt(engine):
        sim = simulator(*(f"{place}=3278-2" for place in displays), engine=engine,
                        options=["--seed", seed], expect_violations=violations)
        sim.set(0, errors=errors)
        return outcome(sim, seed, batch_count, steps, displays, settings)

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
    results = compare(simulator, seed, 150, [disturb, poll], errors=0.5,
                      poll_interval_us=LONGEST_INTERVAL_US)
    assert results >= {"ok", "reset", "timeout"}


@pytest.mark.parametrize("seed", SEEDS)
def test_same_records_behind_a_multiplexer(simulator, seed):
    steps = [addressed(step, [*TERMINALS, 4]) for step in (write, read, operate, disturb)]
    results = compare(simulator, seed, 60, [*steps, wait_elsewhere, addressed(poll, range(1, 9))],
                      multiplexer=True)
    assert results == {"ok", "reset", "timeout", "skipped"}


@pytest.mark.parametrize("seed", SEEDS)
def test_same_sweep_and_links_for_each_address(simulator, seed):
    steps = [addressed(step, range(1, 9)) for step in (disturb, poll)]
    results = compare(simulator, seed, 100, steps, errors=0.4, multiplexer=True,
                      poll_interval_us=LONGEST_INTERVAL_US, poll_addresses=DIRECT | OUTPUTS)
    assert results >= {"ok", "reset", "timeout"}


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("multiplexer", [False, True], ids=["direct", "3299"])
def test_same_effects_of_damaged_and_misaddressed_frames(simulator, seed, multiplexer):
    addresses = [0, *TERMINALS] if multiplexer else [0, 0, 0, 6]
    results = compare(simulator, seed, 60, [damaged(addresses)], multiplexer=multiplexer,
                      violations=True)
    assert results >= {"ok", "timeout", "skipped"}


@pytest.mark.parametrize("seed", SEEDS)
def test_same_replies_in_loopback(simulator, seed):
    results = compare(simulator, seed, 100, [read, damaged([0])], flags=LOOPBACK)
    assert results >= {"ok", "parity", "biphase", "ending", "overrun"}


def test_a_frame_sent_over_a_late_answer_is_a_violation(simulator, engine):
    sim = simulator("0=3299,delay=900000", "0.0=3278-2", engine=engine, expect_violations=True)
    with Port(sim.card, 0) as port:
        port.configure(1000, poll_addresses=OUTPUTS)
        wait_until(lambda: sim.stats(0)["violations"], "a violation")
    assert sim.stats(0)["last_violation"] == "a frame sent over the device's answer"
