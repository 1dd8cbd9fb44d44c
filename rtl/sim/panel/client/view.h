/* SPDX-License-Identifier: MIT */
/* coaxsim view: a display model in the user's own terminal. */
#ifndef SIM_PANEL_VIEW_H
#define SIM_PANEL_VIEW_H

#include <jansson.h>
#include <stdbool.h>
#include <wchar.h>

struct panel_call;
struct panel_link;

/* Returns the exit status. */
int view_run(struct panel_link *link, const struct panel_call *call);

/* view_draw.c. The window keeps its place on a screen that is larger than it. */
struct view_window {
	int top;
	int left;
	bool shows_help;
	const char *hint; /* may be NULL */
	const char *notice; /* in place of the hint, until the next key; may be NULL */
};

void view_draw_start(void);
void view_draw(struct view_window *window, const json_t *glass);

/* view_keys.c */
#define VIEW_MAX_KEY_TEXT 16

enum view_action {
	VIEW_NO_KEY,
	VIEW_IGNORE,
	VIEW_PRESS, /* the text says which keys, as for coaxsim type */
	VIEW_HELP,
	VIEW_REDRAW,
	VIEW_QUIT,
};

extern const char view_help_line[];
extern const char view_short_help[];
extern const char *const view_help_page[]; /* ends with NULL */

/* Never waits. */
enum view_action view_read_key(char text[VIEW_MAX_KEY_TEXT]);

#endif /* SIM_PANEL_VIEW_H */
