// SPDX-License-Identifier: MIT
#include "host/telnet.h"

#include <arpa/telnet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/base.h"

#define BIT(option) ((option) < 32 ? UINT32_C(1) << (option) : 0)
#define RECORD_OPTIONS (BIT(TELOPT_BINARY) | BIT(TELOPT_EOR))
#define THEIR_OPTIONS (RECORD_OPTIONS | BIT(TELOPT_SGA))
#define OUR_OPTIONS (THEIR_OPTIONS | BIT(TELOPT_TTYPE))

#define FIRST_CAPACITY 4096

void telnet_init(struct telnet *telnet, const char *terminal_type,
		 const struct telnet_handler *handler, void *data)
{
	*telnet = (struct telnet){ .handler = handler, .data = data };
	snprintf(telnet->terminal_type, sizeof(telnet->terminal_type), "%s", terminal_type);
}

void telnet_finish(struct telnet *telnet)
{
	free(telnet->record);
	*telnet = (struct telnet){ 0 };
}

static bool is_ready(const struct telnet *telnet)
{
	return (telnet->ours & telnet->theirs & RECORD_OPTIONS) == RECORD_OPTIONS;
}

static void send_option(struct telnet *telnet, uint8_t verb, uint8_t option)
{
	const uint8_t bytes[] = { IAC, verb, option };

	telnet->handler->send(telnet->data, bytes, sizeof(bytes));
}

/* A request for the state already in force gets no answer, or the two ends would loop. */
static void negotiate(struct telnet *telnet, uint8_t verb, uint8_t option)
{
	bool about_us = verb == DO || verb == DONT;
	bool wanted = verb == DO || verb == WILL;
	bool was_ready = is_ready(telnet);
	uint32_t *in_force = about_us ? &telnet->ours : &telnet->theirs;
	uint32_t bit = BIT(option) & (about_us ? OUR_OPTIONS : THEIR_OPTIONS);

	if (wanted == !!(*in_force & bit))
		return;
	*in_force ^= bit;
	if (*in_force & bit)
		send_option(telnet, about_us ? WILL : DO, option);
	else
		send_option(telnet, about_us ? WONT : DONT, option);
	if (!was_ready && is_ready(telnet)) {
		telnet->record_size = 0;
		telnet->overflowed = false;
		telnet->handler->ready(telnet->data);
	}
}

static void end_subnegotiation(struct telnet *telnet)
{
	static const uint8_t request[] = { TELOPT_TTYPE, TELQUAL_SEND };
	static const uint8_t head[] = { IAC, SB, TELOPT_TTYPE, TELQUAL_IS };
	static const uint8_t tail[] = { IAC, SE };
	uint8_t answer[sizeof(head) + TELNET_TYPE_SIZE + sizeof(tail)];
	uint8_t *end;

	if (telnet->subnegotiation_size != sizeof(request) ||
	    memcmp(telnet->subnegotiation, request, sizeof(request)) != 0)
		return;
	end = mempcpy(answer, head, sizeof(head));
	end = mempcpy(end, telnet->terminal_type, strlen(telnet->terminal_type));
	end = mempcpy(end, tail, sizeof(tail));
	telnet->handler->send(telnet->data, answer, end - answer);
}

static void add_to_subnegotiation(struct telnet *telnet, uint8_t byte)
{
	if (telnet->subnegotiation_size < sizeof(telnet->subnegotiation))
		telnet->subnegotiation[telnet->subnegotiation_size++] = byte;
}

static void add_to_record(struct telnet *telnet, const uint8_t *bytes, size_t size)
{
	if (!size || !is_ready(telnet))
		return;
	if (size > TELNET_MAX_RECORD - telnet->record_size) {
		telnet->overflowed = true;
		return;
	}
	while (telnet->record_size + size > telnet->record_capacity) {
		telnet->record_capacity =
			telnet->record ? 2 * telnet->record_capacity : FIRST_CAPACITY;
		telnet->record = reallocate(telnet->record, telnet->record_capacity, 1);
	}
	memcpy(telnet->record + telnet->record_size, bytes, size);
	telnet->record_size += size;
}

static void end_record(struct telnet *telnet)
{
	if (telnet->overflowed)
		telnet->handler->overflow(telnet->data);
	else if (telnet->record_size)
		telnet->handler->record(telnet->data, telnet->record, telnet->record_size);
	telnet->record_size = 0;
	telnet->overflowed = false;
}

static enum telnet_state take_command(struct telnet *telnet, uint8_t byte)
{
	switch (byte) {
	case IAC:
		add_to_record(telnet, &byte, 1);
		return TELNET_DATA;
	case EOR:
		end_record(telnet);
		return TELNET_DATA;
	case WILL:
	case WONT:
	case DO:
	case DONT:
		telnet->verb = byte;
		return TELNET_OPTION;
	case SB:
		telnet->subnegotiation_size = 0;
		return TELNET_SUBNEGOTIATION;
	default:
		return TELNET_DATA;
	}
}

static enum telnet_state take_byte(struct telnet *telnet, uint8_t byte)
{
	switch (telnet->state) {
	case TELNET_DATA:
		return TELNET_COMMAND; /* only an IAC comes this way */
	case TELNET_COMMAND:
		return take_command(telnet, byte);
	case TELNET_OPTION:
		negotiate(telnet, telnet->verb, byte);
		return TELNET_DATA;
	case TELNET_SUBNEGOTIATION:
		if (byte == IAC)
			return TELNET_SUBNEGOTIATION_COMMAND;
		add_to_subnegotiation(telnet, byte);
		return TELNET_SUBNEGOTIATION;
	case TELNET_SUBNEGOTIATION_COMMAND:
		if (byte == IAC) {
			add_to_subnegotiation(telnet, byte);
			return TELNET_SUBNEGOTIATION;
		}
		/* Any command ends it, so that a lost SE cannot swallow the whole session. */
		if (byte == SE)
			end_subnegotiation(telnet);
		return take_command(telnet, byte);
	}
	return TELNET_DATA;
}

void telnet_receive(struct telnet *telnet, const uint8_t *bytes, size_t size)
{
	const uint8_t *end = bytes + size;

	while (bytes < end) {
		if (telnet->state == TELNET_DATA) {
			const uint8_t *command = memchr(bytes, IAC, end - bytes);

			add_to_record(telnet, bytes, (command ? command : end) - bytes);
			if (!command)
				return;
			bytes = command;
		}
		telnet->state = take_byte(telnet, *bytes++);
	}
}

void telnet_send_record(struct telnet *telnet, const uint8_t *record, size_t size)
{
	uint8_t *bytes = allocate(2 * size + 2);
	size_t count = 0;

	for (size_t i = 0; i < size; i++) {
		if (record[i] == IAC)
			bytes[count++] = IAC;
		bytes[count++] = record[i];
	}
	bytes[count++] = IAC;
	bytes[count++] = EOR;
	telnet->handler->send(telnet->data, bytes, count);
	free(bytes);
}

void telnet_send_break(struct telnet *telnet)
{
	static const uint8_t bytes[] = { IAC, BREAK };

	telnet->handler->send(telnet->data, bytes, sizeof(bytes));
}
