// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Checks a batch, all of it, before any of it is queued. */
#include "ring_private.h"

/* A device knows a poll by its low six bits. Above them lie the acknowledgement and the action. */
#define COAX_POLL_MASK 0x03f
#define COAX_POLL_WORD 0x005

int coax_batch_check(const struct coax_batch *batch)
{
	if (batch->flags & ~COAX_BATCH_POLL_BETWEEN || !batch->frame_count ||
	    !coax_is_zero(batch->reserved, sizeof(batch->reserved)))
		return -EINVAL;
	if (batch->frame_count > COAX_MAX_BATCH_FRAMES || batch->word_count > COAX_MAX_BATCH_WORDS)
		return -E2BIG;
	return 0;
}

static bool coax_fault_suits(const struct coax_frame *frame)
{
	if (frame->fault > COAX_FAULT_PREAMBLE || (frame->fault && frame->type != COAX_FRAME_WORDS))
		return false;
	if (frame->fault == COAX_FAULT_PARITY || frame->fault == COAX_FAULT_EDGE)
		return frame->fault_word < frame->word_count;
	return !frame->fault_word;
}

static bool coax_is_for_device(const struct coax_frame *frame)
{
	return frame->type != COAX_FRAME_WORDS && frame->type != COAX_FRAME_WAIT;
}

static int coax_frame_check(const struct coax_frame *frame)
{
	if (!coax_is_zero(frame->reserved, sizeof(frame->reserved)) || !coax_fault_suits(frame) ||
	    frame->address >= (coax_is_for_device(frame) ? 1 : COAX_ADDRESS_COUNT))
		return -EINVAL;

	switch (frame->type) {
	case COAX_FRAME_WORDS:
		if (frame->word_count > COAX_MAX_FRAME_WORDS)
			return -EMSGSIZE;
		return frame->word_count ? 0 : -EINVAL;
	case COAX_FRAME_WAIT:
	case COAX_FRAME_READ_STATE:
		return frame->word_count ? -EINVAL : 0;
	case COAX_FRAME_PRESENT:
	case COAX_FRAME_READ_BUFFER:
		return frame->word_count == 1 ? 0 : -EINVAL;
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

bool coax_is_card_poll(const struct coax_ring *ring, const struct coax_frame *frame,
		       const u16 *words)
{
	return ring->config.poll_interval_us && frame->word_count == 1 && !frame->fault &&
	       (words[0] & ~COAX_POLL_ACTION_MASK) == COAX_POLL_WORD;
}

static int coax_words_check(const struct coax_ring *ring, const struct coax_frame *frame,
			    const u16 *words)
{
	bool polls_allowed =
		!ring->config.poll_interval_us || coax_is_card_poll(ring, frame, words);
	u32 i;

	if (frame->type == COAX_FRAME_READ_BUFFER &&
	    words[0] >= COAX_DEVICE_BUFFER_BYTES / COAX_DEVICE_BLOCK_BYTES)
		return -EINVAL;

	for (i = 0; i < frame->word_count; i++) {
		if (words[i] & ~COAX_WORD_MASK)
			return -EINVAL;
		if (!polls_allowed && (words[i] & COAX_POLL_MASK) == COAX_POLL_WORD)
			return -EPERM;
	}
	return 0;
}

static bool coax_mode_allows(u32 flags, const struct coax_frame *frame)
{
	/* A reply has no address word, so the receiver could not read one that came back. */
	if (flags & COAX_CONFIG_LOOPBACK && frame->address)
		return false;
	return coax_is_for_device(frame) == !!(flags & COAX_CONFIG_DEVICE);
}

int coax_ring_check(const struct coax_ring *ring, const struct coax_batch *batch,
		    const struct coax_frame *frames, const u16 *words)
{
	int error = coax_batch_check(batch);
	u32 i;

	if (!error)
		error = coax_frames_check(batch, frames);

	for (i = 0; !error && i < batch->frame_count; i++) {
		if (!coax_mode_allows(ring->config.flags, &frames[i]))
			return -EPERM;
		if (!frames[i].word_count)
			continue;
		error = coax_words_check(ring, &frames[i], words);
		words += frames[i].word_count;
	}
	return error;
}
