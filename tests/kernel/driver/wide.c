// SPDX-License-Identifier: MIT
/* All 32 ports at once, each with a display and a process of its own. */
#include <stdlib.h>

#include "support.h"

#define CELLS 64
#define CELLS_PER_READ 4
#define ROUNDS 2

static void write_and_read_back(int fd, unsigned int port, unsigned int round)
{
	struct request request;
	uint8_t bytes[CELLS];

	for (unsigned int i = 0; i < CELLS; i++)
		bytes[i] = 5 * port + 3 * round + i;

	request_init(&request, port);
	request_add_address(&request, FIRST_SCREEN_CELL);
	request_add(&request, COAX_WRITE_DATA, bytes, CELLS);
	request_add_address(&request, FIRST_SCREEN_CELL);
	const unsigned int first_read = request.batch.frame_count;

	for (unsigned int i = 0; i < CELLS; i += CELLS_PER_READ)
		request_add(&request, COAX_READ_MULTIPLE, NULL, 0);
	submit(fd, &request);

	for (unsigned int frame = 0, cell = 0; frame < request.batch.frame_count; frame++) {
		struct coax_record record = next_record(fd);

		assert_int_equal(record.tag, port);
		assert_int_equal(record.result, COAX_RESULT_OK);
		if (frame < first_read)
			continue;
		assert_int_equal(record.word_count, CELLS_PER_READ);
		for (unsigned int i = 0; i < CELLS_PER_READ; i++)
			assert_int_equal(record.words[i] >> 2, bytes[cell++]);
	}
}

static int gate[2];

static int work_when_the_gate_opens(int port)
{
	/* A failed assertion must end this child, and not go on to the next test. */
	setenv("CMOCKA_TEST_ABORT", "1", 1);
	int fd = open_port(port, 0);
	char byte;

	close(gate[1]);
	assert_int_equal(read(gate[0], &byte, 1), 0);
	for (unsigned int round = 0; round < ROUNDS; round++)
		write_and_read_back(fd, port, round);
	return 0;
}

static void every_port_reads_back_its_own_bytes(UNUSED void **state)
{
	pid_t workers[COAX_MAX_PORTS];

	assert_return_code(pipe(gate), errno);
	for (int port = 0; port < COAX_MAX_PORTS; port++)
		workers[port] = start_sleeper(work_when_the_gate_opens, port);
	close(gate[1]);
	for (int port = 0; port < COAX_MAX_PORTS; port++)
		assert_int_equal(sleeper_errno(workers[port]), 0);
}

/* A frame of 1024 words takes 5.2 ms. Were ports served in turn, their ends would lie that apart. */
static void the_ports_send_at_the_same_time(UNUSED void **state)
{
	static const uint8_t bytes[COAX_MAX_FRAME_WORDS - 1];
	const uint64_t frame_ns = 5090ULL * COAX_MAX_FRAME_WORDS;
	uint64_t ends[COAX_MAX_PORTS];
	int fds[COAX_MAX_PORTS];
	struct request request;
	int overlaps = 0;

	request_init(&request, 1);
	request_add(&request, COAX_WRITE_DATA, bytes, sizeof(bytes));
	for (int port = 0; port < COAX_MAX_PORTS; port++)
		fds[port] = open_port(port, 0);
	for (int port = 0; port < COAX_MAX_PORTS; port++)
		submit(fds[port], &request);

	for (int port = 0; port < COAX_MAX_PORTS; port++) {
		struct coax_record record = next_record(fds[port]);

		assert_int_equal(record.result, COAX_RESULT_OK);
		ends[port] = record.time_ns;
		overlaps += port > 0 && ends[port] < ends[port - 1] + frame_ns;
	}
	assert_true(overlaps > COAX_MAX_PORTS / 2);
}

int run_wide_tests(void)
{
	const struct CMUnitTest tests[] = {
		TEST(every_port_reads_back_its_own_bytes),
		TEST(the_ports_send_at_the_same_time),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
