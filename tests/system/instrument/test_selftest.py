"""coaxctl selftest, and xfer's options for testers."""

import re

import pytest

from support.instrument_fixtures import coaxctl, report_of
from support.libcoax import Port
from support.programs import run

only_plain = pytest.mark.parametrize("build", ["plain"], indirect=True)

LOOPBACK = ["interrupt", "words", "faults", "preamble", "dma"]
CABLE = ["link", "data", "status", "faults", "turnaround"]


def test_loopback_takes_the_free_ports_and_spares_their_terminals(simulator):
    sim = simulator("0=3278-2", ports=2)
    with Port(sim.card, 1):
        report = report_of(sim, "selftest")
        assert (report.passed, report.rows[-1][:3]) == (LOOPBACK, ["1", "loopback", "skip"])
        assert "in use" in coaxctl(sim, "selftest", 1, status=1).stderr
        with Port(sim.card, 0):
            assert "nothing was tested" in coaxctl(sim, "selftest", status=1).stderr
    assert sim.stats(0)["words"] == 0
    assert coaxctl(sim, "selftest", 1, 0, "--tap").stdout.endswith("\n1..10\n")
    assert "has no device role" in coaxctl(sim, "selftest", "--cable", 0, 1, status=1).stderr


@only_plain
def test_loopback_on_the_rtl(simulator):
    assert report_of(simulator(engine="rtl"), "selftest", 2).passed == LOOPBACK


def test_a_long_cable_passes_both_ways(simulator):
    sim = simulator("0=port1,length=1500", engine="rtl", expect_violations=True)
    report = report_of(sim, "selftest", "--cable", 0, 1)
    assert report.passed == CABLE * 2
    assert [row[0] for row in report.rows] == ["0>1"] * 5 + ["1>0"] * 5
    assert 14000 < int(report.details["turnaround"].split()[0]) < 15000


@only_plain
@pytest.mark.parametrize("plug, check, detail", [
    ("0=port1,cable=cut", "link", "no reply"),
    ("0=port2", "link", "no reply"),
    ("0-1=3278-2", "link", "not the other port"),
    ("0=port1,errors=0.05", "data", "after "),
    ("0=port1,jitter=120", "link", "after 005"),
])
def test_a_bad_cable_fails(simulator, plug, check, detail):
    sim = simulator(plug, engine="rtl", expect_violations=True)
    report = report_of(sim, "selftest", "--cable", 0, 1, status=1)
    assert any(row[1:3] == [check, "FAIL"] and detail in row[3] for row in report.rows), report.rows


def test_xfer_damages_the_word_that_it_is_told_to(simulator, engine):
    sim = simulator("0=3278-2", engine=engine, expect_violations=True)
    for fault, seen in [("parity", "odd parity after 0"), ("parity:2", "odd parity after 2"),
                        ("edge:1", "mid-bit transition after 1"), ("ending", "ending sequence")]:
        done = coaxctl(sim, "xfer", 0, "031", "282", "284", "--fault", fault, status=1)
        assert "timeout" in done.stderr
        assert seen in sim.log().splitlines()[-1]
    before = sim.stats(0)["violations"]
    coaxctl(sim, "xfer", 0, "005")
    assert sim.stats(0)["violations"] == before


def test_xfer_s_deadline_and_times(simulator, engine):
    sim = simulator("0=3278-2,broken=slow", engine=engine)
    times = [re.fullmatch(r"00A\ntime_ns=(\d+) turnaround_ns=(\d+)\n",
                          coaxctl(sim, "xfer", 0, "005", "--times").stdout) for _ in range(2)]
    assert int(times[0][1]) < int(times[1][1])
    assert abs(int(times[0][2]) - 6000) < 150
    assert "timeout" in coaxctl(sim, "xfer", 0, "005", "--deadline", 3000, status=1).stderr


def test_a_wrong_call_exits_2(build):
    for arguments, complaint in [
        ("xfer 0 005 --fault noise", "'noise' is not a fault"),
        ("xfer 0 005 --fault ending:0", "is not a fault"),
        ("xfer 0 005 --fault edge:", "is not a fault"),
        ("xfer 0 005 --fault parity:1", "the frame's words are 0 to 0"),
        ("xfer 0 005 --deadline 999", "from 1000 to 1500000"),
        ("emulate 1", "needs a port and a model"),
        ("emulate 1 3278-6", "'3278-6' is not a model"),
        ("emulate 1.3 3278-2", "a multiplexer's output"),
        ("emulate 1 3278-2 --delay 5us", "needs nanoseconds"),
        ("probe", "needs one port"),
        ("probe 0.8", "is not a port"),
        ("selftest --cable 0", "the two ports"),
        ("selftest --cable 1 0:1", "the two ports"),
        ("selftest --card rack", "is not a card"),
    ]:
        done = run(build / "bin/coaxctl", *arguments.split(), status=2)
        assert complaint in done.stderr and not done.stdout
