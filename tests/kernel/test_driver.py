"""The module in a real kernel, against the Verilated card. A boot is dear, so each does much."""

import re

import pytest

from support.guest_fixtures import KERNELS

PROGRAMS = "build/tests/kernel"


def run_cmocka(machine, *command):
    output = machine.run(*command)
    assert re.search(r"PASSED +\] [1-9]", output) and "SKIPPED" not in output, output


def check_udev_rules(machine):
    for card, slot in enumerate(["0000:01:00.0", "0000:02:00.0"]):
        name = f"/dev/coax/by-path/pci-{slot}-port3"
        assert machine.run("readlink", "-f", name) == f"/dev/coax{card}p3\n"
        assert machine.run("stat", "-Lc", "%A %U %G", name) == "crw-rw---- root coax\n"
        assert machine.run("stat", "-c", "%A %U %G", f"/dev/coax{card}tap") == \
            "cr--r----- root coax\n"


def check_both_word_sizes(machine):
    for bits in 32, 64:
        assert machine.run(f"{PROGRAMS}/abi{bits}") == \
            f"bits={bits} port=2 deadline=20000 tag=1122334455667788 id=e4 tapped=025\n"


@pytest.mark.parametrize("kernel", KERNELS)
def test_driver(guest, kernel):
    machine = guest("0=3278-2", "2-3=3278-2", kernel=kernel, options=["--cards", 2])
    check_udev_rules(machine)
    check_both_word_sizes(machine)
    assert machine.run("build/tests/port_api", "coax0").count("[  PASSED  ]") == 4
    for group in "refusals", "transfers", "waiting", "discovery", "tap", "lifecycle":
        run_cmocka(machine, f"{PROGRAMS}/driver-tests", group)


def test_all_32_ports_at_once(guest):
    run_cmocka(guest("0-31=3278-2"), f"{PROGRAMS}/driver-tests", "wide")
