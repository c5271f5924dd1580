#include "tests/unit/wild.h"

#include "lp/matrix.h"
#include "tests/unit/draw.h"

enum { MOST = 24 };

/* A dense LP, whose sides are drawn round a planted point. */
typedef struct {
    Random random;
    int32_t rows, columns;
    double a[MOST][MOST], x[MOST], cost[MOST];
    Range bounds[MOST], sides[MOST];
} Dense;

static int between(Random *random, int least, int most)
{
    return least + random_below(random, most - least + 1);
}

static bool one_in(Random *random, int count)
{
    return random_below(random, count) == 0;
}

static double power_of_ten(Random *random, int least, int most)
{
    return pow(10, between(random, least, most));
}

static double either_sign(Random *random, double value)
{
    return one_in(random, 2) ? value : -value;
}

static Range around(Random *random, double value)
{
    int kind = random_below(random, 6);
    return (Range){kind < 2    ? -INFINITY
                   : kind == 5 ? value
                               : value - between(random, 0, 3),
                   kind % 3 == 0 ? INFINITY
                   : kind == 5   ? value
                                 : value + between(random, 0, 3)};
}

static double activity(const Dense *d, int row)
{
    double sum = 0;
    for (int column = 0; column < d->columns; column++)
        sum += d->a[row][column] * d->x[column];
    return sum;
}

static void draw_plain(Dense *d)
{
    Random *random = &d->random;
    double step = one_in(random, 2) ? 1 : 0.1;
    d->rows = between(random, 1, 6);
    d->columns = between(random, 1, 6);
    for (int column = 0; column < d->columns; column++) {
        d->x[column] = step * between(random, 0, 5);
        d->bounds[column] = one_in(random, 2) ? (Range){0, INFINITY} : around(random, d->x[column]);
        d->cost[column] = step * between(random, -4, 9);
        for (int row = 0; row < d->rows; row++)
            d->a[row][column] = one_in(random, 3) ? 0 : step * between(random, -9, 9);
    }
    for (int row = 0; row < d->rows; row++)
        d->sides[row] =
            around(random, activity(d, row) + one_in(random, 8) * between(random, -9, 9));
}

static void change_scales(Dense *d)
{
    Random *random = &d->random;
    int spread = between(random, 2, 12);
    for (int row = 0; row < d->rows; row++) {
        double factor = power_of_ten(random, -spread, spread);
        d->sides[row] = (Range){d->sides[row].lower * factor, d->sides[row].upper * factor};
        for (int column = 0; column < d->columns; column++)
            d->a[row][column] *= factor * (one_in(random, 12) ? power_of_ten(random, -12, 12) : 1);
    }
    for (int column = 0; column < d->columns; column++) {
        double factor = power_of_ten(random, -spread, spread);
        d->bounds[column].lower /= factor;
        d->bounds[column].upper /= factor;
        d->cost[column] *= factor * (one_in(random, 5) ? power_of_ten(random, -12, 12) : 1);
        for (int row = 0; row < d->rows; row++)
            d->a[row][column] *= factor;
    }
}

/* Each column is at least, at most or just so many times the one before. */
static void draw_chain(Dense *d)
{
    static const double factors[] = {10, 0.1, 3, 7.3, 100, 1000};
    Random *random = &d->random;
    double factor = factors[random_below(random, COUNT_OF(factors))];
    int kind = random_below(random, 3), last = between(random, 2, factor < 50 ? 20 : 9);
    *d = (Dense){*random, last + 2, last + 1};
    for (int link = 0; link < last; link++) {
        d->a[link][link] = -factor;
        d->a[link][link + 1] = 1;
        d->sides[link] = (Range){kind == 0 ? -INFINITY : 0, kind == 1 ? INFINITY : 0};
    }
    for (int column = 0; column <= last; column++)
        d->bounds[column] = (Range){0, INFINITY};
    d->a[last][0] = d->a[last + 1][last] = 1;
    d->sides[last] = (Range){between(random, 0, 1), one_in(random, 2) ? INFINITY : 2};
    d->sides[last + 1] = (Range){-INFINITY, pow(factor, last) * power_of_ten(random, -2, 2)};
    if (one_in(random, 2))
        d->sides[last + 1].upper = INFINITY;
    d->cost[one_in(random, 2) ? 0 : last] = either_sign(random, 1);
}

/* A new row is a sum of two others, but for a speck in a coefficient or in its side. */
static void add_dependent_rows(Dense *d)
{
    Random *random = &d->random;
    for (int count = between(random, 1, 3); count > 0; count--) {
        int row = d->rows++, first = random_below(random, row), second = random_below(random, row);
        double share = between(random, 0, 2) / 3.0;
        for (int column = 0; column < d->columns; column++)
            d->a[row][column] = d->a[first][column] + share * d->a[second][column];
        if (one_in(random, 2))
            d->a[row][random_below(random, d->columns)] *= 1 + power_of_ten(random, -16, -5);
        double side = activity(d, row) + either_sign(random, power_of_ten(random, -16, 0));
        d->sides[row] = (Range){side, one_in(random, 2) ? INFINITY : side};
        d->sides[first].upper = activity(d, first);
        d->sides[first].lower = fmin(d->sides[first].lower, d->sides[first].upper);
    }
}

/* More equations than unknowns, whose sides are written to a few digits. */
static void round_sides(Dense *d)
{
    int digits = between(&d->random, 6, 12);
    d->rows = d->columns + between(&d->random, 1, 3);
    for (int column = 0; column < d->columns; column++) {
        d->x[column] = 5 * random_fraction(&d->random);
        d->bounds[column] = (Range){0, INFINITY};
        for (int row = 0; row < d->rows; row++)
            d->a[row][column] = between(&d->random, -300, 300) / 100.0;
    }
    for (int row = 0; row < d->rows; row++) {
        double side = strtod(number_rounded(activity(d, row), digits).text, NULL);
        d->sides[row] = (Range){side, side};
    }
}

static void make_bounds_huge(Dense *d)
{
    double huge = power_of_ten(&d->random, 6, 19);
    for (int column = 0; column < d->columns; column++) {
        Range *bounds = &d->bounds[column];
        *bounds = (Range){fmax(bounds->lower, -huge), fmin(bounds->upper, huge)};
        if (one_in(&d->random, 3))
            *bounds = (Range){-huge, huge};
        if (one_in(&d->random, 6))
            d->cost[column] *= power_of_ten(&d->random, -12, -6);
    }
}

Instance wild_lp(uint64_t seed)
{
    static void (*const kinds[])(Dense *) = {change_scales, draw_chain, add_dependent_rows,
                                             round_sides, make_bounds_huge};
    Dense d = {.random = {seed}};
    draw_plain(&d);
    kinds[seed % COUNT_OF(kinds)](&d);
    if (one_in(&d.random, 6))
        (one_in(&d.random, 2) ? change_scales : make_bounds_huge)(&d);

    MatrixEntries entries = {0};
    for (int row = 0; row < d.rows; row++)
        for (int column = 0; column < d.columns; column++)
            if (d.a[row][column] != 0)
                APPEND(entries, (MatrixEntry){row, column, d.a[row][column]});
    Instance instance = {.type = PROBLEM_LP};
    Lp *lp = &instance.lp;
    lp_from_entries(d.rows, d.columns, &entries, lp, &(MatrixEntry){0});
    free(entries.at);
    for (int row = 0; row < d.rows; row++) {
        lp->row_lower[row] = d.sides[row].lower;
        lp->row_upper[row] = d.sides[row].upper;
    }
    for (int column = 0; column < d.columns; column++) {
        lp->cost[column] = d.cost[column];
        lp->lower[column] = d.bounds[column].lower;
        lp->upper[column] = d.bounds[column].upper;
    }
    return instance;
}

Instance wild_rap(uint64_t seed)
{
    Random random = {seed + 1};
    Instance instance = draw_instance(seed, 3);
    Rap *rap = &instance.rap;
    const Shape *shape = &rap->shape;
    const int kind = random_below(&random, 4);
    const double huge = power_of_ten(&random, 6, 15);
    double *cost = NEW(&rap->pool, double, shape_cells(shape));
    for (int64_t cell = 0; cell < shape_cells(shape); cell++) {
        double small = between(&random, 0, 50);
        cost[cell] = one_in(&random, 10) ? INFINITY
                     : kind == 0         ? huge + small
                     : kind == 1         ? between(&random, -1, 1) * huge + small / 10
                     : kind == 2         ? small * power_of_ten(&random, -9, 15)
                                         : small;
    }
    costs_free(&rap->costs);
    rap->costs = costs_build(shape_lines(shape), shape->agents, shape->tasks, NULL, NULL, cost);
    return instance;
}

/* Blurs the numbers, nudges one, or adds the same huge amount to many, with either sign. */
static void disturb(Random *random, double *value, int64_t count)
{
    const int kind = random_below(random, 5);
    const double speck = power_of_ten(random, -17, -4), huge = ldexp(1, between(random, 20, 80));
    for (int64_t at = 0; at < count; at++) {
        if (kind == 0)
            value[at] *= 1 + speck * (2 * random_fraction(random) - 1);
        else if (kind == 1 && one_in(random, (int)count))
            value[at] += either_sign(random, speck);
        else if (kind == 2)
            value[at] += between(random, -1, 1) * huge;
        else if (kind == 3)
            value[at] -= huge;
        else if (kind == 4)
            value[at] = fabs(value[at]) < speck ? 0 : value[at] * huge;
    }
}

void forge(Random *random, const Restriction *other, Restriction *dual)
{
    Point *point = &dual->point;
    const bool takes_point = one_in(random, 2), takes_duals = one_in(random, 4);
    const double share = takes_duals * either_sign(random, power_of_ten(random, 0, 15));
    for (int64_t at = 0; at < dual->columns.count; at++) {
        point->ray[at] += other->point.ray[at] + one_in(random, 9) * point->x[at];
        point->x[at] = takes_point ? other->point.x[at] : point->x[at];
        point->x_tail[at] = takes_point ? other->point.x_tail[at] : point->x_tail[at];
    }
    for (int64_t at = 0; at < dual->rows.count; at++)
        point->y[at] += share * other->point.y[at];
    if (one_in(random, 2))
        disturb(random, point->y, dual->rows.count);
    if (one_in(random, 4))
        disturb(random, point->x, dual->columns.count);
    if (one_in(random, 4))
        disturb(random, point->ray, dual->columns.count);
    if (one_in(random, 8))
        disturb(random, point->y_tail, dual->rows.count);
    if (one_in(random, 2))
        dual->status = (Status)between(random, STATUS_OPTIMAL, STATUS_UNBOUNDED);
}
