/* SPDX-License-Identifier: MIT */
/* The Unix socket that clients connect to. */
#ifndef COAXD_CONTROL_SERVER_H
#define COAXD_CONTROL_SERVER_H

#include "control/client.h"

struct server {
	struct rack *rack;
	uv_pipe_t listener;
	uv_prepare_t before_sleep;
	uv_idle_t stay_awake;
	LIST_HEAD(, client) clients;
};

/* Returns false after logging why. Finish it either way, and keep it until the loop has ended. */
bool server_init(struct server *server, uv_loop_t *loop, struct rack *rack, const char *path);
void server_finish(struct server *server);

#endif /* COAXD_CONTROL_SERVER_H */
