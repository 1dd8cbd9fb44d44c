// SPDX-License-Identifier: MIT
/* Batches and their completions. */
#include "port_api.h"

/* A frame of n words is 22 + 24n half-bits of 212 ns, after one more that leads it in. */
#define FRAME_NS(words) ((23 + 24 * (words)) * 211.98)
#define MAX_TURNAROUND_NS 5500

static void completions_come_in_order_with_their_replies(void **state)
{
	static const uint16_t read_back[] = { 0x282, 0x004, 0x002 };
	const uint64_t tag = 0xfedcba9876543210;
	struct batch batch = { 0 };
	struct coax_record record;

	add_frame(&batch, WORDS(COAX_LOAD_ADDRESS_LO, DATA(0x51)));
	add_frame(&batch, WORDS(COAX_WRITE_DATA, DATA(0xa0), DATA(0x01), DATA(0x00)));
	add_frame(&batch, WORDS(COAX_LOAD_ADDRESS_LO, DATA(0x51)));
	add_frame(&batch, WORDS(COAX_READ_MULTIPLE));
	assert_int_equal(submit(*state, tag, 0, &batch), 0);
	for (unsigned int frame = 0; frame < 3; frame++) {
		record = expect_completion(*state, tag, frame, COAX_RESULT_OK);
		assert_int_equal(record.flags, 0);
		assert_int_equal(record.word_count, 1);
		assert_int_equal(record.words[0], 0);
	}
	record = expect_completion(*state, tag, 3, COAX_RESULT_OK);
	assert_int_equal(record.flags, COAX_RECORD_LAST);
	assert_int_equal(record.word_count, 3);
	assert_memory_equal(record.words, read_back, sizeof(read_back));
}

static void times_are_those_of_the_wire(void **state)
{
	uint16_t words[101] = { COAX_WRITE_DATA };
	struct coax_record first, second;
	struct batch batch = { 0 };
	uint64_t least_ns;

	for (size_t i = 1; i < 101; i++)
		words[i] = DATA(i);
	add_frame(&batch, WORDS(COAX_READ_STATUS));
	add_frame(&batch, words, 101);
	assert_int_equal(submit(*state, 1, 0, &batch), 0);
	first = expect_completion(*state, 1, 0, COAX_RESULT_OK);
	second = expect_completion(*state, 1, 1, COAX_RESULT_OK);
	assert_in_range(first.turnaround_ns, 1, MAX_TURNAROUND_NS);

	/* The reply and the second frame lie between. A receiver may stop two half-bits early. */
	least_ns = first.turnaround_ns + FRAME_NS(1) + FRAME_NS(101) - 424;
	assert_in_range(second.time_ns - first.time_ns, least_ns, least_ns + 5000);
}

static void a_failed_frame_skips_its_batch_and_no_other(void **state)
{
	struct coax_port *empty = open_port(EMPTY_PORT, 0);
	struct coax_record record;

	(void)state;
	assert_int_equal(submit_reads(empty, 1, 3), 0);
	assert_int_equal(submit_reads(empty, 2, 1), 0);
	record = expect_completion(empty, 1, 0, COAX_RESULT_TIMEOUT);
	assert_int_equal(record.word_count, 0);
	assert_int_equal(record.turnaround_ns, 0);
	expect_completion(empty, 1, 1, COAX_RESULT_SKIPPED);
	assert_int_equal(expect_completion(empty, 1, 2, COAX_RESULT_SKIPPED).flags,
			 COAX_RECORD_LAST);
	expect_completion(empty, 2, 0, COAX_RESULT_TIMEOUT);
	coax_port_close(empty);
}

static void cancel_withdraws_only_what_was_queued(void **state)
{
	struct batch write = { 0 };
	bool cancelled = false;

	/* The first batch fills the record ring, so the write cannot begin before the cancel. */
	add_frame(&write, WORDS(COAX_LOAD_ADDRESS_LO, DATA(0x70)));
	assert_int_equal(submit_reads(*state, 1, COAX_MAX_BATCH_FRAMES), 0);
	assert_int_equal(submit_reads(*state, 2, 8), 0);
	assert_int_equal(submit(*state, 3, 0, &write), 0);
	assert_int_equal(coax_port_cancel(*state), 0);
	assert_int_equal(submit_reads(*state, 4, 1), 0);

	for (unsigned int i = 0; i < COAX_MAX_BATCH_FRAMES + 8; i++) {
		struct coax_record record = expect_record(*state, COAX_RECORD_COMPLETION);

		cancelled |= record.result != COAX_RESULT_OK;
		assert_int_equal(record.result, cancelled ? COAX_RESULT_CANCELLED : COAX_RESULT_OK);
	}
	expect_completion(*state, 3, 0, COAX_RESULT_CANCELLED);
	expect_completion(*state, 4, 0, COAX_RESULT_OK);
	assert_int_equal(coax_word_to_byte(ask(*state, WORDS(COAX_READ_ADDRESS_LO))), FIRST_CELL);
}

#define BLOCK_BYTES 250
#define BLOCKS_A_BATCH 8

static uint8_t block_byte(unsigned int block, unsigned int offset)
{
	return block * 7 + offset;
}

static void add_block(struct batch *batch, unsigned int block)
{
	uint16_t words[1 + BLOCK_BYTES] = { COAX_WRITE_DATA };

	for (unsigned int i = 0; i < BLOCK_BYTES; i++)
		words[1 + i] = DATA(block_byte(block, i));
	add_frame(batch, WORDS(COAX_LOAD_ADDRESS_HI, DATA(1), COAX_LOAD_ADDRESS_LO, DATA(0)));
	add_frame(batch, words, 1 + BLOCK_BYTES);
	add_frame(batch, WORDS(COAX_LOAD_ADDRESS_LO, DATA(BLOCK_BYTES - 1)));
	add_frame(batch, WORDS(COAX_READ_DATA));
}

/* 136 blocks are 35,632 slots and 544 records: over two laps of each ring. */
static void both_rings_wrap(void **state)
{
	for (unsigned int first = 0; first < 136; first += BLOCKS_A_BATCH) {
		struct batch batch = { 0 };

		for (unsigned int i = 0; i < BLOCKS_A_BATCH; i++)
			add_block(&batch, first + i);
		assert_int_equal(submit(*state, first, 0, &batch), 0);
		for (unsigned int i = 0; i < batch.frame_count; i++) {
			struct coax_record record =
				expect_completion(*state, first, i, COAX_RESULT_OK);
			uint16_t last = DATA(block_byte(first + i / 4, BLOCK_BYTES - 1));

			assert_int_equal(record.words[0], i % 4 == 3 ? last : 0);
		}
	}
}

int run_queue_tests(void)
{
	const struct CMUnitTest queue[] = {
		port_test(completions_come_in_order_with_their_replies),
		port_test(times_are_those_of_the_wire),
		port_test(a_failed_frame_skips_its_batch_and_no_other),
		port_test(cancel_withdraws_only_what_was_queued),
		port_test(both_rings_wrap),
	};

	return cmocka_run_group_tests(queue, NULL, NULL);
}
