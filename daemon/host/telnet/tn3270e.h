/* SPDX-License-Identifier: MIT */
/* TN3270E's negotiation of a device and its functions. For protocol.c alone. */
#ifndef COAXD_HOST_TELNET_TN3270E_H
#define COAXD_HOST_TELNET_TN3270E_H

#include "host/telnet/protocol.h"

/* Takes a subnegotiation, without its option byte, and keeps `protocol->extended` up to date. */
void tn3270e_negotiate(struct protocol *protocol, const uint8_t *bytes, size_t size);

#endif /* COAXD_HOST_TELNET_TN3270E_H */
