/* SPDX-License-Identifier: MIT */
/* The models of display, and how each lays out its buffer. */
#ifndef COAXD_DEVICE_MODEL_H
#define COAXD_DEVICE_MODEL_H

#include "screen/screen.h"

#define MODEL_MAX_BUFFER (SCREEN_MAX_COLUMNS + SCREEN_MAX_CELLS)

struct model {
	const char *name;
	unsigned int number;
	uint8_t id_bits;
	struct screen_size size;
	unsigned int origin; /* the first screen cell's address; the status line lies before it */
};

/* The model that a display's terminal ID names, or NULL. */
const struct model *model_from_id(uint8_t terminal_id);

static inline unsigned int model_buffer_size(const struct model *model)
{
	return model->origin + model->size.rows * model->size.columns;
}

#endif /* COAXD_DEVICE_MODEL_H */
