// SPDX-License-Identifier: MIT
/* Terminal IDs as IBM's attachment specification gives them. */
#include "unit.h"

#include "device/identify.h"

static struct identity identity;

/* Checks the last word that is asked, and answers it. */
static void exchange(uint16_t question, uint8_t answer)
{
	static struct batch batch;

	batch_init(&batch);
	identify_ask(&identity, &batch);
	assert_true(batch.word_count > 0);
	assert_int_equal(batch.words[batch.word_count - 1], question);
	identify_answer(&identity, answer);
}

static void assert_found(enum device_kind kind, const char *name)
{
	assert_int_equal(identity.step, IDENTIFY_DONE);
	assert_int_equal(identity.kind, kind);
	assert_string_equal(identity.name, name);
}

TEST(displays_are_known_whatever_their_keyboard)
{
	static const struct {
		uint8_t id;
		const char *name;
	} displays[] = { { 0xe2, "3278-1" },
			 { 0x24, "3278-2" },
			 { 0xf6, "3278-3" },
			 { 0x0e, "3278-4" },
			 { 0xdc, "3278-5" } };

	for (size_t i = 0; i < ARRAY_SIZE(displays); i++) {
		identify_start(&identity, false);
		exchange(0x025, displays[i].id);
		assert_found(DEVICE_DISPLAY, displays[i].name);
	}
}

TEST(an_unknown_model_is_named_by_its_id)
{
	identify_start(&identity, true);
	exchange(0x025, 0xea);
	assert_found(DEVICE_UNKNOWN, "unknown model (ID EA)");
}

TEST(a_buffer_byte_tells_a_printer_from_a_dft_terminal)
{
	identify_start(&identity, true);
	exchange(0x025, 0x01);
	exchange(0x00d, 0x15);
	assert_found(DEVICE_PRINTER, "printer");

	identify_start(&identity, true);
	exchange(0x025, 0x01);
	exchange(0x00d, 0x02);
	assert_found(DEVICE_DFT, "DFT terminal");
}

TEST(a_device_that_heeds_no_read_is_reset_only_once)
{
	identify_start(&identity, false);
	exchange(0x025, 0x00);
	exchange(0x009, 0x00);
	assert_found(DEVICE_UNKNOWN, "device with no ID");

	identify_start(&identity, true);
	exchange(0x025, 0x00);
	assert_found(DEVICE_UNKNOWN, "unknown model (ID 00)");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(displays_are_known_whatever_their_keyboard),
		cmocka_unit_test(an_unknown_model_is_named_by_its_id),
		cmocka_unit_test(a_buffer_byte_tells_a_printer_from_a_dft_terminal),
		cmocka_unit_test(a_device_that_heeds_no_read_is_reset_only_once),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
