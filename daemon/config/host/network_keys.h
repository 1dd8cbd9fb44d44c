/* SPDX-License-Identifier: MIT */
/* Takes the keys of network.h, for host_section.c. */
#ifndef COAXD_CONFIG_HOST_NETWORK_KEYS_H
#define COAXD_CONFIG_HOST_NETWORK_KEYS_H

#include "config/sections.h"

void take_terminal_type(struct loader *loader, char *value);
void take_tn3270e(struct loader *loader, char *value);
void take_bind_image(struct loader *loader, char *value);
void take_responses(struct loader *loader, char *value);
void take_sysreq(struct loader *loader, char *value);
void take_tls_ca(struct loader *loader, char *value);
void take_tls_certificate(struct loader *loader, char *value);
void take_tls_key(struct loader *loader, char *value);
void take_tls_name(struct loader *loader, char *value);
void take_tls_verify(struct loader *loader, char *value);

/* Once the whole file has been read. */
void finish_network_keys(struct loader *loader, struct host_config *host);

#endif /* COAXD_CONFIG_HOST_NETWORK_KEYS_H */
