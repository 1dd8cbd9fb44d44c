// SPDX-License-Identifier: MIT
#include "base/utf8.h"

#define TAIL_MARK 0x80
#define FIRST_SURROGATE 0xd800
#define LAST_SURROGATE 0xdfff

#define TAIL_BITS 6
#define TAIL_MASK 0x3f

/* By the length of the sequence, less one. */
static const struct {
	uint8_t mark, mask;
	uint32_t first;
} forms[UTF8_MAX_BYTES] = {
	{ 0x00, 0x7f, 0 },
	{ 0xc0, 0x1f, 0x80 },
	{ 0xe0, 0x0f, 0x800 },
	{ 0xf0, 0x07, 0x10000 },
};

size_t utf8_encode(uint32_t character, char *out)
{
	size_t tails = 0;

	while (tails + 1 < UTF8_MAX_BYTES && character >= forms[tails + 1].first)
		tails++;
	for (size_t i = tails; i > 0; i--, character >>= TAIL_BITS)
		out[i] = (char)(TAIL_MARK | (character & TAIL_MASK));
	out[0] = (char)(forms[tails].mark | character);
	return tails + 1;
}

size_t utf8_decode(const char *text, uint32_t *character)
{
	const uint8_t *bytes = (const uint8_t *)text;
	size_t tails = 0;

	while ((bytes[0] & ~forms[tails].mask) != forms[tails].mark)
		if (++tails == UTF8_MAX_BYTES)
			return 0;
	*character = bytes[0] & forms[tails].mask;
	for (size_t i = 1; i <= tails; i++) {
		if ((bytes[i] & ~TAIL_MASK) != TAIL_MARK)
			return 0;
		*character = *character << TAIL_BITS | (bytes[i] & TAIL_MASK);
	}
	if (*character >= FIRST_SURROGATE && *character <= LAST_SURROGATE)
		return 0;
	return *character >= forms[tails].first && *character < UNICODE_LIMIT ? tails + 1 : 0;
}
