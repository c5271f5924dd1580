#include "formats/csv/numeral.h"

#include <string.h>

#include "formats/text/spelling.h"
#include "formats/text/utf8.h"

enum { LONGEST_NUMERAL = 400, MOST_GROUPS = 16 };

/* A numeral taken apart: runs of digits, with one character between each two. */
typedef struct {
    const char *at, *end;
    bool negative;
    int groups;
    Field digits[MOST_GROUPS], exponent;
    uint32_t before[MOST_GROUPS];
} Parts;

static bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static bool is_currency(uint32_t character)
{
    return character == '$' || character == U'£' || character == U'¥' ||
           (character >= 0x20A0 && character <= 0x20BF);
}

static bool is_mark(uint32_t character)
{
    return character == '.' || character == ',';
}

static bool may_group(uint32_t character)
{
    return is_mark(character) || character == '\'' || character == U'’' ||
           (is_blank_character(character) && character >= ' ');
}

/* Passes spaces, one currency sign, and if `may_sign` one sign. */
static void pass_affixes(Parts *parts, bool may_sign, uint32_t *currency)
{
    for (const char *next = parts->at; next < parts->end; parts->at = next) {
        uint32_t character = utf8_next(&next, parts->end);
        bool minus = character == '-' || character == U'−' || character == U'–';
        if (may_sign && (minus || character == '+')) {
            parts->negative = minus;
            may_sign = false;
        } else if (is_currency(character) && !*currency) {
            *currency = character;
        } else if (!is_blank_character(character)) {
            return;
        }
    }
}

static Field pass_digits(Parts *parts)
{
    const char *first = parts->at;
    while (parts->at < parts->end && is_digit(*parts->at))
        parts->at++;
    return (Field){first, (int32_t)(parts->at - first)};
}

static void pass_groups(Parts *parts)
{
    parts->digits[parts->groups++] = pass_digits(parts);
    while (parts->at < parts->end && parts->groups < MOST_GROUPS) {
        const char *next = parts->at;
        uint32_t between = utf8_next(&next, parts->end);
        if (!is_mark(between) && !(may_group(between) && next < parts->end && is_digit(*next)))
            return;
        parts->at = next;
        parts->before[parts->groups] = between;
        parts->digits[parts->groups++] = pass_digits(parts);
    }
}

static void pass_exponent(Parts *parts)
{
    const char *first = parts->at;
    if (parts->end - first >= 2 && (*first == 'e' || *first == 'E')) {
        parts->at += first[1] == '-' || first[1] == '+' ? 2 : 1;
        pass_digits(parts);
    }
    parts->exponent = (Field){first, (int32_t)(parts->at - first)};
}

/* Whether the first `groups` runs of digits are one number in thousands. */
static bool are_thousands(const Parts *parts, int groups)
{
    Field lead = parts->digits[0];
    bool are = lead.length >= 1 && lead.length <= 3 && lead.text[0] != '0';
    for (int group = 1; group < groups; group++)
        are = are && parts->digits[group].length == 3 && parts->before[group] == parts->before[1];
    return are;
}

static char *put(char *to, Field field)
{
    memcpy(to, field.text, (size_t)field.length);
    return to + field.length;
}

static bool evaluate(const Parts *parts, int whole_groups, double *value)
{
    char plain[LONGEST_NUMERAL + 2], *end = put(plain, field_of(parts->negative ? "-" : ""));
    for (int group = 0; group < parts->groups; group++) {
        if (group == whole_groups)
            *end++ = '.';
        end = put(end, parts->digits[group]);
    }
    return number_parse(plain, put(end, parts->exponent) - plain, value);
}

bool numeral_parse(Field field, Numeral *numeral)
{
    Parts parts;
    parts.at = field.text;
    parts.end = field.text + MIN(field.length, LONGEST_NUMERAL);
    parts.negative = false;
    parts.groups = 0;
    *numeral = (Numeral){0};
    pass_affixes(&parts, true, &numeral->currency);
    pass_groups(&parts);
    pass_exponent(&parts);
    pass_affixes(&parts, false, &numeral->currency);
    if (parts.at != field.text + field.length)
        return false;

    int last = parts.groups - 1;
    bool has_fraction = last > 0 && is_mark(parts.before[last]) &&
                        (last == 1 || parts.before[last] != parts.before[1]);
    int whole_groups = parts.groups - has_fraction;
    if (whole_groups > 1 && !are_thousands(&parts, whole_groups))
        return false;
    if (has_fraction) {
        numeral->mark = (char)parts.before[last];
        numeral->decimals = parts.digits[last].length;
        numeral->doubtful = last == 1 && parts.exponent.length == 0 && are_thousands(&parts, 2);
    } else if (last > 0 && is_mark(parts.before[1])) {
        numeral->mark = parts.before[1] == '.' ? ',' : '.';
    }
    if (parts.exponent.length > 0)
        numeral->decimals = -1;
    return evaluate(&parts, whole_groups, &numeral->value);
}

bool numeral_is_whole(Field field, int64_t *whole)
{
    Numeral numeral;
    bool is_whole =
        numeral_parse(field, &numeral) && !numeral.doubtful && number_is_whole(numeral.value);
    *whole = is_whole ? (int64_t)numeral.value : 0;
    return is_whole;
}
