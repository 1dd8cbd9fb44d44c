// SPDX-License-Identifier: MIT
#include "device/device.h"

#include <stdio.h>
#include <string.h>

#include "device/display/display.h"
#include "device/multiplexer.h"

static const struct device_kind {
	const char *name;
	struct device *(*create)(unsigned int model);
	unsigned int model;
} kinds[] = {
	{ "3278-1", display_new, 1 }, { "3278-2", display_new, 2 },
	{ "3278-3", display_new, 3 }, { "3278-4", display_new, 4 },
	{ "3278-5", display_new, 5 }, { MULTIPLEXER_NAME, multiplexer_new, 0 },
};

static void append_name(char *list, size_t size, const char *name)
{
	size_t used = strlen(list);

	snprintf(list + used, size - used, "%s%s", used ? ", " : "", name);
}

static const struct device_kind *find_kind(const char *name, struct problem *problem)
{
	char known[sizeof(problem->text)] = "";

	for (size_t i = 0; i < sizeof(kinds) / sizeof(kinds[0]); i++) {
		if (!strcmp(name, kinds[i].name))
			return &kinds[i];
		append_name(known, sizeof(known), kinds[i].name);
	}
	problem_set(problem, "there is no model of a '%.40s'; the devices are %s", name, known);
	return NULL;
}

struct device *device_new(const char *name, struct violations *violations, struct problem *problem)
{
	const struct device_kind *kind = find_kind(name, problem);
	struct device *device;

	if (!kind)
		return NULL;
	device = kind->create(kind->model);
	if (!device) {
		problem_set(problem, "out of memory");
		return NULL;
	}
	device->name = kind->name;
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
