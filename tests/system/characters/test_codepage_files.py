"""The pages that are files, against the documents that they come from, and a site's own."""

import pytest

from support.codepage_fixtures import GRAPHICS, character_sets, drawn, iconv
from support.programs import run

NONE = "\ufffd"

# GA27-2758-0: the notes to tables 2 to 4, tables 1, 5 and 6, and the introduction.
NATIONAL_CODES = bytes.fromhex("5b 7b 7c 5a 7f 4a 6a")
NATIONAL_CELLS = {
    "dualcase-us": '$#@!"¢' + NONE, "monocase-us": '$#@!"¢' + NONE,
    "dualcase-uk": '£#@!"$' + NONE, "monocase-uk": '£#@!"$' + NONE,
    "dualcase-fr": "$éàèùç" + NONE, "monocase-fr": '$#@!"¢' + NONE,
    "dualcase-it": "$ìòèùà" + NONE, "monocase-it": '$#@!"¢' + NONE,
    "dualcase-de": "ÜÄÖüäöß", "monocase-de": "ÜÄÖÜÄÖ ",
}
SMALL = "abcdefghijklmnopqrstuvwxyz"
COMMON = SMALL.upper() + "0123456789 .<(+|&*);¬-/,%_>?:'="

# DTA report 30, section 2. DP94 has the bar at 6A too, and no broken bar.
STUDY_PAGES = ("dp94", "037", "500", "mncs")
STUDY = {"¢": "4a 4a b0 b0", "!": "5a 5a 4f 4f", "|": "4f 4f bb bb", "¬": "5f 5f ba ba",
         "¦": "-- 6a 6a 6a", "[": "ad ba 4a 4a", "]": "bd bb 5a 5a", "ƒ": "-- -- -- b4",
         "‗": "-- -- -- bf", "\u2007": "-- -- -- e1"}


def test_the_dual_case_manuals_cells_and_folding(page_terminals):
    for (name, cells), terminal in zip(NATIONAL_CELLS.items(), page_terminals(*NATIONAL_CELLS)):
        letters = SMALL.upper() if name.startswith("mono") else SMALL
        shown = cells + COMMON + letters
        assert terminal.show(NATIONAL_CODES + (COMMON + SMALL).encode("cp037")) == (
            shown, drawn(shown)), name
        assert terminal.enter(COMMON + SMALL) == (COMMON + letters).encode("cp037"), name
        if name == "monocase-de":
            assert terminal.enter("ÜÄÖüäö").hex() == "5b7b7c" * 2
        else:
            typed = cells.rstrip(NONE)
            assert terminal.enter(typed) == NATIONAL_CODES[:len(typed)], name


def test_the_studys_tables(page_terminals):
    terminals = page_terminals(*STUDY_PAGES)
    pages = [terminal.show()[0] for terminal in terminals]
    for character, row in STUDY.items():
        for terminal, page, cell in zip(terminals, pages, row.split()):
            if cell == "--":
                assert character not in page
            else:
                assert page[GRAPHICS.index(int(cell, 16))] == character
                assert terminal.enter(character).hex() == cell
    dp94, _, _, mncs = pages
    # Sections 5.2 and 5.5, in where they differ from 037 and 500.
    assert {code: c for code, c, usual in zip(GRAPHICS, dp94, iconv("IBM037"))
            if c not in (usual, NONE)} == {0x6a: "|", 0xad: "[", 0xbd: "]"}
    assert set(dp94) == set(map(chr, range(0x20, 0x7f))) - {"^"} | {"¢", "¬", NONE}
    assert [code for code, c, usual in zip(GRAPHICS, mncs, iconv("IBM500"))
            if c != usual] == [0xb4, 0xbf, 0xe1]


def test_a_sites_page_however_it_was_saved(page_terminals, socket_folder):
    text = "# Ours\nversion = 1\nbase = 37\nnumber = 9999\nFD = ä [\n5F = none\n"
    forms = [text.encode(), text.encode("utf-8-sig"), text.encode("utf-16"), text.encode("latin-1"),
             text.replace("\n", "\r\n").encode(), text.replace("\n", "\n \t").rstrip().encode(),
             text.title().replace("Ä", "u+00e4").encode()]
    for i, form in enumerate(forms):
        (socket_folder / f"{i}.codepage").write_bytes(form)
    for terminal in page_terminals(*(f"{i}.codepage" for i in range(len(forms)))):
        assert terminal.show(b"\xfd\xfe\x5f\xba\xc1")[0] == f"ä[{NONE}[A"
        assert terminal.enter("ä[").hex() == "fdfe"
        assert character_sets(terminal.line)[12:].hex() == "02b9270f"


@pytest.fixture
def complaint(build, tmp_path):
    def check(name):
        (tmp_path / "ini").write_text(f"[host a]\nurl = tn3270://127.0.0.1\ncodepage = {name}\n")
        return run(build / "bin/coaxd", "--check", "--config", tmp_path / "ini", status=1).stderr

    return check


def test_a_wrong_name_gets_its_cause(complaint):
    for name, cause in (("IBM-930", "930 is double-byte"), ("cp1388", "1388 is double-byte"),
                        ("brackets", "did you mean 'bracket'"), ("cp1074", "did you mean '1047'"),
                        ("UTF-8", "no EBCDIC code page"), ("ours.codepage", "No such file")):
        text = complaint(name)
        assert "ini:3: " in text and cause in text


def test_a_fault_in_a_file_has_its_line_and_cause(complaint, tmp_path):
    start = "version = 1\n"
    for text, cause in (
            ("", " the file sets no characters"), ("4A = x", "1: a code page file starts with"),
            ("version = 2", "1: version '2'"), (start + "bsae = 37", "2: unknown key 'bsae'; did"),
            (start + "4A = a b\n4b = c", "3: code 4B is already set on line 2"),
            (start + "case = mono\nCase = dual", "3: case is already set on line 2"),
            (start + "15 = a", "2: 15 is a control"), (start + "FE = a b", "2: FF is a control"),
            (start + "4A = ab", "2: 'ab' is not one"), (start + "4A = U+001B", "2: 'U+001B' is"),
            (start + "4A = U+D800", "2: 'U+D800' is"), (start + "4A =", "2: '4A' needs"),
            (start + "40 = x", "2: code 40 must"), (start + "number = 65536", "2: '65536' is not"),
            (start + "4A = a\u0308", "2: 'a\u0308' has a separate accent"),
            (start + "4A = a\nbase = 37", "3: base must come"),
            (start + "base = 939", "2: code page 939 is double-byte"),
            (start + "base = bad.codepage", "2: the bases form a loop")):
        (tmp_path / "bad.codepage").write_text(text)
        assert f"bad.codepage:{cause}" in complaint("bad.codepage")
