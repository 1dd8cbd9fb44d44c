"""Every kind of file that people write gives the same result however they save it."""

import re

import pytest

from support.daemon_fixtures import wait_for_glass
from support.host_fixtures import ERASE_WRITE, UNLOCK, ebcdic
from support.programs import Service, run

# Each file's last line and its national letter are needed for the result.
FILES = {
    "coaxd.ini": "[daemon]\nsocket = {folder}/control\nspool = {folder}/spool\ncard = {card}\n"
                 "[port 0]\nkeyboard = site.keymap\nsessions = zürich\n[port 1]\n"
                 "[host Zürich]\nurl = {url}\ncodepage = site.codepage\n"
                 "input_allow = Ü\ninput_other = fold\n",
    "site.keymap": "keymap 1\ninclude us\n[3278]\n6A ü\n",
    "site.codepage": "version = 1\nbase = dp94\n9A = Ü\n",
    "letter.txt": "Grüezi\n\n  Genève\n",
}

SAVED_AS = {
    "a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 from Windows": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "big-endian UTF-16": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "Latin-1": lambda text: text.encode("latin-1"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
}

# In a text to print, these are the content.
TYPED_AS = {
    "other case": lambda text: re.sub(r"(?m)^\[?\w+", lambda key: key[0].swapcase(), text).encode(),
    "indented": lambda text: re.sub(r"(?m)^", " \t", text).encode(),
}


@pytest.mark.parametrize("varied", FILES)
def test_the_result_is_the_same(build, simulator, host, socket_folder, varied):
    sim = simulator("0=3278-2", "1=3287")
    forms = SAVED_AS if varied == "letter.txt" else SAVED_AS | TYPED_AS
    for form, save in forms.items():
        for name, pattern in FILES.items():
            text = pattern.format(folder=socket_folder, card=sim.card, url=host.url)
            (socket_folder / name).write_bytes(save(text) if name == varied else text.encode())
        coaxd = Service([build / "bin/coaxd", "--config", socket_folder / "coaxd.ini"],
                        socket_folder / "coaxd.log")
        try:
            coaxd.wait_for_log("ready on")
            line = host.accept()
            line.write(ERASE_WRITE + UNLOCK + ebcdic(form))
            wait_for_glass(sim, 0, form)
            sim.type(0, "<EraseEOF>k<Enter>")
            assert line.receive()[3:] == b"\x9a", form
            if varied == "letter.txt":
                run(build / "bin/coaxctl", "--socket", socket_folder / "control", "print", 1,
                    socket_folder / varied, "--wait")
                assert sim.paper(1, tear=True) == FILES[varied], form
        finally:
            coaxd.stop()
