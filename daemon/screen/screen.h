/* SPDX-License-Identifier: MIT */
/* The logical screen: what a session holds, in the host's own codes. No I/O. */
#ifndef COAXD_SCREEN_SCREEN_H
#define COAXD_SCREEN_SCREEN_H

#include <stdbool.h>
#include <stdint.h>

#include <coax.h>

/* Model 5 has the most cells, and the widest rows. */
#define SCREEN_MAX_COLUMNS 132
#define SCREEN_MAX_CELLS (27 * SCREEN_MAX_COLUMNS)

/* The bits of a field attribute. */
#define FIELD_PROTECTED 0x20
#define FIELD_NUMERIC 0x10
#define FIELD_SKIP (FIELD_PROTECTED | FIELD_NUMERIC)
#define FIELD_DISPLAY 0x0c
#define FIELD_HIDDEN 0x0c
#define FIELD_MODIFIED 0x01
#define FIELD_BITS 0x3d

/* The codes below the space that mean something in a cell. */
#define EBCDIC_NULL 0x00
#define EBCDIC_DUP 0x1c
#define EBCDIC_FIELD_MARK 0x1e
#define EBCDIC_SUBSTITUTE 0x3f
#define EBCDIC_SPACE 0x40

/* The extended attributes of a field or a character, as the host gave them. 0 is the default. */
struct style {
	uint8_t highlight;
	uint8_t color;
	uint8_t character_set;
};

struct cell {
	uint8_t code; /* a character, or the FIELD_ bits */
	bool is_field : 1;
	bool is_escaped : 1; /* from the alternate set, by Graphic Escape */
	struct style style;
};

struct screen_size {
	unsigned int rows;
	unsigned int columns;
};

/* Why the keyboard is locked. */
enum lock {
	LOCK_NONE,
	LOCK_NO_HOST,
	LOCK_FIRST_WRITE, /* connected, and the host has not written yet */
	LOCK_WAIT, /* an attention key awaits its answer */
	LOCK_SYSTEM, /* the host answered, but kept the turn */
	LOCK_PROTECTED,
	LOCK_FIELD_FULL,
	LOCK_NO_FUNCTION,
};

struct screen {
	const struct coax_codepage *codepage;
	struct screen_size default_size;
	struct screen_size alternate_size;
	struct screen_size size;
	unsigned int cursor;
	uint8_t aid; /* the attention that a read reports */
	enum lock lock;
	bool insert;
	bool alarm; /* due; whoever sounds it clears this */
	struct cell cells[SCREEN_MAX_CELLS];
};

/* Makes a blank screen for a display with this much glass. */
void screen_init(struct screen *screen, struct screen_size glass,
		 const struct coax_codepage *codepage);

static inline unsigned int screen_cell_count(const struct screen *screen)
{
	return screen->size.rows * screen->size.columns;
}

static inline unsigned int screen_after(const struct screen *screen, unsigned int address)
{
	return address + 1 < screen_cell_count(screen) ? address + 1 : 0;
}

static inline unsigned int screen_before(const struct screen *screen, unsigned int address)
{
	return (address ? address : screen_cell_count(screen)) - 1;
}

static inline bool field_is_hidden(uint8_t attribute)
{
	return (attribute & FIELD_DISPLAY) == FIELD_HIDDEN;
}

/* The address of the attribute that governs a cell, or -1 on a screen with no fields. */
int screen_find_field(const struct screen *screen, unsigned int address);

/* That attribute's bits. With no fields they are 0: unprotected and shown. */
uint8_t screen_attribute_at(const struct screen *screen, unsigned int address);

/* Whether this is the attribute of an unprotected field with room for a character. */
bool screen_starts_input(const struct screen *screen, unsigned int address);

/* The first cell of the next such field, searching from `address` on; 0 if there is none. */
unsigned int screen_next_input(const struct screen *screen, unsigned int address);

void screen_erase(struct screen *screen, struct screen_size size);

/* Nulls the unprotected cells from `start` up to `stop`; all of them if the two are equal. */
void screen_erase_unprotected(struct screen *screen, unsigned int start, unsigned int stop);

/* Empties every unprotected field, marks it unmodified, and puts the cursor in the first. */
void screen_erase_input(struct screen *screen);

/* Unlocks the keyboard and ends insert mode. */
void screen_unlock(struct screen *screen);

#endif /* COAXD_SCREEN_SCREEN_H */
