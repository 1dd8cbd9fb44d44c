// SPDX-License-Identifier: MIT
#include "desk/desk.h"

#include <stdlib.h>

#include "base/base.h"

struct desk {
	const struct port_facts *facts;
	struct session *session;
	uint8_t scan_code;
};

struct desk *desk_open(const struct session_owner *owner, const struct config *config,
		       struct port_name port, const struct port_facts *facts)
{
	const struct host_config *host = config_host_of_port(config, port);
	struct desk *desk = allocate(sizeof(*desk));

	desk->facts = facts;
	desk->session = host ? tn3270_session_open(owner, host) :
			       notice_session_open(owner, config->default_codepage);
	return desk;
}

void desk_close(struct desk *desk)
{
	if (desk)
		desk->session->ops->close(desk->session);
	free(desk);
}

struct session *desk_current(const struct desk *desk)
{
	return desk->session;
}

bool desk_press(struct desk *desk, uint32_t key)
{
	return desk->session->ops->press(desk->session, key);
}

void desk_note_scan_code(struct desk *desk, uint8_t code)
{
	desk->scan_code = code;
}
