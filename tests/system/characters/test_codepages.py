"""Code pages from the host to the glass, the keyboard and the paper, against iconv and s3270."""

import re

import pytest

from support import tn3270e as e
from support.codepage_fixtures import DEVICE_CODES, GRAPHICS, character_sets, drawn, iconv
from support.daemon_fixtures import one_host
from support.host_fixtures import ERASE_WRITE, UNLOCK
from support.host_print_fixtures import EM, NL, PRINT, PRINTED, PrinterLine
from support.programs import run
from support.typist import Typist

TYPIST = Typist("us")
TEN = {"37": "IBM037", "cp273": "IBM273", "IBM-277": "IBM277", "278": "IBM278", "ibm280": "IBM280",
       "CP 284": "IBM284", "0297": "IBM297", "EBCDIC-CP-CH": "IBM500", "1047": "IBM1047",
       "1149": "IBM1149"}
DOUBLE_BYTE = {f"IBM{number}" for number in (930, 933, 935, 937, 939, 1364, 1371, 1388, 1390, 1399)}


def scan_codes(text):
    """On a US keyboard: letters and digits by their keys, and the rest by Compose."""
    codes = []
    for character in text:
        if character.isascii() and character.isalnum():
            codes += TYPIST.text(character)
        else:
            codes += TYPIST.compose + TYPIST.text(
                "e=" if character == "€" else f"x{ord(character):02x}")
    return codes


def test_ten_terminals_run_ten_code_pages_at_once(page_terminals):
    terminals = list(zip(page_terminals(*TEN), map(iconv, TEN.values())))
    for terminal, characters in terminals:
        assert terminal.show() == (characters, drawn(characters))
    for terminal, characters in terminals:
        terminal.clear()
        terminal.sim.scan(terminal.port, *scan_codes(characters), TYPIST.enter)
    for terminal, _ in terminals:
        assert terminal.line.receive()[3:] == GRAPHICS


def test_a_3278_draws_162_of_the_190_graphics_of_500(page_terminals):
    characters = iconv("IBM500", GRAPHICS[1:])
    _, codes = page_terminals("500")[0].show(GRAPHICS[1:])
    lacking = [c for c, code in zip(characters, codes) if DEVICE_CODES.get(c) != code]
    assert (len(characters), len(characters) - len(lacking)) == (190, 162)
    assert set(lacking) == set("\xa0\xad¡©ª«®±²³µ¶·¹º»¼½¾¿Ð×ÝÞð÷ýþ")


def test_a_character_that_the_page_lacks_is_refused_visibly(page_terminals):
    terminal, = page_terminals("037")
    terminal.clear()
    terminal.sim.scan(0, *scan_codes("a€"))
    terminal.wait_for_refusal()
    terminal.sim.type(0, "<Reset>b<Enter>")
    assert terminal.line.receive()[3:] == b"\x81\x82"


def ebcdic_pages_of_iconv():
    names = run("iconv", "-l").stdout.replace("/", "").split()
    return [name for name in names if re.fullmatch(r"IBM\d+|EBCDIC-.*", name)
            and name not in DOUBLE_BYTE and iconv(name, b"\x40\xf1\xf9") == " 19"]


def test_every_page_of_iconv_is_taken_by_name(build, tmp_path):
    names = ebcdic_pages_of_iconv()
    assert len(names) > 80
    (tmp_path / "ini").write_text("".join(
        f"[host h{i}]\nurl = tn3270://127.0.0.1\ncodepage = {n}\n" for i, n in enumerate(names)))
    run(build / "bin/coaxd", "--check", "--config", tmp_path / "ini")


@pytest.mark.soak
@pytest.mark.parametrize("share", range(4))
def test_every_page_of_iconv_is_drawn_and_typed(page_terminals, share):
    names = ebcdic_pages_of_iconv()[share::4]
    for name, terminal in zip(names, page_terminals(*names)):
        characters = iconv(name)
        assert terminal.show() == (characters, drawn(characters)), name
        assigned = characters.replace("\ufffd", "")
        assert iconv(name, terminal.enter(assigned)) == assigned, name


def test_the_query_reply_and_bracket_are_as_in_s3270(page_terminals, s3270):
    pages = ("cp273", "cp500", "cp870", "cp875", "cp1026", "cp1047", "cp1148", "bracket")
    for page, terminal in zip(pages, page_terminals(*pages)):
        reference = s3270(options=["-codepage", page])
        # The first descriptor's last four bytes. s3270 has a second one, for APL.
        assert character_sets(terminal.line)[12:] == character_sets(reference.line)[12:16], page
    reference.line.write(ERASE_WRITE + UNLOCK + GRAPHICS)
    characters = "".join(reference.do("Ascii()"))[:len(GRAPHICS)]
    assert terminal.show()[0] == characters
    assert terminal.enter(characters) == GRAPHICS


def test_a_page_with_no_number_claims_none(page_terminals):
    dp94, greek_euro = page_terminals("dp94", "4971")
    assert character_sets(dp94.line).hex(" ") == "00 00 09 0c 00 00 00 00 03 00 10 00"
    assert character_sets(greek_euro.line)[12:] == b"\xff\xff" + (875).to_bytes(2, "big")


def test_katakana_goes_to_the_codes_of_the_specification(page_terminals):
    # Columns 4 to 7 of section 4.1.1.2, whose cells hold codes of page 290.
    chart = bytes.fromhex("81 82 83 84 85 86 87 88 89 8a 8c 8d 8e 8f 90 91"
                          "92 93 94 95 96 97 98 99 9a 9d 9e 9f a2 a3 a4 a5"
                          "a6 a7 a8 a9 aa ac ad ae af ba bb bc bd be bf 41"
                          "42 43 44 45 46 47 48 49 51 52 53 54 55 56 58")
    japanese, latin = page_terminals("290", "037", port_keys="katakana = yes")
    assert japanese.show(chart) == (iconv("IBM290", chart), bytes(range(0x40, 0x7f)))
    assert latin.show("Aa1¥é".encode("cp037"))[1] == drawn("Aa1¥?")


def test_national_characters_reach_the_paper(simulator, daemon, host):
    sim = simulator("0=3287")
    daemon([sim.card], one_host(host.url, ports="0", settings="codepage = 1141"))
    line = PrinterLine(host).agree_to_print()
    text = "Größe [Ä] @ 5 ".encode("cp273") + b"\x9f"  # the euro
    # A line of 124 columns, and transparent data: neither 7C is a character of the host's.
    assert line.ask(e.SCS_DATA, b"\x2b\xc1\x02\x7c" + text + b"\x35\x01\x7c" + NL) == PRINTED
    line.end_job()
    assert line.ask(e.DATA_3270, ERASE_WRITE + PRINT[0] + text + NL + EM) == PRINTED
    assert sim.paper(0) == "Größe [Ä] @ 5 ?@\nGröße [Ä] @ 5 ?\n"
