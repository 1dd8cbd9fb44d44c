// SPDX-License-Identifier: MIT
#include "emulation/keyboard.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "charset/utf8.h"

#define SCAN_LOCK 0x4C
#define SCAN_LEFT_SHIFT 0x4D
#define SCAN_ALT 0x4F
#define SCAN_BREAK 0x80

struct legend {
	const char *text;
	size_t length;
	bool is_name;
};

/* Returns false. The text may quote the user's, so control characters become '?'. */
__attribute__((format(printf, 2, 3))) static bool refuse(char *why, const char *format, ...)
{
	va_list arguments;
	size_t length;

	va_start(arguments, format);
	vsnprintf(why, KEYBOARD_WHY_SIZE, format, arguments);
	va_end(arguments);
	for (; *why; why += length) {
		uint32_t character;

		length = coax_utf8_read(why, &character);
		if (!length || unicode_is_control(character)) {
			*why = '?';
			length = 1;
		}
	}
	return false;
}

/* Only Lock, the two Shifts and Alt report their release. */
static bool is_modifier(uint8_t code)
{
	return code >= SCAN_LOCK && code <= SCAN_ALT;
}

static bool is_name(const char *legend)
{
	uint32_t character;

	return legend[coax_utf8_read(legend, &character)] != '\0';
}

static bool bears(const char *engraved, struct legend wanted)
{
	if (!engraved || strlen(engraved) != wanted.length || is_name(engraved) != wanted.is_name)
		return false;
	return !(wanted.is_name ? strncasecmp : strncmp)(engraved, wanted.text, wanted.length);
}

static size_t strike(uint8_t code, enum keyboard_level level, uint8_t *codes)
{
	uint8_t modifier = level == KEYBOARD_SHIFT ? SCAN_LEFT_SHIFT : SCAN_ALT;
	size_t count = 0;

	if (level != KEYBOARD_PLAIN)
		codes[count++] = modifier;
	codes[count++] = code;
	if (level != KEYBOARD_PLAIN)
		codes[count++] = modifier | SCAN_BREAK;
	else if (is_modifier(code))
		codes[count++] = code | SCAN_BREAK;
	return count;
}

/* The lowest code wins, so PF1 to PF12 use the top row, which 75-key keyboards also have. */
static size_t find_and_strike(struct legend legend, uint8_t *codes)
{
	for (unsigned int code = 0; code < KEYBOARD_CODES; code++) {
		for (int level = 0; level < KEYBOARD_LEVELS; level++) {
			if (bears(coax_typewriter_legends[code][level], legend))
				return strike(code, level, codes);
		}
	}
	return 0;
}

/* Returns how much of the text the legend takes, or 0 with the reason. */
static size_t next_legend(const char *text, struct legend *legend, char why[KEYBOARD_WHY_SIZE])
{
	uint32_t character;
	size_t length = coax_utf8_read(text, &character);
	const char *end;

	*legend = (struct legend){ text, length, false };
	if (!length)
		return refuse(why, "the keys are not UTF-8");
	if (unicode_is_control(character))
		return refuse(why, "no key types U+%04X; name a key, as in <Enter> or <Tab>",
			      character);
	if (character == ' ')
		*legend = (struct legend){ "Space", strlen("Space"), true };
	if (character != '<')
		return length;
	if (text[1] == '<')
		return 2;

	end = strchr(text, '>');
	if (!end)
		return refuse(why, "'%.20s' has no closing '>'; write << to type a '<'", text);
	*legend = (struct legend){ text + 1, end - text - 1, true };
	return end - text + 1;
}

bool coax_keyboard_translate(const char *text, uint8_t *codes, size_t *count,
			     char why[KEYBOARD_WHY_SIZE])
{
	*count = 0;
	while (*text) {
		struct legend legend;
		size_t taken = next_legend(text, &legend, why);
		size_t struck;

		if (!taken)
			return false;
		struck = find_and_strike(legend, codes + *count);
		if (!struck)
			return refuse(why, "the typewriter keyboard has no key %s'%.*s'",
				      legend.is_name ? "called " : "for ", (int)legend.length,
				      legend.text);
		*count += struck;
		text += taken;
	}
	return true;
}

size_t coax_keyboard_stroke_length(const uint8_t *codes, size_t count)
{
	if (!is_modifier(codes[0]))
		return 1;
	for (size_t i = 1; i < count && i < KEYBOARD_MAX_STROKE; i++) {
		if (codes[i] == (codes[0] | SCAN_BREAK))
			return i + 1;
	}
	return 1;
}
