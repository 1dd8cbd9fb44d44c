/* SPDX-License-Identifier: MIT */
/* The operator's information area, below the screen. No I/O. */
#ifndef COAXD_DEVICE_GLASS_STATUS_LINE_H
#define COAXD_DEVICE_GLASS_STATUS_LINE_H

#include "screen/screen.h"

/* What the line shows beyond the state of the screen. */
struct signs {
	const char *session_name; /* in UTF-8, or NULL */
	bool key_off;
	bool shift, caps_lock, control;
	bool keys_waiting;
	bool recording;
};

/* Draws on a blank line that has `width` columns; model 1's 64 are the fewest. */
void status_line_draw(uint8_t *line, unsigned int width, const struct screen *screen,
		      const struct signs *signs);

#endif /* COAXD_DEVICE_GLASS_STATUS_LINE_H */
