#include "lp/simplex.h"

#include "base/error.h"
#include "lp/glpk.h"

typedef struct {
    const Lp *lp;
    Point *point;
    Status status;
    int code; /* of glp_simplex */
    Pool pool;
} Job;

static void run_simplex(void *context)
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
    int status = glp_get_status(problem);
    job->status = job->code == GLP_EBOUND || status == GLP_NOFEAS ? STATUS_INFEASIBLE
                  : status == GLP_UNBND                           ? STATUS_UNBOUNDED
                  : status == GLP_OPT                             ? STATUS_OPTIMAL
                                                                  : STATUS_INVALID;
    glpk_get_point(problem, job->lp, job->point);
}

bool simplex_solve(const Lp *lp, Point *point, Status *status)
{
    Job job = {.lp = lp, .point = point, .status = STATUS_LIMIT};
    GlpkOutcome outcome = glpk_guarded(run_simplex, &job);
    pool_free(&job.pool);
    *status = job.status;
    return outcome != GLPK_FAILED &&
           (job.status != STATUS_INVALID || FAIL("GLPK's simplex gave up (code %d)", job.code));
}
