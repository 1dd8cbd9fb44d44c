// SPDX-License-Identifier: MIT
#include "device/glass/painter.h"

#include <limits.h>
#include <string.h>

#include "device/registers.h"

#define UNKNOWN UINT16_MAX

#define LOAD_WORDS 2 /* a command and its byte */
#define MAX_RUN (COAX_MAX_FRAME_WORDS - 1)

/* A run is up to three loads and a write. Three more must still fit after it, for the cursor. */
#define LOADS_FOR_RUN 6
#define FRAMES_FOR_RUN (LOADS_FOR_RUN + 1)
#define WORDS_FOR_RUN (LOADS_FOR_RUN * LOAD_WORDS + COAX_MAX_FRAME_WORDS)

/* The cursor travels with the counter. For fewer changes it is back too soon to be seen. */
#define CHANGES_THAT_HIDE_CURSOR 16

#define EAB_ALL_BITS 0xff

static void forget(struct painter *painter, unsigned int start, unsigned int size)
{
	for (unsigned int address = start; address < start + size; address++)
		painter->held[address] = UNKNOWN;
	painter->counter = UNKNOWN;
	painter->control = UNKNOWN;
}

void painter_init(struct painter *painter, const struct model *model, bool has_eab)
{
	memset(painter, 0, sizeof(*painter));
	painter->model = model;
	painter->has_eab = has_eab;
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

	if (painter->has_eab && painter->held_styles[address] != picture->styles[address])
		return true;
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

static void load_control(struct painter *painter, uint8_t control, struct batch *batch)
{
	if (painter->control != control)
		batch_add_load(batch, COAX_LOAD_CONTROL, control);
	painter->control = control;
}

static unsigned int words_a_cell(const struct painter *painter)
{
	return painter->has_eab ? 2 : 1;
}

/* The words that it takes to stop writing at `from` and start again at `to`. */
static unsigned int cost_of_jump(const struct painter *painter, unsigned int from, unsigned int to)
{
	return (1 + !same_high_byte(from, to) + painter->has_eab) * LOAD_WORDS + 1;
}

/* A run goes on over unchanged cells wherever that is no dearer than jumping them. */
static unsigned int end_of_run(const struct painter *painter, const struct picture *picture,
			       unsigned int start, unsigned int limit)
{
	unsigned int most = MAX_RUN / words_a_cell(painter);
	unsigned int end = start + 1;

	if (limit > start + most)
		limit = start + most;
	for (unsigned int next = end; next < limit; next++) {
		if ((next - end) * words_a_cell(painter) > cost_of_jump(painter, end, next))
			break;
		if (differs(painter, picture, next))
			end = next + 1;
	}
	return end;
}

/* What WRITE DATA does to the EAB is unknown, so a display that has one gets only pairs. */
static void write_pairs(const struct picture *picture, unsigned int start, unsigned int end,
			struct batch *batch)
{
	uint8_t pairs[MAX_RUN];
	size_t size = 0;

	for (unsigned int address = start; address < end; address++) {
		pairs[size++] = picture->codes[address];
		pairs[size++] = picture->styles[address];
	}

	/* A 3179 loses its mask between writes. */
	batch_add_load(batch, coax_word_for_feature(FEATURE_EAB, EAB_LOAD_MASK), EAB_ALL_BITS);
	batch_add(batch, coax_word_for_feature(FEATURE_EAB, EAB_WRITE_ALTERNATE), pairs, size);
}

static void write_run(struct painter *painter, const struct picture *picture, unsigned int start,
		      unsigned int end, struct batch *batch)
{
	move_counter(painter, start, batch);
	if (painter->has_eab)
		write_pairs(picture, start, end, batch);
	else
		batch_add(batch, COAX_WRITE_DATA, &picture->codes[start], end - start);
	painter->written[batch->frame_count - 1].start = start;
	painter->written[batch->frame_count - 1].size = end - start;
	for (unsigned int address = start; address < end; address++) {
		painter->held[address] = picture->codes[address];
		painter->held_styles[address] = picture->styles[address];
	}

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

static bool is_long_paint(const struct painter *painter, const struct picture *picture)
{
	unsigned int changes = 0;

	for (unsigned int address = 0; address < model_buffer_size(painter->model); address++)
		if (differs(painter, picture, address) && ++changes == CHANGES_THAT_HIDE_CURSOR)
			return true;
	return false;
}

bool painter_paint(struct painter *painter, const struct picture *picture, struct batch *batch)
{
	const struct model *model = painter->model;
	bool whole;

	memset(painter->written, 0, sizeof(painter->written));
	if (is_long_paint(painter, picture))
		load_control(painter, picture->control | CONTROL_NO_CURSOR, batch);

	/* The status line comes last, so that it never invites typing on half a screen. */
	whole = paint_area(painter, picture, model->origin, model_buffer_size(model), batch) &&
		paint_area(painter, picture, 0, model->origin, batch);
	if (whole) {
		move_counter(painter, picture->cursor, batch);
		load_control(painter, picture->control, batch);
	}
	return whole;
}
