/* SPDX-License-Identifier: MIT */
/* A bench with a cable from port 0, the controller, to port 1 in the device role. */
#ifndef TESTS_RTL_PAIR_H
#define TESTS_RTL_PAIR_H

#include "bench.h"

#define CONTROLLER 0
#define DEVICE 1

/* Sets the role, and waits until the display has come on. */
void pair_configure(struct bench *bench, struct coax_device_config device);

/* Sends a frame from the controller, and returns its completion. */
struct coax_record pair_send(struct bench *bench, struct coax_frame frame, const uint16_t *words);

/* Runs until the display has finished a CLEAR, SEARCH or INSERT. */
void pair_settle(struct bench *bench);

enum coax_result pair_present(struct bench *bench, uint16_t word);
struct coax_record pair_read_state(struct bench *bench);
void pair_read_buffer(struct bench *bench, uint8_t bytes[COAX_DEVICE_BUFFER_BYTES]);

#endif /* TESTS_RTL_PAIR_H */
