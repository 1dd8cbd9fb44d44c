/* SPDX-License-Identifier: MIT */
/* The keys of [host] that make its input filter. */
#ifndef COAXD_CONFIG_HOST_INPUT_KEYS_H
#define COAXD_CONFIG_HOST_INPUT_KEYS_H

#include "config/sections.h"

void take_input_allow(struct loader *loader, char *value);
void take_input_other(struct loader *loader, char *value);
void take_input_replacement(struct loader *loader, char *value);

/* Runs once the host has its code page. */
void finish_input_keys(struct loader *loader, struct host_config *host);

#endif /* COAXD_CONFIG_HOST_INPUT_KEYS_H */
