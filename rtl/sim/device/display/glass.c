// SPDX-License-Identifier: MIT
#include "device/display/glass.h"

#include "emulation/glyphs.h"
#include "device/display/state.h"

static void draw_screen(const struct display *display, struct glass *glass)
{
	unsigned int count = glass->rows * glass->columns;
	bool blanked = !display->device.powered || display->security_key == SECURITY_KEY_OFF ||
		       (display->logic.control & CONTROL_INHIBIT_DISPLAY);

	coax_glyphs_draw(display->logic.buffer + display->model->first_cell, count,
			 display->mono_case, blanked, glass->cells, glass->bright);
}

static void draw_status_line(const struct display *display, struct glass *glass)
{
	for (unsigned int i = 0; i < glass->columns; i++) {
		bool drawn = display->device.powered && i < display->model->first_cell;

		glass->status[i] =
			drawn ? coax_glyph_of(display->logic.buffer[i], display->mono_case) : ' ';
	}
}

static void draw_cursor(const struct display *display, struct glass *glass)
{
	const struct display_logic *logic = &display->logic;
	unsigned int first = display->model->first_cell;
	bool on_screen = logic->address >= first && logic->address < display_buffer_size(display);

	glass->cursor_cell = on_screen ? (int)(logic->address - first) : -1;
	glass->cursor_visible = on_screen && display->device.powered && !logic->cursor_blanked &&
				!(logic->control & CONTROL_INHIBIT_CURSOR);
	glass->cursor_reverse = logic->control & CONTROL_REVERSE_CURSOR;
	glass->cursor_blinks = logic->control & CONTROL_BLINK_CURSOR;
}

void glass_read(const struct display *display, struct glass *glass)
{
	glass->rows = display->model->rows;
	glass->columns = display->model->columns;
	draw_screen(display, glass);
	draw_status_line(display, glass);
	draw_cursor(display, glass);

	glass->clicker = display->logic.clicker;
	glass->alarms = display->alarms;
	glass->clicks = display->clicks;
	glass->keys_lost = display->keys_lost;
	glass->address = display->logic.address;
	glass->control = display->logic.control;
	glass->buffer = display->logic.buffer;
	glass->buffer_size = display_buffer_size(display);
}
