/* SPDX-License-Identifier: MIT */
/* What the parts of the daemon's client share. */
#ifndef LIBCOAX_CLIENT_PRIVATE_H
#define LIBCOAX_CLIENT_PRIVATE_H

#include <jansson.h>

#include <coax.h>

/* Sets errno and the client's words, which for a NULL message are errno's. Returns NULL. */
void *coax_client_fail(struct coax_client *client, int error, const char *message);

/* Both take `params`, which is NULL if they could not be made. The second drops the result. */
json_t *coax_client_ask(struct coax_client *client, const char *method, json_t *params);
int coax_client_tell(struct coax_client *client, const char *method, json_t *params,
		     double timeout_s);

#endif /* LIBCOAX_CLIENT_PRIVATE_H */
