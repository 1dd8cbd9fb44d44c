/* SPDX-License-Identifier: MIT */
/* A device model's receiver: it ignores narrow pulses, and rounds each level to half-bits. */
#ifndef SIM_HEARING_H
#define SIM_HEARING_H

#include "cable/line/wire.h"

/* Sends half-bits down an idle wire, and writes those that a model makes of them. */
void hear_levels(struct wire *wire, const struct conditions *conditions, const char *sent,
		 char *heard, size_t size);

#endif /* SIM_HEARING_H */
