"""Debian's XKB layouts, and where their keys lie on IBM's boards."""

import ctypes

# XKB's names for the positions, row by row, and the US legends that IBM's tables have there.
POSITIONS = dict(zip(
    ["TLDE", *(f"AE{n:02}" for n in range(1, 13)), *(f"AD{n:02}" for n in range(1, 13)),
     *(f"AC{n:02}" for n in range(1, 12)), "BKSL", "LSGT", *(f"AB{n:02}" for n in range(1, 11))],
    "`1234567890-=" "qwertyuiop¢\\" "asdfghjkl;'{" "<zxcvbnm,./"))

# The codes of those legends, from IBM's specification and from captures of a 3483.
CODES_3278 = bytes.fromhex("3D 21 22 23 24 25 26 27 28 29 20 30 11"
                           "70 76 64 71 73 78 74 68 6E 6F 1B 15"
                           "60 72 63 65 66 67 69 6A 6B 7E 12 0F"
                           "09 79 77 62 75 61 6D 6C 33 32 14")
CODES_LATER = bytes.fromhex("0E 16 1E 26 25 2E 36 3D 3E 46 45 4E 55"
                            "15 1D 24 2D 2C 35 3C 43 44 4D 54 5B"
                            "1C 1B 23 2B 34 33 3B 42 4B 4C 52 53"
                            "13 1A 22 21 2A 32 31 3A 41 49 4A")
CODES = {board: dict(zip(POSITIONS, codes)) for board, codes in
         {"3278": CODES_3278, "122": CODES_LATER, "102": CODES_LATER}.items()}

DEAD_KEYS = {0xfe50: "DeadGrave", 0xfe51: "DeadAcute", 0xfe52: "DeadCircumflex",
             0xfe53: "DeadTilde", 0xfe57: "DeadDiaeresis", 0xfe5b: "DeadCedilla"}
NO_ENVIRONMENT_NAMES = 2


def layout(name):
    """By position, the plain, Shift and AltGr meanings: a character, or a dead key's name."""
    xkb, pointer = ctypes.CDLL("libxkbcommon.so.0"), ctypes.c_void_p
    xkb.xkb_context_new.restype = xkb.xkb_keymap_new_from_names.restype = pointer
    context = pointer(xkb.xkb_context_new(NO_ENVIRONMENT_NAMES))
    names = (ctypes.c_char_p * 5)(b"evdev", b"pc105", name.encode(), b"", b"")
    keymap = pointer(xkb.xkb_keymap_new_from_names(context, names, 0))
    assert keymap, f"XKB has no layout {name}"

    def meaning(position, level):
        symbols = ctypes.POINTER(ctypes.c_uint32)()
        key = xkb.xkb_keymap_key_by_name(keymap, position.encode())
        if not xkb.xkb_keymap_key_get_syms_by_level(keymap, key, 0, level, ctypes.byref(symbols)):
            return None
        return DEAD_KEYS.get(symbols[0]) or chr(xkb.xkb_keysym_to_utf32(symbols[0]))

    found = {position: [meaning(position, level) for level in range(3)] for position in POSITIONS}
    xkb.xkb_keymap_unref(keymap)
    xkb.xkb_context_unref(context)
    return found
