/* Sensitivity ranges by ratio tests on the simplex tableau (Chvátal, Linear Programming, ch. 10).
 *
 * If a basic column's cost moves by t, the nonbasic reduced costs move by t times its row of the
 * tableau, and the basis is optimal until one changes sign. If a binding row's bounds move by t,
 * the basic values move by t times its column of the tableau, and the basis is feasible until one
 * meets a bound. A nonbasic column or a slack row affects nothing but itself.
 *
 * As in GLPK, a row's activity is a variable too: the variables are the rows and then the columns,
 * and the basis B is made of columns of (I | -A). */
#include "lp/ranging.h"

#include <math.h>
#include <string.h>

#include "base/watch.h"
#include "lp/matrix.h"
#include "lp/simplex/glpk.h"

/* An entry of the tableau below this share of the largest is what rounding has left of a zero. */
static const double least_pivot = 1e-11;

typedef struct {
    const Lp *lp;
    Lp by_row;
    const Point *point;
    Ranged *rows, *columns;
    double *solved;  /* a row or a column of the inverse of B, from 1 */
    double *rate;    /* by column; zero between uses */
    Indices touched; /* the columns that have a rate, some more than once */
    bool is_done;
    Pool pool;
} Job;

typedef struct {
    Ranged *ranged;
    double lower, upper;
    BasisStatus status;
} Variable;

static Variable variable_of(const Job *job, int32_t number)
{
    const Lp *lp = job->lp;
    if (number < lp->rows)
        return (Variable){&job->rows[number], lp->row_lower[number], lp->row_upper[number],
                          job->point->row_basis[number]};
    const int32_t column = number - lp->rows;
    return (Variable){&job->columns[column], lp->lower[column], lp->upper[column],
                      job->point->column_basis[column]};
}

/* Narrows the range of t so that lower <= value + t * rate <= upper. A value that is a little
 * beyond a bound counts as on it. */
static void keep_within(Ranged *range, double value, double rate, double lower, double upper)
{
    const double fall = fmin(lower - value, 0) / rate, rise = fmax(upper - value, 0) / rate;
    range->down = fmax(range->down, fmin(fall, rise));
    range->up = fmin(range->up, fmax(fall, rise));
}

/* Narrows the range so that a nonbasic variable's price keeps the sign that its bound asks for. */
static void keep_optimal(Ranged *range, Variable variable, double rate)
{
    if (variable.status == BASIS_BASIC || variable.lower == variable.upper)
        return;
    const bool at_upper =
        isfinite(variable.upper) && (variable.status == BASIS_UPPER || isinf(variable.lower));
    const bool at_lower = !at_upper && isfinite(variable.lower);
    keep_within(range, variable.ranged->price, rate, at_upper ? -INFINITY : 0,
                at_lower ? INFINITY : 0);
}

/* Solves with B or its transpose for a unit vector, and returns the size of noise in the result. */
static double solve_for_unit(Job *job, glp_prob *problem, void (*solve)(glp_prob *, double *),
                             int place)
{
    double largest = 1;
    memset(job->solved, 0, ((size_t)job->lp->rows + 1) * sizeof *job->solved);
    job->solved[place] = 1;
    solve(problem, job->solved);
    for (int at = 1; at <= job->lp->rows; at++)
        largest = MAX(largest, fabs(job->solved[at]));
    return least_pivot * largest;
}

static void range_basic_cost(Job *job, glp_prob *problem, int32_t column)
{
    const Lp *by_row = &job->by_row;
    Ranged *range = &job->columns[column];
    const double noise =
        solve_for_unit(job, problem, glp_btran, glp_get_col_bind(problem, column + 1));
    for (int32_t row = 0; row < job->lp->rows; row++) {
        const double weight = job->solved[row + 1];
        if (weight == 0)
            continue;
        if (fabs(weight) > noise)
            keep_optimal(range, variable_of(job, row), -weight);
        for (int64_t at = by_row->start[row]; at < by_row->start[row + 1]; at++) {
            if (job->rate[by_row->index[at]] == 0)
                APPEND(job->touched, by_row->index[at]);
            job->rate[by_row->index[at]] += weight * by_row->value[at];
        }
    }
    for (; job->touched.count > 0; job->touched.count--) {
        const int32_t other = job->touched.at[job->touched.count - 1];
        if (fabs(job->rate[other]) > noise)
            keep_optimal(range, variable_of(job, job->lp->rows + other), job->rate[other]);
        job->rate[other] = 0;
    }
}

static void range_binding_row(Job *job, glp_prob *problem, int32_t row)
{
    const double noise = solve_for_unit(job, problem, glp_ftran, row + 1);
    for (int place = 1; place <= job->lp->rows; place++) {
        if (fabs(job->solved[place]) <= noise)
            continue;
        const Variable basic = variable_of(job, glp_get_bhead(problem, place) - 1);
        keep_within(&job->rows[row], basic.ranged->value, -job->solved[place], basic.lower,
                    basic.upper);
    }
}

static void range_all(void *context)
{
    Job *job = context;
    const Lp *lp = job->lp;
    glp_prob *problem = glpk_load(lp, &job->pool);
    glpk_set_basis(problem, lp, job->point);
    if (lp->rows > 0 && glp_factorize(problem) != 0)
        return;
    for (int32_t number = 0; number < lp->rows + lp->columns; number++) {
        const Variable variable = variable_of(job, number);
        Ranged *range = variable.ranged;
        range->down = -INFINITY;
        range->up = INFINITY;
        if (number < lp->rows && variable.status == BASIS_BASIC)
            keep_within(range, range->value, -1, variable.lower, variable.upper);
        else if (number < lp->rows)
            range_binding_row(job, problem, number);
        else if (variable.status == BASIS_BASIC)
            range_basic_cost(job, problem, number - lp->rows);
        else
            keep_optimal(range, variable, 1);
        watch_progress("ranging: %d of %d", number, lp->rows + lp->columns);
    }
    job->is_done = true;
}

bool lp_range(const Lp *lp, const Point *point, Ranged *rows, Ranged *columns)
{
    Job job = {lp, lp_transpose(lp), point, rows, columns};
    job.solved = NEW(&job.pool, double, lp->rows + 1);
    job.rate = NEW(&job.pool, double, lp->columns);
    const GlpkOutcome outcome = glpk_guarded(range_all, &job);
    lp_free(&job.by_row);
    free(job.touched.at);
    pool_free(&job.pool);
    return outcome != GLPK_FAILED && (job.is_done || FAIL("the basis could not be factorised"));
}
