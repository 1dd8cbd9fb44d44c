/* SPDX-License-Identifier: MIT */
/* Magnetic stripe cards. No I/O. */
#ifndef COAXD_SCREEN_STRIPE_H
#define COAXD_SCREEN_STRIPE_H

#include "screen/screen.h"

/*
 * Takes the reader's bytes, two codes in each, from the start code to the end code. Then press
 * KEY_CARD, which is refused (the red light) if the card is bad or the screen cannot take it.
 */
void stripe_load(struct screen *screen, const uint8_t *bytes, size_t size);

#endif /* COAXD_SCREEN_STRIPE_H */
