// SPDX-License-Identifier: MIT
#include "device/keyboard.h"

#define SCAN_RELEASE 0x80
#define EITHER_SHIFT (MODIFIER_LEFT_SHIFT | MODIFIER_RIGHT_SHIFT)

void keyboard_init(struct keyboard *keyboard, const struct keymap *map)
{
	*keyboard = (struct keyboard){ .map = map };
}

void keyboard_release_all(struct keyboard *keyboard)
{
	keyboard->held = 0;
}

bool keyboard_is_shifted(const struct keyboard *keyboard)
{
	return keyboard->held & EITHER_SHIFT || keyboard->caps_lock;
}

uint32_t keyboard_scan(struct keyboard *keyboard, uint8_t code)
{
	const struct keymap_entry *entry = &keyboard->map->keys[code & ~SCAN_RELEASE];
	bool is_letter = entry->plain >= 'a' && entry->plain <= 'z';

	if (code & SCAN_RELEASE) {
		keyboard->held &= ~entry->modifier;
		return KEY_NONE;
	}
	if (entry->modifier) {
		keyboard->held |= entry->modifier;
		if (entry->modifier == MODIFIER_LOCK)
			keyboard->caps_lock = !keyboard->caps_lock;
		return KEY_NONE;
	}
	if (keyboard->held & MODIFIER_ALT)
		return entry->alt;
	if (entry->shifted && (keyboard->held & EITHER_SHIFT || (keyboard->caps_lock && is_letter)))
		return entry->shifted;
	return entry->plain;
}
