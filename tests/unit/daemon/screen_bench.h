/* SPDX-License-Identifier: MIT */
/* One logical screen, for the tests of the data stream and of the editor. */
#ifndef COAXD_TESTS_SCREEN_BENCH_H
#define COAXD_TESTS_SCREEN_BENCH_H

#include "unit.h"

#include "screen/editor.h"
#include "screen/stream.h"
#include "screen/text.h"

#define MODEL_1 .glass = { 12, 80 }
#define MODEL_2 .glass = { 24, 80 }
#define MODEL_5 .glass = { 27, 132 }

#define START(...) screen_init(&screen, &(struct screen_abilities){ __VA_ARGS__ }, codepage)
#define OBEY(literal) assert_null(stream_obey(&screen, BYTES(literal), &reply))
#define assert_reply(literal) assert_bytes(reply.bytes, reply.size, literal)
#define assert_modified(literal)                              \
	do {                                                  \
		stream_read_modified(&screen, false, &reply); \
		assert_reply(literal);                        \
	} while (0)

static struct coax_codepage *codepage;
static struct screen screen;
static struct inbound reply;

static inline int open_codepage(__attribute__((unused)) void **state)
{
	codepage = coax_codepage_open("037");
	return !codepage;
}

static inline int close_codepage(__attribute__((unused)) void **state)
{
	coax_codepage_close(codepage);
	return 0;
}

#endif /* COAXD_TESTS_SCREEN_BENCH_H */
