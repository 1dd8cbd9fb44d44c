"""A running `coaxsim guest`, with a shell in it and its panel served outside."""

import shlex
import subprocess

import pytest

from support.programs import BUILDS, ENVIRONMENT, ROOT, wait_until
from support.sim_fixtures import Simulator, ports_of

KERNELS = ["6.1", "6.12"]


class Guest(Simulator):
    """It has a Simulator's panel. Commands run one at a time, from the project's top folder."""

    def __init__(self, socket, plugs, options):
        self.build = BUILDS["plain"]
        self.socket = socket
        self.plugged = sorted({port for plug in plugs for port in ports_of(plug)})
        self.ended = False
        self.log_path = socket.with_suffix(".log")
        self.commands = 0
        command = [self.build / "bin/coaxsim", "guest", "--socket", socket, *options]
        command += [word for plug in plugs for word in ("--plug", plug)]
        with open(self.log_path, "wb") as log:
            self.process = subprocess.Popen(
                [str(word) for word in command] + ["--", "sh"], stdin=subprocess.PIPE, stdout=log,
                stderr=subprocess.STDOUT, bufsize=0, cwd=ROOT, env=ENVIRONMENT)

    def shell(self, script):
        """Returns the script's output, errors included. It must succeed."""
        self.commands += 1
        end = f"\n[command {self.commands} gave "
        start = len(self.log())
        self.process.stdin.write(
            f"{{ {script}\n}} </dev/null 2>&1; printf '%s%d]\\n' {shlex.quote(end)} $?\n".encode())
        self.wait_for_log(end)
        wait_until(lambda: self.log().endswith("]\n"))
        output, _, status = self.log()[start:].partition(end)
        assert status == "0]\n", f"{script} gave {status[:-2]}:\n{output}"
        return output

    def run(self, *command):
        return self.shell(shlex.join(str(word) for word in command))

    def stop(self):
        """Fails on a violation, and on a fault in the guest's kernel. Once stopped, it stays so."""
        if self.ended:
            return
        try:
            assert self.process.poll() is None, f"the guest died:\n{self.log()}"
            broken = {port: stats for port in self.plugged
                      if (stats := self.stats(port))["violations"]}
            self.process.stdin.close()
            wait_until(lambda: self.process.poll() is not None, "the guest to end")
            assert self.process.returncode == 0, self.log()
            assert not broken, f"protocol violations: {broken}"
        finally:
            self.kill()


@pytest.fixture
def guest(socket_folder, request):
    """Boots a guest on the Verilated card: guest("0-3=3278-2", kernel="6.12")."""

    def start(*plugs, kernel=KERNELS[0], options=()):
        machine = Guest(socket_folder / "guest", plugs, ["--kernel", kernel, *options])
        request.addfinalizer(machine.stop)
        assert machine.shell("uname -r").startswith(f"{kernel}.")
        return machine

    return start
