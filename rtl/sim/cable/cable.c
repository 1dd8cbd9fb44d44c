// SPDX-License-Identifier: MIT
#include "cable/far_end.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cable/damage.h"
#include "device/words.h"

#define MAX_SETTING_NAME 32

struct cable {
	struct cable_facts facts;
	struct damage damage;
	struct device_answer answer;
};

static const char *const check_names[] = {
	[LINE_CHECK_PARITY] = "a word with odd parity",
	[LINE_CHECK_BIPHASE] = "a bit with no mid-bit transition",
	[LINE_CHECK_ENDING] = "a bad ending sequence",
};

struct cable *cable_new(unsigned int port, uint64_t seed)
{
	struct cable *cable = calloc(1, sizeof(*cable));

	if (!cable)
		return NULL;
	cable->facts.violations.port = port;
	damage_init(&cable->damage, seed, port);
	return cable;
}

void cable_free(struct cable *cable)
{
	if (cable)
		device_free(cable->facts.device);
	free(cable);
}

const struct cable_facts *cable_facts(const struct cable *cable)
{
	return &cable->facts;
}

bool cable_plug(struct cable *cable, const char *device_name, struct problem *problem)
{
	struct cable_facts *facts = &cable->facts;

	if (facts->device)
		return problem_set(problem, "port %u already has a %s", facts->violations.port,
				   facts->device->name);
	facts->device = device_new(device_name, &facts->violations, problem);
	return facts->device != NULL;
}

void cable_report_violation(struct cable *cable, const char *what)
{
	violations_add(&cable->facts.violations, "%s", what);
}

bool cable_is_live(const struct cable *cable)
{
	return cable->facts.device && cable->facts.device->powered && !cable->facts.cut;
}

bool cable_has_news(const struct cable *cable)
{
	return cable_is_live(cable) && cable->facts.device->ops->has_news(cable->facts.device);
}

/* Returns whether the far end notices the frame at all. */
static bool carry(struct cable *cable, struct line_frame *frame)
{
	if (!damage_strikes(&cable->damage, cable->facts.error_share))
		return true;
	cable->facts.damaged_frames++;
	return damage_frame(&cable->damage, frame);
}

/* The device acts on each word as it comes, so those before a transmit check have their effect. */
static void deliver(struct cable *cable, const struct line_frame *frame, uint64_t now_ns)
{
	struct device *device = cable->facts.device;
	size_t taken = frame->check == LINE_CHECK_NONE ? frame->count : frame->good_count;

	for (size_t i = 0; i < taken; i++) {
		uint64_t age_ns = ENDING_NS + (frame->count - 1 - i) * WORD_NS;

		device->ops->take_word(device, frame->words[i],
				       now_ns > age_ns ? now_ns - age_ns : 0);
	}
	device->ops->end_frame(device, &cable->answer);
}

bool cable_exchange(struct cable *cable, const struct line_frame *sent, uint64_t now_ns,
		    struct line_answer *answer)
{
	struct line_frame frame = *sent;

	if (sent->check != LINE_CHECK_NONE)
		violations_add(&cable->facts.violations, "transmit check: %s after %zu good words",
			       check_names[sent->check], sent->good_count);
	else if (!sent->count)
		cable_report_violation(cable, "a frame with no words");

	if (!sent->count || !cable_is_live(cable) || !carry(cable, &frame))
		return false;
	deliver(cable, &frame, now_ns);
	if (frame.check != LINE_CHECK_NONE || !cable->answer.count)
		return false;

	*answer = (struct line_answer){
		.frame = { .words = cable->answer.words,
			   .count = cable->answer.count,
			   .good_count = cable->answer.count },
		.turnaround_ns = cable->answer.turnaround_ns,
	};
	return carry(cable, &answer->frame);
}

static bool set_errors(struct cable *cable, const char *value, struct problem *problem)
{
	char *end;
	double share = strtod(value, &end);

	if (end == value || *end || !(share >= 0 && share <= 1))
		return problem_set(problem, "errors needs a share from 0 to 1, not '%s'", value);
	cable->facts.error_share = share;
	return true;
}

static bool set_cut(struct cable *cable, const char *value, struct problem *problem)
{
	static const char *const choices[] = { "ok", "cut", NULL };
	int cut = setting_choose("cable", value, choices, problem);

	if (cut >= 0)
		cable->facts.cut = cut;
	return cut >= 0;
}

static bool set_power(struct device *device, const char *value, struct problem *problem)
{
	static const char *const choices[] = { "off", "on", NULL };
	int on = setting_choose("power", value, choices, problem);

	if (on >= 0)
		device_set_power(device, on);
	return on >= 0;
}

static bool set_on_device(struct device *device, const char *name, const char *value,
			  struct problem *problem)
{
	char known[sizeof(problem->text)] = "cable, errors, power";

	if (!strcmp(name, "power"))
		return set_power(device, value, problem);
	for (const char *const *setting = device->ops->settings; *setting; setting++) {
		size_t used = strlen(known);

		if (!strcmp(name, *setting))
			return device->ops->set(device, name, value, problem);
		snprintf(known + used, sizeof(known) - used, ", %s", *setting);
	}
	return problem_set(problem, "a %s has no setting '%s'; it has %s", device->name, name,
			   known);
}

bool cable_set(struct cable *cable, const char *setting, struct problem *problem)
{
	const char *equals = strchr(setting, '=');
	char name[MAX_SETTING_NAME];

	if (!equals)
		return problem_set(problem, "'%.40s' is not NAME=VALUE", setting);
	snprintf(name, sizeof(name), "%.*s", (int)(equals - setting), setting);

	if (!strcmp(name, "errors"))
		return set_errors(cable, equals + 1, problem);
	if (!strcmp(name, "cable"))
		return set_cut(cable, equals + 1, problem);
	if (!cable->facts.device)
		return problem_set(problem, "nothing is plugged into port %u, so it has no '%s'",
				   cable->facts.violations.port, name);
	return set_on_device(cable->facts.device, name, equals + 1, problem);
}
