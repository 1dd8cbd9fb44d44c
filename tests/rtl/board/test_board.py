"""The clock crossing, under Icarus Verilog."""

import re

import pytest

from support.programs import ROOT, run


@pytest.mark.parametrize("half_period_ns", [8.0, 4.0, 13.25], ids=["62.5MHz", "125MHz", "alike"])
def test_crossing(tmp_path, half_period_ns):
    bench = tmp_path / "bench"
    run("iverilog", "-g2012", f"-Pcrossing_bench.BusHalfPeriod={half_period_ns}", "-o", bench,
        ROOT / "tests/rtl/board/crossing_bench.v", *sorted(ROOT.glob("rtl/board/*.v")))
    msis = re.search(r"crossed, with (\d+) MSIs", run("vvp", "-n", bench).stdout)
    assert int(msis[1]) > 100
