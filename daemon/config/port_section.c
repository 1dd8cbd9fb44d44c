// SPDX-License-Identifier: MIT
/* [port PORTS]: what the terminals on some ports get. */
#include <string.h>
#include <strings.h>

#include "config/sections.h"

#define MAX_SECTIONS ((size_t)MAX_CARDS * COAX_MAX_PORTS)

static struct port_config *current(const struct loader *loader)
{
	return &loader->config->ports[loader->config->port_count - 1];
}

static bool take_sign(const char **text, char sign)
{
	*text += strspn(*text, " \t");
	if (**text != sign)
		return false;
	*text += 1 + strspn(*text + 1, " \t");
	return true;
}

/* A port after the first may leave its card out. */
static const char *take_port(const char **text, struct port_config *section, unsigned int *port)
{
	bool has_card = (*text)[strspn(*text, "0123456789")] == ':';
	struct port_name name = { 0 };
	const char *problem = port_name_take(text, &name);

	if (!section->ports)
		section->card = name.card;
	if (problem)
		return problem;
	*port = name.port;
	section->ports |= UINT32_C(1) << name.port;
	return has_card && name.card != section->card ? "a section holds one card's ports" : NULL;
}

/* As in "0-7, 12" or "1:0-31". Returns NULL, or what is wrong. */
static const char *parse_ports(const char *text, struct port_config *section)
{
	do {
		unsigned int first, last;
		const char *problem = take_port(&text, section, &first);

		if (problem)
			return problem;
		if (!take_sign(&text, '-'))
			continue;
		problem = take_port(&text, section, &last);
		if (problem)
			return problem;
		if (last < first)
			return "the range runs backwards";
		while (first < last)
			section->ports |= UINT32_C(1) << first++;
	} while (take_sign(&text, ','));
	return *text ? "write ports as in 5, 0-31 or 1:0-7, 12" : NULL;
}

static bool begin(struct loader *loader, char *argument)
{
	struct config *config = loader->config;
	struct port_config section = { .line = loader->file.line };
	const char *problem = parse_ports(argument, &section);

	if (!problem && config->port_count == MAX_SECTIONS)
		problem = "there are too many [port] sections";
	if (problem) {
		loader_error(loader, "[port %s]: %s", argument, problem);
		return false;
	}
	config->ports = reallocate(config->ports, ++config->port_count, sizeof(*config->ports));
	*current(loader) = section;
	return true;
}

static void take_sessions(struct loader *loader, char *value)
{
	if (strpbrk(value, ", \t")) {
		loader_error(loader, "sessions '%s': a port takes one host", value);
		return;
	}
	current(loader)->host_name = duplicate(value);
	current(loader)->host_line = loader->file.line;
}

static void take_keyboard(struct loader *loader, char *value)
{
	if (strcasecmp(value, "us") != 0)
		loader_error(loader, "keyboard '%s': only us is supported", value);
}

static bool may_have_card(const struct config *config, unsigned int number)
{
	for (size_t i = 0; i < config->card_count; i++)
		if (config->cards[i].number == number)
			return true;
	return !config->card_count;
}

/* The narrower of two sections wins a port, so two of one width must not share any. */
static void check_for_tie(struct loader *loader, const struct port_config *section)
{
	for (const struct port_config *other = loader->config->ports; other < section; other++) {
		if (other->host_name && other->card == section->card &&
		    other->ports & section->ports &&
		    __builtin_popcount(other->ports) == __builtin_popcount(section->ports)) {
			text_file_error(&loader->file, section->host_line,
					"port %d already has its sessions from line %u",
					__builtin_ctz(other->ports & section->ports),
					other->host_line);
			return;
		}
	}
}

static void finish(struct loader *loader)
{
	const struct config *config = loader->config;

	for (size_t i = 0; i < config->port_count; i++) {
		const struct port_config *section = &config->ports[i];

		if (!may_have_card(config, section->card))
			text_file_error(&loader->file, section->line,
					"no 'card' line gives card %u", section->card);
		if (!section->host_name)
			continue;
		if (!config_find_host(config, section->host_name))
			text_file_error(&loader->file, section->host_line, "there is no [host %s]",
					section->host_name);
		check_for_tie(loader, section);
	}
}

static const struct key_rule keys[] = {
	{ .name = "sessions", .take = take_sessions },
	{ .name = "keyboard", .take = take_keyboard },
	{ 0 },
};

const struct section_kind port_section = { "port", begin, keys, finish };
