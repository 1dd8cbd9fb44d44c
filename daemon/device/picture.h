/* SPDX-License-Identifier: MIT */
/* What a display's buffer should hold, in its own codes, to show a logical screen. No I/O. */
#ifndef COAXD_DEVICE_PICTURE_H
#define COAXD_DEVICE_PICTURE_H

#include "device/model.h"

#define DEVICE_NULL 0x00
#define DEVICE_SPACE 0x10

struct picture {
	unsigned int cursor;
	uint8_t codes[MODEL_MAX_BUFFER];
};

/* A screen smaller than the glass sits at its top left. */
void picture_draw(struct picture *picture, const struct model *model, const struct screen *screen,
		  bool shifted);

#endif /* COAXD_DEVICE_PICTURE_H */
