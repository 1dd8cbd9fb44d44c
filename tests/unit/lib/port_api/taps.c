// SPDX-License-Identifier: MIT
/* The tap calls. The caller must have the privilege for them. */
#include <time.h>

#include "port_api.h"

static struct coax_tap_entry entry;
static uint16_t words[COAX_MAX_FRAME_WORDS];

static struct coax_tap *open_tap(unsigned int number, uint32_t buffer_bytes, unsigned int flags)
{
	struct coax_tap *tap = coax_tap_open(card, number, buffer_bytes, flags);

	assert_non_null(tap);
	return tap;
}

static void expect_entry(struct coax_tap *tap, unsigned int kind)
{
	assert_int_equal(coax_tap_next(tap, &entry, words), 1);
	assert_int_equal(entry.kind, kind);
}

static void a_tap_gives_each_frame_with_the_owners_record(void **state)
{
	struct batch batch = { 0 };
	struct coax_tap *tap;
	size_t word = 0;

	coax_port_close(*state);
	*state = open_port(EMPTY_PORT, 0);
	tap = open_tap(EMPTY_PORT, 0, 0);
	add_frame(&batch, WORDS(COAX_LOAD_ADDRESS_LO, DATA(FIRST_CELL)));
	add_frame(&batch, WORDS(COAX_READ_TERMINAL_ID));
	add_frame(&batch, WORDS(COAX_WRITE_DATA, DATA(1), DATA(2)));
	add_wait(&batch);
	batch.frames[2].address = COAX_ADDRESS_OUTPUT(3);
	batch.frames[2].fault = COAX_FAULT_PARITY;
	batch.frames[2].fault_word = 2;
	assert_int_equal(submit(*state, 7, 0, &batch), 0);

	for (unsigned int i = 0; i < batch.frame_count; i++) {
		struct coax_record record = expect_completion(
			*state, 7, i, i ? COAX_RESULT_SKIPPED : COAX_RESULT_TIMEOUT);

		expect_entry(tap, COAX_TAP_RECORD);
		assert_memory_equal(&entry.record, &record, sizeof(record));
		assert_memory_equal(&entry.frame, &batch.frames[i], sizeof(entry.frame));
		assert_memory_equal(words, batch.words + word,
				    entry.frame.word_count * sizeof(*words));
		word += entry.frame.word_count;
	}
	coax_tap_close(tap);
}

static void a_tap_outlives_the_owner_and_sees_events(void **state)
{
	time_t start = time(NULL);
	struct coax_tap *tap = open_tap(DISPLAY_PORT, 0, 0);

	coax_port_close(*state);
	*state = open_port(DISPLAY_PORT, 0);
	ask(*state, WORDS(COAX_RESET));
	start_polling(*state, 125);
	expect_record(*state, COAX_RECORD_LINK_UP);
	expect_status(*state, POWER_ON_STATUS);

	expect_entry(tap, COAX_TAP_CLOSED);
	expect_entry(tap, COAX_TAP_OPENED);
	assert_in_range(entry.host_time_ns / 1000000000, start, time(NULL) + 1);
	expect_entry(tap, COAX_TAP_RECORD);
	assert_int_equal(words[0], COAX_RESET);
	assert_int_equal(entry.record.word_count, 1);
	expect_entry(tap, COAX_TAP_RECORD);
	assert_int_equal(entry.record.kind, COAX_RECORD_LINK_UP);
	expect_entry(tap, COAX_TAP_RECORD);
	assert_int_equal(entry.record.words[0], POWER_ON_STATUS);
	coax_tap_close(tap);
}

static void a_stopped_tap_gives_what_came_before(void **state)
{
	struct coax_tap *tap = open_tap(DISPLAY_PORT, 0, COAX_OPEN_NONBLOCK);
	struct pollfd readable = { .fd = coax_tap_get_fd(tap), .events = POLLIN };

	assert_fails(coax_tap_next(tap, &entry, words), EAGAIN);
	assert_int_equal(poll(&readable, 1, 0), 0);
	ask(*state, WORDS(COAX_READ_TERMINAL_ID));
	assert_int_equal(coax_tap_stop(tap), 0);
	ask(*state, WORDS(COAX_READ_STATUS));

	assert_int_equal(poll(&readable, 1, -1), 1);
	expect_entry(tap, COAX_TAP_RECORD);
	assert_int_equal(coax_word_to_byte(entry.record.words[0]), TERMINAL_ID);
	assert_int_equal(poll(&readable, 1, -1), 1);
	assert_int_equal(coax_tap_next(tap, &entry, words), 0);
	coax_tap_close(tap);
}

#define assert_no_tap(number, buffer_bytes, flags, error)                      \
	do {                                                                   \
		assert_null(coax_tap_open(card, number, buffer_bytes, flags)); \
		assert_int_equal(errno, error);                                \
	} while (0)

static void a_bad_tap_is_refused(void **state)
{
	struct coax_tap *taps[COAX_MAX_TAPS];

	(void)state;
	assert_no_tap(coax_card_port_count(card), 0, 0, ENXIO);
	assert_no_tap(DISPLAY_PORT, 0, COAX_OPEN_NONBLOCK << 1, EINVAL);
	assert_no_tap(DISPLAY_PORT, COAX_TAP_MIN_BUFFER_BYTES + 8, 0, EINVAL);
	assert_no_tap(DISPLAY_PORT, COAX_TAP_MIN_BUFFER_BYTES / 2, 0, ERANGE);
	assert_no_tap(DISPLAY_PORT, COAX_TAP_MAX_BUFFER_BYTES * 2, 0, ERANGE);
	for (int i = 0; i < COAX_MAX_TAPS; i++)
		taps[i] = open_tap(DISPLAY_PORT, i ? 0 : COAX_TAP_MAX_BUFFER_BYTES, 0);
	assert_no_tap(DISPLAY_PORT, 0, 0, EBUSY);
	for (int i = 0; i < COAX_MAX_TAPS; i++)
		coax_tap_close(taps[i]);
}

int run_tap_tests(void)
{
	const struct CMUnitTest tests[] = {
		port_test(a_tap_gives_each_frame_with_the_owners_record),
		port_test(a_tap_outlives_the_owner_and_sees_events),
		port_test(a_stopped_tap_gives_what_came_before),
		port_test(a_bad_tap_is_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
