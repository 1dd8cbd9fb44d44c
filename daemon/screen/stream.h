/* SPDX-License-Identifier: MIT */
/* The 3270 data stream (IBM GA23-0059): records to and from the host. No I/O. */
#ifndef COAXD_SCREEN_STREAM_H
#define COAXD_SCREEN_STREAM_H

#include <stddef.h>

#include "screen/screen.h"

enum order {
	ORDER_PROGRAM_TAB = 0x05,
	ORDER_GRAPHIC_ESCAPE = 0x08,
	ORDER_SET_BUFFER_ADDRESS = 0x11,
	ORDER_ERASE_UNPROTECTED = 0x12,
	ORDER_INSERT_CURSOR = 0x13,
	ORDER_START_FIELD = 0x1d,
	ORDER_SET_ATTRIBUTE = 0x28,
	ORDER_START_FIELD_EXTENDED = 0x29,
	ORDER_MODIFY_FIELD = 0x2c,
	ORDER_REPEAT_TO_ADDRESS = 0x3c,
};

enum aid {
	AID_NONE = 0x60,
	AID_PA3 = 0x6b,
	AID_PA1 = 0x6c,
	AID_CLEAR = 0x6d,
	AID_PA2 = 0x6e,
	AID_ENTER = 0x7d,
	AID_TEST_REQUEST = 0xf0,
};

/* A coded address carries six bits in each of its two bytes. */
#define ADDRESS_DIGIT_BITS 6
#define ADDRESS_DIGIT_MASK 0x3f

/* The longest is a heading, and then an order with its address for every cell. */
#define INBOUND_MAX_BYTES (4 + 3 * SCREEN_MAX_CELLS)

/* A record for the host. */
struct inbound {
	size_t size;
	uint8_t bytes[INBOUND_MAX_BYTES];
};

/*
 * Obeys one record from the host; `reply` is empty unless it was a read. Returns NULL, or
 * what is wrong with the record. What came before the fault has then been done.
 */
const char *stream_obey(struct screen *screen, const uint8_t *record, size_t size,
			struct inbound *reply);

/* Obeys the orders and text of a write, from the cursor on. Returns as above. */
const char *stream_write_orders(struct screen *screen, const uint8_t *orders, size_t size);

void stream_read_buffer(const struct screen *screen, struct inbound *reply);

/* With `all`, the fields are sent after a PA key or Clear too. */
void stream_read_modified(const struct screen *screen, bool all, struct inbound *reply);

#endif /* COAXD_SCREEN_STREAM_H */
