#include "formats/dump/text_fields.h"

#include <ctype.h>

#include "base/error.h"
#include "base/number.h"

bool take_whole(Span *line, const char *what, double least, double most, int64_t *whole)
{
    Span word = span_take_word(line);
    double value;
    if (!number_parse(word.at, word.length, &value) || !number_is_integer(value) || value < least ||
        value > most)
        return FAIL("%s \"%.*s\" is not a whole number from %.0f to %.0f", what, SHOWN(word), least,
                    most);
    *whole = (int64_t)value;
    return true;
}

bool take_choice(Span *line, const char *what, const char *const *words, int count, int *choice)
{
    Span word = span_take_word(line);
    *choice = span_choice(word, words, count);
    return *choice >= 0 || FAIL("%s \"%.*s\" is unknown", what, SHOWN(word));
}

bool is_at_end(Span line)
{
    return line.length == 0 || FAIL("\"%.*s\" is one field too many", SHOWN(span_trimmed(line)));
}

bool take_name(Span *line, Names *names)
{
    Span text = span_trimmed(*line);
    char name[MAX_NAME_BYTES];
    int length = 0;
    if (text.length == 0)
        return FAIL("a name is missing");
    for (int64_t at = 0; at < text.length; at++) {
        const char *from = text.at + at;
        if (length == MAX_NAME_BYTES)
            return FAIL("a name is longer than %d bytes", MAX_NAME_BYTES);
        name[length] = *from;
        if (at + 3 < text.length && from[0] == '\\' && from[1] == 'x' &&
            isxdigit((uint8_t)from[2]) && isxdigit((uint8_t)from[3])) {
            name[length] = (char)strtol((char[]){from[2], from[3], '\0'}, NULL, 16);
            at += 3;
        }
        if (name[length++] == '\0')
            return FAIL("a name cannot hold a zero byte");
    }
    names_add(names, name, length);
    line->length = 0;
    return true;
}
