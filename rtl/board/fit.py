# SPDX-License-Identifier: MIT
"""Prints what `make synth` measured, and fails if a build is over its budget."""

import json
import sys
from pathlib import Path
from typing import NamedTuple

# The LUTs that a cell takes up. Inverters count, though Vivado folds most of them away.
LUTS_OF_CELL = {
    **{f"LUT{inputs}": 1 for inputs in range(1, 7)},
    "INV": 1, "SRL16E": 1, "SRLC32E": 1,
    "RAM32M": 4, "RAM64M": 4, "RAM32X1D": 2, "RAM64X1D": 2, "RAM128X1D": 4,
}
RAMB36_OF_CELL = {"RAMB36E1": 1.0, "RAMB18E1": 0.5}
FLIP_FLOPS = ("FDRE", "FDSE", "FDCE", "FDPE")
UNCOUNTED = ("CARRY4", "MUXF7", "MUXF8", "BUFG", "IBUF", "OBUF", "IBUFDS", "IBUFDS_GTE2",
             "MMCME2_BASE", "pcie_7x_0")
CLOCK_MHZ = 37.74


class Budget(NamedTuple):
    build: str
    title: str
    luts: int
    ramb36: int


# Each leaves 4,800 LUTs and 10 RAMB36 of its part for the PCIe block.
BUDGETS = (
    Budget("controller", "32 controller ports, XC7A35T", 16000, 40),
    Budget("both-roles", "32 ports with the device role, XC7A100T", 58600, 125),
)


def report_series7(folder: Path, budget: Budget) -> bool:
    statistics = json.loads((folder / f"{budget.build}.json").read_text())
    cells: dict[str, int] = statistics["design"]["num_cells_by_type"]
    unknown = cells.keys() - {*LUTS_OF_CELL, *RAMB36_OF_CELL, *FLIP_FLOPS, *UNCOUNTED}
    if unknown:
        sys.exit(f"fit.py: {budget.build} has cells of unknown size: {', '.join(sorted(unknown))}")
    luts = sum(size * cells.get(cell, 0) for cell, size in LUTS_OF_CELL.items())
    ramb36 = sum(size * cells.get(cell, 0) for cell, size in RAMB36_OF_CELL.items())
    flip_flops = sum(cells.get(cell, 0) for cell in FLIP_FLOPS)
    print(f"{budget.title}: {luts:,} LUTs of {budget.luts:,}, {ramb36:g} RAMB36 of "
          f"{budget.ramb36}, {flip_flops:,} flip-flops")
    return luts <= budget.luts and ramb36 <= budget.ramb36


def report_ice40(folder: Path) -> bool:
    report = json.loads((folder / "ice40-routed.json").read_text())
    mhz: float = min(clock["achieved"] for clock in report["fmax"].values())
    cells, rams = (report["utilization"][kind] for kind in ("ICESTORM_LC", "ICESTORM_RAM"))
    print(f"2 ports with the device role, iCE40 HX8K: {mhz:.1f} MHz for {CLOCK_MHZ}, "
          f"{cells['used']:,} cells of {cells['available']:,}, "
          f"{rams['used']} RAMs of {rams['available']}")
    return mhz >= CLOCK_MHZ


def main(folder: Path) -> None:
    if not all([*(report_series7(folder, budget) for budget in BUDGETS), report_ice40(folder)]):
        sys.exit("fit.py: a build is over its budget")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
