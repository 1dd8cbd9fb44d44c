/* SPDX-License-Identifier: MIT */
/* The inside of a display, for the files of this folder. */
#ifndef SIM_DISPLAY_STATE_H
#define SIM_DISPLAY_STATE_H

#include "device/display/defects.h"
#include "device/display/display.h"
#include "device/words.h"

#define DISPLAY_MAX_BUFFER 4096

#define CONTROL_RESERVED IBM_BYTE_BIT(5)
#define CONTROL_INHIBIT_DISPLAY IBM_BYTE_BIT(6)
#define CONTROL_INHIBIT_CURSOR IBM_BYTE_BIT(7)
#define CONTROL_REVERSE_CURSOR IBM_BYTE_BIT(8)
#define CONTROL_BLINK_CURSOR IBM_BYTE_BIT(9)

#define CELL_NULL 0x00
#define CELL_ATTRIBUTE (IBM_BYTE_BIT(2) | IBM_BYTE_BIT(3))

struct display_model {
	unsigned int rows;
	unsigned int columns;
	unsigned int first_cell; /* the status line lies below this address */
	unsigned int counter_span; /* the address counter wraps here */
	uint8_t size_id; /* bits 6 to 8 of the terminal ID */
};

enum security_key {
	SECURITY_KEY_NONE,
	SECURITY_KEY_ON,
	SECURITY_KEY_OFF,
};

enum mask_state {
	MASK_NEVER_LOADED,
	MASK_LOADED,
	MASK_SPENT, /* by INSERT BYTE */
};

struct display;

/* What a write command does with each data byte. */
typedef void display_data_fn(struct display *display, uint8_t byte);

/* All that is lost with the power. */
struct display_logic {
	uint8_t buffer[DISPLAY_MAX_BUFFER];
	bool bad_parity[DISPLAY_MAX_BUFFER];
	unsigned int address;
	uint8_t control;
	uint8_t mask;
	enum mask_state mask_state;
	bool cursor_blanked;
	bool clicker;

	display_data_fn *stored_command; /* NULL if there is none */
	uint64_t now_ns; /* when the latest word came */
	bool busy;
	uint64_t busy_until_ns;

	bool feature_error;
	bool power_on_pending;
	uint16_t base_status;
	bool device_check_inhibited;
	uint8_t keys[DISPLAY_KEY_QUEUE + 1]; /* the last place is for the overrun code */
	size_t key_count;
	enum {
		REPORT_NONE,
		REPORT_FEATURE_ERROR,
		REPORT_POWER_ON,
		REPORT_BASE,
		REPORT_KEY
	} report;
	uint16_t reported_base_status;

	/* The frame that is coming in. */
	struct device_answer answer;
	bool answer_is_to_read;
	bool answer_withheld;
	bool frame_counted;
};

struct display {
	struct device device;
	const struct display_model *model;
	struct display_logic logic;
	enum defect defect;
	bool mono_case;
	enum security_key security_key;
	uint64_t alarms;
	uint64_t clicks;
	uint64_t keys_lost;
};

#define display_violation(display, ...) violations_add((display)->device.violations, __VA_ARGS__)

static inline unsigned int display_buffer_size(const struct display *display)
{
	return display->model->first_cell + display->model->rows * display->model->columns;
}

/* The cell that the counter reaches. */
static inline unsigned int display_cell(const struct display *display)
{
	return display->logic.address &
	       ~(display->defect == DEFECT_ADDRESS_LINE ? DEFECT_DEAD_ADDRESS_LINE : 0);
}

static inline bool cell_is_attribute(uint8_t cell)
{
	return (cell & CELL_ATTRIBUTE) == CELL_ATTRIBUTE;
}

/* frame.c */
void display_take_word(struct device *device, uint16_t word, uint64_t now_ns);
void display_end_frame(struct device *device, struct device_answer *answer);
void display_answer(struct display *display, uint16_t word);

/* commands.c: every base command but the polls */
void display_base_command(struct display *display, uint16_t word);
void display_reset(struct display *display);

/* status.c */
void display_poll(struct display *display, uint16_t word);
bool display_has_news(const struct device *device);
void display_raise_device_check(struct display *display);
void display_drop_op_complete_and_feature_error(struct display *display);

/* busy.c */
display_data_fn display_clear, display_search_forward, display_search_backward, display_insert;

#endif /* SIM_DISPLAY_STATE_H */
