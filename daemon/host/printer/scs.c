// SPDX-License-Identifier: MIT
#include "host/printer/scs.h"

#include <string.h>

#include "base/base.h"

enum scs_code {
	SCS_CHANNEL_SELECT = 0x04,
	SCS_HORIZONTAL_TAB = 0x05,
	SCS_GRAPHIC_ESCAPE = 0x08,
	SCS_FORM_FEED = 0x0c,
	SCS_NEW_LINE = 0x15,
	SCS_RECORD_SEPARATOR = 0x1e,
	SCS_SET_ATTRIBUTE = 0x28,
	SCS_SET_FORMAT = 0x2b,
	SCS_TRANSPARENT = 0x35,
	SCS_FIRST_GRAPHIC = 0x40,
};

/* More than `left` if the control is unfinished. */
static size_t control_size(const uint8_t *bytes, size_t left)
{
	switch (bytes[0]) {
	case SCS_CHANNEL_SELECT:
	case SCS_GRAPHIC_ESCAPE:
		return 2;
	case SCS_SET_ATTRIBUTE:
		return 3;
	case SCS_TRANSPARENT:
		return left < 2 ? 2 : 2 + (size_t)bytes[1];
	case SCS_SET_FORMAT: /* its count includes itself */
		return left < 3 || !bytes[2] ? 3 : 2 + (size_t)bytes[2];
	default:
		return 1;
	}
}

static void follow_line(struct scs_stream *stream, uint8_t code)
{
	if (code == SCS_NEW_LINE || code == SCS_RECORD_SEPARATOR || code == SCS_FORM_FEED)
		stream->in_line = false;
	else if (code >= SCS_FIRST_GRAPHIC || code == SCS_HORIZONTAL_TAB ||
		 code == SCS_GRAPHIC_ESCAPE || code == SCS_TRANSPARENT)
		stream->in_line = true;
}

/* TN3270E does not mark chains. With one a record, an error costs only its own record. */
struct print_piece scs_stream_take(struct scs_stream *stream, const uint8_t *record, size_t size)
{
	size_t total = stream->unfinished_size + size, whole = 0;
	uint8_t *bytes = allocate(total + 1);

	memcpy(mempcpy(bytes, stream->unfinished, stream->unfinished_size), record, size);
	while (whole < total && control_size(bytes + whole, total - whole) <= total - whole) {
		follow_line(stream, bytes[whole]);
		whole += control_size(bytes + whole, total - whole);
	}
	stream->unfinished_size = total - whole;
	memcpy(stream->unfinished, bytes + whole, stream->unfinished_size);
	return (struct print_piece){
		.bytes = bytes,
		.size = whole,
		.first_in_chain = true,
		.last_in_chain = true,
	};
}

const struct print_piece *scs_stream_end(struct scs_stream *stream)
{
	static const uint8_t new_line = SCS_NEW_LINE;
	static const struct print_piece line_end = {
		.bytes = &new_line,
		.size = sizeof(new_line),
		.first_in_chain = true,
		.last_in_chain = true,
	};
	bool in_line = stream->in_line;

	*stream = (struct scs_stream){ 0 };
	return in_line ? &line_end : NULL;
}
