// SPDX-License-Identifier: MIT
/* Records for the host, in field reply mode. */
#include "screen/stream.h"

/* Six bits travel as the printable EBCDIC character that ends in them. */
static const uint8_t printable[ADDRESS_DIGIT_MASK + 1] = {
	0x40, 0xc1, 0xc2, 0xc3, 0xc4, 0xc5, 0xc6, 0xc7, 0xc8, 0xc9, 0x4a, 0x4b, 0x4c,
	0x4d, 0x4e, 0x4f, 0x50, 0xd1, 0xd2, 0xd3, 0xd4, 0xd5, 0xd6, 0xd7, 0xd8, 0xd9,
	0x5a, 0x5b, 0x5c, 0x5d, 0x5e, 0x5f, 0x60, 0x61, 0xe2, 0xe3, 0xe4, 0xe5, 0xe6,
	0xe7, 0xe8, 0xe9, 0x6a, 0x6b, 0x6c, 0x6d, 0x6e, 0x6f, 0xf0, 0xf1, 0xf2, 0xf3,
	0xf4, 0xf5, 0xf6, 0xf7, 0xf8, 0xf9, 0x7a, 0x7b, 0x7c, 0x7d, 0x7e, 0x7f,
};

/* SOH % / STX */
static const uint8_t test_request_heading[] = { 0x01, 0x6c, 0x61, 0x02 };

static void add(struct inbound *reply, uint8_t byte)
{
	reply->bytes[reply->size++] = byte;
}

static void add_address(struct inbound *reply, unsigned int address)
{
	add(reply, printable[address >> ADDRESS_DIGIT_BITS]);
	add(reply, printable[address & ADDRESS_DIGIT_MASK]);
}

static void add_character(struct inbound *reply, const struct cell *cell)
{
	if (cell->is_escaped)
		add(reply, ORDER_GRAPHIC_ESCAPE);
	add(reply, cell->code);
}

void stream_read_buffer(const struct screen *screen, struct inbound *reply)
{
	reply->size = 0;
	add(reply, screen->aid);
	add_address(reply, screen->cursor);
	for (unsigned int address = 0; address < screen_cell_count(screen); address++) {
		const struct cell *cell = &screen->cells[address];

		if (cell->is_field) {
			add(reply, ORDER_START_FIELD);
			add(reply, printable[cell->code]);
		} else {
			add_character(reply, cell);
		}
	}
}

/* Adds the characters from `start` to the next attribute, or once round the screen. */
static void add_text(const struct screen *screen, unsigned int start, struct inbound *reply)
{
	unsigned int address = start;

	while (!screen->cells[address].is_field) {
		if (screen->cells[address].code != EBCDIC_NULL)
			add_character(reply, &screen->cells[address]);
		address = screen_after(screen, address);
		if (address == start)
			break;
	}
}

static void add_modified_fields(const struct screen *screen, struct inbound *reply)
{
	if (screen_find_field(screen, 0) < 0) {
		add_text(screen, 0, reply);
		return;
	}
	for (unsigned int address = 0; address < screen_cell_count(screen); address++) {
		const struct cell *cell = &screen->cells[address];

		if (cell->is_field && cell->code & FIELD_MODIFIED) {
			add(reply, ORDER_SET_BUFFER_ADDRESS);
			add_address(reply, screen_after(screen, address));
			add_text(screen, screen_after(screen, address), reply);
		}
	}
}

static bool is_short_read(uint8_t aid)
{
	return aid == AID_PA1 || aid == AID_PA2 || aid == AID_PA3 || aid == AID_CLEAR;
}

void stream_read_modified(const struct screen *screen, bool all, struct inbound *reply)
{
	reply->size = 0;
	if (screen->aid == AID_TEST_REQUEST) {
		for (size_t i = 0; i < sizeof(test_request_heading); i++)
			add(reply, test_request_heading[i]);
	} else {
		add(reply, screen->aid);
		if (is_short_read(screen->aid) && !all)
			return;
		add_address(reply, screen->cursor);
	}
	add_modified_fields(screen, reply);
}
