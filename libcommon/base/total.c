#include "base/total.h"

/* a + b exactly, by Knuth's two-sum. */
static Total exact_total(double a, double b)
{
    double high = a + b, share_of_b = high - a;
    return (Total){high, isfinite(high) ? (a - (high - share_of_b)) + (b - share_of_b) : 0};
}

static Total negated(Total total)
{
    return (Total){-total.high, -total.low};
}

Total total_of(const Sum *sum)
{
    double high = sum_value(sum);
    if (isnan(high))
        return (Total){-INFINITY};
    Sum rest = *sum;
    sum_add(&rest, -high);
    return exact_total(high, sum_lower(&rest));
}

Sum total_as_sum(Total total)
{
    Sum sum = {0};
    sum_add(&sum, total.low);
    sum_add(&sum, total.high);
    return sum;
}

Total total_add_down(Total total, double term)
{
    Total head = exact_total(total.high, term);
    return exact_total(head.high, add_down(head.low, total.low));
}

Total total_add_up(Total total, double term)
{
    return negated(total_add_down(negated(total), -term));
}

double total_minus(Total a, Total b)
{
    Total head = exact_total(a.high, -b.high);
    return add_up(head.high, add_up(head.low, add_up(a.low, -b.low)));
}
