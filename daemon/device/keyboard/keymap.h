/* SPDX-License-Identifier: MIT */
/* The kinds of keyboard, and what a layout makes of each one's scan codes. */
#ifndef COAXD_DEVICE_KEYBOARD_KEYMAP_H
#define COAXD_DEVICE_KEYBOARD_KEYMAP_H

#include "screen/keys.h"

#define SCAN_CODE_COUNT 0x100

/* A 3278 adds this to the code of a key that goes up. The later boards send the prefix first. */
#define SCAN_RELEASE_BIT 0x80
#define SCAN_RELEASE_PREFIX 0xf0

enum board {
	BOARD_3278,
	BOARD_122,
	BOARD_102,
	BOARD_COUNT,
};

enum level {
	LEVEL_PLAIN,
	LEVEL_SHIFT,
	LEVEL_ALT,
	LEVEL_ALT_SHIFT,
	LEVEL_COUNT,
};

enum modifier {
	MODIFIER_NONE,
	MODIFIER_SHIFT,
	MODIFIER_ALT,
	MODIFIER_LOCK,
};

struct keymap_entry {
	uint32_t keys[LEVEL_COUNT];
	enum modifier modifier;
};

struct keymap {
	struct keymap_entry entries[BOARD_COUNT][SCAN_CODE_COUNT];
};

/* "3278", "122" and "102", as files name them; then NULL. */
extern const char *const board_names[BOARD_COUNT + 1];

/* Whether the code can stand for a key that goes down. */
bool board_has_code(enum board board, uint8_t code);

/* Only such a key can be held. */
bool board_reports_release(enum board board, uint8_t code);

/* A meaning that only key maps have, such as Compose or DeadGrave; or KEY_NONE. */
uint32_t keymap_own_key(const char *name);

#endif /* COAXD_DEVICE_KEYBOARD_KEYMAP_H */
