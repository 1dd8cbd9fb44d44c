// SPDX-License-Identifier: MIT
/* The emulator's calls, on the card that is named, which has a cable from port 0 to port 1. */
#include <errno.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <coax.h>

#define SEND(...) send_frame((uint16_t[]){ __VA_ARGS__ }, sizeof((uint16_t[]){ __VA_ARGS__ }) / 2)

static const char *card;
static struct coax_port *controller;
static struct coax_emulator *display;
static const struct coax_device_config model_2 = { .terminal_id = 0xe4 };

static uint16_t send_frame(const uint16_t *words, size_t count)
{
	struct coax_record reply;

	assert_int_equal(coax_port_transfer(controller, words, count, &reply), 0);
	assert_int_equal(reply.result, COAX_RESULT_OK);
	return reply.words[0];
}

static int open_pair(void **state)
{
	(void)state;
	controller = coax_port_open(card, 0, 0);
	display = coax_emulator_open(card, 1, &model_2);
	assert_true(controller && display);
	assert_int_equal(SEND(COAX_POLL), 0x00a);
	SEND(COAX_POLL_ACK);
	return coax_emulator_update(display, -1) == 1 ? 0 : -1;
}

static int close_pair(void **state)
{
	(void)state;
	coax_emulator_close(display);
	coax_port_close(controller);
	return 0;
}

static void a_write_is_a_change_and_a_poll_is_not(void **state)
{
	(void)state;
	SEND(COAX_POLL);
	assert_int_equal(coax_emulator_update(display, 0), 0);
	SEND(COAX_WRITE_DATA, 0x282);
	assert_int_equal(coax_emulator_update(display, -1), 1);
	assert_int_equal(coax_emulator_get_buffer(display)[0x50], 0xa0);
	assert_int_equal(coax_emulator_get_cursor(display), 1);

	/* Control 0C: no display, and no cursor. */
	SEND(COAX_LOAD_CONTROL, 0x032);
	assert_int_equal(coax_emulator_update(display, -1), 1);
	assert_string_equal(coax_emulator_get_row(display, 0), "");
	assert_int_equal(coax_emulator_get_cursor(display), -1);
}

static void a_switch_is_reported_and_the_buffer_stays(void **state)
{
	struct coax_device_config mono = { .terminal_id = 0xe4, .switches = COAX_SWITCH_MONO_CASE };

	(void)state;
	SEND(COAX_WRITE_DATA, 0x200);
	assert_int_equal(coax_emulator_update(display, -1), 1);
	assert_string_equal(coax_emulator_get_row(display, 0), "a");
	assert_int_equal(coax_emulator_set_config(display, &mono), 0);
	assert_string_equal(coax_emulator_get_row(display, 0), "A");
	assert_int_equal(SEND(COAX_POLL), 0x020);
	assert_int_equal(SEND(COAX_READ_STATUS), 0xa0 * 4);
}

static void what_is_refused_queues_nothing(void **state)
{
	static const uint16_t words[COAX_EMULATOR_QUEUE];

	(void)state;
	assert_int_equal(coax_emulator_present(display, (uint16_t[]){ 0x182, 0x400 }, 2), -1);
	assert_int_equal(errno, EINVAL);
	assert_int_equal(coax_emulator_type(display, "a<Nothing>"), -1);
	assert_int_equal(errno, EINVAL);
	assert_int_equal(coax_emulator_get_waiting(display), 0);
	assert_int_equal(coax_emulator_present(display, words, COAX_EMULATOR_QUEUE), 0);
	assert_int_equal(coax_emulator_type(display, "a"), -1);
	assert_int_equal(errno, ENOBUFS);
	assert_int_equal(coax_emulator_get_waiting(display), COAX_EMULATOR_QUEUE);
}

static void nothing_lies_beyond_the_glass(void **state)
{
	(void)state;
	assert_int_equal(coax_emulator_get_character(display, 24, 79), ' ');
	assert_int_equal(coax_emulator_get_character(display, 25, 0), 0);
	assert_int_equal(coax_emulator_get_character(display, 0, 80), 0);
	assert_false(coax_emulator_is_bright(display, 1000, 0));
	assert_string_equal(coax_emulator_get_row(display, 1000), "");
}

#define pair_test(test) cmocka_unit_test_setup_teardown(test, open_pair, close_pair)

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = {
		pair_test(a_write_is_a_change_and_a_poll_is_not),
		pair_test(a_switch_is_reported_and_the_buffer_stays),
		pair_test(what_is_refused_queues_nothing),
		pair_test(nothing_lies_beyond_the_glass),
	};

	card = argc > 1 ? argv[1] : "coax0";
	return cmocka_run_group_tests(tests, NULL, NULL);
}
