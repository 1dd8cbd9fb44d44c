// SPDX-License-Identifier: MIT
/* What libcoax says where there is no card. */
#include <errno.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <coax.h>

#include <cmocka.h>

static void expect_refusal(const char *card, int error)
{
	assert_int_equal(coax_card_port_count(card), -1);
	assert_int_equal(errno, error);
	assert_null(coax_port_open(card, 0, 0));
	assert_int_equal(errno, error);
}

static void a_name_that_is_no_cards_is_invalid(void **state)
{
	static const char *const names[] = {
		NULL,	  "",	      "0",    "coax",	    "coax0p0",	      "coax-1",
		"coax01", "coax0/..", "sim:", "/dev/coax0", "coax12345678901"
	};

	(void)state;
	for (size_t i = 0; i < sizeof(names) / sizeof(names[0]); i++)
		expect_refusal(names[i], EINVAL);
}

static void an_absent_card_is_not_found(void **state)
{
	(void)state;
	expect_refusal("coax999999", ENOENT);
	expect_refusal("sim:/nonexistent/rack", ENOENT);
}

static void a_socket_path_is_never_cut_short(void **state)
{
	char card[200] = "sim:/";

	(void)state;
	memset(card + strlen(card), 'x', 150);
	expect_refusal(card, ENAMETOOLONG);
}

static void an_unknown_flag_is_invalid(void **state)
{
	(void)state;
	assert_null(coax_port_open("coax999999", 0, 1U << 31));
	assert_int_equal(errno, EINVAL);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_name_that_is_no_cards_is_invalid),
		cmocka_unit_test(an_absent_card_is_not_found),
		cmocka_unit_test(a_socket_path_is_never_cut_short),
		cmocka_unit_test(an_unknown_flag_is_invalid),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
