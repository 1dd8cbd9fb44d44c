"""Unix sessions, with real programs, read from the device model's glass."""

import re
from pathlib import Path

import pytest

from support.daemon_fixtures import Client, wait_for_glass
from support.programs import run, wait_until
from support.shell_fixtures import descendants, press, rows, wait_for_row, wait_until_gone

# It shrugs off a hang-up, and has left the command's process group and session.
STUBBORN = "(trap '' HUP; setsid sleep 1000 &); sleep 1001 & echo started<Enter>"


def test_less_and_top(shell, work):
    sim, coaxd = shell(device="3278-3")
    (work / "text").write_text("".join(f"line {n}\n" for n in range(1, 101)))
    sim.type(0, f"cd {work}; less text<Enter>")
    wait_until(lambda: rows(sim) == [f"line {n}" for n in range(1, 32)] + ["text"])
    coaxd.wait_until_painted(0)
    assert [span[:2] for span in sim.glass(0)["bright"]] == [[31, 0]]
    sim.type(0, "<PA2><Down>")
    wait_until(lambda: rows(sim) == [f"line {n}" for n in range(33, 64)] + [":"])
    sim.type(0, "q")
    wait_for_row(sim, "ready:")
    assert "less text" in rows(sim)[0]

    sim.type(0, "top -p $$<Enter>")
    wait_until(lambda: rows(sim)[7].endswith(" bash"), lambda: sim.text(0))
    screen = rows(sim)
    assert screen[0].startswith("top - ") and screen[1].startswith("Tasks:")
    assert screen[6].split()[:2] == ["PID", "USER"] and screen[6].endswith("COMMAND")
    sim.type(0, "q")
    wait_for_row(sim, "ready:")


def test_colour_and_highlighting_reach_the_eab(shell):
    sim, coaxd = shell(r"/usr/bin/printf '\e[31mr\e[32m\e[7mg\e[m\e[4mu\e[m.'", device="3279-2")
    wait_for_glass(sim, 0, "Enter starts it again")
    coaxd.wait_until_painted(0)
    # Bits 7-6: 10 is reverse and 11 underline. Bits 5-3: 010 is red and 100 green.
    assert bytes.fromhex(sim.glass(0)["eab"])[80:84] == bytes([0x10, 0xA0, 0xC0, 0x00])


def test_size_interrupt_and_utf8(shell):
    sim, coaxd = shell(device="3278-5")
    sim.type(0, "stty size; echo ¢ | od -An -tx1; sh -c 'echo asleep; exec sleep 1000'<Enter>")
    wait_for_row(sim, "asleep")
    assert rows(sim)[1:3] == ["27 132", " c2 a2 0a"]
    press(sim, "Control")
    sim.type(0, "c")
    wait_for_row(sim, "ready:")
    coaxd.ctl("type", 0, r"clear; printf 'é λ 語 ‘x’ \377.\n'<Enter>")
    wait_for_row(sim, "é ? ?  'x' ?.")
    assert coaxd.call("screen", port=0)["text"][0].rstrip() == "é λ 語  ‘x’ \ufffd."


def test_keys_are_what_terminfo_says(shell, work):
    names = {"Up": "kcuu1", "Down": "kcud1", "Left": "kcub1", "Right": "kcuf1", "Home": "khome",
             "FieldEnd": "kend", "Insert": "kich1", "Delete": "kdch1", "Backspace": "kbs",
             "BackTab": "kcbt", "PA1": "kpp", "PageDown": "knp", "NextWord": "kRIT5",
             **{f"PF{n}": f"kf{n}" for n in range(1, 25)}}
    expected = "".join(run("tput", "-Txterm", name).stdout for name in names.values())
    expected += "\r\x1b\t\x03\x09\x1b\x00a"
    sim, coaxd = shell("/bin/sh -c 'stty raw -echo && tput smkx && printf go && "
                       f"head -c {len(expected)} >{work}/keys'")
    wait_for_row(sim, "go")
    coaxd.ctl("type", 0, "".join(f"<{key}>" for key in names) + "<Enter><Escape><Tab><Attn>"
              "<Ctrl-i><Ctrl-[><Control> <Control><Reset>a")
    wait_for_glass(sim, 0, "ended with status 0")
    assert (work / "keys").read_bytes() == expected.encode()


def test_a_command_gets_no_shell_and_nothing_of_the_daemons(shell):
    sim, coaxd = shell("/bin/sh -c 'printf \"%s|\" \"$@\" && echo && exec cat' - $HOME * 'a  b'")
    wait_for_row(sim, "$HOME|*|a  b|")
    process = Path(wait_until(lambda: [
        f"/proc/{n}" for n in descendants(coaxd.process.pid)
        if Path(f"/proc/{n}/comm").read_text() == "cat\n"])[0])
    sim.type(0, "x<Enter>")
    wait_until(lambda: rows(sim)[1:3] == ["x", "x"])
    assert sorted(path.name for path in (process / "fd").iterdir()) == ["0", "1", "2"]
    assert re.findall(r"Sig(?:Blk|Ign):\s0*(\w+)", (process / "status").read_text()) == ["0", "0"]


def test_the_environment_and_the_end(shell):
    sim, coaxd = shell("/usr/bin/env")
    wait_for_row(sim, "Enter starts it again.")
    variables = dict(row.split("=") for row in rows(sim) if "=" in row)
    assert sorted(variables) == ["HOME", "LANG", "LOGNAME", "PATH", "SHELL", "TERM", "USER"]
    assert variables["TERM"] == "xterm"
    assert coaxd.port(0)["session"] == {
        "host": "sh", "state": "disconnected", "reason": "ended with status 0", "lu": None}


def test_a_missing_program_is_named(shell):
    sim, _ = shell("/no/such/program")
    wait_for_row(sim, "Host sh: cannot run /no/such/program: No such file or directory.")


@pytest.mark.parametrize("way", ["exit", "disconnect", "stop", "kill"])
def test_no_process_is_left(shell, way):
    sim, coaxd = shell()
    coaxd.ctl("type", 0, STUBBORN)
    wait_for_row(sim, "started")
    family = descendants(coaxd.process.pid)
    assert len(family) >= 4
    if way == "exit":
        sim.type(0, "kill -9 $$<Enter>")
        wait_for_row(sim, "Host sh: ended by signal 9 (Killed).")
        sim.type(0, "<Enter>")
        wait_until(lambda: rows(sim)[0] == "ready:")
    elif way == "disconnect":
        coaxd.ctl("type", 0, "<Disconnect>")
    elif way == "stop":
        coaxd.stop()
    else:
        # The keeper is then init's to reap, and a container's init may not.
        family = descendants(min(family, key=lambda n: -len(descendants(n))))
        coaxd.kill()
    wait_until_gone(family)


def test_a_flood_leaves_the_keyboard_alive(shell):
    sim, _ = shell()
    sim.type(0, "yes flood<Enter>")
    wait_until(lambda: rows(sim)[0] == "flood")
    sim.type(0, "<Attn>")
    wait_for_row(sim, "ready:")


def test_keys_wait_for_a_program_that_is_not_reading(shell, work):
    sim, coaxd = shell(f"/bin/sh -c 'cd {work} && mkfifo gate && stty raw -echo && printf go && "
                       "cat gate && cat >keys'")
    wait_for_row(sim, "go")
    keys, batches = "0123456789" * 400, 0
    while coaxd.call("screen", port=0)["lock"] is None:
        batches += 1
        assert batches < 100
        with Client(coaxd.socket) as client:
            client.request("type", port=0, keys=keys, timeout=0)
            answer = client.answer()
    refused = re.search(r"key (\d+) was not typed", answer.get("error", {}).get("message", ""))
    expected = keys * (batches - 1) + (keys[:int(refused[1]) - 1] if refused else keys)
    (work / "gate").write_text("")
    coaxd.ctl("type", 0, "end")
    wait_until(lambda: (work / "keys").exists() and (work / "keys").read_text().endswith("end"))
    assert (work / "keys").read_text() == expected + "end"
