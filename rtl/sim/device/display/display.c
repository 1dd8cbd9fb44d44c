// SPDX-License-Identifier: MIT
/* A display's models, its power and its switches. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "device/display/state.h"

#define SIZE_ID(b6, b7, b8) ((b6) << 3 | (b7) << 2 | (b8) << 1)

static const struct display_model models[] = {
	[1] = { 12, 80, 0x40, 1024, SIZE_ID(0, 0, 1) },
	[2] = { 24, 80, 0x50, 2048, SIZE_ID(0, 1, 0) },
	[3] = { 32, 80, 0x50, 4096, SIZE_ID(0, 1, 1) },
	[4] = { 43, 80, 0x50, 4096, SIZE_ID(1, 1, 1) },
	[5] = { 27, 132, 0x84, 4096, SIZE_ID(1, 1, 0) },
};

static void power_on(struct device *device)
{
	struct display *display = display_of(device);

	memset(&display->logic, 0, sizeof(display->logic));
	display_reset(display);
}

static bool set_case(struct display *display, const char *value, struct problem *problem)
{
	static const char *const choices[] = { "dual", "mono", NULL };
	int mono = setting_choose("case", value, choices, problem);

	if (mono < 0)
		return false;
	if (display->mono_case != mono)
		display->logic.base_status |= STATUS_TRANSITION;
	display->mono_case = mono;
	return true;
}

static bool set_security_key(struct display *display, const char *value, struct problem *problem)
{
	static const char *const choices[] = { "none", "on", "off", NULL };
	int position = setting_choose("key", value, choices, problem);

	if (position < 0)
		return false;
	if ((int)display->security_key != position)
		display->logic.base_status |= STATUS_TRANSITION;
	display->security_key = position;
	return true;
}

static bool spoil_cell(struct display *display, const char *value, struct problem *problem)
{
	char *end;
	unsigned long address = strtoul(value, &end, 16);

	if (!isxdigit((unsigned char)value[0]) || *end || address >= display_buffer_size(display))
		return problem_set(problem, "bad-cell needs a hex address from 0 to %X, not '%s'",
				   display_buffer_size(display) - 1, value);
	display->logic.bad_parity[address] = true;
	/* Refreshing the glass reads every cell, so the display finds it at once. */
	display_raise_device_check(display);
	return true;
}

static bool set_defect(struct display *display, const char *value, struct problem *problem)
{
	static const char *const names[DEFECT_COUNT + 1] = {
		[DEFECT_NONE] = "no",
		[DEFECT_SLOW_ANSWER] = "slow",
		[DEFECT_NO_MODEL] = "id",
		[DEFECT_STUCK_BIT] = "stuck-bit",
		[DEFECT_ADDRESS_LINE] = "address-line",
		[DEFECT_BYTE_PARITY] = "parity",
		[DEFECT_LONG_READ] = "long-read",
		[DEFECT_RESET_ADDRESS] = "reset",
		[DEFECT_FORGETS_STATUS] = "forgets",
		[DEFECT_IGNORES_CHECKS] = "no-silence",
		[DEFECT_CLEAR_OVERSHOOTS] = "clear",
		[DEFECT_SEARCH_SKIPS] = "search",
		[DEFECT_INSERT_OVERRUNS] = "insert",
		[DEFECT_LONG_BUSY] = "long-busy",
		[DEFECT_HIDES_BUSY] = "never-busy",
	};
	int defect = setting_choose("broken", value, names, problem);

	if (defect < 0)
		return false;
	display->defect = defect;
	display->device.answers_damaged_frames = defect == DEFECT_IGNORES_CHECKS;
	return true;
}

static bool set(struct device *device, const char *name, const char *value, struct problem *problem)
{
	static const char *const keyboards[] = { "typewriter", NULL };
	struct display *display = display_of(device);

	if (!strcmp(name, "case"))
		return set_case(display, value, problem);
	if (!strcmp(name, "key"))
		return set_security_key(display, value, problem);
	if (!strcmp(name, "broken"))
		return set_defect(display, value, problem);
	if (!strcmp(name, "bad-cell"))
		return spoil_cell(display, value, problem);
	return setting_choose(name, value, keyboards, problem) >= 0;
}

static void free_display(struct device *device)
{
	free(display_of(device));
}

static const struct device_ops display_ops = {
	.power_on = power_on,
	.take_word = display_take_word,
	.end_frame = display_end_frame,
	.has_news = display_has_news,
	.set = set,
	.free = free_display,
	.settings = (const char *const[]){ "case", "key", "bad-cell", "broken", "keyboard", NULL },
};

struct device *display_new(unsigned int model)
{
	struct display *display = calloc(1, sizeof(*display));

	if (!display)
		return NULL;
	display->device.ops = &display_ops;
	display->model = &models[model];
	return &display->device;
}

struct display *display_of(struct device *device)
{
	return device && device->ops == &display_ops ? (struct display *)device : NULL;
}
