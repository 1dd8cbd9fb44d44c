/* SPDX-License-Identifier: MIT */
/* A card, there or not. Its ports and their sessions stay while it is away. */
#ifndef COAXD_RACK_CARD_H
#define COAXD_RACK_CARD_H

#include "rack/port.h"

struct card {
	uv_loop_t *loop;
	const struct config *config;
	struct spooler *spooler;
	char *name;
	unsigned int number;
	bool present;
	int error; /* why it is not */
	unsigned int port_count; /* as last seen */
	struct port *ports[COAX_MAX_PORTS]; /* NULL where the configuration leaves one alone */
	uv_timer_t retry;
};

struct card *card_new(uv_loop_t *loop, const struct config *config, struct spooler *spooler,
		      const char *name, unsigned int number);
void card_free(struct card *card);

/* Opens the ports, and keeps trying for as long as any of them cannot be opened. */
void card_start(struct card *card);

/* The card is known to be gone: closes the ports, and does not try again. */
void card_stop(struct card *card);

void card_port_failed(struct card *card, int error);

#endif /* COAXD_RACK_CARD_H */
