/* SPDX-License-Identifier: MIT */
/* The results of checks, as a table or as TAP. Each is printed as soon as it is known. */
#ifndef COAXCTL_REPORT_H
#define COAXCTL_REPORT_H

#include <stdbool.h>

enum verdict {
	VERDICT_PASS,
	VERDICT_FAIL,
	VERDICT_SKIP,
	VERDICT_COUNT,
};

struct report {
	bool as_tap;
	unsigned int counts[VERDICT_COUNT];
};

void report_add(struct report *report, const char *port, const char *check, enum verdict verdict,
		const char *detail);

/* Prints the totals, and returns the exit status. */
int report_finish(const struct report *report);

#endif /* COAXCTL_REPORT_H */
