/* Reads a source line by line, for a text that may be too long to hold. Lines end in LF or CRLF. */
#ifndef FORMATS_TEXT_LINE_READER_H
#define FORMATS_TEXT_LINE_READER_H

#include "formats/io/source.h"
#include "formats/text/scanner.h"

/* Ends with free(held.at). */
typedef struct {
    const Source *source;
    int64_t memory;
    int64_t offset; /* in the source, of what follows the held bytes */
    Bytes held;
    int64_t next; /* where the next line begins in those */
    int64_t line; /* the number of the last line, from 1 */
    bool has_failed;
} LineReader;

static inline LineReader line_reader_new(const Source *source)
{
    return (LineReader){source, memory_available()};
}

/* The next line without blanks at its ends, which lasts until the next call. Returns false at the
 * end, or with `has_failed` and a reason that names the source. */
bool line_reader_next(LineReader *reader, Span *line);

#endif
