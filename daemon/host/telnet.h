/* SPDX-License-Identifier: MIT */
/* The client's side of telnet, as TN3270 uses it (RFC 1576). It only ever answers. No I/O. */
#ifndef COAXD_HOST_TELNET_H
#define COAXD_HOST_TELNET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define TELNET_MAX_RECORD 65536
#define TELNET_TYPE_SIZE 41 /* RFC 1091 allows 40 characters */
#define TELNET_MAX_SUBNEGOTIATION 8

/* None of these may end the telnet that calls it. */
struct telnet_handler {
	void (*send)(void *data, const uint8_t *bytes, size_t size);
	/* Binary records have been agreed on, both ways. */
	void (*ready)(void *data);
	void (*record)(void *data, const uint8_t *record, size_t size);
	/* A record was dropped, being longer than TELNET_MAX_RECORD. */
	void (*overflow)(void *data);
};

enum telnet_state {
	TELNET_DATA,
	TELNET_COMMAND,
	TELNET_OPTION,
	TELNET_SUBNEGOTIATION,
	TELNET_SUBNEGOTIATION_COMMAND,
};

struct telnet {
	const struct telnet_handler *handler;
	void *data;
	char terminal_type[TELNET_TYPE_SIZE];
	enum telnet_state state;
	uint8_t verb; /* the WILL, WONT, DO or DONT that awaits its option */
	uint32_t ours, theirs; /* the options in force, a bit each */
	uint8_t subnegotiation[TELNET_MAX_SUBNEGOTIATION];
	size_t subnegotiation_size;
	uint8_t *record;
	size_t record_size, record_capacity;
	bool overflowed;
};

void telnet_init(struct telnet *telnet, const char *terminal_type,
		 const struct telnet_handler *handler, void *data);
void telnet_finish(struct telnet *telnet);

/* Takes bytes from the host, cut anywhere. */
void telnet_receive(struct telnet *telnet, const uint8_t *bytes, size_t size);

void telnet_send_record(struct telnet *telnet, const uint8_t *record, size_t size);

/* The Attn key. */
void telnet_send_break(struct telnet *telnet);

#endif /* COAXD_HOST_TELNET_H */
