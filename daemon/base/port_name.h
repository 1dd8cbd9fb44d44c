/* SPDX-License-Identifier: MIT */
/* Ports as people write them: 5, or 1:5 on card 1. */
#ifndef COAXD_BASE_PORT_NAME_H
#define COAXD_BASE_PORT_NAME_H

#include <stdbool.h>

#define MAX_CARDS 256
#define PORT_NAME_SIZE 24

struct port_name {
	unsigned int card;
	unsigned int port;
};

/* Takes decimal digits and steps past them. False if there are none, or they exceed `max`. */
bool take_number(const char **text, unsigned int max, unsigned int *number);

/* Takes a name from the start of `text`. Returns NULL, or why it is not one. */
const char *port_name_take(const char **text, struct port_name *name);

/* The same, for a text that must hold nothing else. */
const char *port_name_parse(const char *text, struct port_name *name);

void port_name_format(struct port_name name, char text[PORT_NAME_SIZE]);

#endif /* COAXD_BASE_PORT_NAME_H */
