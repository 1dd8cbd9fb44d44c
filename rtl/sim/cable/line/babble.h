/* SPDX-License-Identifier: MIT */
/* A jammed transmitter: over and over, a start sequence and more words than any answer has. */
#ifndef SIM_BABBLE_H
#define SIM_BABBLE_H

#include "cable/damage.h"
#include "cable/pins_codec.h"

#define BABBLE_WORDS 40

struct babble {
	char levels[LEVELS_SIZE(BABBLE_WORDS)];
	size_t count;
};

void babble_init(struct babble *babble, struct damage *noise);

/* It depends on the time alone, so the clock may jump over any of it. */
bool babble_level(const struct babble *babble, uint64_t now_ps);

#endif /* SIM_BABBLE_H */
