/* UTF-8, one character at a time. */
#ifndef FORMATS_TEXT_UTF8_H
#define FORMATS_TEXT_UTF8_H

#include "base/memory.h"

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* The length of the well-formed character that begins at `at`, before `end`, or 0 if none does. */
int utf8_decode(const char *at, const char *end, uint32_t *character);

/* The character at *at, which it passes. A stray byte reads as its Windows-1252 character, so a
 * writer of JSON or SVG that goes through here writes valid UTF-8 whatever a name holds. */
uint32_t utf8_next(const char **at, const char *end);

void utf8_append(Bytes *text, uint32_t character);

/* Appends any bytes as valid UTF-8, by way of utf8_next. */
void utf8_append_repaired(Bytes *text, const char *bytes, int64_t length);

#endif
