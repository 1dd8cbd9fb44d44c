// SPDX-License-Identifier: MIT
#include "cable/rack.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cable/far_end.h"

#define SMALL_RACK 4
#define FULL_RACK 32

struct rack {
	unsigned int port_count;
	struct cable *cables[FULL_RACK];
};

static bool read_port(const char **text, unsigned long *port)
{
	char *end;

	if (!isdigit((unsigned char)**text))
		return false;
	*port = strtoul(*text, &end, 10);
	*text = end;
	return true;
}

/* Reads "5=" or "0-29=". */
static bool read_ports(const char **text, unsigned long *first, unsigned long *last)
{
	if (!read_port(text, first))
		return false;
	*last = *first;
	if (**text == '-') {
		++*text;
		if (!read_port(text, last))
			return false;
	}
	return *(*text)++ == '=';
}

/* Takes "3278-2,case=mono". */
static bool plug_device(struct cable *cable, const char *description, struct problem *problem)
{
	char *copy = strdup(description);
	char *rest = copy;
	struct device *device;
	bool ok;

	if (!copy)
		return problem_set(problem, "out of memory");
	ok = cable_plug(cable, strsep(&rest, ","), problem);
	while (ok && rest)
		ok = cable_set(cable, strsep(&rest, ","), problem);
	free(copy);

	/* Its switches were set before it came on, so none has changed. */
	device = cable_facts(cable)->device;
	if (ok && device->powered) {
		device_set_power(device, false);
		device_set_power(device, true);
	}
	return ok;
}

static bool plug(struct rack *rack, const char *text, struct problem *problem)
{
	unsigned long first, last;

	if (!read_ports(&text, &first, &last))
		return problem_set(problem,
				   "write PORT=DEVICE or FIRST-LAST=DEVICE, as in 0-3=3278-2");
	if (first > last)
		return problem_set(problem, "the range of ports runs backwards");
	if (last >= rack->port_count)
		return problem_set(problem, "the card's last port is %u", rack->port_count - 1);

	for (unsigned long port = first; port <= last; port++) {
		if (!plug_device(rack->cables[port], text, problem))
			return false;
	}
	return true;
}

static bool fill(struct rack *rack, const char *const *plugs, size_t plug_count, uint64_t seed,
		 struct problem *problem)
{
	if (rack->port_count > FULL_RACK)
		return problem_set(problem, "a card has 1 to %u ports, not %u", FULL_RACK,
				   rack->port_count);
	for (unsigned int port = 0; port < rack->port_count; port++) {
		rack->cables[port] = cable_new(port, seed);
		if (!rack->cables[port])
			return problem_set(problem, "out of memory");
	}
	for (size_t i = 0; i < plug_count; i++) {
		struct problem cause;

		if (!plug(rack, plugs[i], &cause))
			return problem_set(problem, "--plug %.60s: %s", plugs[i], cause.text);
	}
	return true;
}

static bool fits_small_rack(const struct rack *rack)
{
	for (unsigned int port = SMALL_RACK; port < rack->port_count; port++) {
		if (cable_facts(rack->cables[port])->device)
			return false;
	}
	return true;
}

struct rack *rack_new(unsigned int port_count, const char *const *plugs, size_t plug_count,
		      uint64_t seed)
{
	struct rack *rack = calloc(1, sizeof(*rack));
	struct problem problem = { "out of memory" };

	if (rack)
		rack->port_count = port_count ? port_count : FULL_RACK;
	if (!rack || !fill(rack, plugs, plug_count, seed, &problem)) {
		fprintf(stderr, "coaxsim: %s\n", problem.text);
		rack_free(rack);
		return NULL;
	}
	if (!port_count && fits_small_rack(rack))
		rack->port_count = SMALL_RACK;
	return rack;
}

void rack_free(struct rack *rack)
{
	for (unsigned int port = 0; rack && port < FULL_RACK; port++)
		cable_free(rack->cables[port]);
	free(rack);
}

unsigned int rack_port_count(const struct rack *rack)
{
	return rack->port_count;
}

struct cable *const *rack_cables(const struct rack *rack)
{
	return rack->cables;
}
