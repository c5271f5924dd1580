#include "schedule/granule.h"

#include <float.h>

#include "base/watch.h"
#include "model/tolerance.h"

/* digits * 10^exponent. The digits are 0 until a cost is seen, and fit a double exactly. */
typedef struct {
    double digits;
    int exponent;
    double value;
    bool none;
} Granule;

static bool is_multiple(double cost, double unit)
{
    double quotient = cost / unit;
    return fabs(quotient - rint(quotient)) <= 2 * DBL_EPSILON * fabs(quotient);
}

static double times_power_of_ten(double value, int exponent)
{
    return exponent < 0 ? value / pow(10, -exponent) : value * pow(10, exponent);
}

static void refine(Granule *granule, double size)
{
    if (granule->digits == 0)
        granule->exponent = (int)floor(log10(size));
    for (; !is_multiple(size, times_power_of_ten(1, granule->exponent)); granule->exponent--) {
        granule->digits *= 10;
        granule->none = !number_is_whole(granule->digits) || granule->exponent < DBL_MIN_10_EXP;
        if (granule->none)
            return;
    }
    for (double rest = rint(times_power_of_ten(size, -granule->exponent)); rest > 0;) {
        double next = fmod(granule->digits, rest);
        granule->digits = rest;
        rest = next;
    }
    granule->value = times_power_of_ten(granule->digits, granule->exponent);
}

static void take_line(Granule *granule, const CostLine *line)
{
    if (line->type != CODE_REAL && granule->value == 1 && number_is_whole(line->base))
        return;
    for (int32_t at = 0; at < line->count && !granule->none; at++) {
        double size = fabs(line_cost(line, at));
        if (size > 0 && size < INFINITY &&
            !(granule->value > 0 && is_multiple(size, granule->value)))
            refine(granule, size);
    }
}

bool find_granule(const Rap *rap, double *granule)
{
    Granule found = {0};
    CostReader reader = {0};
    for (int64_t number = 0; number < rap->costs.lines && !found.none; number++) {
        CostLine line = costs_line(&rap->costs, &reader, number);
        take_line(&found, &line);
        found.none |= number % rap->costs.block_lines == 0 && watch_stopped();
    }
    *granule = found.none ? 0 : found.value > 0 ? found.value : 1;
    return cost_reader_close(&reader);
}

double round_up_to_granule(double bound, double granule)
{
    double granules = bound / granule;
    if (!(fabs(granules) * SUM_TOLERANCE < 1))
        return bound;
    return fmax(bound, ceil(granules - SUM_TOLERANCE * fabs(granules)) * granule) + 0.0;
}
