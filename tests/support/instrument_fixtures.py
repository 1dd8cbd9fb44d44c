"""coaxctl's instrument commands: a running `emulate`, and the reports of probe and selftest."""

import re

import pytest

from support.programs import Service, run


def coaxctl(sim, command, *arguments, **options):
    return run(sim.build / "bin/coaxctl", command, "--card", sim.card, *arguments, **options)


class Report:
    """A table of checks. Each list has their names, and `details` is by name."""

    def __init__(self, text):
        header, *rows, totals = text.splitlines()
        assert header.split() == ["PORT", "CHECK", "RESULT", "DETAIL"]
        self.rows = [re.split(r" +", row, maxsplit=3) for row in rows]
        self.passed, self.failed, self.skipped = (
            [row[1] for row in self.rows if row[2] == result]
            for result in ("pass", "FAIL", "skip"))
        self.details = {row[1]: row[3] for row in self.rows}
        assert totals == \
            f"{len(self.passed)} passed, {len(self.failed)} failed, {len(self.skipped)} skipped"


def report_of(sim, command, *arguments, status=0):
    return Report(coaxctl(sim, command, *arguments, status=status).stdout)


@pytest.fixture
def emulate(simulator, tmp_path, request):
    """emulate(sim, 1, "3278-2", script="..."). It returns once the port is ready."""
    def start(sim, port, *arguments, script=None):
        command = [sim.build / "bin/coaxctl", "emulate", "--card", sim.card, port, *arguments]
        if script is not None:
            path = tmp_path / f"script{port}"
            path.write_text(script)
            command = ["sh", "-c", 'exec "$@" --script <"$0"', path, *command]
        service = Service(command, tmp_path / f"emulate{port}.log")
        request.addfinalizer(service.kill)
        service.wait_for_log("ready\n")
        return service

    return start
