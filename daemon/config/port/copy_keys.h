/* SPDX-License-Identifier: MIT */
/* The keys of [port] that say where local copies go. */
#ifndef COAXD_CONFIG_PORT_COPY_KEYS_H
#define COAXD_CONFIG_PORT_COPY_KEYS_H

#include "config/sections.h"

void take_copy_to(struct loader *loader, char *value);
void take_copy_folder(struct loader *loader, char *value);
void take_copy_format(struct loader *loader, char *value);
void take_printer_class(struct loader *loader, char *value);

/* Once the whole file is read: the ports and classes that a section names must exist. */
void check_copy_names(struct loader *loader, const struct port_config *section);

#endif /* COAXD_CONFIG_PORT_COPY_KEYS_H */
