/* SPDX-License-Identifier: MIT */
/* UTF-8, whatever the locale is. */
#ifndef COAX_UTF8_H
#define COAX_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define UTF8_MAX_BYTES 4

/* Returns the length of the first character of a string, or 0 if it is malformed. */
size_t coax_utf8_read(const char *text, uint32_t *character);

/* Returns the length written, with no terminator. */
size_t coax_utf8_write(uint32_t character, char *text);

static inline bool unicode_is_control(uint32_t character)
{
	return character < 0x20 || (character >= 0x7F && character < 0xA0);
}

#endif /* COAX_UTF8_H */
