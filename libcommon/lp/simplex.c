#include "lp/simplex.h"

#include <math.h>

#include "base/error.h"
#include "lp/glpk.h"

/* GLPK's dual simplex beats its primal only where one side is about this much the longer. */
enum { LOPSIDED = 4 };

/* More pivots than progress takes, for each row and column. A warm start that needs more than a
 * cold one usually does has stalled. */
enum { MOST_WARM_PIVOTS = 2, MOST_COLD_PIVOTS = 50, SPARE_PIVOTS = 2000 };

typedef struct {
    const Lp *lp;
    double tolerance; /* of simplex_solve_within */
    Point *point;
    Status status;
    int code; /* of glp_simplex */
    Pool pool;
} Job;

static void take_result(Job *job, glp_prob *problem)
{
    int status = glp_get_status(problem);
    job->status = job->code == GLP_EBOUND || status == GLP_NOFEAS ? STATUS_INFEASIBLE
                  : status == GLP_OPT                             ? STATUS_OPTIMAL
                  : glp_get_dual_stat(problem) == GLP_NOFEAS      ? STATUS_UNBOUNDED
                                                                  : STATUS_INVALID;
    glpk_get_point(problem, job->lp, job->point);
}

static void run_plainly(void *context)
{
    Job *job = context;
    glp_prob *problem = glpk_load(job->lp, &job->pool);
    glp_smcp parameters = glpk_simplex_parameters();
    job->code = GLP_EBADB;
    if (job->point->has_basis) {
        glpk_set_basis(problem, job->lp, job->point);
        job->code = glp_simplex(problem, &parameters);
    }
    if (job->code != 0) { /* no basis, or a singular or wrongly sized one */
        glp_adv_basis(problem, 0);
        job->code = glp_simplex(problem, &parameters);
    }
    take_result(job, problem);
}

/* Whether the slack basis is dual feasible, with each column at the bound that its cost favours. */
static bool costs_have_bounds(const Lp *lp)
{
    for (int32_t column = 0; column < lp->columns; column++) {
        double cost = lp->cost[column];
        if (cost != 0 && isinf(cost > 0 ? lp->lower[column] : lp->upper[column]))
            return false;
    }
    return true;
}

/* After new rows the basis is still dual feasible. And where many columns end at their upper
 * bounds, the dual's long step flips hundreds at a time, which costs the primal a pivot each. */
static bool warm_start_suits_dual(const Job *job, glp_prob *problem)
{
    if (glp_get_dual_stat(problem) == GLP_FEAS)
        return glp_get_prim_stat(problem) != GLP_FEAS;
    int32_t at_upper = 0;
    for (int32_t column = 0; column < job->lp->columns; column++)
        at_upper += job->point->column_basis[column] == BASIS_UPPER;
    return at_upper > job->lp->rows && costs_have_bounds(job->lp);
}

static void pivot(Job *job, glp_prob *problem, bool by_dual, int most_pivots_each)
{
    glp_smcp parameters = glpk_simplex_parameters();
    int64_t size = (int64_t)job->lp->rows + job->lp->columns;
    parameters.meth = by_dual ? GLP_DUALP : GLP_PRIMAL;
    parameters.r_test = by_dual ? GLP_RT_FLIP : GLP_RT_HAR;
    parameters.tol_bnd = parameters.tol_dj = job->tolerance;
    parameters.it_lim = (int)MIN(most_pivots_each * size + SPARE_PIVOTS, INT32_MAX / 2);
    job->code = glp_simplex(problem, &parameters);
}

/* The duals of the sum of the basic variables' violations. If no pivot lessens that sum, as at the
 * end of the primal's first phase, they are a Farkas ray. */
static void take_violation_duals(Job *job, glp_prob *problem)
{
    const Lp *lp = job->lp;
    double *sign = NEW(&job->pool, double, lp->rows + 1);
    for (int place = 1; place <= lp->rows; place++) {
        int row = glp_get_bhead(problem, place) - 1, column = row - lp->rows;
        double value = column < 0 ? glp_get_row_prim(problem, row + 1) : job->point->x[column];
        double lower = column < 0 ? lp->row_lower[row] : lp->lower[column];
        double upper = column < 0 ? lp->row_upper[row] : lp->upper[column];
        double slack = job->tolerance * (1 + fabs(value));
        sign[place] = (value < lower - slack) - (value > upper + slack);
    }
    glp_btran(problem, sign);
    for (int32_t row = 0; row < lp->rows; row++)
        job->point->y[row] = sign[row + 1];
}

static void run_within(void *context)
{
    Job *job = context;
    const Lp *lp = job->lp;
    glp_prob *problem = glpk_load(lp, &job->pool);
    bool is_lopsided = MAX(lp->rows, lp->columns) >= LOPSIDED * MIN(lp->rows, lp->columns);
    job->code = GLP_EBADB;
    if (job->point->has_basis) {
        glpk_set_basis(problem, lp, job->point);
        if (glp_warm_up(problem) == 0)
            pivot(job, problem, is_lopsided && warm_start_suits_dual(job, problem),
                  MOST_WARM_PIVOTS);
    }
    if (job->code != 0 && is_lopsided && costs_have_bounds(lp)) {
        glp_std_basis(problem);
        pivot(job, problem, true, MOST_COLD_PIVOTS);
    }
    if (job->code != 0) {
        glp_adv_basis(problem, 0);
        pivot(job, problem, false, MOST_COLD_PIVOTS);
    }
    take_result(job, problem);
    if (job->status == STATUS_INFEASIBLE && lp->rows > 0 && glp_bf_exists(problem))
        take_violation_duals(job, problem);
}

static bool run(void (*work)(void *context), Job job, Status *status)
{
    job.status = STATUS_LIMIT;
    GlpkOutcome outcome = glpk_guarded(work, &job);
    pool_free(&job.pool);
    *status = job.status;
    return outcome != GLPK_FAILED &&
           (job.status != STATUS_INVALID || FAIL("GLPK's simplex gave up (code %d)", job.code));
}

bool simplex_solve(const Lp *lp, Point *point, Status *status)
{
    return run(run_plainly, (Job){.lp = lp, .point = point}, status);
}

bool simplex_solve_within(const Lp *lp, double tolerance, Point *point, Status *status)
{
    return run(run_within, (Job){.lp = lp, .tolerance = tolerance, .point = point}, status);
}
