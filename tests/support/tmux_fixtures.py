"""A real terminal for the programs that need one."""

import shlex

import pytest

from support.programs import ROOT, run, wait_until


class Tmux:
    """One window on a private server. It prints `exit status N` when the command ends."""

    def __init__(self, socket):
        self.socket = socket
        self.started = False

    def call(self, *arguments):
        return run("tmux", "-u", "-f", "/dev/null", "-S", self.socket, *arguments).stdout

    def start(self, *command, columns=80, lines=24):
        line = shlex.join(str(word) for word in command)
        self.call("new-session", "-d", "-c", ROOT, "-x", columns, "-y", lines, "sh", "-c",
                  f'{line}; echo "exit status $?"; read -r _')
        self.started = True

    def press(self, *keys):
        self.call("send-keys", "--", *keys)

    def resize(self, columns, lines):
        self.call("resize-window", "-x", columns, "-y", lines)

    def ask(self, question):
        """Expands a tmux format such as #{cursor_x}."""
        return self.call("display-message", "-p", question).strip()

    def screen(self, *options):
        return self.call("capture-pane", "-p", *options)

    def wait_for(self, text, *options):
        """Returns the lines of the first screen that has the text."""
        def lines():
            screen = self.screen(*options)
            return text in screen and screen.splitlines()
        return wait_until(lines, lambda: f"{text!r} in:\n{self.screen(*options)}")


@pytest.fixture
def tmux(socket_folder):
    terminal = Tmux(socket_folder / "tmux")
    yield terminal
    if terminal.started:
        terminal.call("kill-server")
