// SPDX-License-Identifier: MIT
#include "panel/client/view.h"

#include <curses.h>
#include <locale.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "panel/client/call.h"
#include "panel/client/link.h"

#define REFRESH_MS 40
#define ESCAPE_DELAY_MS 50
#define TYPE_AHEAD 4096

struct view {
	struct panel_link *watch;
	/* Keys have a link of their own, since their answer waits for the controller. */
	struct panel_link keyboard;
	bool key_in_flight;
	char keys[TYPE_AHEAD][VIEW_MAX_KEY_TEXT];
	size_t keys_queued;
	size_t keys_sent;

	json_t *glass;
	struct view_window window;
	bool stale;
	bool quits;
};

static void give_notice(struct view *view, const char *notice)
{
	view->window.notice = notice;
	view->stale = true;
	if (notice)
		beep();
}

static void queue_key(struct view *view, const char *text)
{
	if (view->keys_queued - view->keys_sent == TYPE_AHEAD) {
		give_notice(view, "too many keys wait for the controller");
		return;
	}
	memcpy(view->keys[view->keys_queued++ % TYPE_AHEAD], text, VIEW_MAX_KEY_TEXT);
	give_notice(view, NULL);
}

static void read_keys(struct view *view)
{
	char text[VIEW_MAX_KEY_TEXT] = "";
	enum view_action action;

	while (!view->quits && (action = view_read_key(text)) != VIEW_NO_KEY) {
		view->stale = true;
		if (action == VIEW_QUIT)
			view->quits = true;
		else if (action == VIEW_REDRAW)
			clearok(stdscr, true);
		else if (view->window.shows_help || action == VIEW_HELP)
			view->window.shows_help = !view->window.shows_help;
		else if (action == VIEW_PRESS)
			queue_key(view, text);
	}
}

/* One at a time, so that a character with no key costs only itself. */
static void send_key(struct view *view)
{
	const char *keys = view->keys[view->keys_sent % TYPE_AHEAD];

	if (view->key_in_flight || view->keys_sent == view->keys_queued)
		return;
	view->keys_sent++;
	view->key_in_flight =
		panel_link_send(&view->keyboard, "type", json_pack("{ss}", "keys", keys));
}

static void finish_key(struct view *view)
{
	json_t *result = panel_link_receive(&view->keyboard);

	view->key_in_flight = false;
	if (!result)
		give_notice(view, view->keyboard.problem.text);
	json_decref(result);
}

static bool look(struct view *view)
{
	json_t *glass = panel_link_call(view->watch, "glass", json_object());

	if (!glass)
		return false;
	if (view->glass &&
	    !json_equal(json_object_get(glass, "alarms"), json_object_get(view->glass, "alarms")))
		beep();
	view->stale |= !json_equal(glass, view->glass);
	json_decref(view->glass);
	view->glass = glass;
	return true;
}

/* Returns false if the simulator goes away. */
static bool interact(struct view *view)
{
	while (!view->quits) {
		struct pollfd sources[] = {
			{ .fd = STDIN_FILENO, .events = POLLIN },
			{ .fd = view->key_in_flight ? view->keyboard.fd : -1, .events = POLLIN },
		};

		if (view->stale)
			view_draw(&view->window, view->glass);
		view->stale = false;

		poll(sources, 2, REFRESH_MS);
		if (sources[0].revents & (POLLHUP | POLLERR))
			break;
		if (sources[1].revents)
			finish_key(view);
		read_keys(view);
		send_key(view);
		if (!look(view))
			return false;
	}
	return true;
}

static int take_over_terminal(struct view *view)
{
	SCREEN *terminal;
	bool ok;

	/* The plain C locale, usual in containers, could show nothing beyond ASCII. */
	if (!setlocale(LC_CTYPE, "") || !strcmp(setlocale(LC_CTYPE, NULL), "C"))
		setlocale(LC_CTYPE, "C.UTF-8");
	terminal = newterm(NULL, stdout, stdin);
	if (!terminal) {
		fputs("coaxsim: terminfo does not know this terminal: check TERM\n", stderr);
		return EXIT_FAILURE;
	}
	raw();
	noecho();
	nonl();
	keypad(stdscr, true);
	nodelay(stdscr, true);
	set_escdelay(ESCAPE_DELAY_MS);
	view_draw_start();

	ok = interact(view);
	endwin();
	delscreen(terminal);
	return ok ? EXIT_SUCCESS : panel_link_complain(view->watch);
}

int view_run(struct panel_link *link, const struct panel_call *call)
{
	struct view view = { .watch = link, .window.hint = call->hint };
	int status;

	if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO)) {
		fputs("coaxsim: view needs a terminal; scripts can use glass and type\n", stderr);
		return EXIT_FAILURE;
	}
	if (!look(&view))
		return panel_link_complain(link);

	if (panel_link_open(&view.keyboard, call->socket_path, call->port))
		status = take_over_terminal(&view);
	else
		status = panel_link_complain(&view.keyboard);
	panel_link_close(&view.keyboard);
	json_decref(view.glass);
	return status;
}
