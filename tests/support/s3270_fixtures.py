"""Debian's s3270, the reference for the data stream and for editing."""

import re
import subprocess

import pytest

from support.host_fixtures import ERASE_WRITE, UNLOCK, Host
from support.programs import ENVIRONMENT

# Where s3270's action is not simply the key's name.
ACTIONS = {"NewLine": "Newline", "FastLeft": "Left2", "FastRight": "Right2"}

# What the corpus and the tests use of the characters that a 3278 cannot draw.
STAND_INS = str.maketrans("─│┌┐└┘├┤┬┴┼\xa0", "-|+++++++++ ")


class Reference:
    """`line` is the host's end of its session."""

    def __init__(self, model, options=()):
        self.host = Host()
        self.host.listen()
        self.process = subprocess.Popen(
            ["s3270", "-model", f"3278-{model}", "-codepage", "cp037", "-utf8",
             "-clear", "blankFill", "-clear", "aidWait", *options],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=ENVIRONMENT)
        self.line = None
        self.status = []

    def connect(self):
        self.start(f"Connect(127.0.0.1:{self.host.port})")
        self.line = self.host.accept()
        self.line.send(ERASE_WRITE + UNLOCK)
        assert self.finish() is not None

    def start(self, action):
        self.process.stdin.write(action + "\n")
        self.process.stdin.flush()

    def finish(self):
        """The action's output, or None if it failed."""
        lines = []
        while (line := self.process.stdout.readline()) not in ("ok\n", "error\n"):
            assert line, "s3270 ended"
            lines.append(line.rstrip("\n"))
        self.status = lines.pop().split()
        return [text.removeprefix("data: ") for text in lines] if line == "ok\n" else None

    def do(self, action):
        self.start(action)
        return self.finish()

    def press(self, key):
        """A character, or a name such as <PF3>."""
        name = re.sub(r"(P[FA])(\d+)", r"\1(\2)", key[1:-1])
        self.do(ACTIONS.get(name, name) if name else f"Key(U+{ord(key):04x})")

    def is_locked(self):
        self.do("")
        return self.status[0] != "U"

    def assert_same(self, glass, context=""):
        """Our screen sits at the top left of a larger glass, and the rest is blank."""
        rows = [row.translate(STAND_INS) for row in self.do("Ascii()")]
        rows += [""] * (glass["rows"] - len(rows))
        assert glass["text"] == [row.ljust(glass["columns"]) for row in rows], context
        cursor = glass["cursor"]
        assert [cursor["row"], cursor["column"]] == list(map(int, self.status[8:10])), context

    def close(self):
        self.process.kill()
        self.process.communicate()
        self.host.close()


@pytest.fixture
def s3270(request):
    """Starts one, connected to a host of its own and with a blank screen: s3270(model=4)."""
    def start(model=2):
        reference = Reference(model)
        request.addfinalizer(reference.close)
        reference.connect()
        return reference

    return start
