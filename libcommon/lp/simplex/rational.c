/* glp_exact takes integers as they are, but replaces any other by a fraction nearby. So the LP is
 * first scaled by powers of two until all of its numbers are integers. */
#include "lp/simplex/rational.h"

#include <math.h>

#include "lp/scaling.h"
#include "lp/simplex/glpk.h"

/* A rational factorisation of a larger basis can take hours. */
enum { MOST_ROWS = 1000, MOST_PIVOTS_EACH = 20 };

typedef struct {
    const Lp *lp;
    Point *point;
    Status status;
    Pool pool;
} Job;

/* The least power of two, not below `factor`, that makes the value an integer. */
static double integer_factor(double value, double factor)
{
    while (isfinite(value * factor) && value * factor != floor(value * factor))
        factor *= 2;
    return factor;
}

static Scaled scaled_to_integers(const Lp *lp)
{
    Scaled scaled = scaled_unchanged(lp);
    for (int32_t row = 0; row < lp->rows; row++)
        scaled.row[row] = integer_factor(lp->row_lower[row], integer_factor(lp->row_upper[row], 1));
    for (int32_t column = 0; column < lp->columns; column++) {
        double factor = 1 / integer_factor(lp->lower[column], integer_factor(lp->upper[column], 1));
        scaled.column[column] = factor;
        scaled.cost = integer_factor(lp->cost[column] * factor, scaled.cost);
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
            scaled.row[lp->index[at]] =
                integer_factor(lp->value[at] * factor, scaled.row[lp->index[at]]);
    }
    scaled_apply(lp, &scaled);
    return scaled;
}

static void run(void *context)
{
    Job *job = context;
    glp_prob *problem = glpk_load(job->lp, &job->pool);
    glp_smcp parameters = glpk_simplex_parameters();
    parameters.it_lim = (int)MIN(
        MOST_PIVOTS_EACH * ((int64_t)job->lp->rows + job->lp->columns + 50), INT32_MAX / 2);
    if (job->point->has_basis)
        glpk_set_basis(problem, job->lp, job->point);
    int code = glp_exact(problem, &parameters);
    if (code == GLP_EBADB || code == GLP_ESING) {
        glp_std_basis(problem);
        code = glp_exact(problem, &parameters);
    }
    int status = code == 0 ? glp_get_status(problem) : GLP_UNDEF;
    job->status = status == GLP_OPT      ? STATUS_OPTIMAL
                  : status == GLP_NOFEAS ? STATUS_INFEASIBLE
                  : status == GLP_UNBND  ? STATUS_UNBOUNDED
                                         : STATUS_INVALID;
    glpk_get_point(problem, job->lp, job->point);
}

Status rational_solve(const Lp *lp, Point *point)
{
    if (lp->rows > MOST_ROWS)
        return STATUS_INVALID;
    Scaled scaled = scaled_to_integers(lp);
    Job job = {&scaled.lp, point, STATUS_INVALID};
    point_scale(&scaled, point);
    if (lp_validate(&scaled.lp) && glpk_guarded(run, &job) == GLPK_STOPPED)
        job.status = STATUS_LIMIT;
    point_unscale(&scaled, point);
    scaled_free(&scaled);
    pool_free(&job.pool);
    return job.status;
}
