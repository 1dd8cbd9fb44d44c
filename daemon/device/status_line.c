// SPDX-License-Identifier: MIT
#include "device/status_line.h"

#include <string.h>

enum column {
	COLUMN_READY = 0,
	COLUMN_ONLINE = 1,
	COLUMN_OWNER = 2,
	COLUMN_INHIBITED = 8,
	COLUMN_REASON = 10,
	COLUMN_SHIFT = 35,
	COLUMN_INSERT = 45,
};

enum sign {
	SIGN_INSERT = 0xd3,
	SIGN_SHIFT = 0xda,
	SIGN_NO_OWNER = 0xde,
	SIGN_APPLICATION = 0xdf,
	SIGN_INHIBITED = 0xf6,
	SIGN_READY = 0xfc,
	SIGN_ONLINE = 0xfd,
};

#define REASON_SIZE 8

/* What follows the X, in device codes. */
static const char reasons[LOCK_SECURITY_KEY + 1][REASON_SIZE] = {
	[LOCK_NO_HOST] = "\xf1\xf0\xf1\xf2\xf3", /* a broken link */
	[LOCK_FIRST_WRITE] = "\xf4\xf5", /* a clock */
	[LOCK_WAIT] = "\xf4\xf5",
	[LOCK_SYSTEM] = "\xb2\xb8\xb2\xb3\xa4\xac", /* SYSTEM */
	[LOCK_PROTECTED] = "\xf8\xdb\xd8", /* the operator between arrows: go elsewhere */
	[LOCK_FIELD_FULL] = "\xdb\x08", /* the operator and >: too much */
	[LOCK_NO_FUNCTION] = "\x31\x85", /* -f */
};

void status_line_draw(uint8_t *line, const struct screen *screen, bool shifted)
{
	bool online = screen->lock != LOCK_NO_HOST;

	line[COLUMN_READY] = SIGN_READY;
	if (online)
		line[COLUMN_ONLINE] = SIGN_ONLINE;
	line[COLUMN_OWNER] = online ? SIGN_APPLICATION : SIGN_NO_OWNER;
	if (screen->lock != LOCK_NONE) {
		line[COLUMN_INHIBITED] = SIGN_INHIBITED;
		memcpy(&line[COLUMN_REASON], reasons[screen->lock], REASON_SIZE);
	}
	if (shifted)
		line[COLUMN_SHIFT] = SIGN_SHIFT;
	if (screen->insert)
		line[COLUMN_INSERT] = SIGN_INSERT;
}
