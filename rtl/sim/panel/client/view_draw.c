// SPDX-License-Identifier: MIT
/* Draws the glass in as much of the user's terminal as there is. */
#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <string.h>

#include "device/utf8.h"
#include "panel/client/view.h"

#define PHOSPHOR 1 /* a colour pair */
/* The status line's messages end before this column; its shift and insert signs come later. */
#define STATUS_MESSAGE_COLUMNS 24

struct screen {
	const json_t *text;
	int rows;
	int columns;
	int cursor_row; /* -1 for no cursor */
	int cursor_column;
};

void view_draw_start(void)
{
	if (has_colors() && start_color() == OK) {
		init_pair(PHOSPHOR, COLOR_GREEN, COLOR_BLACK);
		bkgd(COLOR_PAIR(PHOSPHOR));
	}
}

static int smaller(int a, int b)
{
	return a < b ? a : b;
}

static int number_at(const json_t *object, const char *name)
{
	return (int)json_integer_value(json_object_get(object, name));
}

/* Draws UTF-8 text from column x, which may lie left of the window. */
static void draw_characters(int y, int x, const char *text, bool with_spaces)
{
	for (; text && *text && x < COLS; x++) {
		uint32_t character;
		size_t length = utf8_read(text, &character);
		wchar_t shown = length && wcwidth(character) == 1 ? character : '?';

		if (x >= 0 && (with_spaces || shown != ' '))
			mvaddnwstr(y, x, &shown, 1);
		text += length ? length : 1;
	}
}

static void draw_text(int y, int x, const char *text)
{
	draw_characters(y, x, text, true);
}

static void overlay_text(int y, const char *text)
{
	draw_characters(y, 0, text, false);
}

static struct screen read_screen(const json_t *glass)
{
	const json_t *cursor = json_object_get(glass, "cursor");
	bool visible = json_is_true(json_object_get(cursor, "visible"));

	return (struct screen){
		.text = json_object_get(glass, "text"),
		.rows = number_at(glass, "rows"),
		.columns = number_at(glass, "columns"),
		.cursor_row = visible ? number_at(cursor, "row") : -1,
		.cursor_column = number_at(cursor, "column"),
	};
}

static const char *row_at(const struct screen *screen, int row)
{
	const char *text = json_string_value(json_array_get(screen->text, row));

	return text ? text : "";
}

/* Returns the last empty row that the cursor is not on, or -1. */
static int find_spare_row(const struct screen *screen)
{
	for (int row = screen->rows - 1; row >= 0; row--) {
		const char *text = row_at(screen, row);

		if (row != screen->cursor_row && !text[strspn(text, " ")])
			return row;
	}
	return -1;
}

/* Moves a window of `size` along `total` places, as little as it takes to show `wanted`. */
static int follow(int start, int size, int total, int wanted)
{
	if (wanted >= 0 && wanted < start)
		start = wanted;
	if (wanted >= start + size)
		start = wanted - size + 1;
	start = smaller(start, total - size);
	return start > 0 ? start : 0;
}

/* Where a row of the screen is drawn; it may lie outside the window. */
static int place_of(const struct view_window *window, int row, int spare_row)
{
	if (row == spare_row)
		return -1;
	return row - window->top - (spare_row >= 0 && row > spare_row);
}

static void brighten(const struct view_window *window, const json_t *runs, int height,
		     int spare_row)
{
	for (size_t i = 0; i < json_array_size(runs); i++) {
		int row, column, length, y;

		if (json_unpack(json_array_get(runs, i), "[iii]", &row, &column, &length))
			continue;
		y = place_of(window, row, spare_row);
		for (int x = column - window->left; length-- > 0; x++) {
			if (y >= 0 && y < height && x >= 0)
				mvchgat(y, x, 1, A_BOLD, has_colors() ? PHOSPHOR : 0, NULL);
		}
	}
}

/* The status line comes first. Help and advice get lines of their own if there are any. */
static void draw_footer(const struct view_window *window, const json_t *glass, int y)
{
	const char *advice = window->notice ? window->notice : window->hint;
	int lines_wanted = window->hint ? 3 : 2;

	if (json_is_false(json_object_get(glass, "power")))
		advice = "the display is switched off";
	if (y + lines_wanted < LINES)
		mvhline(y++, 0, ACS_HLINE, smaller(COLS, number_at(glass, "columns")));

	attron(A_REVERSE);
	if (y + 1 < LINES)
		draw_text(y + 1, 0, view_help_line);
	else if (!window->notice)
		draw_text(y, COLS - (int)strlen(view_short_help), view_short_help);
	attroff(A_REVERSE);
	if (y + 2 < LINES)
		draw_text(y + 2, 0, advice);
	else
		draw_text(y, STATUS_MESSAGE_COLUMNS, advice);

	overlay_text(y, json_string_value(json_object_get(glass, "status")));
}

static void draw_glass(struct view_window *window, const json_t *glass)
{
	struct screen screen = read_screen(glass);
	int height = smaller(screen.rows, LINES - 1);
	/* In 24 lines, a model 2 shows all its text and its status line if one row is empty. */
	int spare_row = height == screen.rows - 1 ? find_spare_row(&screen) : -1;
	bool has_cursor = screen.cursor_row >= 0;

	window->top =
		spare_row >= 0 ? 0 : follow(window->top, height, screen.rows, screen.cursor_row);
	window->left =
		follow(window->left, COLS, screen.columns, has_cursor ? screen.cursor_column : -1);

	for (int row = 0; row < screen.rows; row++) {
		int y = place_of(window, row, spare_row);

		if (y >= 0 && y < height)
			draw_text(y, -window->left, row_at(&screen, row));
	}
	brighten(window, json_object_get(glass, "bright"), height, spare_row);
	draw_footer(window, glass, height);

	curs_set(has_cursor);
	if (has_cursor)
		move(place_of(window, screen.cursor_row, spare_row),
		     screen.cursor_column - window->left);
}

void view_draw(struct view_window *window, const json_t *glass)
{
	erase();
	if (window->shows_help) {
		for (int y = 0; view_help_page[y]; y++)
			draw_text(y, 0, view_help_page[y]);
		curs_set(0);
	} else {
		draw_glass(window, glass);
	}
	refresh();
}
