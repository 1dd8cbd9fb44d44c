/* SPDX-License-Identifier: MIT */
/* What the port tests share. Each test's state is the display's port, just reset and silent. */
#ifndef TESTS_PORT_API_H
#define TESTS_PORT_API_H

#include <errno.h>
#include <poll.h>
#include <setjmp.h>
#include <stdarg.h>

#include <coax.h>

#include <cmocka.h>

#define DISPLAY_PORT 0
#define EMPTY_PORT 1

/* A 3278-2 with a typewriter keyboard. */
#define TERMINAL_ID 0xe4
#define FIRST_CELL 0x50
#define POWER_ON_STATUS 0x00a
#define FEATURE_ERROR_STATUS 0x001

#define DATA(byte) coax_word_from_byte(byte)
#define WORDS(...) \
	(const uint16_t[]){ __VA_ARGS__ }, sizeof((uint16_t[]){ __VA_ARGS__ }) / sizeof(uint16_t)
#define port_test(name) cmocka_unit_test_setup_teardown(name, open_display, close_display)

#define assert_fails(call, error)               \
	do {                                    \
		assert_int_equal(call, -1);     \
		assert_int_equal(errno, error); \
	} while (0)

struct batch {
	size_t frame_count;
	size_t word_count;
	struct coax_frame frames[COAX_MAX_BATCH_FRAMES + 1];
	uint16_t words[COAX_MAX_BATCH_WORDS + COAX_MAX_FRAME_WORDS];
};

extern const char *card;

int open_display(void **state);
int close_display(void **state);
struct coax_port *open_port(unsigned int number, unsigned int flags);
void start_polling(struct coax_port *port, unsigned int interval_us);

void add_frame(struct batch *batch, const uint16_t *words, size_t count);
void add_wait(struct batch *batch);
int submit(struct coax_port *port, uint64_t tag, unsigned int flags, const struct batch *batch);

/* Queues a batch of this many READ TERMINAL ID frames. */
int submit_reads(struct coax_port *port, uint64_t tag, size_t count);

/* Sends a frame that must succeed, and returns the reply's first word. */
uint16_t ask(struct coax_port *port, const uint16_t *words, size_t count);

/* Each waits for the next record, and checks it. */
struct coax_record expect_record(struct coax_port *port, unsigned int kind);
struct coax_record expect_completion(struct coax_port *port, uint64_t tag, unsigned int frame,
				     unsigned int result);
void expect_status(struct coax_port *port, uint16_t word);

/* What poll() says now of POLLIN and POLLOUT. */
int readiness(const struct coax_port *port);

/* Each returns how many tests failed. */
int run_call_tests(void);
int run_queue_tests(void);
int run_polling_tests(void);
int run_tap_tests(void);

#endif /* TESTS_PORT_API_H */
