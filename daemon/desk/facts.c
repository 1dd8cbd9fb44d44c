// SPDX-License-Identifier: MIT
#include "desk/facts.h"

void facts_count_completion(struct port_facts *facts, const struct coax_record *record)
{
	if (record->result == COAX_RESULT_SKIPPED || record->result == COAX_RESULT_CANCELLED)
		return;
	facts->frames++;
	if (record->result == COAX_RESULT_TIMEOUT)
		facts->timeouts++;
	else if (record->result != COAX_RESULT_OK)
		facts->bad_replies++;
	else if (record->turnaround_ns)
		durations_add(&facts->replies, record->turnaround_ns);
}
