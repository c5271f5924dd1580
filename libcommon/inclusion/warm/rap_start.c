/* A RAP's warm start. The cells that the hint's duals price far out are dropped, so that a chain of
 * warm starts does not grow, and one pricing brings in those that have become attractive. Where the
 * old x no longer meets the rows, the seed's columns come in too, since they hold a schedule.
 *
 * The seed alone is the better start unless the hint passes two tests on the new data. Most of its
 * placements must still have a reduced cost near zero. And for PDHG, which moves the duals in steps
 * of about a spread, they must have little way to go. Two things show that way: rows whose dual
 * prices out all of their columns, and a bound from pricing that is far from the duals' objective.
 */
#include "assignment/equal_rounds.h"
#include "inclusion/rap/rap_stages.h"
#include "inclusion/warm/starts.h"
#include "lp/residuals.h"
#include "model/tolerance.h"

/* Beyond this ratio of the typical costs, the hint's scales do not fit. */
static const double most_rescaling = 8;

/* In spreads for each line: how far the duals may have to go. */
static const double most_dual_drift = 1.5;

/* In spreads: a column out of use stays if its reduced cost is below this. With a narrower margin,
 * or an exact first solve, the exact duals often find more columns, which costs a second finish. */
static const double kept_margin = 3, warm_accuracy = 3e-3;

/* Whether most of the placements, old or needed now, still hold. */
static bool mostly_holds(const Rap *rap, const Restriction *set, const double *reduced)
{
    double needed = 0, placed = 0, holding = 0;
    for (int64_t line = 0; line < shape_lines(&rap->shape); line++)
        needed += rap_load(rap, line).lower;
    for (int32_t at = 0, cells = restriction_cells(set); at < cells; at++) {
        const double x = set->point.x[at];
        placed += x;
        if (slackness_of(reduced[at], x, 0, set->lp.upper[at]) <= x * set->parameters.cost_spread)
            holding += x;
    }
    return 2 * holding > fmax(needed, placed);
}

/* Keeps the columns and the pair rows that are in use or near it. Those that the columns imply come
 * back by themselves. */
static void prune(Restriction *set, const Residuals *residuals)
{
    const Point *point = &set->point;
    Ids rows = {0}, columns = {0};
    for (int64_t at = 0; at < set->rows.count; at++)
        if (shape_row_meaning(&set->shape, set->rows.at[at]).kind != ROW_PAIR ||
            point->y[at] != 0 || (point->has_basis && point->row_basis[at] != BASIS_BASIC) ||
            (set->parameters.strategy != STRATEGY_AUTO && residuals->activity[at] > 0))
            APPEND(rows, set->rows.at[at]);
    for (int64_t at = 0; at < set->columns.count; at++)
        if (point->x[at] > 0 || (point->has_basis && point->column_basis[at] == BASIS_BASIC) ||
            residuals->reduced[at] < kept_margin * set->parameters.cost_spread)
            APPEND(columns, set->columns.at[at]);
    restriction_replace(set, restriction_carry_over(set, rows, columns));
}

/* The seed's values count only on the lines that the hint does not place. */
static bool join_seed(const Instance *instance, Restriction *set)
{
    const Shape *shape = &instance->rap.shape;
    Restriction seed;
    bool seeded = stage_seed(instance, set->parameters.strategy, &seed);
    if (seeded) {
        Pool pool = {0};
        bool *is_placed = NEW(&pool, bool, shape_lines(shape));
        for (int32_t at = 0, cells = restriction_cells(set); at < cells; at++)
            is_placed[set->columns.at[at] / shape->tasks] |= set->point.x[at] > 0;
        for (int32_t at = 0, cells = restriction_cells(&seed); at < cells; at++)
            if (is_placed[seed.columns.at[at] / shape->tasks])
                seed.point.x[at] = 0;
        pool_free(&pool);
        set->parameters.elastic = seed.parameters.elastic;
        set->parameters.cost_spread = seed.parameters.cost_spread;
        column_set_absorb(set, &seed);
    }
    restriction_free(&seed);
    return seeded;
}

/* The sum over the rows of how far each dual is from zero or from letting a column in. */
static double stranded_duals(const Lp *lp, const double *y, const double *reduced)
{
    Pool pool = {0};
    double *way = COPY(&pool, y, lp->rows), sum = 0;
    for (int32_t column = 0; column < lp->columns; column++)
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
            way[lp->index[at]] = fmin(fabs(way[lp->index[at]]), fmax(reduced[column], 0));
    for (int32_t row = 0; row < lp->rows; row++)
        sum += fabs(way[row]);
    pool_free(&pool);
    return sum;
}

/* The two parts of the duals' objective: that of the columns' upper bounds, and that of the rows'
 * bounds. */
static double dual_objective_of_columns(const Lp *lp, const double *reduced)
{
    double objective = 0;
    for (int32_t column = 0; column < lp->columns; column++)
        if (reduced[column] < 0 && isfinite(lp->upper[column]))
            objective += reduced[column] * lp->upper[column];
    return objective;
}

static double dual_objective_of_rows(const Rap *rap, const Restriction *set)
{
    double objective = 0;
    for (int64_t at = 0; at < set->rows.count; at++) {
        const Range range = rap_row_range(rap, set->rows.at[at]);
        const double y = set->point.y[at], bound = y > 0 ? range.lower : range.upper;
        objective += isfinite(bound) ? y * bound : 0;
    }
    return objective;
}

/* As after a rough solve, so that the columns which nearly price out come in too. */
static bool price_once(const Instance *instance, Restriction *set, double *bound)
{
    Restriction next;
    set->status = STATUS_LIMIT;
    set->parameters.accuracy = warm_accuracy;
    bool priced = rap_price(instance, set, (Part){1, 1}, &next);
    restriction_replace(set, next);
    *bound = set->bound;
    set->violations = 0;
    set->bound = -INFINITY;
    if (set->parameters.strategy != STRATEGY_AUTO)
        set->parameters.accuracy = 0;
    return priced;
}

/* A seed that measures no spread, as that of equal rounds, puts the typical cost in its place. */
static bool try_hint(const Instance *instance, const Parameters *old, Restriction *set,
                     bool *is_used)
{
    const Rap *rap = &instance->rap;
    set->parameters.cost_spread = old->cost_spread;
    if (!stage_restrict(instance, set))
        return false;
    Residuals residuals = residuals_new(&set->lp);
    residuals_compute(&residuals, &set->lp, &set->point);
    const bool needs_seed =
        residuals.worst_violation > FEASIBILITY_TOLERANCE || old->cost_spread == old->typical_cost;
    const bool holds = mostly_holds(rap, set, residuals.reduced);
    const double stranded = stranded_duals(&set->lp, set->point.y, residuals.reduced);
    double bound, objective = dual_objective_of_columns(&set->lp, residuals.reduced);
    prune(set, &residuals);
    residuals_free(&residuals);
    if (!holds)
        return true;
    if ((needs_seed && !join_seed(instance, set)) || !price_once(instance, set, &bound))
        return false;
    objective += dual_objective_of_rows(rap, set);
    *is_used = set->parameters.strategy != STRATEGY_AUTO ||
               stranded + fabs(bound - objective) <=
                   most_dual_drift * set->parameters.cost_spread * (double)shape_lines(&rap->shape);
    return true;
}

bool rap_start_from_hint(const Instance *instance, const Restriction *hint, Restriction *set,
                         bool *is_used)
{
    const Rap *rap = &instance->rap;
    *is_used = false;
    if (set->parameters.strategy == STRATEGY_AUTO && rap_is_plain(rap) && rounds_are_alike(rap))
        return true; /* the seed is the optimum */
    if (!rap_typical_cost(rap, &set->parameters.typical_cost))
        return false;
    const double rescaling = set->parameters.typical_cost / hint->parameters.typical_cost;
    return fmax(rescaling, 1 / rescaling) > most_rescaling ||
           try_hint(instance, &hint->parameters, set, is_used);
}
