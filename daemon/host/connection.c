// SPDX-License-Identifier: MIT
#include "host/connection.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/base.h"
#include "base/stream.h"

#define READ_SIZE 16384
#define MAX_UNSENT_BYTES ((size_t)256 * 1024)
#define KEEPALIVE_S 60

/* What libuv is doing for the connection. Memory is freed only when it is doing nothing. */
enum phase {
	PHASE_LOOKING_UP,
	PHASE_SOCKET, /* connecting or connected */
	PHASE_CLOSING,
	PHASE_IDLE,
};

struct connection {
	uv_loop_t *loop;
	const struct connection_handler *handler; /* NULL once the owner has closed it */
	void *data;
	enum phase phase;
	const char *failure;
	uv_getaddrinfo_t lookup;
	struct addrinfo *addresses;
	const struct addrinfo *untried;
	uv_connect_t connect;
	uv_tcp_t tcp;
};

static void try_next_address(struct connection *connection);

static void destroy(struct connection *connection)
{
	uv_freeaddrinfo(connection->addresses);
	free(connection);
}

static void go_on(struct connection *connection)
{
	connection->phase = PHASE_IDLE;
	if (!connection->handler)
		destroy(connection);
	else if (connection->untried)
		try_next_address(connection);
	else
		connection->handler->lost(connection->data, connection->failure);
}

static void on_closed(uv_handle_t *handle)
{
	go_on(handle->data);
}

static void drop_socket(struct connection *connection, const char *failure)
{
	if (connection->phase != PHASE_SOCKET)
		return;
	connection->phase = PHASE_CLOSING;
	connection->failure = failure;
	uv_close((uv_handle_t *)&connection->tcp, on_closed);
}

static void on_allocate(uv_handle_t *handle, size_t suggested, uv_buf_t *buffer)
{
	/* One serves every connection, since each read is used up before the next. */
	static char bytes[READ_SIZE];

	(void)handle;
	(void)suggested;
	*buffer = uv_buf_init(bytes, sizeof(bytes));
}

static void on_read(uv_stream_t *stream, ssize_t size, const uv_buf_t *buffer)
{
	struct connection *connection = stream->data;

	if (size == UV_EOF)
		drop_socket(connection, "the host closed the connection");
	else if (size < 0)
		drop_socket(connection, uv_strerror((int)size));
	else if (size > 0)
		connection->handler->received(connection->data, (uint8_t *)buffer->base, size);
}

static void on_connected(uv_connect_t *request, int error)
{
	struct connection *connection = request->handle->data;

	if (connection->phase != PHASE_SOCKET)
		return;
	if (!error) {
		connection->untried = NULL;
		uv_tcp_nodelay(&connection->tcp, true);
		uv_tcp_keepalive(&connection->tcp, true, KEEPALIVE_S);
		error = uv_read_start(request->handle, on_allocate, on_read);
	}
	if (error)
		drop_socket(connection, uv_strerror(error));
}

static void try_next_address(struct connection *connection)
{
	const struct addrinfo *address = connection->untried;
	int error;

	connection->untried = address->ai_next;
	connection->phase = PHASE_SOCKET;
	uv_tcp_init(connection->loop, &connection->tcp);
	connection->tcp.data = connection;
	error = uv_tcp_connect(&connection->connect, &connection->tcp, address->ai_addr,
			       on_connected);
	if (error)
		drop_socket(connection, uv_strerror(error));
}

static void on_looked_up(uv_getaddrinfo_t *request, int error, struct addrinfo *addresses)
{
	struct connection *connection = container_of(request, struct connection, lookup);

	connection->addresses = addresses;
	connection->untried = addresses;
	if (error)
		connection->failure = error == UV_EAI_NONAME ? "the name is unknown" :
							       "the name could not be looked up";
	go_on(connection);
}

struct connection *connection_open(uv_loop_t *loop, const char *name, unsigned int port,
				   const struct connection_handler *handler, void *data)
{
	struct addrinfo hints = { .ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICHOST };
	struct connection *connection = allocate(sizeof(*connection));
	char service[NI_MAXSERV];

	connection->loop = loop;
	connection->handler = handler;
	connection->data = data;
	snprintf(service, sizeof(service), "%u", port);

	/* A plain address need not queue behind other hosts' slow look-ups. */
	if (!getaddrinfo(name, service, &hints, &connection->addresses)) {
		connection->untried = connection->addresses;
		try_next_address(connection);
		return connection;
	}
	hints.ai_flags = 0;
	connection->phase = PHASE_LOOKING_UP;
	if (uv_getaddrinfo(loop, &connection->lookup, on_looked_up, name, service, &hints)) {
		/* A socket that is only ever closed brings the news to the owner from the loop. */
		uv_tcp_init(loop, &connection->tcp);
		connection->tcp.data = connection;
		connection->phase = PHASE_SOCKET;
		drop_socket(connection, "the name is not valid");
	}
	return connection;
}

static void on_sent(uv_stream_t *stream, int error)
{
	if (error)
		drop_socket(stream->data, uv_strerror(error));
}

void connection_send(struct connection *connection, const uint8_t *bytes, size_t size)
{
	uv_stream_t *stream = (uv_stream_t *)&connection->tcp;
	int error;

	if (connection->phase != PHASE_SOCKET)
		return;
	if (uv_stream_get_write_queue_size(stream) > MAX_UNSENT_BYTES) {
		drop_socket(connection, "the host has stopped reading");
		return;
	}
	error = stream_send_copy(stream, bytes, size, on_sent);
	if (error)
		drop_socket(connection, uv_strerror(error));
}

void connection_close(struct connection *connection)
{
	if (!connection)
		return;
	connection->handler = NULL;
	if (connection->phase == PHASE_IDLE)
		destroy(connection);
	else if (connection->phase == PHASE_LOOKING_UP)
		uv_cancel((uv_req_t *)&connection->lookup);
	else
		drop_socket(connection, NULL);
}
