// SPDX-License-Identifier: MIT
/* Keeps coaxsim linking while parts of it are not in the tree. A real definition wins. */
#include <stdio.h>
#include <stdlib.h>

#define ABSENT(name)                                                 \
	void name(void);                                             \
	__attribute__((weak)) void name(void)                        \
	{                                                            \
		fputs("coaxsim: built without " #name "\n", stderr); \
		exit(EXIT_FAILURE);                                  \
	}

/* clang-format off */
ABSENT(guest_main) ABSENT(rtl_engine_open)
ABSENT(cable_exchange) ABSENT(cable_is_live) ABSENT(cable_has_news) ABSENT(cable_report_violation)
ABSENT(rack_new) ABSENT(rack_free) ABSENT(rack_cables) ABSENT(rack_port_count)
ABSENT(panel_new) ABSENT(panel_free) ABSENT(panel_get_fd) ABSENT(panel_service) ABSENT(panel_adopt)
ABSENT(panel_has_command) ABSENT(panel_command_main)
__attribute__((weak)) const char panel_usage[] = "";
