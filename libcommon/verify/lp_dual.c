/* With reduced costs d = c - A'y, any two points differ in cost by
 *
 *   c x' - c x  =  y (A x' - A x) + d (x' - x).
 *
 * So no feasible x' is cheaper than x by more than the sum of each |y| and |d| times the distance
 * from x to the bound that its sign points to. That sum is the gap. None of its terms is
 * negative, so huge duals cannot cancel in it. With c = 0 the same identity gives Farkas' lemma.
 *
 * A value or a dual is a double plus its tail, if the file has one. */
#include "verify/lp_dual.h"

#include <float.h>

#include "base/sum.h"
#include "model/tolerance.h"

typedef struct {
    const Lp *lp;
    const Units *units;
    Point point; /* on the whole LP */
    Sum *activity;
    double largest_dual; /* each in the unit of its row */
    Verdict verdict;
} Check;

#define ROW_NAME(check, row) LABEL(&(check)->lp->row_names, row)
#define COLUMN_NAME(check, column) LABEL(&(check)->lp->column_names, column)

/* Enough for `terms` to cover its own rounding, in a sum of any length that an LP may have. */
static const double rounding_margin = 1 - 1e-7;

/* A tail holds only digits beyond its head's, so the head always shows the value and its sign. */
static void drop_false_tails(const double *head, double *tail, int32_t count)
{
    for (int32_t at = 0; at < count; at++)
        tail[at] = fabs(tail[at]) <= DBL_EPSILON * fabs(head[at]) ? tail[at] : 0;
}

/* How far the sum lies above `lower`, or below `upper`, rounded up. Negative on the other side. */
static double room_above(Sum sum, double lower)
{
    sum_add(&sum, -lower);
    return sum_upper(&sum);
}

static double room_below(Sum sum, double upper)
{
    sum_add(&sum, -upper);
    return -sum_lower(&sum);
}

static Sum value_of(const Point *point, int32_t column)
{
    Sum value = {0};
    sum_add(&value, point->x_tail[column]);
    sum_add(&value, point->x[column]);
    return value;
}

/* A (head + tail), by row. */
static Sum *multiply(const Lp *lp, const double *head, const double *tail, Pool *pool)
{
    Sum *product = NEW(pool, Sum, lp->rows);
    for (int32_t column = 0; column < lp->columns; column++) {
        for (int64_t at = lp->start[column]; head[column] != 0 && at < lp->start[column + 1];
             at++) {
            sum_add_product(&product[lp->index[at]], lp->value[at], head[column]);
            sum_add_product(&product[lp->index[at]], lp->value[at], tail ? tail[column] : 0);
        }
    }
    return product;
}

/* Moves x into its bounds, which it may violate by their tolerance. All else is said of that point.
 */
static bool meets_bounds(Check *check)
{
    const Lp *lp = check->lp;
    bool meets = true;
    for (int32_t column = 0; column < lp->columns; column++) {
        double *x = &check->point.x[column], *tail = &check->point.x_tail[column];
        double lower = lp->lower[column], upper = lp->upper[column];
        bool is_low = add_down(*x, *tail)<lower, is_high = add_up(*x, *tail)> upper;
        if (!is_low && !is_high)
            continue;
        double bound = is_low ? lower : upper, violation = fabs(*x - bound);
        check->verdict.violation = fmax(check->verdict.violation, violation);
        if (lower > upper || !(violation <= bound_tolerance(check->units, bound)))
            meets = verdict_refuse(&check->verdict, "column %s is off its bound by %.3g",
                                   COLUMN_NAME(check, column), fmax(violation, lower - upper));
        *x = bound;
        *tail = 0;
    }
    return meets;
}

static bool meets_rows(Check *check)
{
    const Lp *lp = check->lp;
    double worst = 0, worst_share = 0;
    int32_t worst_row = -1;
    check->activity = multiply(lp, check->point.x, check->point.x_tail, &check->point.pool);
    for (int32_t row = 0; row < lp->rows; row++) {
        for (int is_upper = 0; is_upper < 2; is_upper++) {
            double bound = is_upper ? lp->row_upper[row] : lp->row_lower[row];
            if (isinf(bound))
                continue;
            double violation = (is_upper ? room_above : room_below)(check->activity[row], bound);
            double tolerance = row_tolerance(check->units, row, bound);
            check->verdict.violation = fmax(check->verdict.violation, violation);
            if (violation > tolerance && violation / tolerance >= worst_share) {
                worst = violation;
                worst_share = violation / tolerance;
                worst_row = row;
            }
        }
    }
    return worst_row < 0 || verdict_refuse(&check->verdict, "row %s is off by %.3g",
                                           ROW_NAME(check, worst_row), worst);
}

/* cost x, and the sum of its terms' sizes. */
static Sum cost_of(const Lp *lp, const double *head, const double *tail, double *terms)
{
    Sum cost = {0};
    *terms = 0;
    for (int32_t column = 0; column < lp->columns; column++) {
        sum_add_product(&cost, lp->cost[column], head[column]);
        sum_add_product(&cost, lp->cost[column], tail ? tail[column] : 0);
        *terms += fabs(lp->cost[column] * head[column]);
    }
    return cost;
}

/* Any multipliers give a true bound, so those that point to a missing row bound may count as zero.
 */
static void drop_useless_duals(Check *check)
{
    for (int32_t row = 0; row < check->lp->rows; row++) {
        double *y = &check->point.y[row];
        if (isinf(*y > 0 ? check->lp->row_lower[row] : check->lp->row_upper[row]))
            *y = check->point.y_tail[row] = 0;
        check->largest_dual = fmax(check->largest_dual, fabs(*y) * check->units->row[row]);
    }
}

/* Returns false, and spares the exact sum, where doubles already show that the reduced cost's sign
 * points to a bound of `harmless`. `terms` gets the sum of its terms' sizes. */
static bool reduced_cost(const Check *check, int32_t column, double cost, double harmless,
                         Sum *exact, double *terms)
{
    const Lp *lp = check->lp;
    const int64_t first = lp->start[column], end = lp->start[column + 1];
    double rough = cost;
    *terms = fabs(cost);
    for (int64_t at = first; at < end; at++) {
        rough -= lp->value[at] * check->point.y[lp->index[at]];
        *terms += fabs(lp->value[at] * check->point.y[lp->index[at]]);
    }
    if (fabs(rough) > (double)(end - first + 2) * DBL_EPSILON * *terms + DBL_MIN &&
        (rough > 0 ? lp->lower[column] : lp->upper[column]) == harmless)
        return false;
    *exact = (Sum){0};
    sum_add(exact, cost);
    for (int64_t at = first; at < end; at++) {
        sum_add_product(exact, -lp->value[at], check->point.y[lp->index[at]]);
        sum_add_product(exact, -lp->value[at], check->point.y_tail[lp->index[at]]);
    }
    return true;
}

/* Adds a column's term to the gap. A finite bound is charged in full. Towards a missing one the
 * reduced cost must be within the column's tolerance, and must also look like a solver's error: a
 * small one that is all of its terms is real, as at the end of a chain of small factors. */
static bool add_column_gap(Check *check, int32_t column, Sum *gap)
{
    const Lp *lp = check->lp;
    Sum reduced, x = value_of(&check->point, column);
    double terms, harmless = check->point.x_tail[column] == 0 ? check->point.x[column] : NAN;
    if (!reduced_cost(check, column, lp->cost[column], harmless, &reduced, &terms))
        return true;
    for (int is_upper = 0; is_upper < 2; is_upper++) {
        double pull = is_upper ? -sum_lower(&reduced) : sum_upper(&reduced);
        double bound = is_upper ? lp->upper[column] : lp->lower[column];
        if (pull > 0 && isfinite(bound))
            sum_add_product(gap, pull, (is_upper ? room_below : room_above)(x, bound));
        else if (pull > fmin(cost_tolerance(check->units, column, lp->cost[column]),
                             GAP_TOLERANCE * terms + DATA_TOLERANCE * check->largest_dual))
            return verdict_refuse(&check->verdict, "column %s prices out by %.3g",
                                  COLUMN_NAME(check, column), pull);
    }
    return true;
}

/* Rounded up; infinite if the duals give no bound. A row that x violates adds nothing. */
static double duality_gap(Check *check)
{
    const Lp *lp = check->lp;
    Sum gap = {0};
    for (int32_t row = 0; row < lp->rows; row++) {
        double y = check->point.y[row];
        if (y == 0)
            continue;
        double slack = y > 0 ? room_above(check->activity[row], lp->row_lower[row])
                             : room_below(check->activity[row], lp->row_upper[row]);
        sum_add_product(&gap, add_up(fabs(y), fabs(check->point.y_tail[row])), fmax(slack, 0));
    }
    for (int32_t column = 0; column < lp->columns; column++)
        if (!add_column_gap(check, column, &gap))
            return INFINITY;
    return sum_upper(&gap);
}

static void judge_optimum(Check *check, const Restriction *dual)
{
    Verdict *verdict = &check->verdict;
    bool is_feasible = meets_bounds(check);
    is_feasible &= meets_rows(check);
    double terms, gap = duality_gap(check);
    Sum objective = cost_of(check->lp, check->point.x, check->point.x_tail, &terms);
    sum_add(&objective, check->lp->offset);
    verdict->objective = sum_value(&objective);
    double scale = fmax(fabs(verdict->objective), check->units->cost * check->units->value);
    if (gap < INFINITY && isfinite(verdict->objective)) {
        sum_add(&objective, -gap);
        verdict->bound = sum_lower(&objective);
        verdict->gap = gap / scale;
    }
    if (is_feasible)
        verdict_on_point(dual, GAP_TOLERANCE * scale + ROUNDING_TOLERANCE * terms, verdict);
}

/* Adds the least d x within the column's bounds, where d = -A'y. Towards a missing bound, d must be
 * so small that it is zero for coefficients which differ in their last bits. */
static bool add_column_to_ray(Check *check, int32_t column, Sum *contradiction)
{
    double terms, lower = check->lp->lower[column], upper = check->lp->upper[column];
    Sum reduced;
    if (!reduced_cost(check, column, 0, 0, &reduced, &terms))
        return true;
    double least = sum_lower(&reduced), most = sum_upper(&reduced), size = fmax(-least, most);
    double best = least >= 0 ? lower : most <= 0 ? upper : INFINITY;
    if (isfinite(best)) {
        sum_add_multiple(contradiction, &reduced, best);
        return true;
    }
    sum_add_product(contradiction, -size, isfinite(lower) ? fabs(lower) : 0);
    sum_add_product(contradiction, -size, isfinite(upper) ? fabs(upper) : 0);
    return size <= fmin(LAST_BITS * rounding_margin * terms, DBL_MAX) ||
           verdict_refuse(&check->verdict,
                          "the ray does not prove the whole LP infeasible: column %s prices out "
                          "by %.3g",
                          COLUMN_NAME(check, column), size);
}

/* The share of its tolerance by which some row must be violated, as the ray shows. For a point
 * within its bounds, the rows' violations times |y| add up to at least the ray's contradiction. */
static double violation_shown_by_ray(Check *check)
{
    const Lp *lp = check->lp;
    Sum contradiction = {0}, tolerated = {0};
    for (int32_t row = 0; row < lp->rows; row++) {
        double y = check->point.y[row], tail = check->point.y_tail[row];
        double bound = y > 0 ? lp->row_lower[row] : lp->row_upper[row];
        sum_add_product(&contradiction, y, bound);
        sum_add_product(&contradiction, tail, bound);
        sum_add_product(&tolerated, add_up(fabs(y), fabs(tail)),
                        row_tolerance(check->units, row, bound));
    }
    for (int32_t column = 0; column < lp->columns; column++)
        if (!add_column_to_ray(check, column, &contradiction))
            return 0;
    double least = sum_lower(&contradiction);
    return least > 0 ? least / sum_upper(&tolerated) : 0;
}

/* The same for bounds that cross, which need no ray. */
static double violation_shown_by_crossing(const Check *check)
{
    const Lp *lp = check->lp;
    double share = 0;
    for (int32_t column = 0; column < lp->columns; column++)
        if (lp->lower[column] > lp->upper[column])
            return INFINITY;
    for (int32_t row = 0; row < lp->rows; row++) {
        double lower = lp->row_lower[row], upper = lp->row_upper[row];
        if (lower > upper)
            share = fmax(share,
                         add_down(lower, -upper) / add_up(row_tolerance(check->units, row, lower),
                                                          row_tolerance(check->units, row, upper)));
    }
    return share;
}

static void judge_farkas_ray(Check *check)
{
    Verdict *verdict = &check->verdict;
    verdict->least_violation =
        fmax(violation_shown_by_crossing(check), violation_shown_by_ray(check));
    if (verdict->least_violation > 1)
        verdict->status = STATUS_INFEASIBLE;
    else
        verdict_refuse(verdict, "the duals do not prove that the whole LP is infeasible%s",
                       verdict->least_violation > 0 ? " by more than the tolerance" : "");
}

/* The ray, less its parts that run into a column's bound, must descend and leave no row, but for
 * the last bits of the coefficients. */
static bool is_improving_ray(Check *check)
{
    const Lp *lp = check->lp;
    double *ray = check->point.ray, *terms = NEW(&check->point.pool, double, lp->rows), cost_terms;
    for (int32_t column = 0; column < lp->columns; column++) {
        if (isfinite(ray[column] > 0 ? lp->upper[column] : lp->lower[column]))
            ray[column] = 0;
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
            terms[lp->index[at]] += fabs(lp->value[at] * ray[column]);
    }
    Sum slope = cost_of(lp, ray, NULL, &cost_terms);
    if (!(sum_upper(&slope) < -LAST_BITS * cost_terms))
        return verdict_refuse(&check->verdict, "the ray does not improve the objective");
    const Sum *drift = multiply(lp, ray, NULL, &check->point.pool);
    for (int32_t row = 0; row < lp->rows; row++) {
        double leeway = fmin(LAST_BITS * rounding_margin * terms[row], DBL_MAX);
        if ((isfinite(lp->row_upper[row]) && sum_upper(&drift[row]) > leeway) ||
            (isfinite(lp->row_lower[row]) && sum_lower(&drift[row]) < -leeway))
            return verdict_refuse(&check->verdict, "row %s cuts the ray", ROW_NAME(check, row));
    }
    return true;
}

Verdict verify_lp_dual(const Lp *lp, const Units *units, const Restriction *dual)
{
    Check check = {lp, units, restriction_whole_point(dual, lp), .verdict = verdict_new()};
    drop_false_tails(check.point.x, check.point.x_tail, lp->columns);
    drop_false_tails(check.point.y, check.point.y_tail, lp->rows);
    drop_useless_duals(&check);
    if (dual->status != STATUS_INFEASIBLE)
        check.verdict.violation = 0;

    if (dual->status == STATUS_INFEASIBLE)
        judge_farkas_ray(&check);
    else if (dual->status != STATUS_UNBOUNDED)
        judge_optimum(&check, dual);
    else if (meets_bounds(&check) && meets_rows(&check) && is_improving_ray(&check))
        check.verdict.status = STATUS_UNBOUNDED;
    point_free(&check.point);
    return check.verdict;
}
