// SPDX-License-Identifier: MIT
#include "config/file/data_files.h"

#include <dirent.h>
#include <errno.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "config/file/hint.h"

#define NAME_LIST_SIZE 200

static bool join(char path[PATH_MAX], const char *folder, const char *name)
{
	errno = ENAMETOOLONG;
	return snprintf(path, PATH_MAX, "%s%s%s", folder, *folder ? "/" : "", name) < PATH_MAX;
}

static bool find_by_path(const struct data_kind *kind, struct text_file *from, const char *name,
			 char path[PATH_MAX])
{
	char *copy = duplicate(from->path);
	bool found = join(path, *name == '/' ? "" : dirname(copy), name) && !access(path, R_OK);

	if (!found)
		text_file_error(from, from->line, "%s %s: %s", kind->what, path, strerror(errno));
	free(copy);
	return found;
}

static bool find_folder(const struct data_kind *kind, char folder[PATH_MAX])
{
	char program[PATH_MAX], share[PATH_MAX];

	return realpath("/proc/self/exe", program) &&
	       join(share, dirname(dirname(program)), "share/coax3270") &&
	       join(folder, share, kind->folder);
}

static bool find_by_name(const struct data_kind *kind, struct text_file *from, const char *name,
			 char path[PATH_MAX])
{
	char folder[PATH_MAX] = "", list[NAME_LIST_SIZE] = "";
	struct name_list names = { 0 };
	struct dirent **entries;
	int count = find_folder(kind, folder) ? scandir(folder, &entries, NULL, alphasort) : -1;
	bool found = false;

	if (count < 0) {
		text_file_error(from, from->line, "%s '%s': cannot read %s: %s", kind->what, name,
				folder, strerror(errno));
		return false;
	}
	for (int i = 0; i < count; i++) {
		const char *file = entries[i]->d_name;
		size_t stem = strcspn(file, ".");

		if (stem && !strcmp(file + stem, kind->suffix)) {
			if (stem == strlen(name) && !strncasecmp(file, name, stem))
				found = join(path, folder, file);
			snprintf(list + strlen(list), sizeof(list) - strlen(list), "%.*s, ",
				 (int)stem, file);
			name_list_add(&names, file)[stem] = '\0';
		}
		free(entries[i]);
	}
	free(entries);
	if (!found)
		text_file_error(from, from->line, "there is no %s '%s'; write %sor a file's path%s",
				kind->what, name, list,
				hint_among((const char *const *)names.names, name).text);
	names_free(names.names);
	return found;
}

bool data_file_find(const struct data_kind *kind, struct text_file *from, const char *name,
		    char path[PATH_MAX])
{
	return strpbrk(name, "/.") ? find_by_path(kind, from, name, path) :
				     find_by_name(kind, from, name, path);
}
