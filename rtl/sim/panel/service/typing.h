/* SPDX-License-Identifier: MIT */
/* Scan codes on their way into a display, no faster than its key queue takes them. */
#ifndef SIM_PANEL_TYPING_H
#define SIM_PANEL_TYPING_H

#include "device/device.h"

struct typing {
	struct device *device; /* a display; NULL while there is nothing to type */
	uint64_t power_ons; /* the display's count when the typing began */
	uint8_t *codes;
	size_t count;
	size_t pressed;
};

enum typing_progress {
	TYPING_WAITS,
	TYPING_PRESSED_MORE,
	TYPING_ACKNOWLEDGED,
	TYPING_LOST_POWER,
};

enum typing_progress typing_advance(struct typing *typing);

/* Frees the codes. */
void typing_end(struct typing *typing);

#endif /* SIM_PANEL_TYPING_H */
