/* SPDX-License-Identifier: MIT */
/* The 3278 display station, models 1 to 5, as its operator meets it. */
#ifndef SIM_DISPLAY_H
#define SIM_DISPLAY_H

#include "device/device.h"

/* The specification gives no depth. */
#define DISPLAY_KEY_QUEUE 8

struct display;

/* For device_new(). Returns NULL if memory runs out. */
struct device *display_new(unsigned int model);

/* Returns NULL for any other kind of device, and for NULL. */
struct display *display_of(struct device *device);

/* With no room in the queue the code is lost, and the display reports an overrun. */
void display_press(struct display *display, uint8_t scan_code);

/* How many codes the controller has yet to acknowledge, an overrun's included. */
size_t display_keys_waiting(const struct display *display);

#endif /* SIM_DISPLAY_H */
