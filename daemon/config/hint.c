// SPDX-License-Identifier: MIT
#include "config/hint.h"

#include <stdio.h>

#include <coax.h>

struct hint hint_among(const char *const *names, const char *wrong)
{
	const char *nearest = names ? coax_name_nearest(wrong, names) : NULL;
	struct hint hint = { "" };

	if (nearest)
		snprintf(hint.text, sizeof(hint.text), "; did you mean '%s'?", nearest);
	return hint;
}

struct hint hint_from_list(struct name_list *names, const char *wrong)
{
	struct hint hint = hint_among((const char *const *)names->names, wrong);

	names_free(names->names);
	return hint;
}
