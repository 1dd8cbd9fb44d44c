// SPDX-License-Identifier: MIT
/* The models of the 3278, and the terminal IDs that tell them apart. */
#include <string.h>

#include <coax.h>

#define ID_MODEL_BITS 0x0e

static const struct coax_model models[] = {
	{ .name = "3278-1", .terminal_id = 0xe2, .rows = 12, .columns = 80, .first_cell = 0x40 },
	{ .name = "3278-2", .terminal_id = 0xe4, .rows = 24, .columns = 80, .first_cell = 0x50 },
	{ .name = "3278-3", .terminal_id = 0xe6, .rows = 32, .columns = 80, .first_cell = 0x50 },
	{ .name = "3278-4", .terminal_id = 0xee, .rows = 43, .columns = 80, .first_cell = 0x50 },
	{ .name = "3278-5", .terminal_id = 0xec, .rows = 27, .columns = 132, .first_cell = 0x84 },
};

#define MODEL_COUNT (sizeof(models) / sizeof(models[0]))

const struct coax_model *coax_model_from_name(const char *name)
{
	for (size_t i = 0; name && i < MODEL_COUNT; i++)
		if (strcmp(name, models[i].name) == 0)
			return &models[i];
	return NULL;
}

const struct coax_model *coax_model_from_id(uint8_t terminal_id)
{
	for (size_t i = 0; i < MODEL_COUNT; i++)
		if (!((terminal_id ^ models[i].terminal_id) & ID_MODEL_BITS))
			return &models[i];
	return NULL;
}
