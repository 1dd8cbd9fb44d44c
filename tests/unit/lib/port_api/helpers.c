// SPDX-License-Identifier: MIT
#include <string.h>

#include "port_api.h"

struct coax_port *open_port(unsigned int number, unsigned int flags)
{
	struct coax_port *port = coax_port_open(card, number, flags);

	if (!port)
		fail_msg("cannot open port %u of %s: %s", number, card, strerror(errno));
	return port;
}

int open_display(void **state)
{
	struct coax_port *port = open_port(DISPLAY_PORT, 0);

	*state = port;
	ask(port, WORDS(COAX_RESET));
	assert_int_equal(ask(port, WORDS(COAX_POLL)), POWER_ON_STATUS);
	ask(port, WORDS(COAX_POLL_ACK));
	return 0;
}

int close_display(void **state)
{
	coax_port_close(*state);
	return 0;
}

void start_polling(struct coax_port *port, unsigned int interval_us)
{
	struct coax_port_config config = {
		.reply_deadline_ns = COAX_DEFAULT_REPLY_DEADLINE_NS,
		.poll_interval_us = interval_us,
	};

	assert_int_equal(coax_port_set_config(port, &config), 0);
}

void add_frame(struct batch *batch, const uint16_t *words, size_t count)
{
	batch->frames[batch->frame_count++] = (struct coax_frame){ .word_count = count };
	memcpy(batch->words + batch->word_count, words, count * sizeof(*words));
	batch->word_count += count;
}

void add_wait(struct batch *batch)
{
	batch->frames[batch->frame_count++] = (struct coax_frame){ .type = COAX_FRAME_WAIT };
}

int submit(struct coax_port *port, uint64_t tag, unsigned int flags, const struct batch *batch)
{
	return coax_port_submit(port, tag, flags, batch->frames, batch->frame_count, batch->words);
}

int submit_reads(struct coax_port *port, uint64_t tag, size_t count)
{
	struct batch batch = { 0 };

	while (batch.frame_count < count)
		add_frame(&batch, WORDS(COAX_READ_TERMINAL_ID));
	return submit(port, tag, 0, &batch);
}

uint16_t ask(struct coax_port *port, const uint16_t *words, size_t count)
{
	struct coax_record reply;

	assert_int_equal(coax_port_transfer(port, words, count, &reply), 0);
	assert_string_equal(coax_result_name(reply.result), "ok");
	assert_true(reply.word_count > 0);
	return reply.words[0];
}

struct coax_record expect_record(struct coax_port *port, unsigned int kind)
{
	struct coax_record record;

	assert_int_equal(coax_port_reap(port, &record, 1), 1);
	assert_int_equal(record.kind, kind);
	return record;
}

struct coax_record expect_completion(struct coax_port *port, uint64_t tag, unsigned int frame,
				     unsigned int result)
{
	struct coax_record record = expect_record(port, COAX_RECORD_COMPLETION);

	assert_int_equal(record.tag, tag);
	assert_int_equal(record.frame, frame);
	assert_string_equal(coax_result_name(record.result), coax_result_name(result));
	return record;
}

void expect_status(struct coax_port *port, uint16_t word)
{
	struct coax_record record = expect_record(port, COAX_RECORD_STATUS);

	assert_int_equal(record.word_count, 1);
	assert_int_equal(record.words[0], word);
}

int readiness(const struct coax_port *port)
{
	struct pollfd state = { .fd = coax_port_get_fd(port), .events = POLLIN | POLLOUT };

	assert_true(poll(&state, 1, 0) >= 0);
	return state.revents;
}
