/* SPDX-License-Identifier: MIT */
/* What the daemon's unit tests share. */
#ifndef COAXD_TESTS_UNIT_H
#define COAXD_TESTS_UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "base/base.h"

#define TEST(name) static void name(__attribute__((unused)) void **state)

/* A string literal as the two arguments: bytes, and how many. */
#define BYTES(literal) (const uint8_t *)(literal), sizeof(literal) - 1

#define assert_bytes(bytes, size, literal)                   \
	do {                                                 \
		assert_int_equal(size, sizeof(literal) - 1); \
		assert_memory_equal(bytes, literal, size);   \
	} while (0)

/* The same sequence on every run and every libc. */
static inline unsigned int random_below(unsigned int limit)
{
	static uint64_t seed = 3270;

	seed = seed * 6364136223846793005U + 1442695040888963407U;
	return (seed >> 33) % limit;
}

#endif /* COAXD_TESTS_UNIT_H */
