// SPDX-License-Identifier: MIT
#include "screen/editor.h"

#include "screen/stream.h"

static const uint8_t pf_aids[PF_KEY_COUNT] = {
	0xf1, 0xf2, 0xf3, 0xf4, 0xf5, 0xf6, 0xf7, 0xf8, 0xf9, 0x7a, 0x7b, 0x7c,
	0xc1, 0xc2, 0xc3, 0xc4, 0xc5, 0xc6, 0xc7, 0xc8, 0xc9, 0x4a, 0x4b, 0x4c,
};

static enum edit_result refuse(struct screen *screen, enum lock why)
{
	screen->lock = why;
	return EDIT_REFUSED;
}

static bool is_protected(const struct screen *screen, unsigned int address)
{
	return screen->cells[address].is_field ||
	       screen_attribute_at(screen, address) & FIELD_PROTECTED;
}

static void mark_modified(struct screen *screen)
{
	int field = screen_find_field(screen, screen->cursor);

	if (field >= 0)
		screen->cells[field].code |= FIELD_MODIFIED;
}

/* The last cell of the cursor's field; with no fields, of the cursor's row. */
static unsigned int last_of_field(const struct screen *screen)
{
	unsigned int address = screen->cursor;

	if (screen_find_field(screen, address) < 0)
		return address - address % screen->size.columns + screen->size.columns - 1;
	while (!screen->cells[screen_after(screen, address)].is_field)
		address = screen_after(screen, address);
	return address;
}

/* Pushes the text at the cursor into the field's next null, if it has one. */
static bool make_room(struct screen *screen)
{
	unsigned int last = last_of_field(screen);
	unsigned int address = screen->cursor;

	for (; screen->cells[address].code != EBCDIC_NULL; address = screen_after(screen, address))
		if (address == last)
			return false;
	for (; address != screen->cursor; address = screen_before(screen, address))
		screen->cells[address] = screen->cells[screen_before(screen, address)];
	return true;
}

/* Where the cursor goes after a character: past attributes, and past auto-skip fields. */
static unsigned int after_typing(const struct screen *screen)
{
	unsigned int address = screen_after(screen, screen->cursor);

	while (screen->cells[address].is_field) {
		if ((screen->cells[address].code & FIELD_SKIP) == FIELD_SKIP)
			return screen_next_input(screen, address);
		address = screen_after(screen, address);
	}
	return address;
}

static enum edit_result type_code(struct screen *screen, int code)
{
	if (code < 0)
		return refuse(screen, LOCK_NO_FUNCTION);
	if (is_protected(screen, screen->cursor))
		return refuse(screen, LOCK_PROTECTED);
	if (screen->insert && !make_room(screen))
		return refuse(screen, LOCK_FIELD_FULL);
	screen->cells[screen->cursor] = (struct cell){ .code = code };
	mark_modified(screen);
	screen->cursor = code == EBCDIC_DUP ? screen_next_input(screen, screen->cursor) :
					      after_typing(screen);
	return EDIT_DONE;
}

static enum edit_result delete_character(struct screen *screen)
{
	unsigned int last;

	if (is_protected(screen, screen->cursor))
		return refuse(screen, LOCK_PROTECTED);
	last = last_of_field(screen);
	for (unsigned int at = screen->cursor; at != last; at = screen_after(screen, at))
		screen->cells[at] = screen->cells[screen_after(screen, at)];
	screen->cells[last] = (struct cell){ 0 };
	mark_modified(screen);
	return EDIT_DONE;
}

static enum edit_result erase_to_end(struct screen *screen)
{
	bool has_fields = screen_find_field(screen, screen->cursor) >= 0;

	if (is_protected(screen, screen->cursor))
		return refuse(screen, LOCK_PROTECTED);
	screen_erase_unprotected(screen, screen->cursor,
				 has_fields ? screen_after(screen, last_of_field(screen)) : 0);
	mark_modified(screen);
	return EDIT_DONE;
}

static unsigned int previous_input(const struct screen *screen)
{
	/* From two cells back, so that a field's first cell leads to the field before. */
	unsigned int address = screen_before(screen, screen->cursor);

	for (unsigned int left = screen_cell_count(screen); left; left--) {
		address = screen_before(screen, address);
		if (screen_starts_input(screen, address))
			return screen_after(screen, address);
	}
	return 0;
}

static unsigned int next_line(const struct screen *screen)
{
	unsigned int row = (screen->cursor / screen->size.columns + 1) % screen->size.rows;
	unsigned int address = row * screen->size.columns;

	return is_protected(screen, address) ? screen_next_input(screen, address) : address;
}

static unsigned int step(const struct screen *screen, int cells)
{
	return (screen->cursor + screen_cell_count(screen) + cells) % screen_cell_count(screen);
}

/* Where a key moves the cursor, or -1 if it is not a cursor key. */
static int destination(const struct screen *screen, uint32_t key)
{
	switch (key) {
	case KEY_TAB:
		return screen_next_input(screen, screen->cursor);
	case KEY_BACK_TAB:
		return previous_input(screen);
	case KEY_NEW_LINE:
		return next_line(screen);
	case KEY_HOME:
		return screen_next_input(screen, screen_before(screen, 0));
	case KEY_UP:
		return step(screen, -(int)screen->size.columns);
	case KEY_DOWN:
		return step(screen, (int)screen->size.columns);
	case KEY_LEFT:
	case KEY_BACKSPACE:
		return step(screen, -1);
	case KEY_RIGHT:
		return step(screen, 1);
	case KEY_FAST_LEFT:
		return step(screen, -2);
	case KEY_FAST_RIGHT:
		return step(screen, 2);
	default:
		return -1;
	}
}

static uint8_t aid_of(uint32_t key)
{
	switch (key) {
	case KEY_ENTER:
		return AID_ENTER;
	case KEY_CLEAR:
		return AID_CLEAR;
	case KEY_PA1:
		return AID_PA1;
	case KEY_PA2:
		return AID_PA2;
	case KEY_PA3:
		return AID_PA3;
	case KEY_SYS_REQ:
		return AID_TEST_REQUEST;
	default:
		return key >= KEY_PF1 && key <= KEY_PF24 ? pf_aids[key - KEY_PF1] : AID_NONE;
	}
}

static enum edit_result attention(struct screen *screen, uint8_t aid)
{
	if (aid == AID_CLEAR)
		screen_erase(screen, screen->size);
	screen->aid = aid;
	screen->lock = LOCK_WAIT;
	screen->insert = false;
	return EDIT_ATTENTION;
}

static enum edit_result edit(struct screen *screen, uint32_t key)
{
	switch (key) {
	case KEY_INSERT:
		screen->insert = true;
		return EDIT_DONE;
	case KEY_DELETE:
		return delete_character(screen);
	case KEY_ERASE_EOF:
		return erase_to_end(screen);
	case KEY_ERASE_INPUT:
		screen_erase_input(screen);
		return EDIT_DONE;
	case KEY_DUP:
		return type_code(screen, EBCDIC_DUP);
	case KEY_FIELD_MARK:
		return type_code(screen, EBCDIC_FIELD_MARK);
	case KEY_RESET:
		screen_unlock(screen);
		return EDIT_DONE;
	case KEY_ATTN:
		return EDIT_INTERRUPT;
	default:
		return refuse(screen, LOCK_NO_FUNCTION);
	}
}

bool editor_works_while_locked(uint32_t key)
{
	return key == KEY_RESET || key == KEY_ATTN;
}

enum edit_result editor_press(struct screen *screen, uint32_t key)
{
	int address;

	if (screen->lock == LOCK_NO_HOST)
		return EDIT_REFUSED;
	if (screen->lock != LOCK_NONE && !editor_works_while_locked(key))
		return EDIT_REFUSED;
	if (key_is_character(key))
		return type_code(screen, coax_codepage_from_unicode(screen->codepage, key));
	if (aid_of(key) != AID_NONE)
		return attention(screen, aid_of(key));
	address = destination(screen, key);
	if (address < 0)
		return edit(screen, key);
	screen->cursor = address;
	return EDIT_DONE;
}
