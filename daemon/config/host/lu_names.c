// SPDX-License-Identifier: MIT
#include "config/host/lu_names.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/base.h"

/* Appends one character or one {blank}, filled in. Returns how much of the pattern that was. */
static size_t append_piece(const char *pattern, struct port_name place, char *end, size_t room)
{
	const struct {
		const char *name;
		int digits;
		unsigned int value;
	} blanks[] = {
		{ "{card}", 1, place.card },
		{ "{port}", 2, place.port },
		{ "{output}", 1,
		  place.address == COAX_ADDRESS_DIRECT ? 0 :
							 place.address - COAX_ADDRESS_OUTPUT(0) },
	};

	for (size_t i = 0; i < ARRAY_SIZE(blanks); i++) {
		if (!strncmp(pattern, blanks[i].name, strlen(blanks[i].name))) {
			snprintf(end, room, "%0*u", blanks[i].digits, blanks[i].value);
			return strlen(blanks[i].name);
		}
	}
	if (!isalnum((unsigned char)*pattern) && !strchr("#$._-", *pattern))
		return 0;
	snprintf(end, room, "%c", *pattern);
	return 1;
}

static const char *take_name(const char **list, struct port_name place, char name[LU_NAME_SIZE])
{
	char text[2 * LU_NAME_SIZE] = "";
	size_t length = 0;

	while (**list && **list != ',' && length < LU_NAME_SIZE) {
		size_t taken = append_piece(*list, place, text + length, sizeof(text) - length);

		if (!taken)
			return "the LU may hold letters, digits, # $ . _ -, {card}, {port} and {output}";
		*list += taken;
		length = strlen(text);
	}
	if (!length || length >= LU_NAME_SIZE)
		return "the LU must have 1 to 16 characters";
	memcpy(name, text, length + 1);
	return NULL;
}

const char *lu_names_expand(const char *list, struct port_name place, struct lu_names *names)
{
	names->count = 0;
	if (!*list)
		return NULL;
	do {
		const char *problem;

		if (names->count == MAX_LU_NAMES)
			return "there may be at most 32 LU names";
		list += strspn(list, " ");
		problem = take_name(&list, place, names->names[names->count++]);
		if (problem)
			return problem;
	} while (*list++);
	return NULL;
}
