/* Exact sums as the rational numbers of a certificate. */
#ifndef FORMATS_VIPR_FRACTION_H
#define FORMATS_VIPR_FRACTION_H

#include <stdio.h>

#include "base/sum.h"

/* Writes the sum of the parts over the divisor, which is positive, as P or P/Q in lowest terms. */
void fraction_write(FILE *stream, const Sum *sum, double divisor);

/* The greatest power of two of which the value, which is not 0, is a multiple. */
double lowest_bit(double value);

/* A sum without doubt that is not above this one, and equal to it if it has lost nothing. */
Sum sum_certain(const Sum *sum);

/* The least multiple of the unit that is not below sum_certain. */
Sum sum_rounded_up(const Sum *sum, double unit);

static inline Sum sum_of(double value)
{
    return (Sum){value != 0, {value}};
}

static inline Sum sum_negated(Sum sum)
{
    for (int at = 0; at < sum.count; at++)
        sum.part[at] = -sum.part[at];
    return sum;
}

#endif
