/* SPDX-License-Identifier: MIT */
/* An identified display: its set-up, its glass and its keyboard. No I/O. */
#ifndef COAXD_DEVICE_DISPLAY_H
#define COAXD_DEVICE_DISPLAY_H

#include "device/keyboard.h"
#include "device/painter.h"

struct display {
	struct painter painter;
	struct keyboard keyboard;
	bool needs_set_up;
	size_t set_up_frames; /* at the start of the latest batch */
};

void display_init(struct display *display, const struct model *model, const struct keymap *map);

/* Adds the frames that show a screen, and takes its alarm. Returns as painter_paint() does. */
bool display_show(struct display *display, struct screen *screen, struct batch *batch);

/* A frame of the latest batch may not have arrived. */
void display_frame_lost(struct display *display, unsigned int frame);

/* The buffer can no longer be trusted. The next batch writes all of it. */
void display_forget_glass(struct display *display);

#endif /* COAXD_DEVICE_DISPLAY_H */
