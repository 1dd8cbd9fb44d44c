/* SPDX-License-Identifier: MIT */
/* What the test screen shows of a port. The terminal's code keeps it up to date. */
#ifndef COAXD_DESK_FACTS_H
#define COAXD_DESK_FACTS_H

#include <coax.h>

struct durations {
	uint64_t count;
	uint64_t last_ns, longest_ns, total_ns;
};

struct port_facts {
	const char *device; /* its name; never NULL once there is a desk */
	const char *keyboard; /* its name, or NULL */
	uint8_t terminal_id;

	/* Since the daemon started. */
	uint64_t frames;
	uint64_t timeouts; /* frames that drew no reply */
	uint64_t bad_replies; /* frames whose reply was damaged or wrong */
	uint64_t links_lost;
	uint64_t power_ons;
	uint64_t parity_errors; /* in the terminal's storage */
	uint64_t key_overruns;
	struct durations replies; /* from the end of a frame to the start of its reply */
	struct durations batches; /* from the submission of a batch to its last completion */
};

static inline void durations_add(struct durations *durations, uint64_t ns)
{
	durations->count++;
	durations->last_ns = ns;
	durations->total_ns += ns;
	if (ns > durations->longest_ns)
		durations->longest_ns = ns;
}

void facts_count_completion(struct port_facts *facts, const struct coax_record *record);

#endif /* COAXD_DESK_FACTS_H */
