// SPDX-License-Identifier: MIT
#include "tools/check/report.h"

#include <stdio.h>
#include <stdlib.h>

#define ROW_FORMAT "%-6s %-16s %-6s %s\n"

static unsigned int total(const struct report *report)
{
	return report->counts[VERDICT_PASS] + report->counts[VERDICT_FAIL] +
	       report->counts[VERDICT_SKIP];
}

void report_add(struct report *report, const char *port, const char *check, enum verdict verdict,
		const char *detail)
{
	static const char *const words[VERDICT_COUNT] = { "pass", "FAIL", "skip" };

	if (!total(report) && report->as_tap)
		puts("TAP version 13");
	else if (!total(report))
		printf(ROW_FORMAT, "PORT", "CHECK", "RESULT", "DETAIL");
	report->counts[verdict]++;
	if (report->as_tap)
		printf("%s %u - %s %s%s%s\n", verdict == VERDICT_FAIL ? "not ok" : "ok",
		       total(report), port, check, verdict == VERDICT_SKIP ? " # SKIP " : ": ",
		       detail);
	else
		printf(ROW_FORMAT, port, check, words[verdict], detail);
	fflush(stdout);
}

int report_finish(const struct report *report)
{
	const unsigned int *counts = report->counts;

	if (report->as_tap)
		printf("1..%u\n", total(report));
	else
		printf("%u passed, %u failed, %u skipped\n", counts[VERDICT_PASS],
		       counts[VERDICT_FAIL], counts[VERDICT_SKIP]);
	return counts[VERDICT_FAIL] ? EXIT_FAILURE : EXIT_SUCCESS;
}
