// SPDX-License-Identifier: MIT
/*
 * The port calls, on any card that has a 3278-2 on port 0 and nothing on port 1. The same
 * program runs on the simulator and on the device nodes, which must not differ.
 */
#include <stdio.h>

#include "port_api.h"

const char *card;

int main(int argc, char **argv)
{
	if (argc < 2 || argc > 3 || argv[1][0] == '-') {
		fputs("Usage: port_api CARD [TEST-PATTERN]\n", stderr);
		return 2;
	}
	card = argv[1];
	if (argc == 3)
		cmocka_set_test_filter(argv[2]);
	return run_call_tests() + run_queue_tests() + run_polling_tests() + run_tap_tests() ? 1 : 0;
}
