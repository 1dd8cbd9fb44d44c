/* SPDX-License-Identifier: MIT */
/* The Verilated coax_rx alone. It is far faster than the card. */
#ifndef TESTS_RTL_RECEIVER_H
#define TESTS_RTL_RECEIVER_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct receiver_outputs {
	bool start;
	bool word_valid;
	uint16_t word;
	bool done;
	unsigned int result;
};

/* One rising edge. There is one receiver, which is made by the first call. */
struct receiver_outputs receiver_clock(bool line, bool listen);

#ifdef __cplusplus
}
#endif

#endif /* TESTS_RTL_RECEIVER_H */
