// SPDX-License-Identifier: MIT
#include "device/picture.h"

#include <string.h>

#include "device/status_line.h"
#include "screen/text.h"

#define DEVICE_FIELD_MARK 0x9e
#define DEVICE_DUP 0x9f
#define DEVICE_ATTRIBUTE 0xc0

static uint8_t character_code(const struct screen *screen, const struct cell *cell)
{
	if (!cell->is_escaped) {
		if (cell->code == EBCDIC_DUP)
			return DEVICE_DUP;
		if (cell->code == EBCDIC_FIELD_MARK)
			return DEVICE_FIELD_MARK;
		if (cell->code != EBCDIC_SUBSTITUTE)
			return coax_codepage_to_device(screen->codepage, cell->code);
	}
	return coax_device_code_nearest(screen_cell_to_unicode(screen, cell));
}

static unsigned int buffer_address(const struct model *model, const struct screen *screen,
				   unsigned int address)
{
	return model->origin + address / screen->size.columns * model->size.columns +
	       address % screen->size.columns;
}

/*
 * The modified bit cannot be seen, so it is left out. So is hidden text, which would
 * flash up while its attribute was being overwritten.
 */
void picture_draw(struct picture *picture, const struct model *model, const struct screen *screen,
		  bool shifted)
{
	const struct cell *cell = screen->cells;
	bool hidden = field_is_hidden(screen_attribute_at(screen, 0));

	picture->cursor = buffer_address(model, screen, screen->cursor);
	memset(picture->codes, DEVICE_NULL, model_buffer_size(model));
	for (unsigned int row = 0; row < screen->size.rows; row++) {
		uint8_t *codes = &picture->codes[model->origin + row * model->size.columns];

		for (unsigned int column = 0; column < screen->size.columns; column++, cell++) {
			if (cell->is_field) {
				hidden = field_is_hidden(cell->code);
				codes[column] = DEVICE_ATTRIBUTE | (cell->code & ~FIELD_MODIFIED);
			} else if (!hidden && cell->code != EBCDIC_NULL) {
				codes[column] = character_code(screen, cell);
			}
		}
	}
	status_line_draw(picture->codes, screen, shifted);
}
