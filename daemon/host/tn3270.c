// SPDX-License-Identifier: MIT
/* A TN3270 session: joins a connection, telnet, the data stream and the editor. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/base.h"
#include "host/connection.h"
#include "host/gate.h"
#include "host/session.h"
#include "host/telnet.h"
#include "screen/editor.h"
#include "screen/stream.h"
#include "screen/text.h"

#define FIRST_RETRY_S 1
#define LAST_RETRY_S 32

/* The rows at the foot of the screen that say what has become of the host. */
#define NOTICE_ROWS 2

struct tn3270 {
	struct session session;
	const struct host_config *host;
	struct gate_pass pass;
	struct connection *connection;
	struct telnet telnet;
	uv_timer_t timer; /* the deadline while connecting, and the retry while disconnected */
	unsigned int retry_s;
	uint64_t connected_at_ms;
	bool fault_logged; /* once a connection is enough */
};

static void start_connecting(struct tn3270 *self);

static void tell_owner(struct tn3270 *self)
{
	self->session.owner.changed(self->session.owner.data);
}

static void log_host(const struct tn3270 *self, const char *what, const char *detail)
{
	log_line("port %s: host %s: %s%s", self->session.owner.port_name, self->host->name, what,
		 detail);
}

/* What the host last wrote stays above the notice: it may be the reason for a refusal. */
static void show_notice(struct tn3270 *self, const char *plan)
{
	struct screen *screen = &self->session.screen;
	const char *reason = self->session.reason;
	char text[2 * SCREEN_ROW_TEXT_SIZE];

	snprintf(text, sizeof(text), "Host %s: %s%s%s", self->host->name, reason,
		 *reason ? ". " : "", plan);
	screen_flatten(screen);
	screen_put_rows(screen, screen->size.rows - NOTICE_ROWS, NOTICE_ROWS, text);
	screen->lock = LOCK_NO_HOST;
	screen->insert = false;
}

static void hang_up(struct tn3270 *self)
{
	gate_leave(&self->pass);
	connection_close(self->connection);
	self->connection = NULL;
	telnet_finish(&self->telnet);
}

static void on_retry(uv_timer_t *timer)
{
	start_connecting(timer->data);
	tell_owner(timer->data);
}

static void on_lost(void *data, const char *reason)
{
	struct tn3270 *self = data;
	struct session *session = &self->session;
	uint64_t lasted_ms = uv_now(session->owner.loop) - self->connected_at_ms;
	char plan[SESSION_REASON_SIZE];

	if (session->state == SESSION_CONNECTED && lasted_ms > LAST_RETRY_S * MS_PER_S)
		self->retry_s = FIRST_RETRY_S;
	if (strcmp(session->reason, reason) != 0)
		log_host(self, reason, "");
	snprintf(session->reason, sizeof(session->reason), "%s", reason);
	session->state = SESSION_DISCONNECTED;
	hang_up(self);

	snprintf(plan, sizeof(plan), "Next try in %u s, or on Enter.", self->retry_s);
	show_notice(self, plan);
	uv_timer_start(&self->timer, on_retry, self->retry_s * MS_PER_S, 0);
	if (self->retry_s < LAST_RETRY_S)
		self->retry_s *= 2;
	tell_owner(self);
}

static void on_deadline(uv_timer_t *timer)
{
	const struct tn3270 *self = timer->data;
	char reason[SESSION_REASON_SIZE];

	snprintf(reason, sizeof(reason), "no TN3270 answer in %u s", self->host->connect_timeout_s);
	on_lost(timer->data, reason);
}

static void on_received(void *data, const uint8_t *bytes, size_t size)
{
	struct tn3270 *self = data;

	gate_leave(&self->pass);
	telnet_receive(&self->telnet, bytes, size);
	tell_owner(self);
}

static void on_send(void *data, const uint8_t *bytes, size_t size)
{
	connection_send(((struct tn3270 *)data)->connection, bytes, size);
}

static void on_ready(void *data)
{
	struct tn3270 *self = data;
	struct session *session = &self->session;

	uv_timer_stop(&self->timer);
	if (session->state != SESSION_CONNECTED)
		log_host(self, "connected", "");
	self->connected_at_ms = uv_now(session->owner.loop);
	session->state = SESSION_CONNECTED;
	session->reason[0] = '\0';
	screen_init(&session->screen, &session->owner.abilities, self->host->codepage);
	screen_await_host(&session->screen);
}

static void log_fault(struct tn3270 *self, const char *problem)
{
	if (!self->fault_logged)
		log_host(self, "bad record: ", problem);
	self->fault_logged = true;
}

static void on_record(void *data, const uint8_t *record, size_t size)
{
	struct tn3270 *self = data;
	struct inbound reply;
	const struct stream_fault *fault = stream_obey(&self->session.screen, record, size, &reply);

	if (fault)
		log_fault(self, fault->text);
	if (reply.size)
		telnet_send_record(&self->telnet, reply.bytes, reply.size);
}

static void on_overflow(void *data)
{
	log_fault(data, "it is longer than 64 KiB");
}

static void on_admitted(void *data)
{
	static const struct connection_handler connection_handler = {
		.received = on_received,
		.lost = on_lost,
	};
	static const struct telnet_handler telnet_handler = {
		.send = on_send,
		.ready = on_ready,
		.record = on_record,
		.overflow = on_overflow,
	};
	struct tn3270 *self = data;
	const struct url *url = &self->host->url;
	char type[2 * TELNET_TYPE_SIZE];

	/* With no "-E", the host knows not to send structured fields. RFC 1646 adds the LU. */
	snprintf(type, sizeof(type), "IBM-%s%s%s", self->session.owner.device_name,
		 *url->lu ? "@" : "", url->lu);
	telnet_init(&self->telnet, type, &telnet_handler, self);
	self->connection = connection_open(self->session.owner.loop, url->name, url->port,
					   &connection_handler, self);
	uv_timer_start(&self->timer, on_deadline, self->host->connect_timeout_s * MS_PER_S, 0);
}

static void start_connecting(struct tn3270 *self)
{
	self->session.state = SESSION_CONNECTING;
	self->fault_logged = false;
	uv_timer_stop(&self->timer);
	gate_enter(&self->pass);
	show_notice(self, "Connecting.");
}

static bool tn3270_press(struct session *session, uint32_t key)
{
	struct tn3270 *self = container_of(session, struct tn3270, session);
	struct inbound reply;

	if (session->state == SESSION_DISCONNECTED && key == KEY_ENTER) {
		start_connecting(self);
		return true;
	}
	switch (editor_press(&session->screen, key)) {
	case EDIT_REFUSED:
		return false;
	case EDIT_ATTENTION:
		/* Somebody is at work, so a hang-up is a log-off rather than a refusal. */
		self->retry_s = FIRST_RETRY_S;
		stream_read_modified(&session->screen, false, &reply);
		telnet_send_record(&self->telnet, reply.bytes, reply.size);
		break;
	case EDIT_INTERRUPT:
		telnet_send_break(&self->telnet);
		break;
	case EDIT_DONE:
		break;
	}
	return true;
}

static void on_timer_closed(uv_handle_t *timer)
{
	free(timer->data);
}

static void on_pass_closed(uv_handle_t *timer)
{
	struct tn3270 *self = timer->data;

	uv_close((uv_handle_t *)&self->timer, on_timer_closed);
}

static void tn3270_close(struct session *session)
{
	struct tn3270 *self = container_of(session, struct tn3270, session);

	hang_up(self);
	uv_timer_stop(&self->timer);
	uv_close((uv_handle_t *)&self->pass.timer, on_pass_closed);
}

struct session *tn3270_session_open(const struct session_owner *owner,
				    const struct host_config *host)
{
	static const struct session_ops ops = { .press = tn3270_press, .close = tn3270_close };
	struct tn3270 *self = allocate(sizeof(*self));

	self->session.ops = &ops;
	self->session.owner = *owner;
	self->session.name = host->name;
	screen_init(&self->session.screen, &owner->abilities, host->codepage);
	self->host = host;
	self->retry_s = FIRST_RETRY_S;
	uv_timer_init(owner->loop, &self->timer);
	self->timer.data = self;
	gate_pass_init(&self->pass, owner->loop, &host->url, on_admitted, self);
	start_connecting(self);
	return &self->session;
}
