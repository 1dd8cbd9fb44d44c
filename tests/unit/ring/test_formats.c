// SPDX-License-Identifier: MIT
/* What the ring code tells the card, against values worked out from the register map. */
#include "card.h"

static void configure(struct coax_bus *card, u32 deadline_ns, u32 interval_us)
{
	struct coax_port_config config = { .reply_deadline_ns = deadline_ns,
					   .poll_interval_us = interval_us };

	assert_int_equal(coax_ring_configure(&card->ring, &config), 0);
}

static void a_port_starts_silent_at_its_address(void **state)
{
	assert_int_equal(*port_register(*state, COAX_PORT_MEMORY_HI), 0x12);
	assert_int_equal(*port_register(*state, COAX_PORT_MEMORY_LO), 0x34560000);
	assert_int_equal(*port_register(*state, COAX_PORT_CONTROL), 0x01);

	/* 56 us are 2113.4 clocks. */
	assert_int_equal(*port_register(*state, COAX_PORT_DEADLINE), 2114 + COAX_START_CLOCKS);
}

static void the_limits_fit_their_registers(void **state)
{
	configure(*state, 1500000, 4096000);
	assert_int_equal(*port_register(*state, COAX_PORT_DEADLINE), 56609 + COAX_START_CLOCKS);
	assert_int_equal(*port_register(*state, COAX_PORT_CONTROL), 0x10ff3);
	configure(*state, 1000, 249);
	assert_int_equal(*port_register(*state, COAX_PORT_DEADLINE), 38 + COAX_START_CLOCKS);
	assert_int_equal(*port_register(*state, COAX_PORT_CONTROL), 0x10003);
}

static void a_batch_becomes_slots(void **state)
{
	static const struct coax_batch batch = { .frame_count = 3,
						 .word_count = 3,
						 .flags = COAX_BATCH_POLL_BETWEEN };
	static const struct coax_frame frames[] = { { .word_count = 2 },
						    { .type = COAX_FRAME_WAIT },
						    { .word_count = 1 } };
	static const u16 words[] = { 0x051, 0x142, 0x205 };
	static const u16 silent[] = { 0x4400, 0x8000, 0xc051, 0xe142, 0x8800, 0xa000, 0xe205, 0 };
	static const u16 polling[] = { 0x4400, 0x8000, 0xc051, 0xe142, 0x8800, 0xa600 };
	struct coax_bus *card = *state;

	assert_int_equal(coax_ring_submit(&card->ring, &batch, frames, words), 0);
	configure(card, 56000, 125);
	assert_int_equal(coax_ring_submit(&card->ring, &batch, frames, words), 0);

	assert_memory_equal(card->memory, silent, sizeof(silent));
	assert_memory_equal(card->memory + sizeof(silent), polling, sizeof(polling));
	assert_int_equal(*port_register(card, COAX_PORT_SLOTS_WRITTEN), 14);
}

static void times_hold_after_years(void **state)
{
	const u64 ten_years = 10ULL * 365 * 24 * 3600;
	struct coax_record record;

	post(*state, (struct raw_record){ .kind = COAX_KIND_STATUS,
					  .word_count = 1,
					  .turnaround = COAX_START_CLOCKS + 160,
					  .time = ten_years * 37739200 + 37739200 / 2 });
	assert_int_equal(reap(*state, &record), 0);
	assert_int_equal(record.time_ns, ten_years * 1000000000 + 500000000);

	/* Ten bits at 2.3587 Mbit/s. */
	assert_int_equal(record.turnaround_ns, 4239);
}

static void no_run_of_cancels_revives_a_frame(void **state)
{
	assert_int_equal(submit_words(*state, 1, 0x025, 1), 0);
	for (int i = 0; i < 5000; i++) {
		coax_ring_cancel(&((struct coax_bus *)*state)->ring);
		assert_int_not_equal(*port_register(*state, COAX_PORT_EPOCH), 0);
		if (i % 2)
			submit_words(*state, 2, 0x025, 1);
	}
}

static void the_slots_fill_before_the_queue_when_frames_are_long(void **state)
{
	static const struct coax_batch batch = { .frame_count = 1, .word_count = 1024 };
	static const struct coax_frame frame = { .word_count = 1024 };
	static const u16 words[1024];
	struct coax_bus *card = *state;
	struct coax_record record;

	/* Fifteen batches of 1026 slots fit in 16384. */
	for (u32 i = 1; i <= 100; i++) {
		if (i > 15) {
			assert_int_equal(coax_ring_submit(&card->ring, &batch, &frame, words),
					 -EAGAIN);
			post(card, (struct raw_record){ .kind = COAX_KIND_COMPLETION });
			assert_int_equal(reap(card, &record), 0);
		}
		assert_int_equal(coax_ring_submit(&card->ring, &batch, &frame, words), 0);
		assert_int_equal(*port_register(card, COAX_PORT_SLOTS_WRITTEN), i * 1026 % 32768);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		TEST(a_port_starts_silent_at_its_address),
		TEST(the_limits_fit_their_registers),
		TEST(a_batch_becomes_slots),
		TEST(times_hold_after_years),
		TEST(no_run_of_cancels_revives_a_frame),
		TEST(the_slots_fill_before_the_queue_when_frames_are_long),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
