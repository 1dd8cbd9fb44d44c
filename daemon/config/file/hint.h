/* SPDX-License-Identifier: MIT */
/* What an error about a name ends with. */
#ifndef COAXD_CONFIG_FILE_HINT_H
#define COAXD_CONFIG_FILE_HINT_H

#include "config/file/words.h"

#define HINT_SIZE 96

struct hint {
	char text[HINT_SIZE]; /* "; did you mean 'NAME'?", or empty if no name is near */
};

/* Whether an accent is a character of its own, as some editors save it (NFD). */
bool has_separate_accent(const char *text);

/* The names end with NULL. */
struct hint hint_among(const char *const *names, const char *wrong);

/* The same, and it frees the list. */
struct hint hint_from_list(struct name_list *names, const char *wrong);

#endif /* COAXD_CONFIG_FILE_HINT_H */
