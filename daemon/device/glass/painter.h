/* SPDX-License-Identifier: MIT */
/*
 * Makes the frames that turn what a display holds into a picture. No I/O.
 *
 * It never uses CLEAR: that keeps a display busy for longer than writing the nulls takes.
 */
#ifndef COAXD_DEVICE_GLASS_PAINTER_H
#define COAXD_DEVICE_GLASS_PAINTER_H

#include "device/batch.h"
#include "device/glass/picture.h"

struct painter {
	const struct model *model;
	bool has_eab;
	uint16_t control; /* its control register */
	uint16_t counter; /* the display's address counter, which is also its cursor */
	uint16_t held[MODEL_MAX_BUFFER]; /* its buffer, if every frame so far arrives */
	uint8_t held_styles[MODEL_MAX_BUFFER]; /* and its EAB */
	struct {
		uint16_t start, size;
	} written[COAX_MAX_BATCH_FRAMES]; /* by each frame of the latest batch */
};

/* Starts with nothing known about the display, so the next paint writes every cell. */
void painter_init(struct painter *painter, const struct model *model, bool has_eab);

/* Adds frames for what differs. Returns false if some must wait for another batch. */
bool painter_paint(struct painter *painter, const struct picture *picture, struct batch *batch);

/* A frame of the latest batch may not have arrived. The next paint makes up for it. */
void painter_frame_lost(struct painter *painter, unsigned int frame);

#endif /* COAXD_DEVICE_GLASS_PAINTER_H */
