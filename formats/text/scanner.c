#include "formats/text/scanner.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "base/error.h"
#include "base/number.h"

Scanner scanner_new(const Bytes *text)
{
    Span rest = {text->count > 0 ? (const char *)text->at : "", text->count};
    if (span_begins(rest, "\xEF\xBB\xBF"))
        rest = (Span){rest.at + 3, rest.length - 3};
    return (Scanner){rest, memchr(rest.at, '\n', (size_t)rest.length) ? '\n' : '\r'};
}

bool scanner_next(Scanner *scanner, Span *line)
{
    Span rest = scanner->rest;
    if (rest.length == 0)
        return false;
    const char *end = memchr(rest.at, scanner->line_end, (size_t)rest.length);
    *line = (Span){rest.at, end ? end + 1 - rest.at : rest.length};
    scanner->rest = (Span){rest.at + line->length, rest.length - line->length};
    scanner->line++;
    while (line->length > 0 && is_blank(line->at[line->length - 1]))
        line->length--;
    return true;
}

bool span_begins(Span span, const char *prefix)
{
    size_t length = strlen(prefix);
    return (size_t)span.length >= length && strncasecmp(span.at, prefix, length) == 0;
}

bool span_is(Span span, const char *word)
{
    return (size_t)span.length == strlen(word) && span_begins(span, word);
}

int span_choice(Span span, const char *const *words, int count)
{
    for (int at = 0; at < count; at++)
        if (span_is(span, words[at]))
            return at;
    return -1;
}

Span span_trimmed(Span span)
{
    while (span.length > 0 && is_blank(span.at[0]))
        span = (Span){span.at + 1, span.length - 1};
    while (span.length > 0 && is_blank(span.at[span.length - 1]))
        span.length--;
    return span;
}

bool span_number(Span span, double *value)
{
    if (span.length == 0)
        return FAIL("a number is missing");
    if (number_parse(span.at, span.length, value))
        return true;
    bool has_sign = span.at[0] == '-' || span.at[0] == '+';
    Span size = {span.at + has_sign, span.length - has_sign};
    *value = span.at[0] == '-' ? -INFINITY : INFINITY;
    return span_is(size, "inf") || span_is(size, "infinity") ||
           FAIL("\"%.*s\" is not a number", SHOWN(span));
}
