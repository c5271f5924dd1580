/* An LP of any form and a warm start go in, and an optimal basis comes out. The method of
 * lp/dual_simplex/ needs two finite bounds on every column. So each missing bound is put some way
 * off the starting point, and an optimum that leans on none of those is the LP's own (artificial
 * bounding; Koberstein, "The dual simplex method", 2005). If it does lean on one, or the box holds
 * no feasible point, a far larger box is tried. Then GLPK goes on from the last basis. */
#include "lp/simplex/boxed.h"

#include <math.h>

#include "base/watch.h"
#include "lp/dual_simplex/dual_simplex.h"
#include "lp/scaling.h"
#include "lp/simplex/basic_solution.h"
#include "lp/simplex/simplex.h"

/* How far the boxes reach, in the start's largest values. */
static const double reaches[] = {2, 1e4};

/* The costs' spread is so many typical costs. Less would make the first basis from fewer columns of
 * a rough solution, and more would perturb the costs too far. */
static const double spread_per_cost = 16;

enum { PIVOTS_PER_ROW = 20, SPARE_PIVOTS = 1000, RESUMING_PIVOTS_PER_ROW = 2 };

/* It borrows all but its columns' bounds. */
static Lp box_around(const Lp *lp, const Point *point, double reach, Pool *pool)
{
    Lp boxed = *lp;
    boxed.lower = NEW(pool, double, lp->columns);
    boxed.upper = NEW(pool, double, lp->columns);
    for (int32_t column = 0; column < lp->columns; column++) {
        const double x = MAX(lp->lower[column], MIN(point->x[column], lp->upper[column]));
        boxed.lower[column] = isfinite(lp->lower[column]) ? lp->lower[column] : x - reach;
        boxed.upper[column] = isfinite(lp->upper[column]) ? lp->upper[column] : x + reach;
    }
    return boxed;
}

static double typical_cost(const Lp *lp)
{
    Magnitude cost = {0};
    for (int32_t column = 0; column < lp->columns; column++)
        magnitude_add(&cost, lp->cost[column]);
    return magnitude_of(cost);
}

/* A basis stays feasible when columns are added, and the primal method then needs few pivots. The
 * dual one would first send each new column to the far side of the box. */
static void resume_if_feasible(DualSimplex *s, const Point *start)
{
    const Lp *lp = s->lp;
    for (int32_t column = 0; column < lp->columns; column++)
        s->state.x[column] =
            nonbasic_value(start->column_basis[column], lp->lower[column], lp->upper[column]);
    for (int32_t row = 0; row < lp->rows; row++)
        s->state.x[lp->columns + row] =
            -nonbasic_value(start->row_basis[row], lp->row_lower[row], lp->row_upper[row]);
    s->keeps_bounds = true;
    if (dual_simplex_solve(s, INFINITY, 0) == SIMPLEX_OPTIMAL)
        primal_simplex_solve(s, RESUMING_PIVOTS_PER_ROW * (int64_t)lp->rows);
    s->keeps_bounds = false;
}

/* Marks the variables at their upper bounds. Returns whether every nonbasic one is at a true bound.
 */
static bool mark_bounds(const DualSimplex *s, const Lp *lp, Point *point)
{
    bool are_true = true;
    for (int32_t variable = 0; variable < s->variables; variable++) {
        const int32_t row = variable - lp->columns;
        const double value = row < 0 ? s->state.x[variable] : -s->state.x[variable];
        if (s->state.is_basic[variable] ||
            value == (row < 0 ? lp->lower[variable] : lp->row_lower[row]))
            continue;
        if (value == (row < 0 ? lp->upper[variable] : lp->row_upper[row]))
            *(row < 0 ? &point->column_basis[variable] : &point->row_basis[row]) = BASIS_UPPER;
        else
            are_true = false;
    }
    return are_true;
}

/* STATUS_UNBOUNDED says that the optimum leans on the box. */
static Status solve_in_box(const Lp *lp, double reach, Point *point)
{
    Pool pool = {0};
    const Lp boxed = box_around(lp, point, reach, &pool);
    const int64_t most_pivots = PIVOTS_PER_ROW * (int64_t)lp->rows + SPARE_PIVOTS;
    DualSimplex s;
    dual_simplex_open(&s, &boxed, boxed.upper, point, spread_per_cost * typical_cost(lp));
    if (point->has_basis)
        resume_if_feasible(&s, point);
    SimplexEnd end = dual_simplex_solve(&s, INFINITY, most_pivots);
    if (end == SIMPLEX_OPTIMAL)
        end = primal_simplex_solve(&s, most_pivots);
    dual_simplex_get_point(&s, point);
    const bool is_inside = mark_bounds(&s, lp, point);
    dual_simplex_close(&s);
    pool_free(&pool);
    if (end == SIMPLEX_OPTIMAL)
        return is_inside ? STATUS_OPTIMAL : STATUS_UNBOUNDED;
    return end == SIMPLEX_INFEASIBLE ? STATUS_INFEASIBLE : STATUS_LIMIT;
}

bool boxed_solve(void *context, const Lp *lp, Point *point, Status *status)
{
    (void)context;
    double largest = 1;
    for (int32_t column = 0; column < lp->columns; column++)
        largest = MAX(largest, fabs(point->x[column]));
    for (int box = 0; box < COUNT_OF(reaches); box++) {
        *status = solve_in_box(lp, largest * reaches[box], point);
        if (*status == STATUS_OPTIMAL || *status == STATUS_LIMIT)
            break;
    }
    const bool is_settled = *status == STATUS_OPTIMAL || *status == STATUS_INFEASIBLE ||
                            (*status == STATUS_LIMIT && watch_stopped());
    if (!is_settled && !simplex_solve(lp, point, status))
        *status = STATUS_INVALID;
    return true;
}
