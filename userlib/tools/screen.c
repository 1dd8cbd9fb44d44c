// SPDX-License-Identifier: MIT
/* coaxctl screen: a session's screen as text. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tools/daemon.h"

static void print_screen(json_t *result)
{
	const json_t *row;
	size_t index;

	json_array_foreach(json_object_get(result, "text"), index, row) {
		const char *text = json_string_value(row);
		size_t length = json_string_length(row);

		while (length && text[length - 1] == ' ')
			length--;
		printf("%.*s\n", (int)length, length ? text : "");
	}
}

int screen_command(struct invocation *call)
{
	bool as_json = take_json_option(call);
	json_t *params;
	char *text;
	int status;

	if (call->argc - optind != 1)
		return usage_error("screen needs one PORT");
	params = json_pack("{s:s}", "port", call->argv[optind]);
	text = json_dumps(params, 0);
	json_decref(params);
	if (!text)
		return usage_error("PORT is 5, 1:5 on card 1, or 5.3 behind a multiplexer");
	status = report(call, text, as_json ? NULL : print_screen);
	free(text);
	return status;
}
