/* Euclid's algorithm finds the divisor of the integer costs exactly, whatever their size. The other
 * costs are read as decimals with as few places as will do, and get a divisor of their own. */
#include "mip/costs/granularity.h"

#include <float.h>

#include "base/watch.h"

/* A cost that passes for a multiple is off by at most this share of its size. */
static const double decimal_error = 4 * DBL_EPSILON;

/* A granularity is of use if it is this many times its error. */
static const double least_sharpness = 1e4;

/* Sums have 32 digits. Beside integer costs, a finer unit than this would be lost in their last. */
static const double finest_share = 1e-18;

typedef struct {
    double integer; /* divides the integer costs; 0 until one is seen */
    double digits;  /* digits / 10^places divides the others; 0 until one is seen */
    int places;
    double decimal; /* that quotient */
    double largest; /* of the others */
    bool none;
} Divisors;

static double common_divisor(double a, double b)
{
    while (b > 0) {
        double rest = fmod(a, b);
        a = b;
        b = rest;
    }
    return a;
}

static bool is_multiple(double cost, double unit)
{
    double quotient = cost / unit;
    return fabs(quotient - rint(quotient)) <= 2 * DBL_EPSILON * quotient;
}

static void take_decimal(Divisors *d, double size)
{
    d->largest = MAX(d->largest, size);
    if (d->digits > 0 && is_multiple(size, d->decimal))
        return;
    while (!d->none && !is_multiple(size, 1 / pow(10, d->places))) {
        d->digits *= 10;
        d->none = !number_is_integer(d->digits) || ++d->places > -DBL_MIN_10_EXP;
    }
    d->digits = common_divisor(d->digits, rint(size * pow(10, d->places)));
    d->decimal = d->digits / pow(10, d->places);
}

static void take_line(Divisors *d, const CostLine *line)
{
    if (line->type != CODE_REAL && d->integer == 1 && line->base == rint(line->base))
        return;
    for (int32_t at = 0; at < line->count && !d->none; at++) {
        double size = fabs(line_cost(line, at));
        if (size != rint(size))
            take_decimal(d, size);
        else if (d->integer != 1 && size < INFINITY)
            d->integer = common_divisor(size, d->integer);
    }
}

static Granularity join_divisors(const Divisors *d, double terms)
{
    if (d->digits == 0)
        return (Granularity){fmax(d->integer, 1), 0, {fmax(d->integer, 1), 1}};
    if (!number_is_integer(10 * d->digits))
        return (Granularity){0};
    double rest = fmod(d->integer, d->digits); /* of integer * 10^places */
    for (int place = 0; place < d->places; place++)
        rest = fmod(10 * rest, d->digits);
    const Granule granule = {common_divisor(d->digits, rest), pow(10, d->places)};
    Granularity granularity = {granule_unit(granule), decimal_error * d->largest * terms, granule};
    const double finest = fmax(least_sharpness * granularity.error, finest_share * d->integer);
    return granularity.unit > finest ? granularity : (Granularity){0};
}

double count_cost_terms(const Rap *rap)
{
    const Shape *shape = &rap->shape;
    double count = rap->load_max ? 0 : (double)shape_lines(shape);
    for (int64_t line = 0; rap->load_max && line < shape_lines(shape); line++)
        count += MIN(rap->load_max[line], shape->tasks);
    for (int64_t id = shape_cells(shape); id < shape_columns(shape); id++) {
        const ExtraColumn column = rap_extra_column(rap, id, NULL);
        if (column.cost != 0)
            count += column.is_integer ? column.upper : INFINITY;
    }
    return fmax(count, 1);
}

bool find_granularity(const Rap *rap, Granularity *granularity)
{
    const double terms = count_cost_terms(rap);
    Divisors d = {.none = terms == INFINITY};
    for (int64_t id = shape_cells(&rap->shape); id < shape_columns(&rap->shape); id++) {
        const double cost = rap_extra_column(rap, id, NULL).cost;
        take_line(&d, &(CostLine){.count = 1, .type = CODE_REAL, .codes = &cost});
    }
    CostReader reader = {0};
    for (int64_t number = 0; number < rap->costs.lines && !d.none; number++) {
        CostLine line = costs_line(&rap->costs, &reader, number);
        take_line(&d, &line);
        d.none |= number % rap->costs.block_lines == 0 && watch_stopped();
    }
    *granularity = d.none ? (Granularity){0} : join_divisors(&d, terms);
    return cost_reader_close(&reader);
}

/* The least multiple of the unit that is not below the total, rounded down. */
static Total next_multiple(Total total, double unit)
{
    Sum multiple = total_as_sum(total), rest = {0};
    sum_add(&rest, fmod(total.high, unit));
    sum_add(&rest, fmod(total.low, unit));
    sum_add_multiple(&multiple, &rest, -1);
    int steps = -1; /* the rest is less than two units in size */
    for (sum_add(&rest, unit); sum_lower(&rest) > 0; steps++)
        sum_add(&rest, -unit);
    sum_add_product(&multiple, steps, unit);
    return total_of(&multiple);
}

Total round_up_to_granularity(Total bound, Granularity granularity)
{
    if (granularity.unit == 0 || !isfinite(bound.high))
        return bound;
    /* A decimal unit is itself rounded, so its multiples drift. */
    double error = granularity.error;
    if (error > 0)
        error += decimal_error * (fabs(bound.high) + granularity.unit);
    Total multiple = next_multiple(total_add_down(bound, -error), granularity.unit);
    return total_max(bound, total_add_down(multiple, -error));
}
