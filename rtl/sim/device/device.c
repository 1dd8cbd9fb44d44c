// SPDX-License-Identifier: MIT
#include "device/device.h"

#include <stdio.h>
#include <string.h>

#include "device/display/display.h"
#include "device/display/kinds.h"
#include "device/multiplexer.h"

static void append_name(char *list, size_t size, const char *name)
{
	size_t used = strlen(list);

	snprintf(list + used, size - used, "%s%s", used ? ", " : "", name);
}

static bool refuse_name(const char *name, struct problem *problem)
{
	char known[sizeof(problem->text)] = "";

	for (const struct display_kind *kind = display_kinds; kind->name; kind++)
		append_name(known, sizeof(known), kind->name);
	append_name(known, sizeof(known), MULTIPLEXER_NAME);
	return problem_set(problem, "there is no model of a '%.40s'; the devices are %s", name,
			   known);
}

struct device *device_new(const char *name, struct violations *violations, struct problem *problem)
{
	const struct display_kind *kind = display_kind_named(name);
	struct device *device;

	if (!kind && strcmp(name, MULTIPLEXER_NAME) != 0) {
		refuse_name(name, problem);
		return NULL;
	}
	device = kind ? display_new(kind) : multiplexer_new();
	if (!device) {
		problem_set(problem, "out of memory");
		return NULL;
	}
	device->name = kind ? kind->name : MULTIPLEXER_NAME;
	device->violations = violations;
	device_set_power(device, true);
	return device;
}

void device_free(struct device *device)
{
	if (device)
		device->ops->free(device);
}

void device_set_power(struct device *device, bool on)
{
	bool comes_on = on && !device->powered;

	device->powered = on;
	if (comes_on) {
		device->power_ons++;
		device->ops->power_on(device);
	}
}

int setting_choose(const char *name, const char *value, const char *const *choices,
		   struct problem *problem)
{
	char known[sizeof(problem->text)] = "";

	for (int i = 0; choices[i]; i++) {
		if (!strcmp(value, choices[i]))
			return i;
		append_name(known, sizeof(known), choices[i]);
	}
	problem_set(problem, "%s cannot be '%.40s'; the choices are: %s", name, value, known);
	return -1;
}
