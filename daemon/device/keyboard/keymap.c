// SPDX-License-Identifier: MIT
#include "device/keyboard/keymap.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/base.h"
#include "device/keyboard/compose.h"

static const struct {
	const char *name;
	uint32_t key;
} own_keys[] = {
	{ "Compose", KEY_COMPOSE },	      { "DeadGrave", KEY_DEAD | '`' },
	{ "DeadAcute", KEY_DEAD | u'´' },     { "DeadCircumflex", KEY_DEAD | '^' },
	{ "DeadDiaeresis", KEY_DEAD | u'¨' }, { "DeadTilde", KEY_DEAD | '~' },
	{ "DeadCedilla", KEY_DEAD | u'¸' },
};

const char *const board_names[BOARD_COUNT + 1] = {
	[BOARD_3278] = "3278",
	[BOARD_122] = "122",
	[BOARD_102] = "102",
	[BOARD_DATA_ENTRY_1] = "data-entry-1",
	[BOARD_DATA_ENTRY_2] = "data-entry-2",
};

const char *const modifier_names[MODIFIER_COUNT] = {
	[MODIFIER_SHIFT] = "Shift",  [MODIFIER_ALT] = "Alt",	 [MODIFIER_LOCK] = "Lock",
	[MODIFIER_ALT_GR] = "AltGr", [MODIFIER_ALPHA] = "Alpha",
};

bool board_has_code(enum board board, uint8_t code)
{
	return code && code < (board_is_later(board) ? SCAN_RELEASE_PREFIX : SCAN_RELEASE_BIT);
}

bool board_reports_release(enum board board, uint8_t code)
{
	/* The shifts, alts and lock; on 122 keys also Reset and the blank key 09. */
	static const char *const codes[BOARD_COUNT] = {
		[BOARD_3278] = "\x4c\x4d\x4e\x4f",
		[BOARD_122] = "\x12\x59\x19\x39\x14\x11\x09",
		[BOARD_102] = "\x12\x59\x19\x39\x14",
	};

	return code && strchr(codes[board_is_later(board) ? board : BOARD_3278], code);
}

const char *keymap_own_name_at(size_t index)
{
	return index < ARRAY_SIZE(own_keys) ? own_keys[index].name : NULL;
}

uint32_t keymap_own_key(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(own_keys); i++)
		if (!strcasecmp(name, own_keys[i].name))
			return own_keys[i].key;
	return KEY_NONE;
}

void keymap_key_name(uint32_t key, char name[KEY_NAME_SIZE])
{
	key_name(key, name);
	for (size_t i = 0; i < ARRAY_SIZE(own_keys); i++)
		if (key == own_keys[i].key)
			snprintf(name, KEY_NAME_SIZE, "%s", own_keys[i].name);
}

bool keymap_has_board(const struct keymap *map, enum board board)
{
	for (unsigned int code = 0; code < SCAN_CODE_COUNT; code++)
		if (map->entries[board][code].keys[LEVEL_PLAIN])
			return true;
	return false;
}
