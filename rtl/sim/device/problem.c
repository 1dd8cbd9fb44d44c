// SPDX-License-Identifier: MIT
#include "device/problem.h"

#include <stdarg.h>
#include <stdio.h>

#include "charset/utf8.h"

/* The text quotes the user's, and may have been cut inside a character. */
static void keep_printable(char *text)
{
	while (*text) {
		uint32_t character;
		size_t length = coax_utf8_read(text, &character);

		if (length && !unicode_is_control(character))
			text += length;
		else
			*text++ = '?';
	}
}

bool problem_set(struct problem *problem, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(problem->text, sizeof(problem->text), format, arguments);
	va_end(arguments);
	keep_printable(problem->text);
	return false;
}
