// SPDX-License-Identifier: MIT
/* Telnet, by RFCs 854, 1091 and 1576. */
#include "unit.h"

#include "host/telnet.h"

#define RECORD_MODE "\xff\xfd\x19\xff\xfb\x19\xff\xfd\x00\xff\xfb\x00"

static struct telnet telnet;

static struct {
	uint8_t sent[256];
	size_t sent_size;
	uint8_t record[TELNET_MAX_RECORD];
	size_t record_size;
	int readies, records, overflows;
} seen;

static void on_send(void *data, const uint8_t *bytes, size_t size)
{
	(void)data;
	assert_true(seen.sent_size + size <= sizeof(seen.sent));
	memcpy(seen.sent + seen.sent_size, bytes, size);
	seen.sent_size += size;
}

static void on_ready(void *data)
{
	(void)data;
	seen.readies++;
}

static void on_record(void *data, const uint8_t *record, size_t size)
{
	(void)data;
	memcpy(seen.record, record, size);
	seen.record_size = size;
	seen.records++;
}

static void on_overflow(void *data)
{
	(void)data;
	seen.overflows++;
}

static void start(void)
{
	static const struct telnet_handler handler = { on_send, on_ready, on_record, on_overflow };

	telnet_finish(&telnet);
	telnet_init(&telnet, "IBM-3278-2", &handler, NULL);
	memset(&seen, 0, sizeof(seen));
}

TEST(a_dialogue_may_be_cut_anywhere)
{
	static const uint8_t host[] = "\xff\xfd\x18\xff\xfa\x18\x01\xff\xf0"
				      "login: " RECORD_MODE "\xf5\xff\xff\xff\xf1\xc1\xff\xef";

	for (size_t cut = 0; cut < sizeof(host); cut++) {
		start();
		telnet_receive(&telnet, host, cut);
		telnet_receive(&telnet, host + cut, sizeof(host) - 1 - cut);
		assert_bytes(seen.sent, seen.sent_size,
			     "\xff\xfb\x18\xff\xfa\x18\x00IBM-3278-2\xff\xf0"
			     "\xff\xfb\x19\xff\xfd\x19\xff\xfb\x00\xff\xfd\x00");
		assert_int_equal(seen.readies, 1);
		assert_int_equal(seen.records, 1);
		assert_bytes(seen.record, seen.record_size, "\xf5\xff\xc1");
	}
}

TEST(only_a_change_of_state_is_answered)
{
	start();
	telnet_receive(&telnet,
		       BYTES("\xff\xfd\x00\xff\xfd\x00\xff\xfe\x00\xff\xfe\x00\xff\xfc\x01"));
	assert_bytes(seen.sent, seen.sent_size, "\xff\xfb\x00\xff\xfc\x00");
}

TEST(other_options_are_refused)
{
	start();
	telnet_receive(&telnet, BYTES("\xff\xfd\x28\xff\xfb\x01\xff\xfb\x18\xff\xfd\xff"));
	assert_bytes(seen.sent, seen.sent_size, "\xff\xfc\x28\xff\xfe\x01\xff\xfe\x18\xff\xfc\xff");
}

TEST(an_endless_subnegotiation_costs_one_record)
{
	start();
	telnet_receive(&telnet, BYTES(RECORD_MODE "\xff\xfa\x27 with no end\xff\xef\xf1\xff\xef"));
	assert_bytes(seen.record, seen.record_size, "\xf1");
}

TEST(a_record_has_a_limit)
{
	static const uint8_t longest[TELNET_MAX_RECORD];

	start();
	telnet_receive(&telnet, BYTES(RECORD_MODE));
	telnet_receive(&telnet, longest, sizeof(longest));
	telnet_receive(&telnet, BYTES("\xff\xef"));
	assert_int_equal(seen.record_size, 65536);
	telnet_receive(&telnet, longest, sizeof(longest));
	telnet_receive(&telnet, BYTES("x\xff\xef\xf1\xff\xef"));
	assert_int_equal(seen.overflows, 1);
	assert_int_equal(seen.records, 2);
	assert_bytes(seen.record, seen.record_size, "\xf1");
}

TEST(a_sent_record_has_its_ff_doubled)
{
	start();
	telnet_send_record(&telnet, BYTES("\x7d\xff"));
	assert_bytes(seen.sent, seen.sent_size, "\x7d\xff\xff\xff\xef");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_dialogue_may_be_cut_anywhere),
		cmocka_unit_test(only_a_change_of_state_is_answered),
		cmocka_unit_test(other_options_are_refused),
		cmocka_unit_test(an_endless_subnegotiation_costs_one_record),
		cmocka_unit_test(a_record_has_a_limit),
		cmocka_unit_test(a_sent_record_has_its_ff_doubled),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
