/* SPDX-License-Identifier: MIT */
/* What the parts of a display's host session share. */
#ifndef COAXD_HOST_TN3270_PRIVATE_H
#define COAXD_HOST_TN3270_PRIVATE_H

#include "copy/copier.h"
#include "host/net/link.h"
#include "host/session.h"
#include "host/tn3270/line_mode.h"

struct tn3270 {
	struct session session;
	const struct host_config *host;
	struct link *link;
	unsigned int notice_row;
	bool bound;
	bool in_line_mode;
	struct line_mode line_mode;
	struct copy_asker asker;
	bool fault_logged; /* once a connection is enough */
};

/* Takes a key while the link is up. Returns false if it was refused. */
bool tn3270_press_connected(struct tn3270 *self, uint32_t key);

/* Makes a local copy, and responds to the record that asked for it once that has ended. */
void tn3270_copy(struct tn3270 *self, struct receipt receipt);

#endif /* COAXD_HOST_TN3270_PRIVATE_H */
