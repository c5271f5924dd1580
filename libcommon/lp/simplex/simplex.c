/* An LP goes in, perhaps with a basis, and GLPK's last basic solution comes out. There are three
 * starts: the given basis, the slack basis, and GLPK's crash basis. Each one that applies gets a
 * limited number of pivots, and the next is tried only if it stalls or fails. */
#include "lp/simplex/simplex.h"

#include <math.h>

#include "base/error.h"
#include "lp/simplex/glpk.h"

/* From scratch, GLPK's dual method beats its primal one only where the rows outnumber the columns,
 * or the columns the rows, by about this factor. */
enum { LOPSIDED = 4 };

/* The pivots that a start may make, for each row and column. The last start has none behind it, and
 * gets far more than progress ever takes. */
enum { USUAL_PIVOTS = 2, LAST_PIVOTS = 50, SPARE_PIVOTS = 2000 };

typedef struct {
    const Lp *lp;
    bool by_dual;
    int64_t warm_pivots;
    bool may_start_cold;
    Point *point;
    Status status;
    int code; /* of glp_simplex */
    Pool pool;
} Job;

static int64_t pivot_limit(const Lp *lp, int pivots_each)
{
    return pivots_each * ((int64_t)lp->rows + lp->columns) + SPARE_PIVOTS;
}

/* Where many columns end at their upper bounds, the dual method's long step flips hundreds of them
 * at a time. Each would cost the primal method a pivot. */
static int pivot(glp_prob *problem, bool by_dual, int64_t most_pivots)
{
    glp_smcp parameters = glpk_simplex_parameters();
    parameters.meth = by_dual ? GLP_DUALP : GLP_PRIMAL;
    parameters.r_test = by_dual ? GLP_RT_FLIP : GLP_RT_HAR;
    parameters.it_lim = (int)MIN(most_pivots, INT32_MAX / 2);
    return glp_simplex(problem, &parameters);
}

/* The slack basis is dual feasible if each column has the bound that its cost favours. */
static bool suits_dual_method(const Lp *lp)
{
    for (int32_t column = 0; column < lp->columns; column++) {
        double cost = lp->cost[column];
        if (cost != 0 && isinf(cost > 0 ? lp->lower[column] : lp->upper[column]))
            return false;
    }
    return MAX(lp->rows, lp->columns) >= LOPSIDED * MIN(lp->rows, lp->columns);
}

static Status status_of(glp_prob *problem, int code)
{
    const int status = glp_get_status(problem);
    if (code == GLP_EBOUND || status == GLP_NOFEAS)
        return STATUS_INFEASIBLE;
    if (status == GLP_OPT)
        return STATUS_OPTIMAL;
    return glp_get_dual_stat(problem) == GLP_NOFEAS ? STATUS_UNBOUNDED : STATUS_INVALID;
}

static void try_starts(void *context)
{
    Job *job = context;
    const Lp *lp = job->lp;
    glp_prob *problem = glpk_load(lp, &job->pool);
    job->code = GLP_EBADB;
    if (job->point->has_basis) {
        glpk_set_basis(problem, lp, job->point);
        job->code = pivot(problem, job->by_dual, job->warm_pivots);
    }
    if (job->code != 0 && job->may_start_cold && suits_dual_method(lp)) {
        glp_std_basis(problem);
        job->code = pivot(problem, true, pivot_limit(lp, USUAL_PIVOTS));
    }
    if (job->code != 0 && job->may_start_cold) {
        glp_adv_basis(problem, 0);
        job->code = pivot(problem, false, pivot_limit(lp, LAST_PIVOTS));
    }
    job->status = status_of(problem, job->code);
    glpk_get_point(problem, lp, job->point);
}

static bool run(Job job, Status *status)
{
    job.status = STATUS_LIMIT;
    GlpkOutcome outcome = glpk_guarded(try_starts, &job);
    pool_free(&job.pool);
    *status = job.status;
    return outcome != GLPK_FAILED &&
           (job.status != STATUS_INVALID || FAIL("GLPK's simplex gave up (code %d)", job.code));
}

bool simplex_solve_scaled(const Lp *lp, bool by_dual, Point *point, Status *status)
{
    return run((Job){lp, by_dual, pivot_limit(lp, USUAL_PIVOTS), true, point}, status);
}

bool simplex_resume(const Lp *lp, bool by_dual, int64_t most_pivots, Point *point, Status *status)
{
    return run((Job){lp, by_dual, most_pivots, false, point}, status);
}
