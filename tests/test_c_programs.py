"""Runs each cmocka program of unit/ and rtl/."""

import re

import pytest

from support.programs import ROOT, run

SOURCES = sorted([*ROOT.glob("tests/unit/**/test_*.c"), *ROOT.glob("tests/rtl/**/test_*.c")])


@pytest.mark.parametrize("program", [str(s.relative_to(ROOT).with_suffix("")) for s in SOURCES])
def test_program(build, program):
    done = run(build / program, cwd=ROOT)
    output = done.stdout + done.stderr
    assert re.search(r"PASSED +\] [1-9]", output) and "SKIPPED" not in output, output
