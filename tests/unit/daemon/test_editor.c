// SPDX-License-Identifier: MIT
/* The editor, the pen and the stripe reader, where s3270 cannot be the reference. */
#include "screen_bench.h"

#include "screen/stripe.h"

static enum edit_result type(const char *keys)
{
	enum edit_result result = EDIT_DONE;

	while (*keys) {
		uint32_t key;
		size_t size = key_parse(keys, &key);

		assert_true(size);
		result = editor_press(&screen, key);
		keys += size;
	}
	return result;
}

static enum edit_result swipe(const uint8_t *bytes, size_t size)
{
	stripe_load(&screen, bytes, size);
	return editor_press(&screen, KEY_CARD);
}

TEST(insert_pushes_text_round_the_end_of_the_screen)
{
	START(MODEL_2);
	OBEY("\xf5\xc2\x11\x07\x7c\x1d\x40\x13\x81\x82\x83\x84\x00\x1d\x60");
	assert_int_equal(type("<Insert>xy"), EDIT_REFUSED);
	assert_int_equal(screen.lock, LOCK_FIELD_FULL);
	assert_modified("\x60\x5d\x7e\x11\x5d\x7d\xa7\x81\x82\x83\x84");
}

TEST(delete_works_in_the_last_column_with_no_fields)
{
	START(MODEL_2);
	type("<Left>a<Left><Delete>");
	assert_modified("\x60\x5d\x7f");
}

TEST(an_error_lasts_until_reset_unless_auto_reset_is_on)
{
	for (int auto_reset = 0; auto_reset < 2; auto_reset++) {
		START(MODEL_2, .auto_reset = auto_reset);
		OBEY("\xf5\xc2\x1d\x60\x13\x00\x1d\x40");
		assert_int_equal(type("a<Tab>b"), auto_reset ? EDIT_DONE : EDIT_REFUSED);
		assert_int_equal(screen_shows(&screen, "b"), auto_reset);
		assert_int_equal(type("<Reset><Home>c"), EDIT_DONE);
	}
}

TEST(numeric_lock_takes_digits_minus_the_point_and_dup)
{
	START(MODEL_2, .numeric_lock = true);
	OBEY("\xf5\xc2\x1d\x50\x13\x11\x00\x09\x1d\x40");
	assert_int_equal(type("-0.9a"), EDIT_REFUSED);
	assert_int_equal(screen.lock, LOCK_NUMERIC);
	assert_int_equal(type("<Reset><Dup>a"), EDIT_DONE);
	assert_true(screen_shows(&screen, "-0.9*    a"));
}

TEST(the_pen_selects_without_moving_the_cursor)
{
	START(MODEL_2, .pen = true);
	/* Fields at 0, 3, 6 and 9: "?A", " B", "&C", and "?D", which is not detectable. */
	OBEY("\xf5\xc2\x1d\xe4\x6f\xc1\x1d\xe8\x40\xc2\x1d\xe4\x50\xc3\x1d\x60\x6f\xc4");
	assert_int_equal(editor_press(&screen, KEY_PEN_AT | 11), EDIT_DONE);
	assert_true(screen.alarm && screen_shows(&screen, "?D"));
	editor_press(&screen, KEY_PEN_AT | 2);
	assert_true(screen_shows(&screen, ">A"));
	assert_int_equal(editor_press(&screen, KEY_PEN_AT | 5), EDIT_ATTENTION);
	assert_modified("\x7e\x40\x40\x11\x40\xc1\x11\x40\xc4");
	assert_int_equal(editor_press(&screen, KEY_PEN_AT | 2), EDIT_REFUSED);

	OBEY("\xf1\xc2");
	editor_press(&screen, KEY_PEN_AT | 2);
	assert_int_equal(editor_press(&screen, KEY_PEN_AT | 8), EDIT_ATTENTION);
	assert_modified("\x7d\x40\x40\x11\x40\xc4\x40\xc2\x11\x40\xc7\x50\xc3");
}

TEST(a_card_becomes_a_hidden_field_and_is_sent)
{
	START(MODEL_2, .stripe_reader = true);
	OBEY("\xf5\xc2\x1d\x40\x13\x11\x00\x06\x1d\x60");
	assert_int_equal(swipe(BYTES("\xb1\xa2\xdf")), EDIT_ATTENTION);
	assert_modified("\xe6\x40\xc6\x11\x40\xc1\x11\x40\xc2\xf1\x7a\xf2\x7d");
	assert_false(screen_shows(&screen, "1"));
}

TEST(a_card_that_is_bad_or_has_no_room_changes_nothing)
{
	static const struct {
		const char *bytes;
		enum lock lock;
	} cards[] = {
		{ "", LOCK_BAD_CARD },	       { "\x12\x3f", LOCK_BAD_CARD },
		{ "\xb1\x23", LOCK_BAD_CARD }, { "\xb1\xcf", LOCK_BAD_CARD },
		{ "\xbe\x1f", LOCK_BAD_CARD }, { "\xb1\x23\x45\xff", LOCK_FIELD_FULL },
	};

	START(MODEL_2, .stripe_reader = true);
	for (size_t i = 0; i < ARRAY_SIZE(cards); i++) {
		OBEY("\xf5\xc2\x1d\x40\x13\x11\x00\x06\x1d\x60");
		swipe((const uint8_t *)cards[i].bytes, strlen(cards[i].bytes));
		assert_int_equal(screen.lock, cards[i].lock);
		assert_modified("\x60\x40\xc1");
	}
	type("<Reset><Up>");
	swipe(BYTES("\xb1\xff"));
	assert_int_equal(screen.lock, LOCK_PROTECTED);
}

TEST(the_sscp_gets_only_what_the_operator_typed)
{
	START(MODEL_2);
	stream_write_sscp(&screen, BYTES("\xc8\xc9\x15\x6e"));
	assert_int_equal(screen.cursor, 81);
	assert_int_equal(type("<PF1>"), EDIT_REFUSED);
	assert_int_equal(type("<Reset>ab<Enter>"), EDIT_ATTENTION);
	assert_modified("\x81\x82");
	assert_int_equal(type("<Reset><Clear>c"), EDIT_DONE);
	assert_modified("\x83");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(insert_pushes_text_round_the_end_of_the_screen),
		cmocka_unit_test(delete_works_in_the_last_column_with_no_fields),
		cmocka_unit_test(an_error_lasts_until_reset_unless_auto_reset_is_on),
		cmocka_unit_test(numeric_lock_takes_digits_minus_the_point_and_dup),
		cmocka_unit_test(the_pen_selects_without_moving_the_cursor),
		cmocka_unit_test(a_card_becomes_a_hidden_field_and_is_sent),
		cmocka_unit_test(a_card_that_is_bad_or_has_no_room_changes_nothing),
		cmocka_unit_test(the_sscp_gets_only_what_the_operator_typed),
	};

	return cmocka_run_group_tests(tests, open_codepage, close_codepage);
}
