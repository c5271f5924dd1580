#include "base/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NUMBER = 400, EXACT_DIGITS = 15 };

static NumberText whole_text(int64_t value)
{
    NumberText number;
    char reversed[20], *out = number.text;
    int digits = 0;
    if (value < 0)
        *out++ = '-';
    for (int64_t rest = llabs(value); rest > 0 || digits == 0; rest /= 10)
        reversed[digits++] = (char)('0' + rest % 10);
    while (digits > 0)
        *out++ = reversed[--digits];
    *out = '\0';
    return number;
}

NumberText number_rounded(double value, int digits)
{
    if (number_is_whole(value))
        return whole_text((int64_t)value);
    NumberText number;
    snprintf(number.text, sizeof number.text, "%.*g", digits, value);
    return number;
}

NumberText number_text(double value)
{
    NumberText number = number_rounded(value, EXACT_DIGITS);
    if (number_is_whole(value))
        return number;
    for (int digits = EXACT_DIGITS + 1; digits <= 17 && strtod(number.text, NULL) != value;
         digits++)
        number = number_rounded(value, digits);
    return number;
}

static bool parse_with_strtod(const char *text, int64_t length, double *value)
{
    char copy[LONGEST_NUMBER + 1], *end;
    if (length > LONGEST_NUMBER)
        return false;
    memcpy(copy, text, (size_t)length);
    copy[length] = '\0';
    if (strspn(copy, "0123456789+-.eE") != (size_t)length)
        return false;
    *value = strtod(copy, &end);
    return end == copy + length && isfinite(*value);
}

/* Up to 15 digits and their power of ten are both exact, so one division rounds correctly. */
bool number_parse(const char *text, int64_t length, double *value)
{
    static const double power_of_ten[EXACT_DIGITS + 1] = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    bool negative = length > 0 && text[0] == '-';
    int64_t mantissa = 0;
    int digits = 0, point = -1;
    for (int64_t at = negative; at < length; at++) {
        if (text[at] >= '0' && text[at] <= '9' && digits < EXACT_DIGITS) {
            mantissa = 10 * mantissa + (text[at] - '0');
            digits++;
        } else if (text[at] == '.' && point < 0) {
            point = digits;
        } else {
            return parse_with_strtod(text, length, value);
        }
    }
    *value = (double)(negative ? -mantissa : mantissa);
    if (point >= 0)
        *value /= power_of_ten[digits - point];
    return digits > 0;
}
