"""The keyboard, from scan codes to the glass and the host."""

import random

import pytest

from support.host_fixtures import (CURSOR, ERASE_WRITE, FORM, INPUT, KEEP_TURN, PROTECTED,
                                   READ_MODIFIED, READ_MODIFIED_ALL, SKIP, UNLOCK, WRITE, at,
                                   ebcdic)

EDITING = ("<Tab> <BackTab> <NewLine> <Home> <Up> <Down> <Left> <Right> <FastLeft> <FastRight> "
           "<Backspace> <Delete> <Insert> <Reset> <EraseEOF> <Dup> <FieldMark>").split()
ATTENTIONS = ["<Enter>", "<PA1>", "<PA2>", *(f"<PF{n}>" for n in range(1, 25)), "<Clear>"]
CHARACTERS = ("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
              " <>{}=+'\"/?\\¦¢!)|@#$%¬&*(-_.,`~;:")

SCREENS = {
    "no fields": ERASE_WRITE + UNLOCK + ebcdic("x" * 78) + at(0, 75) + CURSOR,
    # Fields that touch, are empty, are full, span two rows, and lie before auto-skip.
    # None wraps round the screen's end, where s3270 loses text: a unit test covers that.
    "crowded": ERASE_WRITE + UNLOCK + INPUT + CURSOR + at(0, 3) + SKIP + ebcdic("no")
    + INPUT + INPUT + ebcdic("full") + INPUT + at(0, 16) + PROTECTED + at(0, 78) + INPUT
    + at(1, 4) + SKIP + at(2, 0) + INPUT + ebcdic("a\0b\0c") + SKIP
    + at(23, 75) + INPUT + at(23, 79) + PROTECTED,
}


def test_every_character_reaches_the_glass_and_the_host(desk):
    terminal = desk()
    terminal.line.write(ERASE_WRITE + UNLOCK)
    terminal.type(CHARACTERS.replace("<", "<<") + "<Enter>")
    assert terminal.line.receive()[3:] == ebcdic(CHARACTERS)
    assert "".join(terminal.glass()["text"]).rstrip() == CHARACTERS


def test_attention_keys_send_what_s3270_sends(desk, s3270):
    terminal, reference = desk(), s3270()
    for key in ATTENTIONS:
        for line in terminal.line, reference.line:
            line.write(FORM)
        terminal.type("a<Tab>b" + key)
        for each in "a", "<Tab>", "b", key:
            reference.press(each)
        assert terminal.line.receive() == reference.line.receive(), key
        for read in READ_MODIFIED, READ_MODIFIED_ALL, b"\x02", b"\x06", b"\x0e":
            assert terminal.line.ask(read) == reference.line.ask(read), key


def test_attn_is_a_telnet_break_and_sysreq_a_test_request(desk):
    terminal = desk()
    terminal.line.write(FORM)
    terminal.type("a<SysReq><Attn>")
    assert terminal.line.receive() == b"\x01" + ebcdic("%/") + b"\x02\x11\xc1\xd6" + ebcdic("a")
    assert terminal.line.take(b"..")[0] == b"\xff\xf3"


@pytest.mark.parametrize("screen", SCREENS)
def test_random_editing_is_s3270s(desk, s3270, screen):
    rng = random.Random(3278)
    terminal, reference = desk(), s3270()
    for round_number in range(40):
        if round_number % 8 == 0:
            for line in terminal.line, reference.line:
                line.write(SCREENS[screen])
        keys = rng.choices(EDITING + list("abcdefghijklmnop ") + ["<EraseInput>"], k=12)
        pressed = ""
        for key in keys:
            reference.press(key)
            pressed += key
            if reference.is_locked():
                # A key while locked shows that we have locked too.
                reference.press("<Reset>")
                pressed += "<Right><Reset>"
        terminal.type(pressed)
        terminal.settle()
        reference.assert_same(terminal.glass(), pressed)
        assert terminal.line.write() == reference.line.write(), pressed
        assert terminal.line.ask(READ_MODIFIED) == reference.line.ask(READ_MODIFIED), pressed


def test_the_status_line_says_why_the_keyboard_is_locked(desk):
    terminal = desk()

    def sign_after(keys):
        terminal.type(keys)
        terminal.settle()
        return terminal.status()[8:20].rstrip(b"\0").hex(" ")

    terminal.line.write(FORM)
    assert terminal.status().hex(" ").startswith("fc fd df" + " 00" * 45)
    assert sign_after("<Up>a<Tab>b") == "f6 00 f8 db d8"
    assert sign_after("<Reset><Home>12345678<Home><Insert>x") == "f6 00 db 08"
    assert terminal.status()[45] == 0xd3
    assert sign_after("<Reset><Print>") == "f6 00 31 85"
    assert sign_after("<Reset><Insert><Enter>") == "f6 00 f4 f5"
    assert terminal.status()[45] == 0
    assert terminal.line.receive() == bytes.fromhex("7d c1d6 11c1d6") + ebcdic("12345678")
    terminal.line.write(WRITE + KEEP_TURN)
    assert sign_after("<LeftShift>") == "f6 00 b2 b8 b2 b3 a4 ac"
    terminal.line.write(WRITE + UNLOCK)
    assert sign_after("A") == ""
    assert terminal.row(1) == "Name: A2345678"


def test_shift_and_lock(desk):
    terminal = desk()
    terminal.line.write(FORM)
    # Both shifts down and one up, a; the other up, a; Lock, a, 1; Lock, a; Shift held.
    terminal.sim.scan(0, *"4D 4E CD 60 CE 60 4C CC 60 21 4C CC 60 4D".split())
    terminal.settle()
    assert terminal.row(1) == "Name: AaA1a"
    assert terminal.status()[35] == 0xda

    terminal.power_cycle()
    terminal.sim.scan(0, 0x61)
    terminal.settle()
    assert terminal.row(1) == "Name: AaA1ab"
    assert terminal.status()[35] == 0
