"""libcoax's letter case and classes, against Python's copy of the Unicode data."""

import ctypes
import unicodedata

import pytest

from support.programs import BUILDS

OTHER, CONTROL, SPACE, DIGIT, UPPER, LOWER, PUNCTUATION = range(7)
LATIN = [chr(code) for code in range(0x180)]
GREEK = [c for c in map(chr, range(0x386, 0x3cf)) if c.isalpha()]
CYRILLIC = [chr(code) for code in [*range(0x400, 0x460), *range(0x490, 0x4c0)]]


@pytest.fixture(scope="module")
def library():
    return ctypes.CDLL(str(BUILDS["plain"] / "lib/libcoax.so"))


def test_case_and_class(library):
    classes = {"Lu": UPPER, "Ll": LOWER, "Lo": LOWER, "Nd": DIGIT, "Zs": SPACE, "Cc": CONTROL}
    for letter in LATIN + GREEK + CYRILLIC + ["€"]:
        upper = letter.upper() if len(letter.upper()) == 1 and letter != "µ" else letter
        assert chr(library.coax_char_to_upper(ord(letter))) == upper
        assert chr(library.coax_char_to_lower(ord(letter))) == letter.lower()[0]
        assert library.coax_char_get_class(ord(letter)) == \
            classes.get(unicodedata.category(letter), PUNCTUATION), letter
    assert library.coax_char_get_class(ord("ア")) == OTHER


def test_plain_spellings(library):
    def plain(letter):
        text = ctypes.create_string_buffer(3)
        assert library.coax_char_to_plain(ord(letter), text) == len(text.value)
        return text.value.decode()

    for letter in LATIN[0xc0:]:
        if len(parts := unicodedata.normalize("NFD", letter)) > 1:
            assert plain(letter) == parts[0], letter
    assert [plain(letter) for letter in "ßÆœØł×aΩ"] == ["ss", "AE", "oe", "O", "l", "", "", ""]
