// SPDX-License-Identifier: MIT
/* EBCDIC code pages. iconv is asked once, so that translating is a table look-up. */
#include <endian.h>
#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <coax.h>

#define CODE_COUNT 256
#define FIRST_GRAPHIC 0x40
#define LAST_GRAPHIC 0xfe

struct known_page {
	const char *name;
	const char *iconv_name;
};

struct coax_codepage {
	const char *name;
	uint32_t unicode[CODE_COUNT];
	uint8_t device[CODE_COUNT];
};

static const struct known_page known_pages[] = {
	{ "037", "IBM037" },
};

/* Reduces "cp037" and "IBM-037" to "37". */
static const char *bare_number(const char *name)
{
	if (!strncasecmp(name, "cp", strlen("cp")))
		name += strlen("cp");
	else if (!strncasecmp(name, "ibm", strlen("ibm")))
		name += strlen("ibm");
	if (*name == '-')
		name++;
	return name + strspn(name, "0");
}

static const struct known_page *find_page(const char *name)
{
	for (size_t i = 0; i < sizeof(known_pages) / sizeof(known_pages[0]); i++)
		if (!strcmp(bare_number(name), bare_number(known_pages[i].name)))
			return &known_pages[i];
	return NULL;
}

static uint32_t convert(iconv_t converter, uint8_t code)
{
	uint32_t character = 0;
	char *in = (char *)&code, *out = (char *)&character;
	size_t in_left = sizeof(code), out_left = sizeof(character);

	if (iconv(converter, &in, &in_left, &out, &out_left) == (size_t)-1)
		return 0;
	return le32toh(character);
}

struct coax_codepage *coax_codepage_open(const char *name)
{
	const struct known_page *known = find_page(name);
	struct coax_codepage *page;
	iconv_t converter;

	if (!known) {
		errno = ENOENT;
		return NULL;
	}
	converter = iconv_open("UTF-32LE", known->iconv_name);
	if ((intptr_t)converter == -1)
		return NULL;
	page = calloc(1, sizeof(*page));
	if (page) {
		page->name = known->name;
		for (unsigned int code = FIRST_GRAPHIC; code <= LAST_GRAPHIC; code++) {
			page->unicode[code] = convert(converter, code);
			page->device[code] = coax_device_code_nearest(page->unicode[code]);
		}
	}
	iconv_close(converter);
	return page;
}

void coax_codepage_close(struct coax_codepage *page)
{
	free(page);
}

const char *coax_codepage_get_name(const struct coax_codepage *page)
{
	return page->name;
}

uint32_t coax_codepage_to_unicode(const struct coax_codepage *page, uint8_t code)
{
	return page->unicode[code];
}

uint8_t coax_codepage_to_device(const struct coax_codepage *page, uint8_t code)
{
	return page->device[code];
}

int coax_codepage_from_unicode(const struct coax_codepage *page, uint32_t character)
{
	for (int code = FIRST_GRAPHIC; character && code <= LAST_GRAPHIC; code++)
		if (page->unicode[code] == character)
			return code;
	return -1;
}
