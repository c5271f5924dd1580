#include "mip/core/node_lp.h"

#include "mip/core/lagrangian.h"

enum { MOST_LINES = 1200, MOST_COLUMNS = 30000, PIVOTS_PER_ROW = 20, LEAST_PIVOTS = 1000 };

/* In spreads: the perturbed objective is this far above the cutoff before the bound is tried. */
static const double cutoff_margin = 1e-3;

bool suits_simplex(const Core *core)
{
    return !core->is_plain && core->lines <= MOST_LINES && core->lp.columns <= MOST_COLUMNS;
}

void node_lp_open(NodeLp *lp, Core *core)
{
    double *upper = memory_resize(NULL, core->lp.columns, sizeof *upper);
    for (int32_t column = 0; column < core->lp.columns; column++)
        upper[column] = core_upper(core, column);
    lp->core = core;
    dual_simplex_open(&lp->simplex, &core->lp, upper, &core->point, core->scale.spread);
    free(upper);
}

int64_t node_lp_work(const NodeLp *lp)
{
    return lp->simplex.work / (2 * ENTRIES_PER_WORK);
}

int64_t node_lp_close(NodeLp *lp)
{
    const int64_t work = node_lp_work(lp);
    dual_simplex_close(&lp->simplex);
    return work;
}

static SimplexEnd run_simplex(NodeLp *lp, const Range *bounds, Total cutoff, int64_t pivots)
{
    const Core *core = lp->core;
    for (int32_t column = 0; bounds && column < core->lp.columns; column++) {
        lp->simplex.lower[column] = bounds[column].lower;
        lp->simplex.upper[column] = bounds[column].upper;
    }
    return dual_simplex_solve(
        &lp->simplex, total_minus(cutoff, core->offset) + cutoff_margin * core->scale.spread,
        pivots);
}

static Total safe_bound(NodeLp *lp, const Range *bounds, SimplexEnd end, double *reduced)
{
    Core *core = lp->core;
    lp->simplex.work += 4 * core->lp.start[core->lp.columns];
    dual_simplex_get_point(&lp->simplex, &core->point);
    if (end == SIMPLEX_INFEASIBLE && is_farkas_ray(core, bounds, lp->simplex.ray, reduced))
        return (Total){INFINITY};
    return core_bound_within(core, bounds, reduced);
}

Total node_lp_solve(NodeLp *lp, const Range *bounds, Total cutoff, double *reduced)
{
    const int64_t pivots = LEAST_PIVOTS + PIVOTS_PER_ROW * (int64_t)lp->core->lp.rows;
    const SimplexEnd end = run_simplex(lp, bounds, cutoff, pivots);
    const Total bound = safe_bound(lp, bounds, end, reduced);
    if (end == SIMPLEX_OPTIMAL || end == SIMPLEX_PAUSED || total_less(cutoff, bound) ||
        bound.high == INFINITY)
        return bound;
    dual_simplex_refactor(&lp->simplex);
    return safe_bound(lp, bounds, run_simplex(lp, bounds, (Total){INFINITY}, pivots), reduced);
}

double node_lp_probe(NodeLp *lp, const Range *bounds, Total cutoff, int pivots, double *scratch)
{
    const SimplexEnd end = run_simplex(lp, bounds, cutoff, pivots);
    if (end == SIMPLEX_INFEASIBLE || end == SIMPLEX_CUT_OFF) {
        const Total bound = safe_bound(lp, bounds, end, scratch);
        if (bound.high == INFINITY || total_less(cutoff, bound))
            return INFINITY;
    }
    return dual_simplex_objective(&lp->simplex);
}
