// SPDX-License-Identifier: MIT
/* Discovery on a real kernel. It unbinds card 0, so it is for the guest, which must have one card. */
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include <coax.h>

#include <cmocka.h>

#define DRIVER "/sys/bus/pci/drivers/coax3270/"
#define FIRST_NODE "/sys/class/coax3270/coax0p0/"
#define MAX_FD 64

static char slot[PATH_MAX];

static void write_file(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY);

	assert_true(fd >= 0);
	assert_int_equal(write(fd, text, strlen(text)), strlen(text));
	close(fd);
}

static void expect_change(struct coax_monitor *monitor, bool present)
{
	struct pollfd readable = { .fd = coax_monitor_get_fd(monitor), .events = POLLIN };
	struct coax_card_change change;
	int found;

	while ((found = coax_monitor_next(monitor, &change)) == 0)
		assert_int_equal(poll(&readable, 1, -1), 1);
	assert_int_equal(found, 1);
	assert_string_equal(change.card, "coax0");
	assert_int_equal(change.number, 0);
	assert_int_equal(change.present, present);
}

static void expect_usable_card(struct coax_monitor *monitor)
{
	struct coax_card_change change;
	struct coax_port *last;

	expect_change(monitor, true);
	last = coax_port_open("coax0", coax_card_port_count("coax0") - 1, 0);
	assert_non_null(last);
	coax_port_close(last);
	assert_int_equal(coax_monitor_next(monitor, &change), 0);
}

static int start_monitor(void **state)
{
	*state = coax_monitor_new();
	assert_non_null(*state);
	expect_usable_card(*state);
	return 0;
}

static int stop_monitor(void **state)
{
	coax_monitor_free(*state);
	return 0;
}

static void a_card_goes_and_comes(void **state)
{
	struct coax_card_change change;

	write_file(DRIVER "unbind", slot);
	expect_change(*state, false);
	assert_int_equal(coax_monitor_next(*state, &change), 0);
	write_file(DRIVER "bind", slot);
	expect_usable_card(*state);
}

/* Shrinks the monitor's sockets and fills them, so that the events that matter are lost. */
static void overflow_event_sockets(void)
{
	int smallest = 0, shrunk = 0;

	for (int fd = 0; fd < MAX_FD; fd++) {
		int domain = 0;

		getsockopt(fd, SOL_SOCKET, SO_DOMAIN, &domain, &(socklen_t){ sizeof(domain) });
		if (domain == AF_NETLINK)
			shrunk +=
				!setsockopt(fd, SOL_SOCKET, SO_RCVBUF, &smallest, sizeof(smallest));
	}
	assert_true(shrunk > 0);
	for (int i = 0; i < 16; i++)
		write_file("/sys/class/mem/null/uevent", "change");
}

static void a_return_is_noticed_though_its_events_were_lost(void **state)
{
	overflow_event_sockets();
	write_file(DRIVER "unbind", slot);
	write_file(DRIVER "bind", slot);
	expect_change(*state, false);
	expect_usable_card(*state);
}

static int find_slot(void **state)
{
	(void)state;
	if (!realpath(FIRST_NODE "device", slot))
		return -1;
	memmove(slot, basename(slot), strlen(basename(slot)) + 1);
	return 0;
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup_teardown(a_card_goes_and_comes, start_monitor, stop_monitor),
		cmocka_unit_test_setup_teardown(a_return_is_noticed_though_its_events_were_lost,
						start_monitor, stop_monitor),
	};

	return cmocka_run_group_tests(tests, find_slot, NULL);
}
