#include "formats/csv/field.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/text/spelling.h"
#include "formats/text/utf8.h"

Field field_of(const char *text)
{
    return (Field){text, (int32_t)strlen(text)};
}

static const char *start_of_character(const char *at, const char *first)
{
    while (at > first && (*at & 0xC0) == 0x80)
        at--;
    return at;
}

Field field_trimmed(Field field)
{
    const char *first = field.text, *end = first + field.length;
    for (const char *next = first; first < end && is_blank_character(utf8_next(&next, end));)
        first = next;
    while (first < end) {
        const char *last = start_of_character(end - 1, first), *next = last;
        if (!is_blank_character(utf8_next(&next, end)))
            break;
        end = last;
    }
    return (Field){first, (int32_t)(end - first), field.quoted};
}

bool field_spells(Field field, Field name)
{
    Bytes key = {0}, other = {0};
    spelling_key(field.text, field.length, &key);
    spelling_key(name.text, name.length, &other);
    bool same = strcmp((char *)key.at, (char *)other.at) == 0;
    free(key.at);
    free(other.at);
    return same;
}

bool field_is_among(Field field, const char *words)
{
    Bytes key = {0};
    spelling_key(field.text, field.length, &key);
    bool found = false;
    while (*words && !found) {
        size_t length = strcspn(words, "|");
        found = (int64_t)length == key.count && memcmp(words, key.at, length) == 0;
        words += length + (words[length] == '|');
    }
    free(key.at);
    return found;
}

/* Apostrophes in front count for nothing, so that a name that has its own keeps them. */
static bool begins_like_formula(Field name)
{
    int32_t at = 0;
    while (at < name.length && (name.text[at] == '\'' || (uint8_t)name.text[at] <= ' '))
        at++;
    return at < name.length && strchr("=+-@", name.text[at]);
}

Field field_as_name(Field field)
{
    const char *text = field.text;
    if (field.length > 1 && text[0] == '\'' && begins_like_formula(field))
        return (Field){text + 1, field.length - 1, field.quoted};
    if (field.length > 3 && text[0] == '=' && text[1] == '"' &&
        memchr(text + 2, '"', (size_t)field.length - 2) == text + field.length - 1)
        return (Field){text + 2, field.length - 3, true};
    return field;
}

Excerpt excerpt_of(Field field)
{
    Excerpt excerpt;
    int room = (int)(sizeof excerpt.text - sizeof "...");
    bool cut = field.length > room;
    int length =
        cut ? (int)(start_of_character(field.text + room, field.text) - field.text) : field.length;
    snprintf(excerpt.text, sizeof excerpt.text, "%.*s%s", length, field.text, cut ? "..." : "");
    for (char *at = excerpt.text; *at; at++)
        if ((uint8_t)*at < ' ')
            *at = ' ';
    return excerpt;
}

void csv_write_name(FILE *stream, const char *name)
{
    Field field = field_of(name);
    bool quoted = strpbrk(name, ",;|\t\"\r\n") || field_trimmed(field).length != field.length;
    if (quoted)
        fputc('"', stream);
    if (begins_like_formula(field))
        fputc('\'', stream);
    for (; *name; name++) {
        if (*name == '"')
            fputc('"', stream);
        fputc(*name, stream);
    }
    if (quoted)
        fputc('"', stream);
}

NumberText cost_text(double cost, int32_t decimals)
{
    NumberText fixed;
    if (decimals == 0 || !(fabs(cost) < 0x1p53))
        return number_text(cost);
    snprintf(fixed.text, sizeof fixed.text, "%.*f", decimals, cost);
    return strtod(fixed.text, NULL) == cost ? fixed : number_text(cost);
}
