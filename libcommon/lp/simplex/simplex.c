#include "lp/simplex/simplex.h"

#include <math.h>

#include "base/error.h"
#include "lp/simplex/glpk.h"

/* GLPK's dual simplex beats its primal only where one side is about this much the longer. */
enum { LOPSIDED = 4 };

/* More pivots than progress takes, for each row and column. A warm start that needs more than a
 * cold one usually does has stalled. */
enum { MOST_WARM_PIVOTS = 2, MOST_COLD_PIVOTS = 50, SPARE_PIVOTS = 2000 };

/* A spell has this many pivots more than it takes to change the whole basis, and must raise the
 * objective by this share. */
enum { LEAST_SPELL = 200 };
static const double least_progress = 1e-7;

typedef struct {
    const Lp *lp;
    bool by_dual;
    int64_t most_pivots; /* of simplex_resume */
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

static void pivot(Job *job, glp_prob *problem, int method, int ratio_test, int64_t most_pivots)
{
    glp_smcp parameters = glpk_simplex_parameters();
    parameters.meth = method;
    parameters.r_test = ratio_test;
    parameters.it_lim = (int)MIN(most_pivots, INT32_MAX / 2);
    job->code = glp_simplex(problem, &parameters);
}

static int64_t pivot_limit(const Lp *lp, int pivots_each)
{
    return pivots_each * ((int64_t)lp->rows + lp->columns) + SPARE_PIVOTS;
}

/* The dual method's long step is much the fastest where it works, but among tied costs it can stall
 * for ever. So it runs in spells, and after a spell without progress the short step takes over. */
static void pivot_dually(Job *job, glp_prob *problem, int64_t most_pivots)
{
    const int64_t spell = MIN(job->lp->rows, job->lp->columns) + LEAST_SPELL;
    double before = -INFINITY;
    for (int64_t left = most_pivots; left > 0; left -= spell) {
        pivot(job, problem, GLP_DUALP, GLP_RT_FLIP, MIN(spell, left));
        double objective = glp_get_obj_val(problem);
        if (job->code != GLP_EITLIM)
            return;
        if (objective - before <= least_progress * (1 + fabs(objective))) {
            pivot(job, problem, GLP_DUALP, GLP_RT_HAR, left);
            return;
        }
        before = objective;
    }
}

/* Sparse factors are given up for stable ones. */
static void choose_stable_pivots(glp_prob *problem)
{
    glp_bfcp factorization;
    glp_get_bfcp(problem, &factorization);
    factorization.piv_tol = 0.9;
    factorization.nfs_max = 10;
    glp_set_bfcp(problem, &factorization);
}

static bool is_lopsided(const Lp *lp)
{
    return MAX(lp->rows, lp->columns) >= LOPSIDED * MIN(lp->rows, lp->columns);
}

static void pivot_from_basis(Job *job, glp_prob *problem, int64_t most_pivots)
{
    job->code = GLP_EBADB;
    if (!job->point->has_basis)
        return;
    glpk_set_basis(problem, job->lp, job->point);
    if (glp_warm_up(problem) != 0)
        return;
    if (job->by_dual || (is_lopsided(job->lp) && warm_start_suits_dual(job, problem)))
        pivot_dually(job, problem, most_pivots);
    else
        pivot(job, problem, GLP_PRIMAL, GLP_RT_HAR, most_pivots);
}

static void run_from_basis(void *context)
{
    Job *job = context;
    glp_prob *problem = glpk_load(job->lp, &job->pool);
    pivot_from_basis(job, problem, job->most_pivots);
    take_result(job, problem);
}

/* Each way is tried only if all before it have stalled or failed. */
static void run_scaled(void *context)
{
    Job *job = context;
    const Lp *lp = job->lp;
    glp_prob *problem = glpk_load(lp, &job->pool);
    pivot_from_basis(job, problem, pivot_limit(lp, MOST_WARM_PIVOTS));
    if (job->code != 0 && is_lopsided(lp) && costs_have_bounds(lp)) {
        glp_std_basis(problem);
        pivot_dually(job, problem, pivot_limit(lp, MOST_COLD_PIVOTS));
    }
    if (job->code != 0) {
        glp_adv_basis(problem, 0);
        pivot(job, problem, GLP_PRIMAL, GLP_RT_HAR, pivot_limit(lp, MOST_COLD_PIVOTS));
    }
    if (job->code != 0) {
        glp_std_basis(problem);
        choose_stable_pivots(problem);
        pivot(job, problem, GLP_DUALP, GLP_RT_HAR, pivot_limit(lp, MOST_COLD_PIVOTS));
    }
    take_result(job, problem);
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

bool simplex_solve_scaled(const Lp *lp, bool by_dual, Point *point, Status *status)
{
    return run(run_scaled, (Job){.lp = lp, .by_dual = by_dual, .point = point}, status);
}

bool simplex_resume(const Lp *lp, bool by_dual, int64_t most_pivots, Point *point, Status *status)
{
    return run(run_from_basis, (Job){lp, by_dual, most_pivots, point}, status);
}
