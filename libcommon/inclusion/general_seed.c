/* The first restriction of a general LP. Columns are left out of a wide LP, and rows out of a tall
 * one. Any other is taken whole, since an optimal basis would need a good part of it anyway. */
#include "base/sort.h"
#include "inclusion/general.h"
#include "lp/pdhg.h"
#include "lp/proof.h"
#include "lp/scaling.h"

/* Leaving out pays from these ratios of the long side to the short one, and from this length. */
enum { WIDE_RATIO = 16, TALL_RATIO = 8, LEAST_LENGTH = 200 };

enum { COLUMNS_PER_ROW = 2, ROWS_PER_COLUMN = 4 };

/* With fewer rows, the pivots that rough duals would save cost less than the steps of PDHG. */
enum { LEAST_ROWS_FOR_PDHG = 200, ROUGH_STEPS = 200 };
static const double rough_accuracy = 1e-4;

static bool is_long(int64_t length, int64_t breadth, int ratio)
{
    return length >= LEAST_LENGTH && length >= ratio * breadth;
}

/* A column's cost for each unit that it gives to its rows. */
static double *unit_costs(const Lp *lp, Pool *pool)
{
    double *unit_cost = NEW(pool, double, lp->columns);
    for (int32_t column = 0; column < lp->columns; column++) {
        double size = 0;
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
            size += fabs(lp->value[at]);
        unit_cost[column] = size > 0 ? lp->cost[column] / size : 0;
    }
    return unit_cost;
}

/* Each column's reduced cost less its value, after a few steps of PDHG on the whole LP. */
static double *rough_reduced_costs(const Lp *lp, Pool *pool)
{
    double *merit = NEW(pool, double, lp->columns), weight = 0;
    Scaled scaled = scaled_new(lp, true);
    Point point = point_new(lp->rows, lp->columns);
    PdhgGoal goal = {.scale = {1, 1}, .accuracy = rough_accuracy, .most_steps = ROUGH_STEPS};
    pdhg_solve(&scaled.lp, goal, &point, &weight);
    for (int32_t column = 0; column < lp->columns; column++)
        merit[column] = lp_reduced_cost(&scaled.lp, point.y, column) - point.x[column];
    point_free(&point);
    scaled_free(&scaled);
    return merit;
}

/* The free columns, the most promising ones, and for each row the best one that meets it. */
static void choose_columns(const Lp *lp, bool *chosen)
{
    Pool pool = {0};
    bool by_duals = lp->rows >= LEAST_ROWS_FOR_PDHG && !lp_has_crossed_bounds(lp);
    const double *merit = (by_duals ? rough_reduced_costs : unit_costs)(lp, &pool);
    const int32_t *order = order_by_real(&pool, merit, lp->columns);
    bool *is_met = NEW(&pool, bool, lp->rows);
    for (int32_t rank = 0; rank < lp->columns; rank++) {
        int32_t column = order[rank];
        chosen[column] = rank < COLUMNS_PER_ROW * lp->rows ||
                         (isinf(lp->lower[column]) && isinf(lp->upper[column]));
        for (int64_t at = lp->start[column]; at < lp->start[column + 1] && !chosen[column]; at++) {
            chosen[column] = !is_met[lp->index[at]];
            is_met[lp->index[at]] = true;
        }
    }
    pool_free(&pool);
}

/* The equations, and an even sample of the rest. */
static void choose_rows(const Lp *lp, bool *chosen)
{
    int64_t samples = MIN(lp->rows, ROWS_PER_COLUMN * (int64_t)lp->columns);
    for (int32_t row = 0; row < lp->rows; row++)
        chosen[row] = lp->row_lower[row] == lp->row_upper[row];
    for (int64_t sample = 0; sample < samples; sample++)
        chosen[sample * lp->rows / samples] = true;
}

typedef void Chooser(const Lp *lp, bool *chosen);

/* All of them if there is no chooser. */
static Ids chosen_ids(const Lp *lp, int32_t count, Chooser *choose)
{
    Pool pool = {0};
    Ids ids = {0};
    bool *chosen = NEW(&pool, bool, count);
    if (choose)
        choose(lp, chosen);
    for (int32_t id = 0; id < count; id++)
        if (!choose || chosen[id])
            APPEND(ids, id);
    pool_free(&pool);
    return ids;
}

/* Strategy 1 starts from nothing, and strategy 2 leaves out rows and columns whatever the shape. */
bool general_seed(const Instance *instance, Strategy strategy, Restriction *set)
{
    const Lp *lp = &instance->lp;
    Restriction empty = restriction_new(instance);
    Ids rows = {0}, columns = {0};
    if (strategy != STRATEGY_1) {
        bool is_tall = strategy == STRATEGY_2 || is_long(lp->rows, lp->columns, TALL_RATIO);
        bool is_wide = strategy == STRATEGY_2 || is_long(lp->columns, lp->rows, WIDE_RATIO);
        rows = chosen_ids(lp, lp->rows, is_tall ? choose_rows : NULL);
        columns = chosen_ids(lp, lp->columns, is_wide ? choose_columns : NULL);
    }
    empty.plan.strategy = strategy;
    *set = restriction_carry_over(&empty, rows, columns);
    restriction_free(&empty);
    return true;
}
