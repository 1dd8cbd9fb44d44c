// SPDX-License-Identifier: MIT
/* The printer interprets SCS. This reads only enough to cut it between lines. */
#include <string.h>

#include "device/printer/order.h"
#include "device/printer/scs_codes.h"

static const uint8_t format_classes[SCS_FORMAT_COUNT] = {
	[SCS_HORIZONTAL] = 0xc1,
	[SCS_DENSITY] = 0xc6,
	[SCS_VERTICAL] = 0xc2,
};

struct carriage {
	struct scs_formats formats;
	unsigned int column, lines;
	bool inked;
	bool page_ended;
};

static size_t size_of(const uint8_t *bytes, size_t left)
{
	size_t size = scs_size_of(bytes, left);

	return size < left ? size : left;
}

static unsigned int extent(const struct scs_formats *formats, enum scs_format which,
			   unsigned int most)
{
	unsigned int value = formats->controls[which][FORMAT_EXTENT];

	return value && value < most ? value : most;
}

static void keep_format(struct scs_formats *formats, const uint8_t *control, size_t size)
{
	if (size <= FORMAT_COUNT || size != FORMAT_COUNT + (size_t)control[FORMAT_COUNT])
		return;
	for (size_t i = 0; i < SCS_FORMAT_COUNT; i++) {
		if (control[FORMAT_CLASS] != format_classes[i])
			continue;
		memset(formats->controls[i], 0, SCS_FORMAT_BYTES);
		if (size <= SCS_FORMAT_BYTES)
			memcpy(formats->controls[i], control, size);
	}
}

static void restore_formats(const struct scs_formats *formats, struct order *order)
{
	for (size_t i = 0; i < SCS_FORMAT_COUNT; i++) {
		const uint8_t *control = formats->controls[i];
		size_t size = *control ? size_of(control, SCS_FORMAT_BYTES) : 0;

		memcpy(order->bytes + order->size, control, size);
		order->size += size;
	}

	/* SHF sets the left margin, but does not go there. */
	if (*formats->controls[SCS_HORIZONTAL])
		order->bytes[order->size++] = SCS_CARRIAGE_RETURN;
}

/* Returns whether a line has ended. */
static bool follow(struct carriage *carriage, const uint8_t *bytes, size_t size)
{
	switch (*bytes) {
	case SCS_FORMAT:
		keep_format(&carriage->formats, bytes, size);
		return false;
	case SCS_CARRIAGE_RETURN:
		carriage->column = 0;
		return false;
	case SCS_FORM_FEED:
		carriage->page_ended = carriage->inked;
		carriage->column = 0;
		return true;
	case SCS_NEW_LINE:
	case SCS_REQUIRED_NEW_LINE:
	case SCS_RECORD_SEPARATOR:
		carriage->column = 0;
		return true;
	case SCS_LINE_FEED:
	case SCS_VERTICAL_TAB:
	case SCS_VERTICAL_CHANNEL:
		return true;
	default:
		carriage->inked |= *bytes > SCS_FIRST_GRAPHIC || *bytes == SCS_TRANSPARENT;
		carriage->column += *bytes >= SCS_FIRST_GRAPHIC;
		return false;
	}
}

static bool wraps(const struct carriage *carriage, uint8_t code)
{
	return code >= SCS_FIRST_GRAPHIC &&
	       carriage->column >=
		       extent(&carriage->formats, SCS_HORIZONTAL, PRINTER_CARRIAGE_COLUMNS);
}

/* Leaves in the cut the formats that are in force at the end. */
static size_t find_end(struct cut *cut, size_t room, unsigned int lines)
{
	const struct print_piece *piece = cut->piece;
	struct carriage carriage = { .formats = cut->formats };
	size_t at = cut->from, line_start = at;

	while (at < piece->size) {
		size_t size = size_of(piece->bytes + at, piece->size - at);

		if (wraps(&carriage, piece->bytes[at])) {
			carriage.column = 0;
		} else if (at + size - cut->from > room) {
			if (line_start > cut->from)
				return line_start;
			break;
		} else {
			at += size;
			if (!follow(&carriage, piece->bytes + at - size, size))
				continue;
		}
		line_start = at;
		cut->formats = carriage.formats;
		if (carriage.page_ended ||
		    ++carriage.lines >= extent(&carriage.formats, SCS_VERTICAL, lines))
			break;
	}
	cut->formats = carriage.formats;
	return at;
}

size_t cut_scs(struct cut *cut, size_t room, unsigned int lines, struct order *order)
{
	const struct print_piece *piece = cut->piece;
	size_t end;

	order->size = 0;
	if (cut->new_line)
		order->bytes[order->size++] = SCS_NEW_LINE;
	if (cut->restore_formats)
		restore_formats(&cut->formats, order);
	end = find_end(cut, room - order->size, lines);
	memcpy(order->bytes + order->size, piece->bytes + cut->from, end - cut->from);
	order->size += end - cut->from;

	order->line_width = 0;
	order->parameter = PRINT_CASE_DUAL;
	if (piece->first_in_chain && !cut->from)
		order->parameter |= PRINTER_PRINT_FIRST_IN_CHAIN;
	if (piece->last_in_chain && end == piece->size)
		order->parameter |= PRINTER_PRINT_LAST_IN_CHAIN;
	return end;
}
