/* Numbers to and from text, without loss. */
#ifndef BASE_NUMBER_H
#define BASE_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

/* Returned by value, so that number_text(x).text can stand among printf's arguments. */
typedef struct {
    char text[48];
} NumberText;

/* The shortest text that reads back as the same double; "inf" and "-inf" for infinities. */
NumberText number_text(double value);

/* Rounded to so many significant digits; integers below 2^53 are written in full. */
NumberText number_rounded(double value, int digits);

/* The same, but rounded up or down, so that a bound stays one. */
NumberText number_rounded_outward(double value, int digits, bool upward);

/* Accepts exactly a finite decimal number, such as -12, .5 or 1e-9. Sets no reason. */
bool number_parse(const char *text, int64_t length, double *value);

/* Whether the value is an integer that a double holds with all its neighbours. */
static inline bool number_is_integer(double value)
{
    return value > -0x1p53 && value < 0x1p53 && value == (double)(int64_t)value;
}

#endif
