/* SPDX-License-Identifier: MIT */
/* From scan codes to keys. A keyboard reports positions; the shift state is kept here. No I/O. */
#ifndef COAXD_DEVICE_KEYBOARD_H
#define COAXD_DEVICE_KEYBOARD_H

#include "screen/keys.h"

#define SCAN_CODE_COUNT 0x80

enum modifier {
	MODIFIER_LEFT_SHIFT = 1 << 0,
	MODIFIER_RIGHT_SHIFT = 1 << 1,
	MODIFIER_ALT = 1 << 2,
	MODIFIER_LOCK = 1 << 3,
};

/* What one key means. With no `shifted` meaning, Shift makes no difference. */
struct keymap_entry {
	uint32_t plain, shifted, alt;
	enum modifier modifier;
};

struct keymap {
	struct keymap_entry keys[SCAN_CODE_COUNT];
};

/* The 3278's typewriter keyboard, US English. */
extern const struct keymap keymap_3278_us;

struct keyboard {
	const struct keymap *map;
	unsigned int held; /* modifiers */
	bool caps_lock;
};

void keyboard_init(struct keyboard *keyboard, const struct keymap *map);

/* Returns the key, or KEY_NONE for a modifier or a position with no meaning. */
uint32_t keyboard_scan(struct keyboard *keyboard, uint8_t code);

/* Codes were lost, and a release may have been among them. */
void keyboard_release_all(struct keyboard *keyboard);

bool keyboard_is_shifted(const struct keyboard *keyboard);

#endif /* COAXD_DEVICE_KEYBOARD_H */
