/* SPDX-License-Identifier: MIT */
/*
 * A typist at the 3278 typewriter keyboard: from text to scan codes. This is the terminal's
 * side, for the emulator and the models. The controller reads keys with a table of its own.
 */
#ifndef COAX_KEYBOARD_H
#define COAX_KEYBOARD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define KEYBOARD_CODES 128
/* A modifier goes down, the key is struck, and the modifier comes up. */
#define KEYBOARD_MAX_STROKE 3
#define KEYBOARD_WHY_SIZE 200

enum keyboard_level {
	KEYBOARD_PLAIN,
	KEYBOARD_SHIFT,
	KEYBOARD_ALT,
	KEYBOARD_LEVELS,
};

/* A character in UTF-8, a key's name, or NULL. */
extern const char *const coax_typewriter_legends[KEYBOARD_CODES][KEYBOARD_LEVELS];

/*
 * Translates UTF-8 text such as "logon<Tab>x<Enter>". Names take any letter case, and "<<"
 * is the '<' key. `codes` needs room for KEYBOARD_MAX_STROKE codes for each byte of text.
 */
bool coax_keyboard_translate(const char *text, uint8_t *codes, size_t *count,
			     char why[KEYBOARD_WHY_SIZE]);

/* How many of these codes, at least one, must go together so that no modifier is left down. */
size_t coax_keyboard_stroke_length(const uint8_t *codes, size_t count);

#endif /* COAX_KEYBOARD_H */
