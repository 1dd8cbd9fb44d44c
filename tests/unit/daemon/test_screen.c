// SPDX-License-Identifier: MIT
/* The data stream and the editor, where s3270 cannot be the reference. */
#include "unit.h"

#include "device/picture.h"
#include "screen/editor.h"
#include "screen/stream.h"
#include "screen/text.h"

static struct coax_codepage *codepage;
static const struct model *model;
static struct screen screen;
static struct inbound reply;

static const char *obey(const uint8_t *record, size_t size)
{
	const struct stream_fault *fault = stream_obey(&screen, record, size, &reply);

	return fault ? fault->text : NULL;
}

static void start(uint8_t terminal_id)
{
	model = model_from_id(terminal_id);
	screen_init(&screen, &(struct screen_abilities){ .glass = model->size }, codepage);
}

static void assert_modified_text(const uint8_t *text, size_t size)
{
	const size_t heading = 6; /* the AID, the cursor and the field's address */

	stream_read_modified(&screen, false, &reply);
	assert_int_equal(reply.size, heading + size);
	assert_memory_equal(reply.bytes + heading, text, size);
}

/* s3270 4.1 loses characters here. */
TEST(insert_pushes_text_round_the_end_of_the_screen)
{
	start(0xe4);
	assert_null(obey(BYTES("\xf5\xc2\x11\x07\x7c\x1d\x40\x13\x81\x82\x83\x84\x00\x1d\x60")));
	editor_press(&screen, KEY_INSERT);
	assert_int_equal(editor_press(&screen, 'x'), EDIT_DONE);
	assert_modified_text(BYTES("\xa7\x81\x82\x83\x84"));
	assert_int_equal(editor_press(&screen, 'y'), EDIT_REFUSED);
	assert_int_equal(screen.lock, LOCK_FIELD_FULL);
	assert_modified_text(BYTES("\xa7\x81\x82\x83\x84"));
}

/* s3270 4.1 goes by the field that was last started or addressed. */
TEST(erase_unprotected_goes_by_the_field_that_it_starts_in)
{
	start(0xe4);
	assert_null(obey(BYTES("\xf5\xc2\x1d\x40\xc1\x1d\x60\xc2\xc3\x1d\x40")));
	assert_null(obey(BYTES("\xf1\xc2\x11\x07\x7f\x1d\x61\xc4\xc5\x12\x00\x02")));
	assert_true(screen_shows(&screen, "DE BC"));
}

TEST(a_fault_ends_a_write_but_frees_the_keyboard)
{
	start(0xe4);
	editor_press(&screen, KEY_ENTER);
	assert_string_equal(obey(BYTES("\xf1\xc2\xc1\x11\x07\x80\xc2")),
			    "an address is beyond the screen");
	assert_true(screen_shows(&screen, "A ") && !screen_shows(&screen, "B"));
	assert_int_equal(screen.lock, LOCK_NONE);
}

TEST(an_order_that_is_cut_short_changes_nothing)
{
	static const char *const orders[] = {
		"\x1d\x60",	"\x11\x40\xc5", "\x3c\x40\xc5\x08\xa2", "\x29\x02\xc0\x60\x42\xf2",
		"\x12\x40\xc5", "\x28\x42\xf2", "\x2c\x01\xc0\x60",	"\x08\xa2"
	};

	for (size_t i = 0; i < ARRAY_SIZE(orders); i++) {
		for (size_t size = 1; size < strlen(orders[i]); size++) {
			start(0xe4);
			assert_string_equal(
				stream_write_orders(&screen, (const uint8_t *)orders[i], size),
				"it ends within an order");
			assert_true(!screen.cells[0].code && !screen.cells[0].is_field);
		}
	}
}

TEST(extended_attributes_stay_in_the_cells)
{
	start(0xe4);
	assert_null(obey(BYTES("\xf5\xc2\x29\x01\x42\xf2\x28\x41\xf4\xc1\x28\x00\x00\xc2")));
	assert_int_equal(screen.cells[0].style.color, 0xf2);
	assert_int_equal(screen.cells[1].style.highlight, 0xf4);
	assert_int_equal(screen.cells[2].style.highlight, 0);
}

TEST(the_longest_answer_fits)
{
	start(0xec);
	assert_null(obey(BYTES("\x7e\xc2")));
	for (unsigned int address = 0; address < 27 * 132; address++)
		screen.cells[address] = (struct cell){ .code = FIELD_MODIFIED, .is_field = true };
	assert_int_equal(editor_press(&screen, KEY_SYS_REQ), EDIT_ATTENTION);
	assert_null(obey(BYTES("\xf6")));
	assert_int_equal(reply.size, sizeof(reply.bytes));
}

static void obey_noise(void)
{
	static const uint8_t commands[] = { 0xf1, 0xf1, 0xf1, 0xf5, 0x7e, 0x6f, 0xf2, 0xf6 };
	static const uint8_t orders[] = { 0x00, 0x05, 0x08, 0x11, 0x12, 0x13,
					  0x1d, 0x28, 0x29, 0x2c, 0x3c };
	uint8_t record[40] = { commands[random_below(sizeof(commands))] };

	for (size_t i = 1; i < sizeof(record); i++)
		record[i] =
			random_below(2) ? orders[random_below(sizeof(orders))] : random_below(256);
	obey(record, random_below(sizeof(record)));
}

TEST(noise_and_any_key_keep_the_cursor_on_the_glass)
{
	static const uint8_t ids[] = { 0xe2, 0xe4, 0xec };
	struct picture picture;

	for (size_t i = 0; i < ARRAY_SIZE(ids); i++) {
		start(ids[i]);
		for (int round = 0; round < 2000; round++) {
			obey_noise();
			editor_press(&screen, KEY_RESET);
			editor_press(&screen, KEY_TAB + random_below(KEY_PF1 - KEY_TAB));
			editor_press(&screen, 'a');
			picture_draw(&picture, model, &screen, false);
			assert_in_range(picture.cursor, model->origin,
					model_buffer_size(model) - 1);
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(insert_pushes_text_round_the_end_of_the_screen),
		cmocka_unit_test(erase_unprotected_goes_by_the_field_that_it_starts_in),
		cmocka_unit_test(a_fault_ends_a_write_but_frees_the_keyboard),
		cmocka_unit_test(an_order_that_is_cut_short_changes_nothing),
		cmocka_unit_test(extended_attributes_stay_in_the_cells),
		cmocka_unit_test(the_longest_answer_fits),
		cmocka_unit_test(noise_and_any_key_keep_the_cursor_on_the_glass),
	};
	int failed;

	codepage = coax_codepage_open("037");
	failed = cmocka_run_group_tests(tests, NULL, NULL);
	coax_codepage_close(codepage);
	return failed;
}
