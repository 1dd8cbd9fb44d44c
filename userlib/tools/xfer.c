// SPDX-License-Identifier: MIT
/* coaxctl xfer: one frame on a port that does not poll, so every word goes out as given. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <coax.h>

#include "tools/command.h"

int explain_open_failure(const char *card, unsigned int number)
{
	switch (errno) {
	case EINVAL:
		return usage_error("'%s' is not a card: expected coax0 or sim:SOCKET", card);
	case ENOENT:
	case ECONNREFUSED:
		return failure("card %s is not there: %s", card, strerror(errno));
	case ENXIO:
		return failure("card %s has no port %u", card, number);
	case EBUSY:
		return failure("port %u of %s is in use by another program", number, card);
	default:
		return failure("cannot open port %u of %s: %s", number, card, strerror(errno));
	}
}

static int transfer(const char *card, struct port_name name, const uint16_t *words, size_t count)
{
	const struct coax_frame frame = { .word_count = count, .address = name.address };
	unsigned int number = name.port;
	struct coax_port *port = coax_port_open(card, number, 0);
	struct coax_record reply;
	int result;

	if (!port)
		return explain_open_failure(card, number);
	result = coax_port_transfer_batch(port, &frame, 1, words, &reply);
	coax_port_close(port);
	if (result < 0)
		return failure("port %u: %s", number, strerror(errno));
	if (reply.result != COAX_RESULT_OK)
		return failure("port %u: %s: %s", number, coax_result_name(reply.result),
			       coax_result_text(reply.result));
	for (unsigned int i = 0; i < reply.word_count; i++)
		printf("%s%03X", i ? " " : "", reply.words[i]);
	putchar('\n');
	return EXIT_SUCCESS;
}

int xfer_command(struct invocation *call)
{
	static const struct option options[] = { { "card", required_argument, NULL, 'c' }, { 0 } };
	uint16_t words[COAX_MAX_FRAME_WORDS];
	char numbered_card[COAX_CARD_NAME_SIZE];
	const char *card = NULL;
	struct port_name name;
	size_t count = 0;

	while (next_option(call, options) != -1)
		card = optarg;
	if (call->argc - optind < 2)
		return usage_error("xfer needs a port and at least one word");
	if (!parse_terminal_name(call->argv[optind], &name))
		return usage_error("'%s' is not a port: expected 5, 1:5 or 5.3",
				   call->argv[optind]);
	if (card && name.card)
		return usage_error("both --card and '%s' name a card", call->argv[optind]);
	for (int i = optind + 1; i < call->argc; i++) {
		unsigned int word;

		if (!parse_number(call->argv[i], 16, COAX_WORD_MASK, &word))
			return usage_error("'%s' is not a word: expected hex from 000 to 3FF",
					   call->argv[i]);
		if (count == COAX_MAX_FRAME_WORDS)
			return usage_error("a frame has at most %d words", COAX_MAX_FRAME_WORDS);
		words[count++] = word;
	}
	snprintf(numbered_card, sizeof(numbered_card), "coax%u", name.card);
	return transfer(card ? card : numbered_card, name, words, count);
}
