#include "formats/text/line_reader.h"

#include <string.h>

#include "base/error.h"

enum { PIECE_BYTES = 1 << 18 };

/* Forgets the lines that were given out. */
static bool read_piece(LineReader *r)
{
    Bytes *held = &r->held;
    const int64_t length = MIN(r->source->size - r->offset, PIECE_BYTES);
    held->count -= r->next;
    if (r->next > 0)
        memmove(held->at, held->at + r->next, (size_t)held->count);
    r->next = 0;
    RESERVE(*held, held->count + length);
    r->has_failed = !source_fits_as_text(held->count, r->memory) ||
                    !source_read(r->source, r->offset, length, held->at + held->count);
    held->count += length;
    r->offset += length;
    return !r->has_failed || FAIL_IN("%s", r->source->name);
}

bool line_reader_next(LineReader *r, Span *line)
{
    int64_t length = 0;
    for (bool has_end = false; !has_end;) {
        if (r->next + length == r->held.count && r->offset == r->source->size)
            break;
        if (r->next + length == r->held.count && !read_piece(r))
            return false;
        const uint8_t *begin = r->held.at + r->next;
        const uint8_t *end =
            memchr(begin + length, '\n', (size_t)(r->held.count - r->next - length));
        has_end = end != NULL;
        length = end ? end + 1 - begin : r->held.count - r->next;
    }
    if (length == 0)
        return false;
    *line = span_trimmed((Span){(const char *)r->held.at + r->next, length});
    r->next += length;
    r->line++;
    return true;
}
