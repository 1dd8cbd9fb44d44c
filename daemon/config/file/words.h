/* SPDX-License-Identifier: MIT */
/* Values that are lists: of hosts' names, and of a command's words. */
#ifndef COAXD_CONFIG_FILE_WORDS_H
#define COAXD_CONFIG_FILE_WORDS_H

#include <stdbool.h>
#include <stddef.h>

struct name_list {
	char **names; /* a NULL follows the last */
	size_t count;
};

/* Returns the copy that it added. */
char *name_list_add(struct name_list *list, const char *name);

/* Both return NULL, or what is wrong. The list must be freed either way. */
const char *name_list_parse(struct name_list *list, char *text);
const char *command_parse(struct name_list *words, const char *text);

/* Letter case does not matter. */
bool name_list_has(const struct name_list *list, const char *name);

/* Frees the `names` of a list. Accepts NULL. */
void names_free(char **names);

#endif /* COAXD_CONFIG_FILE_WORDS_H */
