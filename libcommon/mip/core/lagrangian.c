#include "mip/core/lagrangian.h"

#include <float.h>

#include "lp/pdhg/pdhg.h"

/* Setting up a solve takes as long as so many more columns would. */
enum { COLUMNS_OF_OVERHEAD = 100 };

/* In spreads. */
static const double huge_dual = 1e4;

bool core_relax(Core *core, double accuracy, int64_t most_steps, int64_t *work)
{
    const Lp *lp = &core->lp;
    *work += most_steps *
             (MAX(lp->columns, lp->start[lp->columns] / ENTRIES_PER_WORK) + COLUMNS_OF_OVERHEAD);
    PdhgGoal goal = {.scale = core->scale, .accuracy = accuracy, .most_steps = most_steps};
    return pdhg_solve(lp, goal, &core->point, &core->weight);
}

static double dual_if_equality(const Core *core, int32_t row)
{
    return core->lp.row_lower[row] == core->lp.row_upper[row] ? core->point.y[row] : 0;
}

void core_absorb_duals(Core *core)
{
    Lp *lp = &core->lp;
    double largest = 0;
    for (int32_t row = 0; row < lp->rows; row++)
        largest = MAX(largest, fabs(dual_if_equality(core, row)));
    if (!(largest > huge_dual * core->scale.spread))
        return;
    Sum offset = total_as_sum(core->offset);
    for (int32_t column = 0; column < lp->columns; column++) {
        Sum cost = {0};
        sum_add(&cost, lp->cost[column]);
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
            sum_add_product(&cost, -lp->value[at], dual_if_equality(core, lp->index[at]));
        lp->cost[column] = sum_lower(&cost);
    }
    for (int32_t row = 0; row < lp->rows; row++) {
        sum_add_product(&offset, dual_if_equality(core, row), lp->row_upper[row]);
        core->point.y[row] -= dual_if_equality(core, row);
    }
    core->offset = total_of(&offset);
    core->scale.typical = fmin(core->scale.typical, core->scale.spread);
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

static Total lagrangian(const Core *core, const Range *bounds, const double *y, bool with_costs,
                        double *reduced)
{
    const Lp *lp = &core->lp;
    Sum bound = with_costs ? total_as_sum(core->offset) : (Sum){0};
    for (int32_t row = core->lines; row < lp->rows; row++)
        if (y[row] != 0)
            sum_add_product(&bound, y[row], y[row] > 0 ? lp->row_lower[row] : lp->row_upper[row]);
    for (int32_t line = 0; line < core->lines; line++)
        sum_add(&bound, least_of_line(core, bounds, y, with_costs, line, reduced));
    for (int32_t column = core_line_columns(core); column < lp->columns; column++) {
        const Range x = bounds ? bounds[column] : (Range){0, lp->upper[column]};
        reduced[column] = reduced_cost_floor(lp, y, with_costs * lp->cost[column], column, 0);
        if (reduced[column] < 0 || x.lower > 0)
            sum_add_product(&bound, reduced[column], reduced[column] < 0 ? x.upper : x.lower);
    }
    return total_of(&bound);
}

Total core_bound(const Core *core, double *reduced)
{
    return lagrangian(core, NULL, core->point.y, true, reduced);
}

Total core_bound_within(const Core *core, const Range *bounds, double *reduced)
{
    return lagrangian(core, bounds, core->point.y, true, reduced);
}

bool is_farkas_ray(const Core *core, const Range *bounds, double *y, double *scratch)
{
    for (int32_t row = 0; row < core->lp.rows; row++)
        if (isinf(y[row] > 0 ? core->lp.row_lower[row] : core->lp.row_upper[row]))
            y[row] = 0;
    return lagrangian(core, bounds, y, false, scratch).high > 0;
}
