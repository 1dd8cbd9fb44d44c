// SPDX-License-Identifier: MIT
#include "rack/port.h"

#include <errno.h>
#include <stdlib.h>

#include "base/base.h"
#include "rack/card.h"

#define LIVE_POLL_INTERVAL_US 1000
#define EMPTY_POLL_INTERVAL_US 64000
#define RECORDS_AT_ONCE 64

struct port *port_new(struct card *card, unsigned int number)
{
	struct port *port = allocate(sizeof(*port));
	struct port_name name = { .card = card->number, .port = number };

	port->card = card;
	port->number = number;
	port->terminal = terminal_new(card->loop, port, card->config, name);
	return port;
}

static void on_watcher_closed(uv_handle_t *watcher)
{
	free(watcher);
}

void port_close(struct port *port, int error)
{
	port->error = error;
	if (port->watcher)
		uv_close((uv_handle_t *)port->watcher, on_watcher_closed);
	port->watcher = NULL;
	coax_port_close(port->handle);
	port->handle = NULL;
	terminal_port_lost(port->terminal);
}

void port_free(struct port *port)
{
	port_close(port, 0);
	terminal_free(port->terminal);
	free(port);
}

static void fail(struct port *port, int error)
{
	port_close(port, error);
	card_port_failed(port->card, error);
}

void port_submit(struct port *port, const struct batch *batch)
{
	if (coax_port_submit(port->handle, 0, COAX_BATCH_POLL_BETWEEN, batch->frames,
			     batch->frame_count, batch->words))
		fail(port, errno);
}

static int set_poll_interval(struct port *port)
{
	const struct coax_port_config config = {
		.reply_deadline_ns = COAX_DEFAULT_REPLY_DEADLINE_NS,
		.poll_interval_us = terminal_is_live(port->terminal) ? LIVE_POLL_INTERVAL_US :
								       EMPTY_POLL_INTERVAL_US,
	};

	if (config.poll_interval_us == port->poll_interval_us)
		return 0;
	port->poll_interval_us = config.poll_interval_us;
	return coax_port_set_config(port->handle, &config);
}

/* One helping a turn of the loop, so that a chattering terminal holds up no other. */
static int take_records(struct port *port)
{
	struct coax_record records[RECORDS_AT_ONCE];
	int count = coax_port_reap(port->handle, records, ARRAY_SIZE(records));

	if (count < 0)
		return errno == EAGAIN || errno == EINTR ? 0 : -1;
	for (int i = 0; i < count; i++)
		terminal_take_record(port->terminal, &records[i]);
	return 0;
}

static void on_readable(uv_poll_t *watcher, int error, int events)
{
	struct port *port = watcher->data;

	(void)events;
	if (take_records(port) || set_poll_interval(port))
		fail(port, errno);
	else if (error)
		fail(port, EIO);
	else
		terminal_send(port->terminal);
}

static int watch(struct port *port)
{
	uv_poll_t *watcher = allocate(sizeof(*watcher));
	int error = uv_poll_init(port->card->loop, watcher, coax_port_get_fd(port->handle));

	if (error) {
		free(watcher);
	} else {
		watcher->data = port;
		port->watcher = watcher;
		error = uv_poll_start(watcher, UV_READABLE, on_readable);
	}
	errno = -error;
	return error;
}

bool port_open(struct port *port)
{
	if (port->handle)
		return true;
	port->poll_interval_us = 0;
	port->handle = coax_port_open(port->card->name, port->number, COAX_OPEN_NONBLOCK);
	if (!port->handle || set_poll_interval(port) || watch(port)) {
		port_close(port, errno);
		return false;
	}
	port->error = 0;
	return true;
}
