// SPDX-License-Identifier: MIT
/* The session of a port that has no host. */
#include <stdio.h>
#include <stdlib.h>

#include "base/base.h"
#include "host/session.h"
#include "screen/text.h"

static bool notice_press(struct session *session, uint32_t key)
{
	(void)session;
	(void)key;
	return false;
}

static void notice_close(struct session *session)
{
	free(session);
}

static const struct session_ops notice_ops = { .press = notice_press, .close = notice_close };

struct session *notice_session_open(const struct session_owner *owner,
				    const struct coax_codepage *codepage)
{
	struct session *session = allocate(sizeof(*session));
	char line[SCREEN_ROW_TEXT_SIZE];

	session->ops = &notice_ops;
	session->owner = *owner;
	session->state = SESSION_LOCAL;
	screen_init(&session->screen, &owner->abilities, codepage);
	session->screen.lock = LOCK_NO_HOST;

	snprintf(line, sizeof(line), "coax3270: this is a %s on port %s, which has no host.",
		 owner->device_name, owner->port_name);
	screen_put_rows(&session->screen, 1, 1, line);
	snprintf(line, sizeof(line),
		 "Write sessions = NAME under [port %s] in coaxd's configuration.",
		 owner->port_name);
	screen_put_rows(&session->screen, 2, 1, line);
	return session;
}
