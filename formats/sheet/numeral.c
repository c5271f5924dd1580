/* Parses a number without knowing the locale that wrote it. The text is cut into a sign, a currency
 * sign, groups of digits with one character between each two, and an exponent. The last of those
 * characters is the decimal mark if it is a point or a comma and differs from the ones before it.
 * The groups in front of it must be thousands. A text such as 1,234 fits both readings: it is read
 * as a decimal and marked ambiguous, and the caller decides from the rest of the sheet. */
#include "formats/sheet/numeral.h"

#include <string.h>

#include "base/number.h"
#include "formats/text/spelling.h"
#include "formats/text/utf8.h"

enum { LONGEST_NUMERAL = 400, MOST_GROUPS = 16 };

/* A numeral taken apart: runs of digits, with one character between each two. */
typedef struct {
    const char *at, *end;
    bool negative;
    int groups;
    SheetEntry digits[MOST_GROUPS], exponent;
    uint32_t before[MOST_GROUPS];
} NumeralParts;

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
static void pass_affixes(NumeralParts *parts, bool may_sign, uint32_t *currency)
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

static SheetEntry pass_digits(NumeralParts *parts)
{
    const char *first = parts->at;
    while (parts->at < parts->end && is_digit(*parts->at))
        parts->at++;
    return (SheetEntry){first, (int32_t)(parts->at - first)};
}

static void pass_groups(NumeralParts *parts)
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

static void pass_exponent(NumeralParts *parts)
{
    const char *first = parts->at;
    if (parts->end - first >= 2 && (*first == 'e' || *first == 'E')) {
        parts->at += first[1] == '-' || first[1] == '+' ? 2 : 1;
        pass_digits(parts);
    }
    parts->exponent = (SheetEntry){first, (int32_t)(parts->at - first)};
}

/* Whether the first `groups` runs of digits are one number in thousands. */
static bool are_thousands(const NumeralParts *parts, int groups)
{
    SheetEntry lead = parts->digits[0];
    bool are = lead.length >= 1 && lead.length <= 3 && lead.text[0] != '0';
    for (int group = 1; group < groups; group++)
        are = are && parts->digits[group].length == 3 && parts->before[group] == parts->before[1];
    return are;
}

static char *put(char *to, SheetEntry entry)
{
    memcpy(to, entry.text, (size_t)entry.length);
    return to + entry.length;
}

static bool evaluate(const NumeralParts *parts, int whole_groups, double *value)
{
    char plain[LONGEST_NUMERAL + 2], *end = put(plain, entry_of(parts->negative ? "-" : ""));
    for (int group = 0; group < parts->groups; group++) {
        if (group == whole_groups)
            *end++ = '.';
        end = put(end, parts->digits[group]);
    }
    return number_parse(plain, put(end, parts->exponent) - plain, value);
}

bool numeral_parse(SheetEntry entry, Numeral *numeral)
{
    NumeralParts parts;
    parts.at = entry.text;
    parts.end = entry.text + MIN(entry.length, LONGEST_NUMERAL);
    parts.negative = false;
    parts.groups = 0;
    *numeral = (Numeral){0};
    pass_affixes(&parts, true, &numeral->currency);
    pass_groups(&parts);
    pass_exponent(&parts);
    pass_affixes(&parts, false, &numeral->currency);
    if (parts.at != entry.text + entry.length)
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
        numeral->ambiguous = last == 1 && parts.exponent.length == 0 && are_thousands(&parts, 2);
    } else if (last > 0 && is_mark(parts.before[1])) {
        numeral->mark = parts.before[1] == '.' ? ',' : '.';
    }
    if (parts.exponent.length > 0)
        numeral->decimals = -1;
    if (entry.numeric) {
        numeral->mark = '\0';
        numeral->ambiguous = false;
    }
    return evaluate(&parts, whole_groups, &numeral->value);
}

bool numeral_is_integer(SheetEntry entry, int64_t *whole)
{
    Numeral numeral;
    bool is_integer =
        numeral_parse(entry, &numeral) && !numeral.ambiguous && number_is_integer(numeral.value);
    *whole = is_integer ? (int64_t)numeral.value : 0;
    return is_integer;
}
