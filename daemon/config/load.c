// SPDX-License-Identifier: MIT
/* Hands each line of the configuration to its kind of section. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "config/ini_file.h"
#include "config/sections.h"

#define DEFAULT_CODEPAGE "037"
#define KEY_LIST_SIZE 400

static const struct section_kind *const kinds[] = { &daemon_section, &host_section, &port_section };

static bool has_key(const struct loader *loader, const char *name)
{
	for (const struct key_rule *rule = loader->section->keys; name && rule->name; rule++)
		if (!strcmp(rule->name, name))
			return loader->keys_seen >> (rule - loader->section->keys) & 1;
	return false;
}

static void check_rule(struct loader *loader, const struct key_rule *rule)
{
	bool given = has_key(loader, rule->name), has_rival = has_key(loader, rule->rival);
	const char *kind = loader->section->name;
	unsigned int line = loader->section_line;

	if (given && has_rival)
		text_file_error(&loader->file, line, "this [%s] has both '%s' and '%s'", kind,
				rule->name, rule->rival);
	else if (given && rule->needs && !has_key(loader, rule->needs))
		text_file_error(&loader->file, line, "this [%s] has '%s' but no '%s'", kind,
				rule->name, rule->needs);
	else if (!given && !has_rival && rule->required)
		text_file_error(&loader->file, line, "this [%s] has no '%s'", kind, rule->name);
}

static void end_section(struct loader *loader)
{
	if (!loader->section)
		return;
	for (const struct key_rule *rule = loader->section->keys; rule->name; rule++)
		check_rule(loader, rule);
	loader->section = NULL;
}

static void on_section(void *data, const char *kind, char *argument)
{
	struct loader *loader = data;

	end_section(loader);
	loader->section_line = loader->file.line;
	loader->keys_seen = 0;
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		if (!strcmp(kind, kinds[i]->name)) {
			if (kinds[i]->begin(loader, argument))
				loader->section = kinds[i];
			return;
		}
	}
	loader_error(loader,
		     "unknown section [%s]; there are [daemon], [host NAME] and [port PORTS]",
		     kind);
}

static void report_unknown_key(struct loader *loader, const char *key)
{
	char list[KEY_LIST_SIZE] = "";

	for (const struct key_rule *rule = loader->section->keys; rule->name; rule++)
		snprintf(list + strlen(list), sizeof(list) - strlen(list), "%s%s",
			 *list ? ", " : "", rule->name);
	loader_error(loader, "unknown key '%s'; [%s] takes %s", key, loader->section->name, list);
}

static void on_key(void *data, const char *key, char *value)
{
	struct loader *loader = data;
	const struct key_rule *rule;
	uint32_t bit = 1;

	if (!loader->section_line)
		loader_error(loader, "'%s' comes before any [section]", key);
	if (!loader->section)
		return;
	for (rule = loader->section->keys; rule->name && strcmp(rule->name, key) != 0; rule++)
		bit <<= 1;
	if (!rule->name)
		report_unknown_key(loader, key);
	else if (loader->keys_seen & bit && !rule->repeats)
		loader_error(loader, "'%s' is given twice in this section", key);
	else if (!*value)
		loader_error(loader, "'%s' has no value", key);
	else
		rule->take(loader, value);
	loader->keys_seen |= bit;
}

struct config *config_load(const char *path)
{
	static const struct ini_file_handler handler = { .section = on_section, .key = on_key };
	struct loader loader = { 0 };

	if (!text_file_open(&loader.file, path))
		return NULL;
	loader.config = allocate(sizeof(*loader.config));
	loader.config->default_codepage = coax_codepage_open(DEFAULT_CODEPAGE);
	if (loader.config->default_codepage) {
		ini_file_parse(&loader.file, &handler, &loader);
		end_section(&loader);
		for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
			kinds[i]->finish(&loader);
	} else {
		text_file_error(&loader.file, 0, "iconv lacks code page %s: %s", DEFAULT_CODEPAGE,
				strerror(errno));
	}
	text_file_close(&loader.file);
	if (!loader.file.failed)
		return loader.config;
	config_free(loader.config);
	return NULL;
}
