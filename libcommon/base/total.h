/* The cost of a whole schedule, or a bound on it, to 32 digits. One double cannot tell 1e17 from
 * 1e17 + 1, and the search must. Each operation says which way it rounds. */
#ifndef BASE_TOTAL_H
#define BASE_TOTAL_H

#include <math.h>
#include <stdbool.h>

#include "base/sum.h"

/* The value is high + low, and high is the double nearest to it. (Total){x} is the double x, which
 * may be infinite. */
typedef struct {
    double high, low;
} Total;

/* Rounded down. */
Total total_of(const Sum *sum);

/* The total must be finite. */
Sum total_as_sum(Total total);

/* total + term, rounded down and up. */
Total total_add_down(Total total, double term);
Total total_add_up(Total total, double term);

/* a - b, rounded up. */
double total_minus(Total a, Total b);

static inline bool total_less(Total a, Total b)
{
    return a.high < b.high || (a.high == b.high && a.low < b.low);
}

static inline Total total_min(Total a, Total b)
{
    return total_less(b, a) ? b : a;
}

static inline Total total_max(Total a, Total b)
{
    return total_less(a, b) ? b : a;
}

#endif
