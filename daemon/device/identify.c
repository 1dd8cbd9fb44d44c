// SPDX-License-Identifier: MIT
#include "device/identify.h"

#include <stdio.h>

#define ID_NOT_A_DISPLAY 0x01
#define ID_KEYBOARD_SHIFT 4

/* A printer and a DFT terminal share one terminal ID. This byte of the buffer tells them apart. */
#define PRINTER_ID_ADDRESS 0x0c
#define PRINTER_ID_IS_PRINTER 0x01

enum keyboard_id {
	KEYBOARD_TYPEWRITER_NUMERIC_LOCK = 0x2,
	KEYBOARD_TYPEWRITER_ALTERNATE = 0xa,
	KEYBOARD_TYPEWRITER = 0xe,
};

void identify_start(struct identity *identity, bool just_reset)
{
	*identity = (struct identity){ .step = IDENTIFY_READ_ID, .just_reset = just_reset };
}

void identify_ask(const struct identity *identity, struct batch *batch)
{
	switch (identity->step) {
	case IDENTIFY_READ_ID:
		batch_add_command(batch, COAX_READ_TERMINAL_ID);
		break;
	case IDENTIFY_READ_PRINTER_ID:
		batch_add_load(batch, COAX_LOAD_ADDRESS_HI, 0);
		batch_add_load(batch, COAX_LOAD_ADDRESS_LO, PRINTER_ID_ADDRESS);
		batch_add_command(batch, COAX_READ_DATA);
		break;
	case IDENTIFY_RESET:
		batch_add_command(batch, COAX_RESET);
		break;
	case IDENTIFY_DONE:
		break;
	}
}

static void conclude(struct identity *identity, enum device_kind kind, const char *name)
{
	identity->step = IDENTIFY_DONE;
	identity->kind = kind;
	snprintf(identity->name, sizeof(identity->name), "%s", name);
}

static void take_terminal_id(struct identity *identity, uint8_t id)
{
	unsigned int keyboard = id >> ID_KEYBOARD_SHIFT;
	char name[DEVICE_NAME_SIZE];

	if (id & ID_NOT_A_DISPLAY) {
		identity->step = IDENTIFY_READ_PRINTER_ID;
		return;
	}
	identity->model = model_from_id(id);
	identity->has_typewriter_keys = keyboard == KEYBOARD_TYPEWRITER ||
					keyboard == KEYBOARD_TYPEWRITER_ALTERNATE ||
					keyboard == KEYBOARD_TYPEWRITER_NUMERIC_LOCK;
	if (identity->model) {
		conclude(identity, DEVICE_DISPLAY, identity->model->name);
	} else {
		snprintf(name, sizeof(name), "unknown model (ID %02X)", id);
		conclude(identity, DEVICE_UNKNOWN, name);
	}
}

void identify_answer(struct identity *identity, uint8_t answer)
{
	if (identity->step == IDENTIFY_RESET) {
		/* Its power-on report starts all this again. */
		conclude(identity, DEVICE_UNKNOWN, "device with no ID");
	} else if (!answer && !identity->just_reset) {
		/* A busy display and an enabled printer answer every read with zero. */
		identity->step = IDENTIFY_RESET;
	} else if (identity->step == IDENTIFY_READ_ID) {
		take_terminal_id(identity, answer);
	} else if (answer & PRINTER_ID_IS_PRINTER) {
		conclude(identity, DEVICE_PRINTER, "printer");
	} else {
		conclude(identity, DEVICE_DFT, "DFT terminal");
	}
}
