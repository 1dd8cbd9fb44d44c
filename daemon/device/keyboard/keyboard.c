// SPDX-License-Identifier: MIT
#include "device/keyboard/keyboard.h"

#include <string.h>

/* In ASCII and in Latin-1, a small letter lies this far after its capital. */
#define CASE_DISTANCE ('a' - 'A')

void keyboard_init(struct keyboard *keyboard, const struct keymap *map, enum board board)
{
	*keyboard = (struct keyboard){ .board = board, .entries = map->entries[board] };
}

void keyboard_release_all(struct keyboard *keyboard)
{
	memset(keyboard->down, 0, sizeof(keyboard->down));
	keyboard->release_follows = false;
	keyboard->control = false;
	keyboard->composer = (struct composer){ 0 };
}

bool keyboard_holds(const struct keyboard *keyboard, enum modifier modifier)
{
	for (unsigned int code = 0; code < SCAN_CODE_COUNT; code++)
		if (keyboard->down[code] && keyboard->entries[code].modifier == modifier)
			return true;
	return false;
}

static bool holds_control(const struct keyboard *keyboard)
{
	for (unsigned int code = 0; code < SCAN_CODE_COUNT; code++)
		if (keyboard->down[code] &&
		    keyboard->entries[code].keys[LEVEL_PLAIN] == KEY_CONTROL)
			return true;
	return false;
}

static bool take_release(struct keyboard *keyboard, uint8_t code)
{
	if (keyboard->board == BOARD_3278) {
		if (!(code & SCAN_RELEASE_BIT))
			return false;
		keyboard->down[code & ~SCAN_RELEASE_BIT] = false;
		return true;
	}
	if (code != SCAN_RELEASE_PREFIX && !keyboard->release_follows)
		return false;
	keyboard->release_follows = code == SCAN_RELEASE_PREFIX;
	keyboard->down[code] = false;
	return true;
}

static bool is_ascii_letter(uint32_t key)
{
	return key >= 'a' && key <= 'z';
}

static bool obeys_lock(const uint32_t *keys)
{
	uint32_t plain = keys[LEVEL_PLAIN];

	return (is_ascii_letter(plain) || (plain >= u'à' && plain <= u'þ')) &&
	       keys[LEVEL_SHIFT] == plain - CASE_DISTANCE;
}

static uint32_t meaning(const struct keyboard *keyboard, const uint32_t *keys)
{
	bool shift = keyboard_holds(keyboard, MODIFIER_SHIFT);

	if (keyboard_holds(keyboard, MODIFIER_ALT)) {
		if (shift && keys[LEVEL_ALT_SHIFT])
			return keys[LEVEL_ALT_SHIFT];
		if (!keys[LEVEL_ALT] && is_ascii_letter(keys[LEVEL_PLAIN]))
			return KEY_WITH_CONTROL | keys[LEVEL_PLAIN];
		return keys[LEVEL_ALT];
	}
	if (keys[LEVEL_SHIFT] && (shift || (keyboard->caps_lock && obeys_lock(keys))))
		return keys[LEVEL_SHIFT];
	return keys[LEVEL_PLAIN];
}

/* Few keys can be held, so Control also works when it is pressed before its character. */
static uint32_t with_control(struct keyboard *keyboard, uint32_t key)
{
	bool control = keyboard->control || holds_control(keyboard);

	if (key == KEY_NONE)
		return key;
	keyboard->control = key == KEY_CONTROL && !keyboard->control;
	if (key == KEY_CONTROL)
		return KEY_NONE;
	return control && key_is_character(key) ? KEY_WITH_CONTROL | key : key;
}

uint32_t keyboard_scan(struct keyboard *keyboard, uint8_t code)
{
	const struct keymap_entry *entry = &keyboard->entries[code];

	if (take_release(keyboard, code))
		return KEY_NONE;
	keyboard->down[code] = board_reports_release(keyboard->board, code);
	if (entry->modifier == MODIFIER_LOCK)
		keyboard->caps_lock = !keyboard->caps_lock;
	if (entry->modifier)
		return KEY_NONE;
	return with_control(keyboard,
			    composer_take(&keyboard->composer, meaning(keyboard, entry->keys)));
}
