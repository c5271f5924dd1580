/* Solves B x = b and B'y = c for a basis B by iterative refinement (Wilkinson): the residual is
 * summed exactly, GLPK's factors of B turn it into a correction, and each round gains about as many
 * digits as the first. What is left of a true zero shrinks with the corrections, which is how it is
 * told from a small value and cleared.
 *
 * As in GLPK, a row's activity is a variable too, so the columns of B come from (I | -A). */
#include "lp/simplex/basic_solution.h"

#include <math.h>

#include "base/sum.h"
#include "lp/simplex/glpk.h"

enum { MOST_ROUNDS = 40 };

/* The last correction, as a share of the solution, that is aimed at and that is good enough. */
static const double aim = 0x1p-110, good_enough = 0x1p-60;

/* Vectors count from 1, as GLPK's do. */
typedef struct {
    const Lp *lp;
    const double *row_cost;
    const Point *point;
    int32_t *basic;    /* the basic columns */
    int32_t *variable; /* by place in B: a row, or rows + a column */
    Sum *x, *y;        /* by place in B, and by row */
    bool solved;
    Pool pool;
} Job;

double nonbasic_value(BasisStatus status, double lower, double upper)
{
    if (isfinite(upper) && (status == BASIS_UPPER || isinf(lower)))
        return upper;
    return isfinite(lower) ? lower : 0;
}

/* Loads the basic columns alone. Null if they are no basis. */
static glp_prob *factorize(Job *job)
{
    const Lp *lp = job->lp;
    glp_prob *problem = glp_create_prob();
    int *index = NEW(&job->pool, int, lp->rows + 1), count = 0;
    glp_add_rows(problem, lp->rows);
    for (int32_t row = 0; row < lp->rows; row++)
        glp_set_row_stat(problem, row + 1,
                         job->point->row_basis[row] == BASIS_BASIC ? GLP_BS : GLP_NF);
    double *value = NEW(&job->pool, double, lp->rows + 1);
    for (int32_t column = 0; column < lp->columns; column++) {
        if (job->point->column_basis[column] != BASIS_BASIC)
            continue;
        int length = 0;
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++) {
            index[++length] = lp->index[at] + 1;
            value[length] = lp->value[at];
        }
        job->basic[count++] = column;
        glp_add_cols(problem, 1);
        glp_set_mat_col(problem, count, length, index, value);
        glp_set_col_stat(problem, count, GLP_BS);
    }
    if (glp_factorize(problem) != 0)
        return NULL;
    for (int place = 1; place <= lp->rows; place++) {
        int head = glp_get_bhead(problem, place) - 1;
        job->variable[place] = head < lp->rows ? head : lp->rows + job->basic[head - lp->rows];
    }
    return problem;
}

/* residual -= value * the variable's column of (I | -A) */
static void subtract_column(const Lp *lp, int32_t variable, double value, Sum *residual)
{
    if (variable < lp->rows) {
        sum_add(&residual[variable + 1], -value);
        return;
    }
    int32_t column = variable - lp->rows;
    for (int64_t at = lp->start[column]; value != 0 && at < lp->start[column + 1]; at++)
        sum_add_product(&residual[lp->index[at] + 1], lp->value[at], value);
}

/* residual -= y * the variable's column of (-I | A) */
static void subtract_duals(const Lp *lp, int32_t variable, const double *y, Sum *residual)
{
    if (variable < lp->rows) {
        sum_add(residual, y[variable + 1]);
        return;
    }
    int32_t column = variable - lp->rows;
    for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
        sum_add_product(residual, -lp->value[at], y[lp->index[at] + 1]);
}

/* Adds corrections to the solution, and takes them off the residual, until they vanish or stall. */
static bool refine(Job *job, glp_prob *problem, bool is_dual, Sum *residual, Sum *solution)
{
    const int size = job->lp->rows;
    double *step = NEW(&job->pool, double, size + 1), first = 0, last = INFINITY;
    for (int round = 0; round < MOST_ROUNDS && last > aim * first; round++) {
        for (int at = 1; at <= size; at++)
            step[at] = is_dual ? -sum_value(&residual[at]) : sum_value(&residual[at]);
        (is_dual ? glp_btran : glp_ftran)(problem, step);
        double largest = 0;
        for (int at = 1; at <= size; at++)
            largest = isnan(step[at]) ? INFINITY : MAX(largest, fabs(step[at]));
        if (!(largest < last / 2))
            break;
        for (int at = 1; at <= size; at++) {
            sum_add(&solution[at], step[at]);
            if (is_dual)
                subtract_duals(job->lp, job->variable[at], step, &residual[at]);
            else
                subtract_column(job->lp, job->variable[at], step[at], residual);
        }
        first = MAX(first, largest);
        last = largest;
    }
    for (int at = 1; at <= size; at++)
        if (fabs(sum_value(&solution[at])) <= last)
            solution[at] = (Sum){0};
    return last <= good_enough * first;
}

static void solve_both(void *context)
{
    Job *job = context;
    const Lp *lp = job->lp;
    const Point *point = job->point;
    glp_prob *problem = factorize(job);
    if (!problem)
        return;
    Sum *rhs = NEW(&job->pool, Sum, lp->rows + 1), *costs = NEW(&job->pool, Sum, lp->rows + 1);
    for (int32_t row = 0; row < lp->rows; row++)
        if (point->row_basis[row] != BASIS_BASIC)
            subtract_column(
                lp, row,
                nonbasic_value(point->row_basis[row], lp->row_lower[row], lp->row_upper[row]), rhs);
    for (int32_t column = 0; column < lp->columns; column++)
        if (point->column_basis[column] != BASIS_BASIC)
            subtract_column(
                lp, lp->rows + column,
                nonbasic_value(point->column_basis[column], lp->lower[column], lp->upper[column]),
                rhs);
    for (int place = 1; place <= lp->rows; place++) {
        int32_t variable = job->variable[place];
        sum_add(&costs[place], variable >= lp->rows ? lp->cost[variable - lp->rows]
                               : job->row_cost      ? job->row_cost[variable]
                                                    : 0);
    }
    job->solved =
        refine(job, problem, false, rhs, job->x) && refine(job, problem, true, costs, job->y);
}

static void split(Sum sum, double *head, double *tail)
{
    *head = sum_value(&sum);
    sum_add(&sum, -*head);
    *tail = sum_value(&sum);
}

bool basic_solution(const Lp *lp, const double *row_cost, Point *point)
{
    Job job = {.lp = lp, .row_cost = row_cost, .point = point, .solved = lp->rows == 0};
    job.basic = NEW(&job.pool, int32_t, lp->columns);
    job.variable = NEW(&job.pool, int32_t, lp->rows + 1);
    job.x = NEW(&job.pool, Sum, lp->rows + 1);
    job.y = NEW(&job.pool, Sum, lp->rows + 1);
    bool solved = (job.solved || glpk_guarded(solve_both, &job) == GLPK_DONE) && job.solved;
    for (int32_t column = 0; solved && column < lp->columns; column++) {
        point->x[column] =
            nonbasic_value(point->column_basis[column], lp->lower[column], lp->upper[column]);
        point->x_tail[column] = 0;
    }
    for (int32_t row = 0; solved && row < lp->rows; row++) {
        int32_t column = job.variable[row + 1] - lp->rows;
        if (column >= 0)
            split(job.x[row + 1], &point->x[column], &point->x_tail[column]);
        split(job.y[row + 1], &point->y[row], &point->y_tail[row]);
    }
    point->has_basis |= solved;
    pool_free(&job.pool);
    return solved;
}
