// SPDX-License-Identifier: MIT
/* coaxctl type and coaxctl wait. */
#include <stdlib.h>

#include "tools/daemon.h"

typedef int (*dialogue_fn)(struct coax_client *client, const char *port, const char *text,
			   double timeout_s);

static int run_dialogue(struct invocation *call, const char *operand, dialogue_fn send)
{
	static const struct option options[] = { { "timeout", required_argument, NULL, 't' },
						 { 0 } };
	double timeout_s = COAX_DEFAULT_TIMEOUT;
	struct coax_client *client;

	while (next_option(call, options) != -1)
		timeout_s = take_timeout(optarg);
	if (call->argc - optind != 2)
		return usage_error("%s needs PORT and %s", call->argv[0], operand);
	client = connect_to_daemon(call);
	if (!client)
		return EXIT_FAILURE;
	return hang_up(client, send(client, call->argv[optind], call->argv[optind + 1], timeout_s));
}

int type_command(struct invocation *call)
{
	return run_dialogue(call, "KEYS", coax_client_type);
}

int wait_command(struct invocation *call)
{
	return run_dialogue(call, "TEXT", coax_client_wait);
}
