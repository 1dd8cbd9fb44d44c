"""libcoax's ports on the simulator, on both engines."""

import errno
import os
import select
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest

from support.libcoax import COMPLETION, LINK_DOWN, LINK_UP, POWER_ON, STATUS, Port, data
from support.programs import run, wait_until

POLL, POLL_ALARM, READ_ID, LOAD_LO, WRITE, READ_DATA = 0x005, 0x205, 0x025, 0x051, 0x031, 0x00D
SWITCH_CHANGED = 0x020


def attach(port, interval_us=125):
    port.configure(interval_us)
    assert port.next().kind == LINK_UP
    assert port.next().words == [POWER_ON]


def statuses(records):
    return [record.words[0] for record in records if record.kind == STATUS]


def keystrokes(codes):
    return [code << 2 | 2 for code in codes]


def test_port_calls(build, simulator, engine):
    done = run(build / "tests/port_api", simulator("0=3278-2", engine=engine).card)
    assert done.stderr.count("[  PASSED  ]") == 4, done.stderr


def test_keys_arrive_exactly_once_on_a_noisy_cable(simulator, engine):
    sim = simulator("0=3278-2", engine=engine)
    # Each code comes twice in a row, so dropping repeats would not pass for the rule.
    codes = [0x60 + i // 2 % 26 for i in range(200)]
    with Port(sim.card, 0) as port:
        attach(port)
        sim.set(0, errors=0.05)
        sim.scan(0, *codes)
        sim.set(0, errors=0)
        assert statuses(port.run([[POLL]])) == keystrokes(codes)
    assert sim.stats(0)["damaged_frames"] > 10


def test_the_link_follows_the_cable_and_the_power(simulator, engine):
    sim = simulator("0=3278-2", engine=engine)
    with Port(sim.card, 0) as port:
        attach(port, 1000)
        sim.set(0, cable="cut")
        assert port.next()[:2] == (LINK_DOWN, "timeout")
        assert [record[:2] for record in port.run([[POLL_ALARM]])] == [(COMPLETION, "timeout")]
        sim.set(0, cable="ok")
        assert port.next().kind == LINK_UP
        sim.set(0, power="off")
        assert port.next().kind == LINK_DOWN
        sim.set(0, power="on")
        assert port.next().kind == LINK_UP
        assert port.next().words == [POWER_ON]


def test_a_cable_that_damages_everything_takes_the_link_down(simulator, engine):
    sim = simulator("0=3278-2", engine=engine)
    with Port(sim.card, 0) as port:
        attach(port, 1000)
        sim.set(0, errors=1)
        assert port.next().kind == LINK_DOWN
        sim.set(0, errors=0)
        assert port.next().kind == LINK_UP


def test_a_full_record_ring_pauses_the_port_and_loses_no_key(simulator, engine):
    sim = simulator("0=3278-2", engine=engine)
    with Port(sim.card, 0) as port, ThreadPoolExecutor() as typist:
        attach(port)
        port.submit([[READ_ID]] * 256, tag=1)
        port.submit([[READ_ID]] * 10, tag=2)
        # The port pauses when it has a record that does not fit: the 257th frame's.
        wait_until(lambda: sim.stats(0)["frames"] >= 257)
        paused = sim.stats(0)
        sim.set(0, case="mono")
        typing = typist.submit(sim.scan, 0, 0x60, 0x61)
        wait_until(lambda: sim.stats(0)["card_time_ns"] > paused["card_time_ns"] + 1000000)
        later = sim.stats(0)
        records = [port.next() for _ in range(256 + 10 + 3)]
        typing.result()
    assert (later["frames"], later["polls"]) == (257, paused["polls"])
    assert statuses(records) == [SWITCH_CHANGED, *keystrokes([0x60, 0x61])]
    assert [(r.tag, r.frame, r.result) for r in records if r.kind == COMPLETION] == \
        [(1, i, "ok") for i in range(256)] + [(2, i, "ok") for i in range(10)]


def test_32_ports_work_at_once(simulator, engine):
    sim = simulator("0-31=3278-2", engine=engine)
    with ExitStack() as stack:
        ports = [stack.enter_context(Port(sim.card, number)) for number in range(32)]
        for number, port in enumerate(ports):
            port.submit([[LOAD_LO, data(0x50)], [WRITE, *[data(number)] * 40],
                         [LOAD_LO, data(0x77)], [READ_DATA]])
        for number, port in enumerate(ports):
            assert [port.next().words for _ in range(4)] == [[0], [0], [0], [data(number)]]


@pytest.mark.parametrize("end", ["kill", "stop"])
def test_a_simulator_that_ends_is_a_removed_card(simulator, end):
    sim = simulator("0=3278-2")
    with Port(sim.card, 0) as port, Port(sim.card, 1) as asleep, ThreadPoolExecutor() as thread:
        os.set_blocking(asleep.fd, True)
        reaping = thread.submit(asleep.reap)
        port.submit([[READ_ID]] * 256)
        getattr(sim, end)()
        assert port.poll(0) & select.POLLHUP
        for call in (reaping.result, port.reap, port.configure, lambda: port.submit([[POLL]])):
            with pytest.raises(OSError) as failure:
                call()
            assert failure.value.errno == errno.ENODEV
    with pytest.raises(ConnectionRefusedError if end == "kill" else FileNotFoundError):
        Port(sim.card, 0)


def test_the_reply_deadline_is_the_ports_own(simulator, engine):
    """The model takes over 1 us to answer, and no more than the 5.5 us that it is allowed."""
    sim = simulator("0-1=3278-2", engine=engine)
    for number, deadline_ns, result in [(0, 1000, "timeout"), (1, 5500, "ok")]:
        with Port(sim.card, number) as port:
            port.configure(reply_deadline_ns=deadline_ns)
            assert port.run([[READ_ID]])[0].result == result
