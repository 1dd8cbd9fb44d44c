// SPDX-License-Identifier: MIT
#include "device/painter.h"

#include <limits.h>
#include <string.h>

#define UNKNOWN UINT16_MAX

#define LOAD_WORDS 2 /* a command and its byte */
#define MAX_RUN (COAX_MAX_FRAME_WORDS - 1)

/* A run is two loads and a write. Two more loads must still fit after it, for the cursor. */
#define FRAMES_FOR_RUN 5
#define WORDS_FOR_RUN (4 * LOAD_WORDS + COAX_MAX_FRAME_WORDS)

static void forget(struct painter *painter, unsigned int start, unsigned int size)
{
	for (unsigned int address = start; address < start + size; address++)
		painter->held[address] = UNKNOWN;
	painter->counter = UNKNOWN;
}

void painter_init(struct painter *painter, const struct model *model)
{
	memset(painter, 0, sizeof(*painter));
	painter->model = model;
	forget(painter, 0, model_buffer_size(model));
}

void painter_frame_lost(struct painter *painter, unsigned int frame)
{
	if (frame < COAX_MAX_BATCH_FRAMES)
		forget(painter, painter->written[frame].start, painter->written[frame].size);
}

static bool is_blank(uint16_t code)
{
	return code == DEVICE_NULL || code == DEVICE_SPACE;
}

static bool differs(const struct painter *painter, const struct picture *picture,
		    unsigned int address)
{
	uint16_t held = painter->held[address], wanted = picture->codes[address];

	return held != wanted && !(is_blank(held) && is_blank(wanted));
}

static bool same_high_byte(unsigned int one, unsigned int other)
{
	return one >> CHAR_BIT == other >> CHAR_BIT;
}

static void move_counter(struct painter *painter, unsigned int address, struct batch *batch)
{
	if (painter->counter == address)
		return;
	if (!same_high_byte(painter->counter, address))
		batch_add_load(batch, COAX_LOAD_ADDRESS_HI, address >> CHAR_BIT);
	batch_add_load(batch, COAX_LOAD_ADDRESS_LO, address & UINT8_MAX);
	painter->counter = address;
}

/* The words that it takes to stop writing at `from` and start again at `to`. */
static unsigned int cost_of_jump(unsigned int from, unsigned int to)
{
	return (same_high_byte(from, to) ? LOAD_WORDS : 2 * LOAD_WORDS) + 1;
}

/* A run goes on over unchanged cells wherever that is no dearer than jumping them. */
static unsigned int end_of_run(const struct painter *painter, const struct picture *picture,
			       unsigned int start, unsigned int limit)
{
	unsigned int end = start + 1;

	if (limit > start + MAX_RUN)
		limit = start + MAX_RUN;
	for (unsigned int next = end; next < limit && next - end <= 2 * LOAD_WORDS + 1; next++) {
		if (!differs(painter, picture, next))
			continue;
		if (next - end > cost_of_jump(end, next))
			break;
		end = next + 1;
	}
	return end;
}

static void write_run(struct painter *painter, const struct picture *picture, unsigned int start,
		      unsigned int end, struct batch *batch)
{
	move_counter(painter, start, batch);
	painter->written[batch->frame_count].start = start;
	painter->written[batch->frame_count].size = end - start;
	batch_add(batch, COAX_WRITE_DATA, &picture->codes[start], end - start);
	for (unsigned int address = start; address < end; address++)
		painter->held[address] = picture->codes[address];

	/* Displays differ in where the counter goes after the last cell. */
	painter->counter = end < model_buffer_size(painter->model) ? end : UNKNOWN;
}

static bool paint_area(struct painter *painter, const struct picture *picture, unsigned int address,
		       unsigned int limit, struct batch *batch)
{
	while (address < limit) {
		unsigned int end = address + 1;

		if (differs(painter, picture, address)) {
			if (!batch_has_room(batch, FRAMES_FOR_RUN, WORDS_FOR_RUN))
				return false;
			end = end_of_run(painter, picture, address, limit);
			write_run(painter, picture, address, end, batch);
		}
		address = end;
	}
	return true;
}

bool painter_paint(struct painter *painter, const struct picture *picture, struct batch *batch)
{
	const struct model *model = painter->model;
	bool whole;

	memset(painter->written, 0, sizeof(painter->written));

	/* The status line comes last, so that it never invites typing on half a screen. */
	whole = paint_area(painter, picture, model->origin, model_buffer_size(model), batch) &&
		paint_area(painter, picture, 0, model->origin, batch);
	move_counter(painter, picture->cursor, batch);
	return whole;
}
