/* SPDX-License-Identifier: MIT */
/* A cable as the rack and the panel see it: what is plugged in, and what can go wrong. */
#ifndef SIM_FAR_END_H
#define SIM_FAR_END_H

#include "cable/cable.h"
#include "device/device.h"

struct cable_facts {
	struct device *device; /* NULL if nothing is plugged in */
	struct violations violations;
	bool cut;
	double error_share;
	uint64_t damaged_frames; /* both ways */
};

/* Returns NULL if memory runs out. */
struct cable *cable_new(unsigned int port, uint64_t seed);

/* Frees its device too. Accepts NULL. */
void cable_free(struct cable *cable);

bool cable_plug(struct cable *cable, const char *device_name, struct problem *problem);

/* The cable on an output of the 3299 that is plugged in, or NULL if there is no such output. */
struct cable *cable_output(const struct cable *cable, unsigned int output);

/* Takes "NAME=VALUE", for the cable or for its device. */
bool cable_set(struct cable *cable, const char *setting, struct problem *problem);

const struct cable_facts *cable_facts(const struct cable *cable);

#endif /* SIM_FAR_END_H */
