/* SPDX-License-Identifier: MIT */
/* A terminal's sessions, its menu and its test screen, of which one is in front. */
#ifndef COAXD_DESK_DESK_H
#define COAXD_DESK_DESK_H

#include "desk/facts.h"
#include "host/session.h"

struct desk;

/* Opens the port's sessions. The owner is copied; the configuration and the facts are not. */
struct desk *desk_open(const struct session_owner *owner, const struct config *config,
		       struct port_name port, const struct port_facts *facts);

/* Accepts NULL. */
void desk_close(struct desk *desk);

/* What the glass should show. It is never NULL, and any key may change it. */
struct session *desk_current(const struct desk *desk);

/* Returns false if the key was refused; the current screen's lock then says why. */
bool desk_press(struct desk *desk, uint32_t key);

/* Tells the test screen of a scan code, before the key that it gives, if any, is pressed. */
void desk_note_scan_code(struct desk *desk, uint8_t code);

#endif /* COAXD_DESK_DESK_H */
