// SPDX-License-Identifier: MIT
#include "engine/words/line.h"

#include <string.h>

#include "cable/cable.h"

#define HALF_BIT (COAX_CLOCKS_PER_BIT / 2)

/* The extra high level, the quiesce and the code violation. */
#define START_CLOCKS ((1 + 10 + 6) * HALF_BIT)
#define WORD_CLOCKS (24 * HALF_BIT)
#define END_CLOCKS (6 * HALF_BIT)

static uint64_t frame_clocks(size_t count)
{
	return START_CLOCKS + count * WORD_CLOCKS + END_CLOCKS;
}

void words_line_send(struct line *line, size_t count, uint64_t now)
{
	line->phase = LINE_SENDING;
	line->count = count;
	line->frame_start = now;
	line->phase_end = now + frame_clocks(count);
}

void words_line_cut_short(struct line *line, uint64_t now)
{
	uint64_t first_word = line->frame_start + START_CLOCKS;
	size_t begun = now > first_word ? (now - first_word) / WORD_CLOCKS + 1 : 1;

	if (line->phase == LINE_SENDING && begun < line->count)
		words_line_send(line, begun, line->frame_start);
}

static unsigned int result_of(const struct line_frame *frame)
{
	static const unsigned int results[] = {
		[LINE_CHECK_NONE] = COAX_END_OK,
		[LINE_CHECK_PARITY] = COAX_END_PARITY,
		[LINE_CHECK_BIPHASE] = COAX_END_BIPHASE,
		[LINE_CHECK_ENDING] = COAX_END_ENDING,
	};
	size_t received = frame->check == LINE_CHECK_NONE ? frame->count : frame->good_count;

	return received > COAX_MAX_REPLY_WORDS ? COAX_END_OVERRUN : results[frame->check];
}

/* Delivers the frame, and returns how long the port then listens. */
static uint64_t exchange(struct line *line, uint32_t deadline)
{
	struct line_frame sent = { .words = line->words, .count = line->count };
	struct reply *reply = &line->reply;
	struct line_answer answer;
	uint64_t delay;

	*reply = (struct reply){ .result = COAX_END_TIMEOUT };
	if (!cable_exchange(line->cable, &sent, clocks_to_ns(line->last_frame_end), &answer))
		return deadline;
	delay = ns_to_clocks(answer.turnaround_ns);
	if (delay + COAX_START_CLOCKS > deadline)
		return deadline;
	reply->result = result_of(&answer.frame);
	reply->turnaround = delay + COAX_START_CLOCKS;
	if (reply->result == COAX_END_OK) {
		reply->count = answer.frame.count;
		memcpy(reply->words, answer.frame.words, reply->count * sizeof(reply->words[0]));
	}
	return delay + frame_clocks(answer.frame.count);
}

void words_line_end_phase(struct line *line, uint32_t deadline)
{
	if (line->phase == LINE_SENDING) {
		line->phase = LINE_LISTENING;
		line->last_frame_end = line->phase_end;
		line->phase_end += exchange(line, deadline);
	} else {
		line->phase = LINE_QUIET;
	}
}
