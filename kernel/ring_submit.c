// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Checks a batch, and writes it into the slot ring. */
#include "ring_private.h"

/* A device knows a poll by its low six bits. Above them lie the acknowledgement and the action. */
#define COAX_POLL_MASK 0x03f
#define COAX_POLL_WORD 0x005
#define COAX_POLL_ACTION_MASK (COAX_MASK(COAX_SLOT_ACTION_BITS) << COAX_SLOT_ACTION_LSB)

/* Beside its frames and words, a batch has its own slot and perhaps a pad. */
#define COAX_BATCH_SLOTS(frames, words) (((frames) + (words) + 2) & ~1U)

static_assert(2 * COAX_BATCH_SLOTS(COAX_MAX_BATCH_FRAMES, COAX_MAX_BATCH_WORDS) <= COAX_SLOT_COUNT,
	      "the ring holds two of the largest batches");
static_assert(COAX_SLOT_COUNT * sizeof(__le16) <= COAX_RECORDS_OFFSET, "the rings lie apart");
static_assert(COAX_BIT(COAX_SLOT_INDEX_BITS) == 2 * COAX_SLOT_COUNT, "indexes wrap at two laps");

/*
 * The epoch rises only if a batch was queued in it. Frames leave the queue in order, so while
 * one is queued the epoch rises at most once for each frame in the queue.
 */
static_assert(COAX_QUEUE_FRAMES < COAX_BIT(COAX_EPOCH_BITS),
	      "the epoch cannot come round to that of a queued frame");

int coax_batch_check(const struct coax_batch *batch)
{
	if (batch->flags & ~COAX_BATCH_POLL_BETWEEN || !batch->frame_count ||
	    !coax_is_zero(batch->reserved, sizeof(batch->reserved)))
		return -EINVAL;
	if (batch->frame_count > COAX_MAX_BATCH_FRAMES || batch->word_count > COAX_MAX_BATCH_WORDS)
		return -E2BIG;
	return 0;
}

static int coax_frame_check(const struct coax_frame *frame)
{
	if (!coax_is_zero(frame->reserved, sizeof(frame->reserved)))
		return -EINVAL;

	switch (frame->type) {
	case COAX_FRAME_WORDS:
		if (frame->word_count > COAX_MAX_FRAME_WORDS)
			return -EMSGSIZE;
		return frame->word_count ? 0 : -EINVAL;
	case COAX_FRAME_WAIT:
		return frame->word_count ? -EINVAL : 0;
	default:
		return -EINVAL;
	}
}

static int coax_frames_check(const struct coax_batch *batch, const struct coax_frame *frames)
{
	u32 word_count = 0;
	u32 i;

	for (i = 0; i < batch->frame_count; i++) {
		int error = coax_frame_check(&frames[i]);

		if (error)
			return error;
		word_count += frames[i].word_count;
	}
	return word_count == batch->word_count ? 0 : -EINVAL;
}

/* Whether the frame is a poll whose answer the card must handle like that of its own. */
static bool coax_is_card_poll(const struct coax_ring *ring, const struct coax_frame *frame,
			      const u16 *words)
{
	return ring->config.poll_interval_us && frame->word_count == 1 &&
	       (words[0] & ~COAX_POLL_ACTION_MASK) == COAX_POLL_WORD;
}

static int coax_words_check(const struct coax_ring *ring, const struct coax_frame *frame,
			    const u16 *words)
{
	bool polls_allowed =
		!ring->config.poll_interval_us || coax_is_card_poll(ring, frame, words);
	u32 i;

	for (i = 0; i < frame->word_count; i++) {
		if (words[i] & ~COAX_WORD_MASK)
			return -EINVAL;
		if (!polls_allowed && (words[i] & COAX_POLL_MASK) == COAX_POLL_WORD)
			return -EPERM;
	}
	return 0;
}

bool coax_ring_has_room(const struct coax_ring *ring, u32 frame_count, u32 word_count)
{
	return frame_count <= COAX_QUEUE_FRAMES - ring->queue_length &&
	       word_count <= COAX_SLOT_COUNT &&
	       COAX_BATCH_SLOTS(frame_count, word_count) <= COAX_SLOT_COUNT - ring->slots_held;
}

static void coax_put_slot(struct coax_ring *ring, u32 type, u32 fields)
{
	__le16 *slots = ring->memory;

	slots[ring->slots_written % COAX_SLOT_COUNT] =
		cpu_to_le16(type << COAX_SLOT_TYPE_LSB | fields);
	ring->slots_written = (ring->slots_written + 1) & COAX_MASK(COAX_SLOT_INDEX_BITS);
	ring->slots_held++;
}

static u32 coax_last_field(bool last)
{
	return last ? COAX_BIT(COAX_SLOT_LAST_BIT) : 0;
}

static void coax_put_operation(struct coax_ring *ring, u32 operation, u32 fields)
{
	coax_put_slot(ring, COAX_SLOT_FRAME, operation << COAX_SLOT_OP_LSB | fields);
}

static void coax_put_frame(struct coax_ring *ring, const struct coax_frame *frame, const u16 *words,
			   bool last)
{
	u32 fields = coax_last_field(last);
	u32 i;

	if (frame->type == COAX_FRAME_WAIT) {
		coax_put_operation(ring, COAX_OP_WAIT, fields);
	} else if (coax_is_card_poll(ring, frame, words)) {
		coax_put_operation(ring, COAX_OP_POLL, fields | (words[0] & COAX_POLL_ACTION_MASK));
	} else {
		coax_put_operation(ring, COAX_OP_SEND, fields);
		for (i = 0; i < frame->word_count; i++)
			coax_put_slot(ring, COAX_SLOT_WORD,
				      words[i] | coax_last_field(i + 1 == frame->word_count));
	}
	if (last && ring->slots_written % 2)
		coax_put_slot(ring, COAX_SLOT_PAD, 0);
}

static void coax_put_batch(struct coax_ring *ring, const struct coax_batch *batch,
			   const struct coax_frame *frames, const u16 *words)
{
	bool poll_between = batch->flags & COAX_BATCH_POLL_BETWEEN;
	u32 slots_counted = ring->slots_held;
	u32 i;

	coax_put_slot(ring, COAX_SLOT_BATCH,
		      ring->epoch | (poll_between ? COAX_BIT(COAX_SLOT_POLL_BETWEEN_BIT) : 0));

	for (i = 0; i < batch->frame_count; i++) {
		struct coax_queued_frame *queued =
			&ring->queue[(ring->queue_first + ring->queue_length++) %
				     COAX_QUEUE_FRAMES];

		queued->tag = batch->tag;
		queued->index = i;
		queued->word_count = frames[i].word_count;
		queued->last = i + 1 == batch->frame_count;
		coax_put_frame(ring, &frames[i], words, queued->last);
		queued->slot_count = ring->slots_held - slots_counted;

		slots_counted = ring->slots_held;
		if (frames[i].word_count)
			words += frames[i].word_count;
	}
}

static int coax_ring_check(const struct coax_ring *ring, const struct coax_batch *batch,
			   const struct coax_frame *frames, const u16 *words)
{
	int error = coax_batch_check(batch);
	u32 i;

	if (!error)
		error = coax_frames_check(batch, frames);

	for (i = 0; !error && i < batch->frame_count; i++) {
		if (!frames[i].word_count)
			continue;
		error = coax_words_check(ring, &frames[i], words);
		words += frames[i].word_count;
	}
	return error;
}

int coax_ring_submit(struct coax_ring *ring, const struct coax_batch *batch,
		     const struct coax_frame *frames, const u16 *words)
{
	int error = coax_ring_check(ring, batch, frames, words);

	if (error)
		return error;
	if (!coax_ring_has_room(ring, batch->frame_count, batch->word_count))
		return -EAGAIN;

	coax_put_batch(ring, batch, frames, words);
	ring->epoch_used = true;

	/* The slots must be in memory before the card hears of them. */
	dma_wmb();
	coax_ring_write(ring, COAX_PORT_SLOTS_WRITTEN, ring->slots_written);
	return 0;
}

void coax_ring_cancel(struct coax_ring *ring)
{
	if (!ring->epoch_used)
		return;

	ring->epoch = (ring->epoch + 1) & COAX_MASK(COAX_EPOCH_BITS);
	ring->epoch_used = false;
	coax_ring_write(ring, COAX_PORT_EPOCH, ring->epoch);
}
