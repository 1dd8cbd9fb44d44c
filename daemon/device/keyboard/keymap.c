// SPDX-License-Identifier: MIT
#include "device/keyboard/keymap.h"

#include <string.h>

const char *const board_names[BOARD_COUNT + 1] = {
	[BOARD_3278] = "3278",
	[BOARD_122] = "122",
	[BOARD_102] = "102",
};

bool board_has_code(enum board board, uint8_t code)
{
	return code && (board == BOARD_3278 ? code < SCAN_RELEASE_BIT : code < SCAN_RELEASE_PREFIX);
}

bool board_reports_release(enum board board, uint8_t code)
{
	/* The shifts, alts and lock; on 122 keys also Reset and the blank key 09. */
	static const char *const codes[BOARD_COUNT] = {
		[BOARD_3278] = "\x4c\x4d\x4e\x4f",
		[BOARD_122] = "\x12\x59\x19\x39\x14\x11\x09",
		[BOARD_102] = "\x12\x59\x19\x39\x14",
	};

	return code && strchr(codes[board], code);
}
