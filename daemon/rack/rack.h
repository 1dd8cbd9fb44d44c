/* SPDX-License-Identifier: MIT */
/* All the cards: those that the configuration names, or else those that udev finds. */
#ifndef COAXD_RACK_RACK_H
#define COAXD_RACK_RACK_H

#include "rack/card.h"

struct rack {
	uv_loop_t *loop;
	const struct config *config;
	struct spooler *spooler;
	struct card *cards[MAX_CARDS]; /* by number */
	struct coax_monitor *monitor;
	uv_poll_t watcher;
};

/* Returns false after logging why. Finish it either way, and keep it until the loop has ended. */
bool rack_init(struct rack *rack, uv_loop_t *loop, const struct config *config);
void rack_finish(struct rack *rack);

/* NULL if the port has never been seen. A terminal lasts as long as the rack. */
struct terminal *rack_find_terminal(const struct rack *rack, struct port_name name);

/* Why waiting for this port is of no use, or NULL if it is there or may yet come. */
const char *rack_rule_out(const struct rack *rack, struct port_name name);

#endif /* COAXD_RACK_RACK_H */
