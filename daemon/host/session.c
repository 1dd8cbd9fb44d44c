// SPDX-License-Identifier: MIT
#include "host/session.h"

#include <stdio.h>

#include "host/net/link.h"

void session_follow_link(struct session *session, const struct link *link)
{
	static const enum session_state states[] = {
		[LINK_CALLING] = SESSION_CONNECTING,
		[LINK_UP] = SESSION_CONNECTED,
		[LINK_DOWN] = SESSION_DISCONNECTED,
	};

	session->state = states[link->state];
	snprintf(session->reason, sizeof(session->reason), "%s", link->reason);
	snprintf(session->lu, sizeof(session->lu), "%s",
		 link->state == LINK_UP ? protocol_lu(&link->protocol) : "");
}
