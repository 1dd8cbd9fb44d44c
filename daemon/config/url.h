/* SPDX-License-Identifier: MIT */
/* A host's address: tn3270://[LU@]NAME[:PORT]. */
#ifndef COAXD_CONFIG_URL_H
#define COAXD_CONFIG_URL_H

#define URL_NAME_SIZE 254
#define URL_LU_SIZE 17

struct url {
	char lu[URL_LU_SIZE]; /* empty if any will do */
	char name[URL_NAME_SIZE]; /* an IPv6 address has no brackets here */
	unsigned int port;
};

/* Returns NULL, or what is wrong. */
const char *url_parse(const char *text, struct url *url);

#endif /* COAXD_CONFIG_URL_H */
