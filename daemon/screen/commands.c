// SPDX-License-Identifier: MIT
/* The command that starts each record from the host. */
#include "screen/stream.h"

/* Each command has a code for a channel, and one for remote lines and SNA. */
enum command {
	LOCAL_WRITE = 0x01,
	LOCAL_READ_BUFFER = 0x02,
	LOCAL_NO_OPERATION = 0x03,
	LOCAL_ERASE_WRITE = 0x05,
	LOCAL_READ_MODIFIED = 0x06,
	LOCAL_ERASE_WRITE_ALTERNATE = 0x0d,
	LOCAL_READ_MODIFIED_ALL = 0x0e,
	LOCAL_ERASE_ALL_UNPROTECTED = 0x0f,
	LOCAL_WRITE_STRUCTURED_FIELD = 0x11,
	REMOTE_READ_MODIFIED_ALL = 0x6e,
	REMOTE_ERASE_ALL_UNPROTECTED = 0x6f,
	REMOTE_ERASE_WRITE_ALTERNATE = 0x7e,
	REMOTE_WRITE = 0xf1,
	REMOTE_READ_BUFFER = 0xf2,
	REMOTE_WRITE_STRUCTURED_FIELD = 0xf3,
	REMOTE_ERASE_WRITE = 0xf5,
	REMOTE_READ_MODIFIED = 0xf6,
};

/* The write control character, which follows a write command. */
#define WCC_ALARM 0x04
#define WCC_RESTORE_KEYBOARD 0x02
#define WCC_RESET_MODIFIED 0x01

static void restore_keyboard(struct screen *screen)
{
	screen->aid = AID_NONE;
	screen_unlock(screen);
}

static void reset_modified(struct screen *screen)
{
	for (unsigned int address = 0; address < screen_cell_count(screen); address++)
		if (screen->cells[address].is_field)
			screen->cells[address].code &= ~FIELD_MODIFIED;
}

static const char *obey_write(struct screen *screen, const uint8_t *data, size_t size)
{
	const char *problem;

	if (!size)
		return "a write has no control character";
	if (data[0] & WCC_RESET_MODIFIED)
		reset_modified(screen);
	problem = stream_write_orders(screen, data + 1, size - 1);

	/* Also after a fault: the host believes that it has given up the turn. */
	if (data[0] & WCC_RESTORE_KEYBOARD || screen->lock == LOCK_FIRST_WRITE)
		restore_keyboard(screen);
	else if (screen->lock == LOCK_WAIT)
		screen->lock = LOCK_SYSTEM;
	if (data[0] & WCC_ALARM)
		screen->alarm = true;
	return problem;
}

static const char *obey(struct screen *screen, const uint8_t *record, size_t size,
			struct inbound *reply)
{
	reply->size = 0;
	if (!size)
		return NULL;
	switch (record[0]) {
	case LOCAL_WRITE:
	case REMOTE_WRITE:
		return obey_write(screen, record + 1, size - 1);
	case LOCAL_ERASE_WRITE:
	case REMOTE_ERASE_WRITE:
		screen_erase(screen, screen->default_size);
		return obey_write(screen, record + 1, size - 1);
	case LOCAL_ERASE_WRITE_ALTERNATE:
	case REMOTE_ERASE_WRITE_ALTERNATE:
		screen_erase(screen, screen->alternate_size);
		return obey_write(screen, record + 1, size - 1);
	case LOCAL_ERASE_ALL_UNPROTECTED:
	case REMOTE_ERASE_ALL_UNPROTECTED:
		screen_erase_input(screen);
		restore_keyboard(screen);
		return NULL;
	case LOCAL_READ_BUFFER:
	case REMOTE_READ_BUFFER:
		stream_read_buffer(screen, reply);
		return NULL;
	case LOCAL_READ_MODIFIED:
	case REMOTE_READ_MODIFIED:
		stream_read_modified(screen, false, reply);
		return NULL;
	case LOCAL_READ_MODIFIED_ALL:
	case REMOTE_READ_MODIFIED_ALL:
		stream_read_modified(screen, true, reply);
		return NULL;
	case LOCAL_NO_OPERATION:
		return NULL;
	case LOCAL_WRITE_STRUCTURED_FIELD:
	case REMOTE_WRITE_STRUCTURED_FIELD:
		return "structured fields are not supported";
	default:
		return "the command is unknown";
	}
}

const struct stream_fault *stream_obey(struct screen *screen, const uint8_t *record, size_t size,
				       struct inbound *reply)
{
	static struct stream_fault fault = { REJECT_OPERATION, 0x1005, 402, NULL };

	fault.text = obey(screen, record, size, reply);
	return fault.text ? &fault : NULL;
}

const struct stream_fault *stream_reject_too_long(struct screen *screen)
{
	static const struct stream_fault fault = { REJECT_OPERATION, 0x1002, 411,
						   "it is too long" };

	screen->lock = LOCK_PROGRAM_CHECK;
	screen->program_check = fault.program_check;
	return &fault;
}

void stream_write_sscp(struct screen *screen, const uint8_t *text, size_t size)
{
	screen_set_owner(screen, OWNER_SSCP);
	stream_write_orders(screen, text, size);
	restore_keyboard(screen);
}
