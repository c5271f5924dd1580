#include "base/number.h"

#include <ctype.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { LONGEST_NUMBER = 400, EXACT_DIGITS = 15, WIDE_DIGITS = 19, WIDE_POWERS = 27 };

/* All that a double holds exactly. */
static const double power_of_ten[] = {1,    1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                      1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                      1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* value / 10^decimals, without zeros at the end of its fraction. */
static NumberText fixed_text(int64_t value, int decimals)
{
    NumberText number;
    char reversed[24], *out = number.text;
    int digits = 0;
    for (; decimals > 0 && value % 10 == 0; decimals--)
        value /= 10;
    if (value < 0)
        *out++ = '-';
    for (int64_t rest = llabs(value); rest > 0 || digits <= decimals; rest /= 10)
        reversed[digits++] = (char)('0' + rest % 10);
    while (digits > 0) {
        if (digits == decimals)
            *out++ = '.';
        *out++ = reversed[--digits];
    }
    *out = '\0';
    return number;
}

/* What "%.*g" gives for ordinary sizes, several times sooner. The value times a power of ten is
 * exactly the sum of two doubles. Ties, and values next to a power of ten, are left to printf. */
static bool round_quickly(double value, int digits, NumberText *number)
{
    if (!(fabs(value) > 1e-4 && fabs(value) < 1e14) || digits < 1 || digits > DBL_DECIMAL_DIG)
        return false;
    const int decimals = digits - 1 - (int)floor(log10(fabs(value)));
    if (decimals < 0)
        return false;
    const double high = value * power_of_ten[decimals], integer = floor(high);
    const double rest = high - integer + fma(value, power_of_ten[decimals], -high);
    if (fabs(high) <= power_of_ten[digits - 1] || fabs(high) >= power_of_ten[digits] - 1 ||
        fabs(rest - floor(rest) - 0.5) < 1e-9)
        return false;
    *number = fixed_text((int64_t)integer + (int64_t)floor(rest + 0.5), decimals);
    return true;
}

NumberText number_rounded(double value, int digits)
{
    if (number_is_integer(value))
        return fixed_text((int64_t)value, 0);
    NumberText number;
    if (!round_quickly(value, digits, &number))
        snprintf(number.text, sizeof number.text, "%.*g", digits, value);
    return number;
}

NumberText number_rounded_outward(double value, int digits, bool upward)
{
    NumberText number = number_rounded(value, digits);
    double sign = upward ? 1 : -1, half_digit = pow(10, floor(log10(fabs(value))) + 1 - digits) / 2;
    half_digit = fmax(half_digit, fmax(DBL_EPSILON * fabs(value), DBL_TRUE_MIN));
    for (int steps = 1; sign * strtod(number.text, NULL) < sign * value; steps++)
        number = number_rounded(value + sign * steps * half_digit, digits);
    return number;
}

static bool reads_back(const char *text, double value)
{
    double read;
    return number_parse(text, (int64_t)strlen(text), &read) && read == value;
}

NumberText number_text(double value)
{
    NumberText number = number_rounded(value, EXACT_DIGITS);
    if (number_is_integer(value))
        return number;
    for (int digits = EXACT_DIGITS + 1;
         digits <= DBL_DECIMAL_DIG && !reads_back(number.text, value); digits++)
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

/* 19 digits and 10^27 are exact in a long double. Rounding their product or quotient to a double
 * rounds twice, which errs only from exactly halfway between two doubles. */
static bool scale_exactly(uint64_t mantissa, int exponent, double *value)
{
    if (LDBL_MANT_DIG < 64 || abs(exponent) > WIDE_POWERS)
        return false;
    long double power = 1, square = 10;
    for (int bits = abs(exponent); bits > 0; bits /= 2, square *= square)
        power *= bits % 2 ? square : 1;
    long double wide = exponent < 0 ? mantissa / power : mantissa * power;
    *value = (double)wide;
    long double mirrored = wide + (wide - *value);
    return wide == *value || (double)mirrored != mirrored;
}

/* Numbers as programs write them at full precision: 0.5488135039273248, 5.488135039273247529e-01.
 */
static bool parse_long_number(const char *text, int64_t length, double *value)
{
    const char *end = text + MIN(length, LONGEST_NUMBER), *at = text + (*text == '-'),
               *point = NULL;
    const char *first = at;
    uint64_t mantissa = 0;
    for (int digits = 0; at < end; at++) {
        if (*at >= '0' && *at <= '9' && digits < WIDE_DIGITS) {
            mantissa = 10 * mantissa + (uint64_t)(*at - '0');
            digits += mantissa > 0;
        } else if (*at == '.' && !point) {
            point = at;
        } else {
            break;
        }
    }
    bool has_digits = at - first > (point != NULL);
    int exponent = point ? (int)(point + 1 - at) : 0;
    if (end - at == 4 && (at[0] == 'e' || at[0] == 'E') && (at[1] == '-' || at[1] == '+') &&
        isdigit((unsigned char)at[2]) && isdigit((unsigned char)at[3])) {
        exponent += (at[1] == '-' ? -1 : 1) * (10 * (at[2] - '0') + at[3] - '0');
        at = end;
    }
    if (!has_digits || at != text + length || !scale_exactly(mantissa, exponent, value))
        return parse_with_strtod(text, length, value);
    *value = *text == '-' ? -*value : *value;
    return true;
}

/* Up to 15 digits and their power of ten are both exact, so one division rounds correctly. */
bool number_parse(const char *text, int64_t length, double *value)
{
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
            return parse_long_number(text, length, value);
        }
    }
    *value = (double)(negative ? -mantissa : mantissa);
    if (point >= 0)
        *value /= power_of_ten[digits - point];
    return digits > 0;
}
