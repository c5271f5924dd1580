/* The one stage that never sees the instance, and the only one that links GLPK. */
#include "inclusion/rap/solve.h"
#include "inclusion/stages.h"

/* Drops what a file would not keep, so that the next stage sees the same either way. */
static void forget_unstored(Restriction *dual)
{
    Point *point = &dual->point;
    for (int64_t at = 0; at < dual->columns.count; at++) {
        point->x[at] += 0.0;
        point->ray[at] = dual->status == STATUS_UNBOUNDED ? point->ray[at] + 0.0 : 0;
        point->column_basis[at] = point->has_basis ? point->column_basis[at] : BASIS_LOWER;
    }
    for (int64_t at = 0; at < dual->rows.count; at++) {
        point->y[at] += 0.0;
        point->row_basis[at] = point->has_basis ? point->row_basis[at] : BASIS_BASIC;
    }
    Lp *lp = &dual->lp;
    pool_free(&lp->pool);
    *lp = (Lp){.row_names = lp->row_names, .column_names = lp->column_names};
}

void restriction_to_dual(Restriction *restriction, Status status)
{
    bool has_objective = status != STATUS_INFEASIBLE && status != STATUS_UNBOUNDED;
    restriction->kind = KIND_DUAL;
    restriction->status = status;
    restriction->objective =
        has_objective ? lp_objective(&restriction->lp, restriction->point.x) + 0.0 : NAN;
    if (status != STATUS_LIMIT)
        restriction->parameters.accuracy = 0;
    if (status == STATUS_OPTIMAL || status == STATUS_INFEASIBLE)
        restriction->parameters.elastic = status == STATUS_INFEASIBLE;
    forget_unstored(restriction);
}

bool stage_solve(const SolveOptions *options, Restriction *restriction)
{
    Parameters *parameters = &restriction->parameters;
    const Lp *lp = &restriction->lp;
    SolveGoal goal = {.method = options->method,
                      .vertex = options->vertex,
                      .accuracy = options->vertex ? 0 : parameters->accuracy,
                      .precision = parameters->precision,
                      .scale = {parameters->typical_cost, parameters->cost_spread}};
    if (options->cold) {
        point_free(&restriction->point);
        restriction->point = point_new(lp->rows, lp->columns);
        parameters->weight = 0;
    }
    const Status status = restriction->type == PROBLEM_RAP
                              ? rap_solve(goal, restriction)
                              : lp_solve(lp, goal, &restriction->point, &parameters->weight);
    restriction_to_dual(restriction, status);
    return true;
}
