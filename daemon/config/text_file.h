/* SPDX-License-Identifier: MIT */
/* The one reader of text files, however people saved them. */
#ifndef COAXD_CONFIG_TEXT_FILE_H
#define COAXD_CONFIG_TEXT_FILE_H

#include <stdbool.h>

#include "base/base.h"

#define TEXT_FILE_MAX_BYTES ((size_t)1024 * 1024)

struct text_file {
	const char *path;
	unsigned int line; /* the latest one taken, from 1 */
	bool failed; /* an error has been reported */
	char *text;
	char *rest;
};

/*
 * Takes UTF-8, UTF-16 or UTF-32 with a byte-order mark, and otherwise UTF-8 or else Latin-1.
 * Returns UTF-8, which the caller frees, or NULL if the bytes are not text.
 */
char *text_decode(char *bytes, size_t size);

/* Reads and decodes a file. A failure is reported on standard error. */
bool text_file_open(struct text_file *file, const char *path);
void text_file_close(struct text_file *file);

/* The next line in UTF-8, without its ending (LF, CRLF or CR) or outer blanks; NULL at the end. */
char *text_file_next_line(struct text_file *file);

/* Prints "PATH:LINE: message", or "PATH: message" for line 0, and marks the file as failed. */
void text_file_error(struct text_file *file, unsigned int line, const char *format, ...)
	PRINTF_LIKE(3);

/* Cuts the blanks off both ends, in place. */
char *trim(char *text);

/* The word's place in a list that ends with NULL, in any letter case; or -1. */
int find_word(const char *const *words, const char *word);

#endif /* COAXD_CONFIG_TEXT_FILE_H */
