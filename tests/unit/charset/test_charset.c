// SPDX-License-Identifier: MIT
/* Expected values are from IBM's chart of code page 037 and the 3278's chart of buffer codes. */
#include <errno.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <coax.h>

static void characters_have_their_codes(void **state)
{
	static const struct {
		uint32_t unicode;
		uint8_t ebcdic, device;
	} chart[] = {
		{ ' ', 0x40, 0x10 },  { 'A', 0xc1, 0xa0 },  { 'z', 0xa9, 0x99 },
		{ '0', 0xf0, 0x20 },  { '>', 0x6e, 0x08 },  { '(', 0x4d, 0x0d },
		{ ')', 0x5d, 0x0c },  { '[', 0xba, 0x0a },  { '{', 0xc0, 0x0f },
		{ '|', 0x4f, 0x16 },  { u'¦', 0x6a, 0x17 }, { '!', 0x5a, 0x19 },
		{ u'¢', 0x4a, 0x1b }, { u'¬', 0x5f, 0x36 }, { '^', 0xb0, 0x3a },
		{ ';', 0x5e, 0xbe },  { '*', 0x5c, 0xbf },  { u'à', 0x44, 0x40 },
		{ u'é', 0x51, 0x5b }, { u'ü', 0xdc, 0x54 }, { u'ç', 0x48, 0x9d },
		{ u'Ñ', 0x69, 0x7f }, { 'Y', 0xe8, 0xb8 },
	};
	struct coax_codepage *page = coax_codepage_open("037");

	(void)state;
	for (size_t i = 0; i < sizeof(chart) / sizeof(chart[0]); i++) {
		assert_int_equal(coax_codepage_to_unicode(page, chart[i].ebcdic), chart[i].unicode);
		assert_int_equal(coax_codepage_from_unicode(page, chart[i].unicode),
				 chart[i].ebcdic);
		assert_int_equal(coax_codepage_to_device(page, chart[i].ebcdic), chart[i].device);
	}
	coax_codepage_close(page);
}

static void graphics_are_visible_and_controls_are_not(void **state)
{
	struct coax_codepage *page = coax_codepage_open("037");

	(void)state;
	for (unsigned int code = 0; code <= 0xff; code++) {
		uint32_t unicode = coax_codepage_to_unicode(page, code);

		if (code < 0x40 || code == 0xff) {
			assert_int_equal(unicode, 0);
			assert_int_equal(coax_codepage_to_device(page, code), 0);
		} else {
			assert_int_equal(coax_codepage_from_unicode(page, unicode), code);
			/* From C0 up, a code would start a field. */
			assert_in_range(coax_codepage_to_device(page, code), 0x08, 0xbf);
		}
	}
	assert_int_equal(coax_codepage_from_unicode(page, 0), -1);
	assert_int_equal(coax_codepage_from_unicode(page, '\n'), -1);
	assert_int_equal(coax_codepage_from_unicode(page, u'€'), -1);
	coax_codepage_close(page);
}

static void what_cannot_be_drawn_has_a_stand_in(void **state)
{
	(void)state;
	assert_int_equal(coax_device_code_from_unicode(u'µ'), -1);
	assert_int_equal(coax_device_code_from_unicode(0), -1);
	assert_int_equal(coax_device_code_nearest(u'µ'), 0x18);
	assert_int_equal(coax_device_code_nearest(u'─'), 0x31);
	assert_int_equal(coax_device_code_nearest(u'┐'), 0x35);
}

static void names_are_taken_as_people_write_them(void **state)
{
	static const char *const names[] = { "37", "037", "cp037", "IBM-037", "ibm037" };

	(void)state;
	for (size_t i = 0; i < sizeof(names) / sizeof(names[0]); i++) {
		struct coax_codepage *page = coax_codepage_open(names[i]);

		assert_non_null(page);
		assert_string_equal(coax_codepage_get_name(page), "037");
		coax_codepage_close(page);
	}
	assert_null(coax_codepage_open("370"));
	assert_int_equal(errno, ENOENT);
	assert_null(coax_codepage_open(""));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(characters_have_their_codes),
		cmocka_unit_test(graphics_are_visible_and_controls_are_not),
		cmocka_unit_test(what_cannot_be_drawn_has_a_stand_in),
		cmocka_unit_test(names_are_taken_as_people_write_them),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
