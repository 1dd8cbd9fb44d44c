// SPDX-License-Identifier: MIT
/* The base commands of sections 1.4.2.4 and 1.4.3. */
#include "device/display/state.h"

#define ID_TYPEWRITER_KEYBOARD (IBM_BYTE_BIT(2) | IBM_BYTE_BIT(3) | IBM_BYTE_BIT(4))

#define SWITCH_MONO_CASE IBM_BYTE_BIT(2)
#define SWITCH_NOT_BUSY IBM_BYTE_BIT(4)
#define SWITCH_KEY_ON IBM_BYTE_BIT(5)
#define SWITCH_FEATURE_ERROR IBM_BYTE_BIT(7)
#define SWITCH_OP_COMPLETE IBM_BYTE_BIT(8)
#define SWITCH_KEY_OFF IBM_BYTE_BIT(9)

#define READ_MULTIPLE_BOUNDARY 4

static void step_counter(struct display *display)
{
	display->logic.address = (display->logic.address + 1) % display->model->counter_span;
}

static void read_data(struct display *display)
{
	struct display_logic *logic = &display->logic;
	uint16_t word = word_with_parity(logic->buffer[display_cell(display)]);

	if (display->defect == DEFECT_BYTE_PARITY)
		word &= ~WORD_BYTE_PARITY;
	if (logic->bad_parity[logic->address]) {
		word ^= WORD_BYTE_PARITY;
		display_raise_device_check(display);
	}
	display_answer(display, word);
	step_counter(display);
}

static void read_multiple(struct display *display)
{
	unsigned int boundary = display->defect == DEFECT_LONG_READ ? display->logic.address : 0;

	do {
		read_data(display);
	} while ((display->logic.address - boundary) % READ_MULTIPLE_BOUNDARY);
}

static void read_address_high(struct display *display)
{
	display_answer(display, word_from_byte(display->logic.address >> 8));
}

static void read_address_low(struct display *display)
{
	display_answer(display, word_from_byte(display->logic.address & 0xFF));
}

static void read_terminal_id(struct display *display)
{
	uint8_t size_id = display->defect == DEFECT_NO_MODEL ? 0 : display->model->size_id;

	display_drop_op_complete_and_feature_error(display);
	display_answer(display, word_from_byte(ID_TYPEWRITER_KEYBOARD | size_id));
}

static void read_status(struct display *display)
{
	uint8_t status = SWITCH_NOT_BUSY;

	if (display->mono_case)
		status |= SWITCH_MONO_CASE;
	if (display->security_key == SECURITY_KEY_ON)
		status |= SWITCH_KEY_ON;
	if (display->security_key == SECURITY_KEY_OFF)
		status |= SWITCH_KEY_OFF;
	if (display->logic.feature_error)
		status |= SWITCH_FEATURE_ERROR;
	if (display->logic.base_status & STATUS_OP_COMPLETE)
		status |= SWITCH_OP_COMPLETE;
	display_answer(display, word_from_byte(status));
}

void display_reset(struct display *display)
{
	struct display_logic *logic = &display->logic;

	logic->address = display->defect == DEFECT_RESET_ADDRESS ? 0 : display->model->first_cell;
	logic->control = 0;
	logic->cursor_blanked = false;
	logic->busy = false;
	logic->feature_error = false;
	logic->base_status = 0;
	logic->device_check_inhibited = false;
	logic->report = REPORT_NONE;
	logic->power_on_pending = true;
}

static void write_data(struct display *display, uint8_t byte)
{
	struct display_logic *logic = &display->logic;

	if (logic->address < display_buffer_size(display)) {
		if (display->defect == DEFECT_STUCK_BIT && logic->address == DEFECT_STUCK_CELL)
			byte |= DEFECT_STUCK_MASK;
		logic->buffer[display_cell(display)] = byte;
		logic->bad_parity[logic->address] = false;
	} else {
		display_violation(display, "WRITE DATA at %03X, outside the buffer",
				  logic->address);
	}
	logic->device_check_inhibited = false;
	step_counter(display);
}

static void load_control(struct display *display, uint8_t byte)
{
	if (byte & CONTROL_RESERVED)
		display_violation(display, "LOAD CONTROL REGISTER %02X has reserved bit 5 set",
				  byte);
	display->logic.control = byte;
}

static void load_address_high(struct display *display, uint8_t byte)
{
	unsigned int address = byte << 8 | (display->logic.address & 0xFF);

	if (address >= display->model->counter_span)
		display_violation(display, "LOAD ADDRESS COUNTER HIGH %02X is too wide for a %s",
				  byte, display->device.name);
	display->logic.address = address % display->model->counter_span;
}

static void load_address_low(struct display *display, uint8_t byte)
{
	display->logic.address = (display->logic.address & ~0xFFu) | byte;
	display->logic.cursor_blanked = false;
}

static void load_mask(struct display *display, uint8_t byte)
{
	display->logic.mask = byte;
	display->logic.mask_state = MASK_LOADED;
}

static void ignore_data(struct display *display, uint8_t byte)
{
	(void)display;
	(void)byte;
}

/* A code with no name is reserved, or the escape. */
static const struct command {
	const char *name;
	void (*at_once)(struct display *display);
	display_data_fn *with_data;
} commands[BASE_CODE_COUNT] = {
	[BASE_READ_DATA] = { "READ DATA", read_data, NULL },
	[BASE_READ_MULTIPLE] = { "READ MULTIPLE", read_multiple, NULL },
	[BASE_READ_ADDRESS_HIGH] = { "READ ADDRESS COUNTER HIGH", read_address_high, NULL },
	[BASE_READ_ADDRESS_LOW] = { "READ ADDRESS COUNTER LOW", read_address_low, NULL },
	[BASE_READ_TERMINAL_ID] = { "READ TERMINAL ID", read_terminal_id, NULL },
	[BASE_READ_STATUS] = { "READ STATUS", read_status, NULL },
	[BASE_READ_EXTENDED_ID] = { "READ EXTENDED ID", NULL, NULL },
	[BASE_RESET] = { "RESET", display_reset, ignore_data },
	[BASE_WRITE_DATA] = { "WRITE DATA", NULL, write_data },
	[BASE_LOAD_CONTROL] = { "LOAD CONTROL REGISTER", NULL, load_control },
	[BASE_LOAD_ADDRESS_HIGH] = { "LOAD ADDRESS COUNTER HIGH", NULL, load_address_high },
	[BASE_LOAD_ADDRESS_LOW] = { "LOAD ADDRESS COUNTER LOW", NULL, load_address_low },
	[BASE_LOAD_MASK] = { "LOAD MASK", NULL, load_mask },
	[BASE_CLEAR] = { "CLEAR", NULL, display_clear },
	[BASE_SEARCH_FORWARD] = { "SEARCH FORWARD", NULL, display_search_forward },
	[BASE_SEARCH_BACKWARD] = { "SEARCH BACKWARD", NULL, display_search_backward },
	[BASE_INSERT_BYTE] = { "INSERT BYTE", NULL, display_insert },
	[BASE_START_OPERATION] = { "START OPERATION", NULL, ignore_data },
	[BASE_LOAD_SECONDARY_CONTROL] = { "LOAD SECONDARY CONTROL", NULL, ignore_data },
	[BASE_SPARE_11100] = { "a spare command", NULL, ignore_data },
	[BASE_SPARE_11000] = { "a spare command", NULL, ignore_data },
};

void display_base_command(struct display *display, uint16_t word)
{
	unsigned int code = word_base_code(word);
	const struct command *command = &commands[code];

	if (!command->name)
		display_violation(display, "command %03X is reserved", word);

	if (display->logic.busy && code != BASE_RESET) {
		/* READ STATUS has a bit for busy, so it is a fair way to wait. */
		if (command->name && code != BASE_READ_STATUS)
			display_violation(display, "%s sent to a busy display", command->name);
		if (code == BASE_READ_STATUS && display->defect == DEFECT_HIDES_BUSY)
			read_status(display);
		return;
	}
	display->logic.stored_command = command->with_data;
	if (command->at_once)
		command->at_once(display);
}
