// SPDX-License-Identifier: MIT
/* libcoax finds both cards through the real udevd, and follows the first one. */
#include "support.h"

static void expect_change(struct coax_monitor *monitor, const char *card, bool present)
{
	struct pollfd events = { .fd = coax_monitor_get_fd(monitor), .events = POLLIN };
	struct coax_card_change change;
	int result;

	while ((result = coax_monitor_next(monitor, &change)) == 0)
		assert_int_equal(poll(&events, 1, -1), 1);
	assert_int_equal(result, 1);
	assert_string_equal(change.card, card);
	assert_int_equal(change.present, present);
}

static void assert_last_port_opens(const char *card)
{
	struct coax_port *port = coax_port_open(card, PORT_COUNT - 1, 0);

	assert_non_null(port);
	coax_port_close(port);
	assert_int_equal(coax_card_port_count(card), PORT_COUNT);
}

static void the_monitor_follows_a_card(UNUSED void **state)
{
	struct coax_monitor *monitor = coax_monitor_new();
	struct coax_card_change change;

	assert_non_null(monitor);
	expect_change(monitor, "coax0", true);
	expect_change(monitor, "coax1", true);
	assert_int_equal(coax_monitor_next(monitor, &change), 0);
	assert_last_port_opens("coax1");

	write_file(DRIVER "/unbind", SLOT);
	expect_change(monitor, "coax0", false);
	assert_refused(coax_card_port_count("coax0"), ENOENT);
	write_file(DRIVER "/bind", SLOT);
	expect_change(monitor, "coax0", true);
	assert_last_port_opens("coax0");

	/* Open ports died with the card, so a return that nobody watched is still two changes. */
	write_file(DRIVER "/unbind", SLOT);
	write_file(DRIVER "/bind", SLOT);
	expect_change(monitor, "coax0", false);
	expect_change(monitor, "coax0", true);
	coax_monitor_free(monitor);
}

int run_discovery_tests(void)
{
	const struct CMUnitTest tests[] = {
		TEST(the_monitor_follows_a_card),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
