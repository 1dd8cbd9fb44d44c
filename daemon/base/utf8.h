/* SPDX-License-Identifier: MIT */
/* UTF-8, whatever the locale. */
#ifndef COAXD_BASE_UTF8_H
#define COAXD_BASE_UTF8_H

#include <stddef.h>
#include <stdint.h>

#define UTF8_MAX_BYTES 4
#define UNICODE_LIMIT 0x110000
#define UNICODE_REPLACEMENT 0xfffd

/* Returns how many bytes it stored. */
size_t utf8_encode(uint32_t character, char *out);

/* Takes one character from a string. Returns how many bytes it has, or 0 if they are not UTF-8. */
size_t utf8_decode(const char *text, uint32_t *character);

#endif /* COAXD_BASE_UTF8_H */
