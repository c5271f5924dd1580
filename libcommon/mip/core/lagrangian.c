#include "mip/core/lagrangian.h"

#include <float.h>

#include "lp/pdhg/pdhg.h"

/* Setting up a solve takes as long as so many more columns would. */
enum { COLUMNS_OF_OVERHEAD = 100 };

bool core_relax(Core *core, double accuracy, int64_t most_steps, int64_t *work)
{
    const Lp *lp = &core->lp;
    *work += most_steps *
             (MAX(lp->columns, lp->start[lp->columns] / ENTRIES_PER_WORK) + COLUMNS_OF_OVERHEAD);
    PdhgGoal goal = {.scale = core->scale, .accuracy = accuracy, .most_steps = most_steps};
    return pdhg_solve(lp, goal, &core->point, &core->weight);
}

/* A floor under cost - y'a, over the column's entries from `first` on. Each product and each
 * subtraction rounds away at most half an epsilon of the terms' sizes. */
static inline double reduced_cost_floor(const Lp *lp, const double *y, double cost, int32_t column,
                                        int first)
{
    const int64_t begin = lp->start[column] + first, end = lp->start[column + 1];
    double size = fabs(cost);
    for (int64_t at = begin; at < end; at++) {
        const double term = lp->value[at] * y[lp->index[at]];
        cost -= term;
        size += fabs(term);
    }
    return cost - (double)(end - begin + 1) * DBL_EPSILON * size;
}

/* The least that a line can add, which is then taken off its columns' reduced costs. */
static inline double least_of_line(const Core *core, const Range *bounds, const double *y,
                                   double cost_share, int32_t line, double *reduced)
{
    const Lp *lp = &core->lp;
    const int32_t first = core->line_start[line], end = core->line_start[line + 1];
    double least = INFINITY;
    for (int32_t column = first; column < end; column++) {
        reduced[column] = bounds && bounds[column].upper == 0
                              ? INFINITY
                              : reduced_cost_floor(lp, y, cost_share * lp->cost[column], column, 1);
        least = MIN(least, reduced[column]);
    }
    for (int32_t column = first; column < end; column++)
        reduced[column] = (reduced[column] - least) * (1 - 2 * DBL_EPSILON);
    return least;
}

/* Adds a * b to a sum that is held as a value and its error. What that loses is some 1e-30 of the
 * terms, which the margin for the checker covers. */
static inline void add_product(TwoSum *sum, double a, double b)
{
    const double product = a * b;
    const TwoSum next = two_sum(sum->value, product);
    *sum = (TwoSum){next.value, sum->error + next.error + (b == 1 ? 0 : fma(a, b, -product))};
}

/* Leaves each line's least in its place among the multipliers, or NAN if the line is settled and
 * needs none. */
static Total lagrangian(const Core *core, const Domains *domains, const double *multipliers,
                        Pricing *pricing)
{
    const Lp *lp = &core->lp;
    const Range *bounds = domains ? domains->bounds : NULL;
    const bool with_costs = !pricing->is_ray;
    double *reduced = RESERVE(pricing->reduced, lp->columns), *y = RESERVE(pricing->y, lp->rows);
    TwoSum bound = {with_costs ? core->offset.high : 0, with_costs ? core->offset.low : 0};
    for (int32_t row = core->lines; row < lp->rows; row++) {
        y[row] = multipliers[row];
        if (y[row] == 0)
            continue;
        const Range range =
            domains ? domains->row[row].bounds : (Range){lp->row_lower[row], lp->row_upper[row]};
        const double active = y[row] > 0 ? range.lower : range.upper;
        y[row] = isfinite(active) ? y[row] : 0;
        add_product(&bound, y[row], isfinite(active) ? active : 0);
    }
    for (int32_t line = 0; line < core->lines; line++) {
        y[line] = least_of_line(core, bounds, y, with_costs, line, reduced);
        add_product(&bound, y[line], 1);
        if (domains && domains->row[line].activity.lower == 1)
            y[line] = NAN;
    }
    for (int32_t column = core_line_columns(core); column < lp->columns; column++) {
        const Range x = bounds ? bounds[column] : (Range){0, lp->upper[column]};
        reduced[column] = reduced_cost_floor(lp, y, with_costs * lp->cost[column], column, 0);
        if (reduced[column] < 0 || x.lower > 0)
            add_product(&bound, reduced[column], reduced[column] < 0 ? x.upper : x.lower);
    }
    bound = two_sum(bound.value, bound.error);
    return isfinite(bound.error) ? (Total){bound.value, bound.error} : (Total){-INFINITY};
}

Total core_price(const Core *core, const Domains *domains, Pricing *pricing)
{
    pricing->is_ray = false;
    return pricing->bound = lagrangian(core, domains, core->point.y, pricing);
}

bool core_price_ray(const Core *core, const Domains *domains, const double *ray, Pricing *pricing)
{
    pricing->is_ray = true;
    const bool refutes = lagrangian(core, domains, ray, pricing).high > 0;
    pricing->bound = (Total){refutes ? INFINITY : -INFINITY};
    return refutes;
}

void pricing_record(const Pricing *pricing, const Core *core, Steps *steps, int64_t node)
{
    if (!steps || pricing->bound.high == -INFINITY)
        return;
    steps_begin(steps, (Step){pricing->is_ray || core->is_costless ? STEP_RAY : STEP_BOUND, node});
    for (int32_t row = 0; row < core->lp.rows; row++) {
        const RowOrigin *origin = &core->origin[row];
        if (isnan(pricing->y.at[row]))
            continue;
        Total y = {pricing->y.at[row] * origin->scale};
        if (origin->absorbed.high != 0 && !pricing->is_ray)
            y = total_add_down(origin->absorbed, y.high);
        if (y.high != 0)
            steps_add_row(steps, origin->id, y.high);
        if (y.low != 0)
            steps_add_row(steps, origin->id, y.low);
    }
}

void pricing_free(Pricing *pricing)
{
    free(pricing->reduced.at);
    free(pricing->y.at);
    *pricing = (Pricing){0};
}
