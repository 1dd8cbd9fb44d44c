// SPDX-License-Identifier: MIT
#include "base/port_name.h"

#include <ctype.h>
#include <stdio.h>

#include <coax.h>

static const char expected[] = "write 0 to 31, or CARD:PORT as in 1:5";

bool take_number(const char **text, unsigned int max, unsigned int *number)
{
	unsigned long long value = 0;

	if (!isdigit((unsigned char)**text))
		return false;
	for (; isdigit((unsigned char)**text); (*text)++) {
		value = value * 10 + (**text - '0');
		if (value > max)
			return false;
	}
	*number = value;
	return true;
}

const char *port_name_take(const char **text, struct port_name *name)
{
	name->card = 0;
	if (!take_number(text, MAX_CARDS - 1, &name->port))
		return expected;
	if (**text == ':') {
		(*text)++;
		name->card = name->port;
		if (!take_number(text, COAX_MAX_PORTS - 1, &name->port))
			return expected;
	}
	if (**text == '.')
		return "multiplexers are not supported";
	return name->port < COAX_MAX_PORTS ? NULL : expected;
}

const char *port_name_parse(const char *text, struct port_name *name)
{
	const char *problem = port_name_take(&text, name);

	return !problem && *text ? expected : problem;
}

void port_name_format(struct port_name name, char text[PORT_NAME_SIZE])
{
	if (name.card)
		snprintf(text, PORT_NAME_SIZE, "%u:%u", name.card, name.port);
	else
		snprintf(text, PORT_NAME_SIZE, "%u", name.port);
}
