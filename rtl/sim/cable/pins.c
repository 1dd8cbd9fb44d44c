// SPDX-License-Identifier: MIT
#include "cable/pins.h"

#include <stdlib.h>
#include <string.h>

#include "cable/pins_codec.h"

#define PS_PER_NS 1000
/* Above the longest frame that any device is known to take, and the longest answer. */
#define MAX_SENT_WORDS 4096
#define MAX_ANSWER_WORDS 64
/* The specification's limit on an edge's rise and fall. */
#define EDGE_TOLERANCE_PS 30000
#define LONGEST_BUSY_NS 33000000

#define POLL_MASK 0x03f
#define POLL_CODE 0x005

struct pins {
	struct cable *cable;

	bool driven;
	bool high;
	bool mistimed;
	uint64_t last_edge_ns;
	size_t sent_count;
	char sent[LEVELS_SIZE(MAX_SENT_WORDS)];

	uint64_t answer_start_ns;
	size_t answer_count;
	size_t answer_next; /* the half-bit that begins at the next edge */
	bool answering;
	bool level;
	char answer[LEVELS_SIZE(MAX_ANSWER_WORDS)];

	/* A bit for each address: what was so at its last poll. */
	uint32_t was_live;
	uint32_t poll_misled;
	uint64_t busy_until_ns;
};

struct pins *pins_new(struct cable *cable)
{
	struct pins *pins = calloc(1, sizeof(*pins));

	if (pins)
		pins->cable = cable;
	return pins;
}

void pins_free(struct pins *pins)
{
	free(pins);
}

/* Adds the half-bits of the level that has just ended. */
static void end_level(struct pins *pins, uint64_t now_ns)
{
	int64_t length_ps = (int64_t)(now_ns - pins->last_edge_ns) * PS_PER_NS;
	int64_t count = (length_ps + HALF_BIT_PS / 2) / HALF_BIT_PS;

	if (!count || llabs(length_ps - count * HALF_BIT_PS) > EDGE_TOLERANCE_PS)
		pins->mistimed = true;
	while (count-- && pins->sent_count < sizeof(pins->sent) - 1)
		pins->sent[pins->sent_count++] = pins->high ? 'H' : 'L';
}

static void start_answer(struct pins *pins, const struct line_answer *answer, uint64_t now_ns)
{
	if (answer->frame.count > MAX_ANSWER_WORDS)
		abort();
	pins->answer_start_ns = now_ns + answer->turnaround_ns;
	pins->answer_count = levels_from_frame(&answer->frame, pins->answer);
	pins->answer_next = 0;
	pins->answering = true;
}

static void note_poll(struct pins *pins, unsigned int address, bool answered_well)
{
	uint32_t bit = 1U << address, live = cable_live_addresses(pins->cable) & bit;

	pins->was_live = (pins->was_live & ~bit) | live;
	pins->poll_misled = (pins->poll_misled & ~bit) | (answered_well ? 0 : live);
}

static void end_frame(struct pins *pins, uint64_t now_ns)
{
	uint16_t words[MAX_SENT_WORDS];
	struct line_answer answer;
	struct line_frame sent;
	bool answered;

	pins->sent[pins->sent_count] = '\0';
	if (pins->mistimed)
		cable_report_violation(pins->cable, "an edge between two half-bits");
	if (!levels_to_frame(pins->sent, words, MAX_SENT_WORDS, &sent)) {
		cable_report_violation(pins->cable, "a frame with no start sequence");
		return;
	}
	answered = cable_exchange(pins->cable, &sent, now_ns, &answer);
	if (answered)
		start_answer(pins, &answer, now_ns);
	if (sent.count == 1 && (words[0] & POLL_MASK) == POLL_CODE)
		note_poll(pins, sent.address, answered && !answer.frame.check);
	else
		pins->busy_until_ns = now_ns + LONGEST_BUSY_NS;
}

void pins_drive(struct pins *pins, uint64_t now_ns, bool enabled, bool high)
{
	if (pins->driven) {
		end_level(pins, now_ns);
		if (!enabled)
			end_frame(pins, now_ns);
	} else if (enabled) {
		if (pins->answering)
			cable_report_violation(pins->cable,
					       "a frame sent over the device's answer");
		pins->sent_count = 0;
		pins->mistimed = false;
	}
	pins->driven = enabled;
	pins->high = high;
	pins->last_edge_ns = now_ns;
}

uint64_t pins_next_edge_ns(const struct pins *pins)
{
	if (!pins->answering)
		return PINS_NO_EDGE;
	return pins->answer_start_ns + pins->answer_next * HALF_BIT_PS / PS_PER_NS;
}

bool pins_level(struct pins *pins, uint64_t now_ns)
{
	while (pins_next_edge_ns(pins) <= now_ns) {
		pins->level = pins->answer[pins->answer_next] == 'H';
		pins->answering = pins->answer_next++ < pins->answer_count;
	}
	return pins->level;
}

bool pins_polls_are_settled(const struct pins *pins)
{
	return !pins->poll_misled && pins->was_live == cable_live_addresses(pins->cable) &&
	       !cable_has_news(pins->cable);
}

bool pins_may_be_busy(const struct pins *pins, uint64_t now_ns)
{
	return now_ns < pins->busy_until_ns && cable_has_news(pins->cable);
}
