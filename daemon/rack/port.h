/* SPDX-License-Identifier: MIT */
/* One line of a card: its libcoax port in the loop, and how fast it is polled. */
#ifndef COAXD_RACK_PORT_H
#define COAXD_RACK_PORT_H

#include "rack/terminal.h"

struct card;

struct port {
	struct card *card;
	unsigned int number;
	struct terminal *terminal;
	struct coax_port *handle; /* NULL while closed */
	int error; /* why it is closed */
	uv_poll_t *watcher;
	uint32_t poll_interval_us;
};

/* Makes a closed port. */
struct port *port_new(struct card *card, unsigned int number);
void port_free(struct port *port);

/* Does nothing to an open port. Returns false, with port->error set, if it stays closed. */
bool port_open(struct port *port);
void port_close(struct port *port, int error);

/* If that fails the port is closed, and its card tries to open it again. */
void port_submit(struct port *port, const struct batch *batch);

#endif /* COAXD_RACK_PORT_H */
