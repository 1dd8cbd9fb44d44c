// SPDX-License-Identifier: MIT
#include "config/text_file.h"

#include <errno.h>
#include <iconv.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/utf8.h"

/* A longer message loses its middle, which is the value that it quotes. */
#define MESSAGE_HEAD 120
#define MESSAGE_TAIL 480
#define ELLIPSIS "..."

/* UTF-32LE comes first because its mark begins with UTF-16LE's. */
static const struct byte_order_mark {
	const char *bytes;
	size_t size;
	const char *encoding;
} marks[] = {
	{ "\xff\xfe\0\0", 4, "UTF-32LE" }, { "\0\0\xfe\xff", 4, "UTF-32BE" },
	{ "\xef\xbb\xbf", 3, "UTF-8" },	   { "\xff\xfe", 2, "UTF-16LE" },
	{ "\xfe\xff", 2, "UTF-16BE" },
};

/* Blanks that come with text pasted from a page: no-break, zero-width, and a stray mark. */
static const char *const wide_blanks[] = { "\u00a0", "\u200b", "\ufeff" };

static void shorten(char *message)
{
	size_t length = strlen(message);
	char *cut, *tail;
	uint32_t character;

	if (length <= MESSAGE_HEAD + sizeof(ELLIPSIS) + MESSAGE_TAIL)
		return;
	cut = message + MESSAGE_HEAD;
	tail = message + length - MESSAGE_TAIL;
	while (cut > message && !utf8_decode(cut, &character))
		cut--;
	while (*tail && !utf8_decode(tail, &character))
		tail++;
	memmove(stpcpy(cut, ELLIPSIS), tail, strlen(tail) + 1);
}

void text_file_error(struct text_file *file, unsigned int line, const char *format, ...)
{
	char *message;
	va_list arguments;

	va_start(arguments, format);
	if (vasprintf(&message, format, arguments) < 0)
		message = duplicate(format);
	va_end(arguments);
	shorten(message);
	if (line)
		log_line("%s:%u: %s", file->path, line, message);
	else
		log_line("%s: %s", file->path, message);
	free(message);
	file->failed = true;
}

/* Returns NULL if the bytes are not text in this encoding. */
static char *to_utf8(char *bytes, size_t size, const char *encoding)
{
	size_t room = size * UTF8_MAX_BYTES;
	iconv_t converter = iconv_open("UTF-8", encoding);
	char *text, *end;

	if ((intptr_t)converter == -1)
		return NULL;
	text = end = allocate(room + 1);
	if (iconv(converter, &bytes, &size, &end, &room) == (size_t)-1 ||
	    text + strlen(text) != end) {
		free(text);
		text = NULL;
	}
	iconv_close(converter);
	return text;
}

char *text_decode(char *bytes, size_t size)
{
	char *text;

	for (const struct byte_order_mark *mark = marks; mark < marks + ARRAY_SIZE(marks); mark++)
		if (size >= mark->size && !memcmp(bytes, mark->bytes, mark->size))
			return to_utf8(bytes + mark->size, size - mark->size, mark->encoding);
	text = to_utf8(bytes, size, "UTF-8");
	/* Windows' Latin-1 has quotes and dashes where ISO's has control codes. */
	if (!text)
		text = to_utf8(bytes, size, "CP1252");
	return text ? text : to_utf8(bytes, size, "ISO-8859-1");
}

static void narrow_blanks(char *text)
{
	char *out = text;

	while (*text) {
		size_t size = 0;

		for (size_t i = 0; i < ARRAY_SIZE(wide_blanks); i++)
			if (!strncmp(text, wide_blanks[i], strlen(wide_blanks[i])))
				size = strlen(wide_blanks[i]);
		*out++ = size ? ' ' : *text;
		text += size ? size : 1;
	}
	*out = '\0';
}

bool text_file_open(struct text_file *file, const char *path)
{
	FILE *stream = fopen(path, "re");
	char *bytes;
	size_t size;

	*file = (struct text_file){ .path = path };
	if (!stream) {
		text_file_error(file, 0, "%s", strerror(errno));
		return false;
	}
	bytes = allocate(TEXT_FILE_MAX_BYTES + 1);
	size = fread(bytes, 1, TEXT_FILE_MAX_BYTES + 1, stream);
	if (ferror(stream)) {
		text_file_error(file, 0, "%s", strerror(errno));
	} else if (size > TEXT_FILE_MAX_BYTES) {
		text_file_error(file, 0, "the file is larger than 1 MiB");
	} else {
		file->text = file->rest = text_decode(bytes, size);
		if (file->text)
			narrow_blanks(file->text);
		else
			text_file_error(file, 0, "the file is not text; save it as UTF-8");
	}
	free(bytes);
	fclose(stream);
	return !file->failed;
}

void text_file_close(struct text_file *file)
{
	free(file->text);
}

char *trim(char *text)
{
	static const char blanks[] = " \t\f\v\x1a"; /* the last is DOS's end of file */
	size_t length;

	text += strspn(text, blanks);
	for (length = strlen(text); length && strchr(blanks, text[length - 1]); length--)
		;
	text[length] = '\0';
	return text;
}

int find_word(const char *const *words, const char *word)
{
	for (int i = 0; words[i]; i++)
		if (!strcasecmp(words[i], word))
			return i;
	return -1;
}

char *text_file_next_line(struct text_file *file)
{
	char *line = file->rest;
	char *end = line + strcspn(line, "\r\n");

	if (!*line)
		return NULL;
	file->rest = end;
	if (*file->rest == '\r')
		file->rest++;
	if (*file->rest == '\n')
		file->rest++;
	*end = '\0';
	file->line++;
	return trim(line);
}
