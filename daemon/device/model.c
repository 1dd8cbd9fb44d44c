// SPDX-License-Identifier: MIT
#include "device/model.h"

#include "base/base.h"

#define ID_MODEL_BITS 0x0e

static const struct model models[] = {
	{ .name = "3278-1", .id_bits = 0x02, .size = { 12, 80 }, .origin = 0x40 },
	{ .name = "3278-2", .id_bits = 0x04, .size = { 24, 80 }, .origin = 0x50 },
	{ .name = "3278-3", .id_bits = 0x06, .size = { 32, 80 }, .origin = 0x50 },
	{ .name = "3278-4", .id_bits = 0x0e, .size = { 43, 80 }, .origin = 0x50 },
	{ .name = "3278-5", .id_bits = 0x0c, .size = { 27, 132 }, .origin = 0x84 },
};

const struct model *model_from_id(uint8_t terminal_id)
{
	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		if (models[i].id_bits == (terminal_id & ID_MODEL_BITS))
			return &models[i];
	return NULL;
}
