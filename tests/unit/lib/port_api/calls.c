// SPDX-License-Identifier: MIT
/* Opening, configuring, refusals, blocking and signals. */
#include <signal.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "port_api.h"

static void info_describes_the_port(void **state)
{
	struct coax_port_info info;

	assert_int_equal(coax_port_get_info(*state, &info), 0);
	assert_int_equal(info.abi_version, COAX_ABI_VERSION);
	assert_int_equal(info.port, DISPLAY_PORT);
	assert_int_equal(info.port_count, coax_card_port_count(card));
	assert_int_equal(info.bit_rate_hz, 2358700);
	assert_null(coax_port_open(card, info.port_count, 0));
	assert_int_equal(errno, ENXIO);
}

static void a_port_has_one_owner_and_is_free_once_closed(void **state)
{
	for (int i = 0; i < 20; i++) {
		assert_null(coax_port_open(card, DISPLAY_PORT, 0));
		assert_int_equal(errno, EBUSY);
		coax_port_close(*state);
		*state = NULL;
		*state = open_port(DISPLAY_PORT, 0);
	}
}

static void the_interval_is_rounded_and_ends_with_the_owner(void **state)
{
	struct coax_port_config config;

	start_polling(*state, 1999);
	assert_int_equal(coax_port_get_config(*state, &config), 0);
	assert_int_equal(config.poll_interval_us, 1000);
	coax_port_close(*state);
	*state = open_port(DISPLAY_PORT, 0);
	assert_int_equal(coax_port_get_config(*state, &config), 0);
	assert_int_equal(config.poll_interval_us, 0);
	assert_int_equal(config.reply_deadline_ns, 56000);
}

static void a_bad_configuration_changes_nothing(void **state)
{
	static const struct {
		struct coax_port_config config;
		int error;
	} cases[] = {
		{ { .reply_deadline_ns = COAX_MIN_REPLY_DEADLINE_NS - 1 }, ERANGE },
		{ { .reply_deadline_ns = COAX_MAX_REPLY_DEADLINE_NS + 1 }, ERANGE },
		{ { .reply_deadline_ns = 9000, .poll_interval_us = 124 }, ERANGE },
		{ { .reply_deadline_ns = 9000, .flags = 1U << 31 }, EINVAL },
		{ { .reply_deadline_ns = 9000, .reserved[7] = 1 }, EINVAL },
	};
	struct coax_port_config config;

	for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++)
		assert_fails(coax_port_set_config(*state, &cases[i].config), cases[i].error);
	assert_fails(coax_port_set_config(*state, NULL), EFAULT);
	assert_int_equal(coax_port_get_config(*state, &config), 0);
	assert_int_equal(config.reply_deadline_ns, COAX_DEFAULT_REPLY_DEADLINE_NS);
}

static void a_bad_batch_queues_nothing(void **state)
{
	static const uint16_t zeros[COAX_MAX_FRAME_WORDS + 1];
	struct coax_port *port = *state;
	struct batch batch = { 0 };

	assert_fails(submit(port, 1, 0, &batch), EINVAL);
	add_frame(&batch, WORDS(COAX_READ_STATUS));
	assert_fails(submit(port, 1, 1U << 31, &batch), EINVAL);
	assert_fails(coax_port_submit(port, 1, 0, batch.frames, 1, NULL), EFAULT);
	assert_fails(coax_port_submit(port, 1, 0, NULL, 1, batch.words), EFAULT);
	add_frame(&batch, WORDS(COAX_WORD_MASK + 1));
	assert_fails(submit(port, 1, 0, &batch), EINVAL);

	batch = (struct batch){ 0 };
	add_frame(&batch, zeros, COAX_MAX_FRAME_WORDS + 1);
	assert_fails(submit(port, 1, 0, &batch), EMSGSIZE);
	batch = (struct batch){ 0 };
	while (batch.word_count <= COAX_MAX_BATCH_WORDS)
		add_frame(&batch, zeros, COAX_MAX_FRAME_WORDS);
	assert_fails(submit(port, 1, 0, &batch), E2BIG);
	assert_fails(submit_reads(port, 1, COAX_MAX_BATCH_FRAMES + 1), E2BIG);

	assert_int_equal(submit_reads(port, 2, 1), 0);
	expect_completion(port, 2, 0, COAX_RESULT_OK);
}

static void a_bad_reap_loses_nothing(void **state)
{
	struct pollfd readable = { .fd = coax_port_get_fd(*state), .events = POLLIN };
	struct coax_record record;

	assert_int_equal(submit_reads(*state, 1, 1), 0);
	assert_int_equal(poll(&readable, 1, -1), 1);
	assert_fails(coax_port_reap(*state, &record, 0), EINVAL);
	assert_fails(coax_port_reap(*state, NULL, 1), EFAULT);
	expect_completion(*state, 1, 0, COAX_RESULT_OK);
}

static void a_port_is_readable_until_its_last_record_is_reaped(void **state)
{
	struct pollfd readable = { .events = POLLIN };
	struct coax_record record;

	coax_port_close(*state);
	*state = open_port(DISPLAY_PORT, COAX_OPEN_NONBLOCK);
	readable.fd = coax_port_get_fd(*state);
	assert_int_equal(readiness(*state), POLLOUT);
	assert_fails(coax_port_reap(*state, &record, 1), EAGAIN);

	assert_int_equal(submit_reads(*state, 1, 2), 0);
	for (unsigned int frame = 0; frame < 2; frame++) {
		assert_int_equal(poll(&readable, 1, -1), 1);
		assert_int_equal(readiness(*state), POLLIN | POLLOUT);
		expect_completion(*state, 1, frame, COAX_RESULT_OK);
	}
	assert_int_equal(readiness(*state), POLLOUT);
	assert_int_equal(coax_word_to_byte(ask(*state, WORDS(COAX_READ_TERMINAL_ID))), TERMINAL_ID);
}

static void a_full_queue_refuses_until_it_is_reaped(void **state)
{
	struct coax_port *other = open_port(EMPTY_PORT, COAX_OPEN_NONBLOCK);
	struct pollfd readable = { .fd = coax_port_get_fd(other), .events = POLLIN };

	(void)state;
	assert_int_equal(submit_reads(other, 1, COAX_MAX_BATCH_FRAMES), 0);
	assert_true(readiness(other) & POLLOUT);
	assert_int_equal(submit_reads(other, 2, COAX_MAX_BATCH_FRAMES), 0);
	assert_fails(submit_reads(other, 3, 1), EAGAIN);
	for (unsigned int frame = 0; frame < COAX_MAX_BATCH_FRAMES; frame++) {
		assert_int_equal(poll(&readable, 1, -1), 1);
		assert_int_equal(readiness(other), POLLIN);
		expect_completion(other, 1, frame,
				  frame ? COAX_RESULT_SKIPPED : COAX_RESULT_TIMEOUT);
	}
	assert_true(readiness(other) & POLLOUT);
	assert_int_equal(submit_reads(other, 3, COAX_MAX_BATCH_FRAMES), 0);
	coax_port_close(other);
}

static void ignore_signal(int number)
{
	(void)number;
}

/* Signals keep coming, so one is sure to find the call asleep. */
static void repeat_signal(long interval_us)
{
	struct sigaction action = { .sa_handler = ignore_signal };
	struct itimerval timer = { { 0, interval_us }, { 0, interval_us } };

	assert_int_equal(sigaction(SIGALRM, &action, NULL), 0);
	assert_int_equal(setitimer(ITIMER_REAL, &timer, NULL), 0);
}

static void a_signal_interrupts_a_waiting_call(void **state)
{
	struct coax_record record;

	repeat_signal(10000);
	assert_fails(coax_port_reap(*state, &record, 1), EINTR);
	assert_int_equal(submit_reads(*state, 1, COAX_MAX_BATCH_FRAMES), 0);
	assert_int_equal(submit_reads(*state, 2, COAX_MAX_BATCH_FRAMES), 0);
	assert_fails(submit_reads(*state, 3, 1), EINTR);
	repeat_signal(0);
	expect_completion(*state, 1, 0, COAX_RESULT_OK);
}

static void a_transfer_outlasts_signals(void **state)
{
	uint16_t words[COAX_MAX_FRAME_WORDS] = { COAX_WRITE_DATA };

	for (size_t i = 1; i < COAX_MAX_FRAME_WORDS; i++)
		words[i] = DATA(0);
	repeat_signal(2000);
	assert_int_equal(ask(*state, words, COAX_MAX_FRAME_WORDS), 0);
	repeat_signal(0);
}

static void a_killed_owners_frames_are_dropped(void **state)
{
	struct batch write = { 0 };
	int status;
	pid_t owner;

	ask(*state, WORDS(COAX_LOAD_ADDRESS_LO, DATA(0x60)));
	add_frame(&write, WORDS(COAX_LOAD_ADDRESS_LO, DATA(0x70)));
	coax_port_close(*state);
	*state = NULL;
	owner = fork();
	if (owner == 0) {
		struct coax_port *port = coax_port_open(card, DISPLAY_PORT, 0);

		/* Nothing is reaped, so the port pauses before it gets to the write. */
		if (port && submit_reads(port, 1, COAX_MAX_BATCH_FRAMES) == 0 &&
		    submit_reads(port, 2, 8) == 0 && submit(port, 3, 0, &write) == 0)
			raise(SIGKILL);
		_exit(1);
	}
	assert_int_equal(waitpid(owner, &status, 0), owner);
	assert_true(WIFSIGNALED(status));
	*state = open_port(DISPLAY_PORT, 0);
	assert_int_equal(readiness(*state), POLLOUT);
	assert_int_equal(coax_word_to_byte(ask(*state, WORDS(COAX_READ_ADDRESS_LO))), 0x60);
}

int run_call_tests(void)
{
	const struct CMUnitTest calls[] = {
		port_test(info_describes_the_port),
		port_test(a_port_has_one_owner_and_is_free_once_closed),
		port_test(the_interval_is_rounded_and_ends_with_the_owner),
		port_test(a_bad_configuration_changes_nothing),
		port_test(a_bad_batch_queues_nothing),
		port_test(a_bad_reap_loses_nothing),
		port_test(a_port_is_readable_until_its_last_record_is_reaped),
		port_test(a_full_queue_refuses_until_it_is_reaped),
		port_test(a_signal_interrupts_a_waiting_call),
		port_test(a_transfer_outlasts_signals),
		port_test(a_killed_owners_frames_are_dropped),
	};

	return cmocka_run_group_tests(calls, NULL, NULL);
}
