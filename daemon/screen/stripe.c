// SPDX-License-Identifier: MIT
#include "screen/stripe.h"

enum stripe_code {
	STRIPE_SPECIAL = 0xa,
	STRIPE_START = 0xb,
	STRIPE_SEPARATOR = 0xd,
	STRIPE_END = 0xf,
};

#define CODE_BITS 4
#define CODE_MASK 0x0f

/* 0 is a code that may not stand within a card. */
static const uint8_t ebcdic[CODE_MASK + 1] = {
	0xf0,
	0xf1,
	0xf2,
	0xf3,
	0xf4,
	0xf5,
	0xf6,
	0xf7,
	0xf8,
	0xf9,
	[STRIPE_SPECIAL] = 0x7a,
	[STRIPE_SEPARATOR] = 0x7d,
};

static uint8_t code_at(const uint8_t *bytes, size_t index)
{
	return index % 2 ? bytes[index / 2] & CODE_MASK : bytes[index / 2] >> CODE_BITS;
}

void stripe_load(struct screen *screen, const uint8_t *bytes, size_t size)
{
	unsigned int length = 0;

	screen->card.length = 0;
	if (!size || code_at(bytes, 0) != STRIPE_START)
		return;
	for (size_t i = 1; i < 2 * size; i++) {
		uint8_t code = code_at(bytes, i);

		if (code == STRIPE_END) {
			screen->card.length = length;
			return;
		}
		if (!ebcdic[code] || length == CARD_MAX_CHARACTERS)
			return;
		screen->card.codes[length++] = ebcdic[code];
	}
}
