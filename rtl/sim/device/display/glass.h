/* SPDX-License-Identifier: MIT */
/* What someone in front of a display sees and hears. */
#ifndef SIM_GLASS_H
#define SIM_GLASS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define GLASS_MAX_COLUMNS 132
#define GLASS_MAX_CELLS (27 * 132)

struct display;

struct glass {
	unsigned int rows;
	unsigned int columns;
	/* Unicode, one column wide each. Whatever is not drawn is a space. */
	uint32_t cells[GLASS_MAX_CELLS];
	bool bright[GLASS_MAX_CELLS];
	uint32_t status[GLASS_MAX_COLUMNS];

	int cursor_cell; /* -1 while the counter is off the screen */
	bool cursor_visible;
	bool cursor_reverse;
	bool cursor_blinks;

	bool clicker;
	uint64_t alarms;
	uint64_t clicks;
	uint64_t keys_lost;

	/* Behind the glass. The buffer lasts until the display next changes. */
	unsigned int address;
	uint8_t control;
	const uint8_t *buffer;
	size_t buffer_size;
};

void glass_read(const struct display *display, struct glass *glass);

#endif /* SIM_GLASS_H */
