"""The model's paper against pr3287's output, for seeded random jobs and the known differences."""

import random
import string

import pytest

from support import tn3270e as e
from support.host_fixtures import ERASE_WRITE, HIDDEN, INPUT, PROTECTED, WRITE, ebcdic
from support.host_print_fixtures import CR, EM, FF, NL, PRINT, PrinterLine
from support.programs import wait_until

CHARACTERS = string.ascii_letters + string.digits + ".,:;+-*/=()<>&%$#@!?'\"_{}\\|~" + " " * 12
SET_ADDRESS, REPEAT = b"\x11", b"\x3c"
LF, BS, HT, IRS, SET_HORIZONTAL_FORMAT = b"\x25", b"\x16", b"\x05", b"\x1e", b"\x2b\xc1"


def text(dice, longest):
    return ebcdic("".join(dice.choices(CHARACTERS, k=dice.randint(1, longest))))


def address(number):
    return number.to_bytes(2, "big")


def formatted_job(dice):
    width = dice.choice([40, 64, 80])
    size = dice.choice([1920, 1920, 3840])
    orders = b""
    for _ in range(dice.randint(1, 25)):
        start = dice.randrange(size - 300)
        orders += SET_ADDRESS + address(start) + dice.choice([
            text(dice, 200),
            dice.choice([INPUT, PROTECTED, HIDDEN]) + text(dice, 100),
            text(dice, 20) + dice.choice([NL, EM, CR, b"\0"]) + text(dice, 20),
            REPEAT + address(start + dice.randint(1, 200)) + text(dice, 1)])
    if dice.random() < 0.3:
        orders += SET_ADDRESS + address(width * dice.randrange(20)) + FF + ebcdic("Page")
    orders += SET_ADDRESS + address(size - width) + PROTECTED + ebcdic("End")
    if size == 1920 and dice.random() < 0.3:
        return e.DATA_3270, [ERASE_WRITE + bytes([PRINT[width][0] & ~0x08]) + orders,
                             WRITE + PRINT[width] + SET_ADDRESS + address(size - 9) + text(dice, 8)]
    return e.DATA_3270, [ERASE_WRITE + PRINT[width] + orders]


def unformatted_record(dice):
    data = b"".join(dice.choice([
        NL,
        text(dice, 132) + NL,
        text(dice, 260) + NL,
        ebcdic("w" * 132) + NL,
        text(dice, 60) + CR + text(dice, 60) + NL,
        text(dice, 30) + dice.choice([PROTECTED, b"\0\0"]) + text(dice, 30) + NL,
        FF + CR + ebcdic("Page") + NL,
    ]) for _ in range(dice.randint(1, dice.choice([5, 45]))))
    ending = dice.choice([b"", EM, NL + EM])
    return ERASE_WRITE + PRINT[0] + data + ebcdic("End") + ending


def unformatted_job(dice):
    while True:
        records = [unformatted_record(dice) for _ in range(dice.randint(1, 3))]
        if max(map(len, records)) < 4000:
            return e.DATA_3270, records


def scs_job(dice):
    width, margin = dice.randint(40, 132), dice.randint(1, 9)
    stops = sorted(dice.sample(range(10, width), dice.randint(0, 5)))
    data = SET_HORIZONTAL_FORMAT + bytes([4 + len(stops), width, margin, width, *stops]) + CR
    head = len(data) - 1
    for _ in range(dice.randint(1, 150)):
        data += text(dice, dice.choice([10, 150])) + dice.choice(
            [NL, NL, NL + NL, IRS, CR, LF, HT, HT + HT, ebcdic("b") + BS, NL + FF, b"\x28\x41\x00"])
    data += ebcdic("End") + dice.choice([NL, b""])
    cuts = sorted({0, dice.randint(1, 3), len(data), *dice.sample(range(head, len(data)), 5)})
    return e.SCS_DATA, [data[start:end] for start, end in zip(cuts, cuts[1:])]


@pytest.fixture
def print_on_both(coaxd_prints, pr3287_prints, host):
    """Prints a job, and returns the model's paper and pr3287's."""
    ours = coaxd_prints(host.url, "3287,buffer=2k")
    our_line = PrinterLine(host).agree_to_print()
    theirs = pr3287_prints(host.url)
    their_line = PrinterLine(host).agree_to_print()

    def print_job(kind, records):
        for line in our_line, their_line:
            for record in records:
                line.post(kind, record, e.ERROR_RESPONSE)
            line.end_job()
        wait_until(lambda: not ours.daemon.port(0)["printer"]["jobs"])
        papers = ours.sim.paper(0, tear=True), theirs.paper()
        theirs.output.write_text("")
        return papers

    return print_job


@pytest.mark.parametrize("count", [20, pytest.param(400, marks=pytest.mark.soak)])
@pytest.mark.parametrize("make_job", [formatted_job, unformatted_job, scs_job])
def test_random_jobs(print_on_both, make_job, count):
    for seed in range(count):
        ours, theirs = print_on_both(*make_job(random.Random(seed)))
        assert theirs.strip() and ours == theirs, f"seed {seed}"


def test_the_documented_differences(print_on_both):
    a, b = ebcdic("a"), ebcdic("b")
    unformatted = ERASE_WRITE + PRINT[0]
    for records, papers in [
        ([ERASE_WRITE + b"\x40" + a], ("", "a\n")),
        ([unformatted + a + a, WRITE + PRINT[0] + b], ("aa\nba\n", "aab\n")),
        ([unformatted + a + HIDDEN + b + PROTECTED + a], ("a   a\n", "a b a\n")),
        ([unformatted + a + FF + b], ("a b\n", "a\fb\n")),
        ([unformatted + FF + b], ("\f b\n", "\fb\n")),
        ([unformatted + a + EM + b], ("a\n", "a\nb\n")),
        ([unformatted + a + NL], ("a\n", "a\n\n")),
        ([unformatted + a + a + SET_ADDRESS + address(0) + b], ("ba\n", "aab\n")),
        ([ERASE_WRITE + PRINT[40] + a + ebcdic(" " * 100)], ("a\n\n\n", "a\n")),
    ]:
        assert print_on_both(e.DATA_3270, records) == papers
    split_format = [SET_HORIZONTAL_FORMAT + bytes([5, 132, 1, 132]), a + b + NL]  # a: a tab stop
    assert print_on_both(e.SCS_DATA, split_format) == ("b\n", "ab\n")
