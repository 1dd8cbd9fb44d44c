// SPDX-License-Identifier: MIT
#include "device/display.h"

/* A steady underline cursor, and the screen shown. */
#define CONTROL_NORMAL 0x00

void display_init(struct display *display, const struct model *model, const struct keymap *map)
{
	painter_init(&display->painter, model);
	keyboard_init(&display->keyboard, map);
	display->needs_set_up = true;
	display->set_up_frames = 0;
}

bool display_show(struct display *display, struct screen *screen, struct batch *batch)
{
	struct picture picture;

	/* Neither can be read, and a display found running may have any setting. */
	if (display->needs_set_up) {
		batch_add_load(batch, COAX_LOAD_CONTROL, CONTROL_NORMAL);
		batch_add_command(batch, COAX_POLL_CLICKER_OFF);
		display->needs_set_up = false;
	}
	display->set_up_frames = batch->frame_count;
	if (screen->alarm) {
		batch_add_command(batch, COAX_POLL_ALARM);
		screen->alarm = false;
	}
	picture_draw(&picture, display->painter.model, screen,
		     keyboard_is_shifted(&display->keyboard));
	return painter_paint(&display->painter, &picture, batch);
}

void display_frame_lost(struct display *display, unsigned int frame)
{
	if (frame < display->set_up_frames)
		display->needs_set_up = true;
	painter_frame_lost(&display->painter, frame);
}

void display_forget_glass(struct display *display)
{
	painter_init(&display->painter, display->painter.model);
}
