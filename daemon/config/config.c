// SPDX-License-Identifier: MIT
/* Questions to a configuration that has been loaded. */
#include "config/config.h"

#include <stdlib.h>
#include <strings.h>

void config_free(struct config *config)
{
	if (!config)
		return;
	for (size_t i = 0; i < config->card_count; i++)
		free(config->cards[i].name);
	for (size_t i = 0; i < config->host_count; i++) {
		free(config->hosts[i].name);
		coax_codepage_close(config->hosts[i].codepage);
	}
	for (size_t i = 0; i < config->port_count; i++)
		free(config->ports[i].host_name);
	coax_codepage_close(config->default_codepage);
	free(config->cards);
	free(config->hosts);
	free(config->ports);
	free(config->socket);
	free(config->spool);
	free(config);
}

const struct host_config *config_find_host(const struct config *config, const char *name)
{
	for (size_t i = 0; i < config->host_count; i++)
		if (!strcasecmp(config->hosts[i].name, name))
			return &config->hosts[i];
	return NULL;
}

static bool covers(const struct port_config *section, struct port_name name)
{
	return section->card == name.card && section->ports >> name.port & 1;
}

bool config_uses_port(const struct config *config, struct port_name name)
{
	for (size_t i = 0; i < config->port_count; i++)
		if (covers(&config->ports[i], name))
			return true;
	return !config->port_count;
}

const struct host_config *config_host_of_port(const struct config *config, struct port_name name)
{
	const struct port_config *best = NULL;

	for (size_t i = 0; i < config->port_count; i++) {
		const struct port_config *section = &config->ports[i];

		if (section->host_name && covers(section, name) &&
		    (!best || __builtin_popcount(section->ports) < __builtin_popcount(best->ports)))
			best = section;
	}
	return best ? config_find_host(config, best->host_name) : NULL;
}
