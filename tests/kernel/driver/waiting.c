// SPDX-License-Identifier: MIT
/* Callers that sleep, and what ends their sleep: records, room, signals and death. */
#include <signal.h>
#include <string.h>
#include <sys/wait.h>

#include "support.h"

#define MARK 0xa0

static void a_non_blocking_port_never_waits(UNUSED void **state)
{
	int fd = open_port(EMPTY_PORT, O_NONBLOCK);

	assert_int_equal(events_now(fd), POLLOUT);
	assert_refused(call_reap(fd), EAGAIN);

	fill_queue(fd);
	assert_int_equal(call_poll(fd), 0);
	assert_int_equal(events_now(fd), POLLIN);
	assert_refused(call_submit(fd), EAGAIN);

	for (int i = 0; i < COAX_MAX_BATCH_FRAMES; i++) {
		assert_false(events_now(fd) & POLLOUT);
		next_record(fd);
	}
	assert_true(events_now(fd) & POLLOUT);
}

static void a_record_wakes_reap_and_poll(UNUSED void **state)
{
	int fd = open_port(DISPLAY, 0);
	pid_t sleeper = start_sleeper(call_reap, fd);

	assert_return_code(call_submit(fd), errno);
	assert_int_equal(sleeper_errno(sleeper), 0);

	sleeper = start_sleeper(call_poll, fd);
	assert_return_code(call_submit(fd), errno);
	assert_int_equal(sleeper_errno(sleeper), 0);
}

static void a_reap_wakes_a_submit(UNUSED void **state)
{
	int fd = open_port(EMPTY_PORT, 0);

	fill_queue(fd);
	pid_t sleeper = start_sleeper(call_submit, fd);

	next_record(fd);
	assert_int_equal(sleeper_errno(sleeper), 0);
}

static int handled[2];

static void note_signal(UNUSED int number)
{
	if (write(handled[1], "", 1) < 0)
		_exit(EPROTO);
}

static void catch_signal(int flags)
{
	struct sigaction action = { .sa_handler = note_signal, .sa_flags = flags };

	assert_return_code(pipe(handled), errno);
	assert_return_code(sigaction(SIGUSR1, &action, NULL), errno);
}

static pid_t signal_sleeper(int (*call)(int fd), int fd)
{
	pid_t sleeper = start_sleeper(call, fd);
	char byte;

	kill(sleeper, SIGUSR1);
	assert_int_equal(read(handled[0], &byte, 1), 1);
	return sleeper;
}

static void a_signal_interrupts_and_changes_nothing(UNUSED void **state)
{
	int fd = open_port(EMPTY_PORT, 0);

	catch_signal(0);
	assert_int_equal(sleeper_errno(signal_sleeper(call_reap, fd)), EINTR);
	fill_queue(fd);
	assert_int_equal(sleeper_errno(signal_sleeper(call_submit, fd)), EINTR);

	for (int i = 0; i < 2 * COAX_MAX_BATCH_FRAMES; i++)
		assert_int_equal(next_record(fd).tag, 1 + i / COAX_MAX_BATCH_FRAMES);
	assert_return_code(try_submit_reads(fd, 4, 1), errno);
	assert_int_equal(next_record(fd).tag, 4);
}

static void a_call_restarts_if_the_handler_asks(UNUSED void **state)
{
	int fd = open_port(DISPLAY, 0);

	catch_signal(SA_RESTART);
	pid_t sleeper = signal_sleeper(call_reap, fd);

	assert_return_code(call_submit(fd), errno);
	assert_int_equal(sleeper_errno(sleeper), 0);
}

/* The child is then the port's only owner. */
static void hand_over_and_kill(int fd, int (*call)(int fd))
{
	pid_t sleeper = start_sleeper(call, fd);

	close(fd);
	kill(sleeper, SIGKILL);
	assert_int_equal(waitpid(sleeper, NULL, 0), sleeper);
}

static int call_pause(UNUSED int fd)
{
	return pause();
}

/* The write lies behind 256 unreaped records, so it cannot have begun. */
static void a_killed_owners_frames_are_never_sent(UNUSED void **state)
{
	int fd = open_port(OTHER_DISPLAY, 0);
	struct request request;

	assert_return_code(try_submit_reads(fd, 1, COAX_MAX_BATCH_FRAMES), errno);
	request_init(&request, 2);
	request_add_address(&request, FIRST_SCREEN_CELL);
	request_add(&request, COAX_WRITE_DATA, &(uint8_t){ MARK }, 1);
	submit(fd, &request);
	hand_over_and_kill(fd, call_pause);

	fd = open_port(OTHER_DISPLAY, 0);
	assert_display_answers(fd);
	request_init(&request, 3);
	request_add_address(&request, FIRST_SCREEN_CELL);
	request_add(&request, COAX_READ_DATA, NULL, 0);
	submit(fd, &request);
	next_record(fd);
	next_record(fd);
	struct coax_record cell = next_record(fd);

	assert_int_equal(cell.word_count, 1);
	assert_int_equal(cell.words[0] >> 2, 0);
}

/* The display's count of violations shows whether each cut frame ended properly. */
static void the_next_owner_follows_one_killed_in_mid_frame(UNUSED void **state)
{
	uint8_t bytes[COAX_MAX_FRAME_WORDS - 1];
	struct request request;

	memset(bytes, MARK, sizeof(bytes));
	request_init(&request, 1);
	for (int i = 0; i < 7; i++) {
		request_add_address(&request, FIRST_SCREEN_CELL);
		request_add(&request, COAX_WRITE_DATA, bytes, sizeof(bytes));
	}

	for (int round = 0; round < 10; round++) {
		int fd = open_port(DISPLAY, 0);

		assert_display_answers(fd);
		submit(fd, &request);
		submit(fd, &request);
		hand_over_and_kill(fd, call_pause);
	}
	assert_display_answers(open_port(DISPLAY, 0));
}

int run_waiting_tests(void)
{
	const struct CMUnitTest tests[] = {
		TEST(a_non_blocking_port_never_waits),
		TEST(a_record_wakes_reap_and_poll),
		TEST(a_reap_wakes_a_submit),
		TEST(a_signal_interrupts_and_changes_nothing),
		TEST(a_call_restarts_if_the_handler_asks),
		TEST(a_killed_owners_frames_are_never_sent),
		TEST(the_next_owner_follows_one_killed_in_mid_frame),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
