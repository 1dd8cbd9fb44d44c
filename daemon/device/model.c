// SPDX-License-Identifier: MIT
#include "device/model.h"

#include "base/base.h"

#define ID_MODEL_BITS 0x0e

static const struct model models[] = {
	{ "3278-1", 1, 0x02, { 12, 80 }, 0x40 },  { "3278-2", 2, 0x04, { 24, 80 }, 0x50 },
	{ "3278-3", 3, 0x06, { 32, 80 }, 0x50 },  { "3278-4", 4, 0x0e, { 43, 80 }, 0x50 },
	{ "3278-5", 5, 0x0c, { 27, 132 }, 0x84 },
};

const struct model *model_from_id(uint8_t terminal_id)
{
	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		if (models[i].id_bits == (terminal_id & ID_MODEL_BITS))
			return &models[i];
	return NULL;
}
