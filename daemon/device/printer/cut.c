// SPDX-License-Identifier: MIT
#include <string.h>

#include "device/printer/order.h"

/* Eleven inches at six lines an inch. */
#define PAGE_LINES 66

static bool is_control(const struct print_piece *piece, uint8_t code)
{
	return !piece->formatted &&
	       (code == PRINTER_CODE_NL || code == PRINTER_CODE_CR || code == PRINTER_CODE_EM);
}

/* Follows the carriage. A full line ends only with the next code, which may be its own NL. */
static size_t find_end(const struct print_piece *piece, size_t from, size_t room,
		       unsigned int lines)
{
	unsigned int width = piece->line_width, column = 0;
	size_t line_start = from;

	if (!width || width > PRINTER_CARRIAGE_COLUMNS)
		width = PRINTER_CARRIAGE_COLUMNS;
	for (size_t at = from; at < piece->size; at++) {
		uint8_t code = piece->bytes[at];
		bool control = is_control(piece, code);

		if (!control && column == width) {
			line_start = at;
			column = 0;
			lines--;
		}
		if (at > from && at == line_start && (!lines || code == PRINTER_CODE_FF))
			return at;
		if (at - from == room)
			return line_start > from ? line_start : at;
		if (control && code == PRINTER_CODE_EM)
			return at + 1;
		column = control ? 0 : column + 1;
		if (control && code == PRINTER_CODE_NL) {
			line_start = at + 1;
			lines--;
		}
	}
	return piece->size;
}

size_t cut_codes(const struct cut *cut, size_t room, unsigned int lines, struct order *order)
{
	const struct print_piece *piece = cut->piece;
	size_t end = find_end(piece, cut->from, room, lines);

	order->parameter = piece->letter_case | (piece->formatted ? PRINTER_PRINT_FORMATTED : 0);
	order->line_width = piece->line_width;
	order->size = end - cut->from;
	memcpy(order->bytes, piece->bytes + cut->from, order->size);

	/* Nothing after EM is printed. */
	if (end && !piece->formatted && piece->bytes[end - 1] == PRINTER_CODE_EM)
		return piece->size;
	return end;
}

size_t cut_order(struct cut *cut, struct order *order)
{
	size_t room = cut->abilities->buffer_bytes - PRINTER_AT_DATA;
	unsigned int lines = cut->abilities->double_spacing ? PAGE_LINES / 2 : PAGE_LINES;

	order->mode = cut->mode;
	if ((cut->mode & PRINTER_MODE_BITS) == PRINT_MODE_LU1)
		return cut_scs(cut, room, lines, order);
	return cut_codes(cut, room, lines, order);
}
