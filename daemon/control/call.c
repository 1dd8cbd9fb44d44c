// SPDX-License-Identifier: MIT
#include "control/call.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define MESSAGE_SIZE 256

json_t *json_text(const char *text)
{
	json_t *string = json_string(text);
	char *copy;

	if (string)
		return string;
	copy = duplicate(text);
	for (char *at = copy; *at; at++)
		if ((unsigned char)*at > INT8_MAX)
			*at = '?';
	string = json_string(copy);
	free(copy);
	return string;
}

void call_fail(struct call *call, enum coax_error_code code, const char *format, ...)
{
	char message[MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(message, sizeof(message), format, arguments);
	va_end(arguments);
	call->error = json_pack("{s:i,s:o}", "code", code, "message", json_text(message));
}

bool call_unpack(struct call *call, const char *format, ...)
{
	json_error_t error;
	va_list arguments;
	int failed;

	va_start(arguments, format);
	failed = json_vunpack_ex(call->params, &error, JSON_STRICT, format, arguments);
	va_end(arguments);
	if (failed)
		call_fail(call, COAX_ERROR_INVALID_PARAMS, "bad parameters: %s", error.text);
	return !failed;
}

static void fail_for_port(struct call *call, const char *problem)
{
	char name[PORT_NAME_SIZE];

	port_name_format(call->port, name);
	call_fail(call, COAX_ERROR_NO_TERMINAL, "port %s: %s", name, problem);
}

bool call_take_port(struct call *call, const json_t *port)
{
	char number[PORT_NAME_SIZE] = "";
	const char *text = json_is_string(port) ? json_string_value(port) : number;
	const char *problem;

	if (json_is_integer(port))
		snprintf(number, sizeof(number), "%" JSON_INTEGER_FORMAT, json_integer_value(port));
	problem = port_name_parse(text, &call->port);
	if (problem) {
		call_fail(call, COAX_ERROR_INVALID_PARAMS, "'%.40s' is not a port: %s", text,
			  problem);
		return false;
	}
	return call_port_may_come(call);
}

bool call_port_may_come(struct call *call)
{
	const char *problem = rack_rule_out(call->rack, call->port);

	if (problem)
		fail_for_port(call, problem);
	return !problem;
}

struct terminal *call_find_terminal(struct call *call)
{
	struct terminal *terminal = rack_find_terminal(call->rack, call->port);

	if (terminal && terminal_session(terminal))
		return terminal;
	if (!terminal)
		fail_for_port(call, "its card is not there");
	else if (terminal_is_multiplexer(terminal))
		fail_for_port(call, "it has a multiplexer, so name an output");
	else
		fail_for_port(call, "no display is attached");
	return NULL;
}
