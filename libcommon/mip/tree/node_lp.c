#include "mip/tree/node_lp.h"

#include <float.h>
#include <string.h>

#include "mip/core/shrink.h"

enum { MOST_SIMPLEX_LINES = 1200, MOST_SIMPLEX_COLUMNS = 30000 };
enum {
    PIVOTS_PER_ROW = 20,
    LEAST_PIVOTS = 1000,
    PIVOTS_PER_TRIAL = 25,
    UPDATES_BEFORE_TRIALS = 12
};
enum { STEPS_PER_PASS = 120, MOST_PASSES = 5, STEPS_AT_ROOT = 600 };

/* In spreads: the perturbed objective is this far above the cutoff before the bound is tried. */
static const double cutoff_margin = 1e-3;

/* The LP's optimum may lie this many times as far above the bound as PDHG's objective is off it. */
static const double doubt_factor = 3, accuracy_at_root = 1e-4;

static bool prune_by_prices(NodeLp *lp, Domains *domains, Steps *steps, int64_t node)
{
    const Pricing *p = &lp->pricing;
    pricing_record(p, lp->core, steps, node);
    return is_within(lp->cutoff, p->bound) &&
           (p->bound.high == -INFINITY ||
            domains_price_out(domains, p->reduced.at, p->y.at, total_minus(lp->cutoff, p->bound)));
}

static void count_pivots(NodeLp *lp)
{
    *lp->work += lp->simplex.work / (2 * ENTRIES_PER_WORK);
    lp->simplex.work %= 2 * ENTRIES_PER_WORK;
}

static void open_simplex(NodeLp *lp)
{
    Core *core = lp->core;
    double *upper = memory_resize(NULL, core->lp.columns, sizeof *upper);
    for (int32_t column = 0; column < core->lp.columns; column++)
        upper[column] = core_upper(core, column);
    dual_simplex_open(&lp->simplex, &core->lp, upper, &core->point, core->scale.spread);
    free(upper);
}

static void close_simplex(NodeLp *lp)
{
    count_pivots(lp);
    dual_simplex_close(&lp->simplex);
}

static SimplexEnd run_simplex(NodeLp *lp, Total cutoff, int64_t pivots)
{
    const Core *core = lp->core;
    for (int32_t column = 0; lp->domains && column < core->lp.columns; column++) {
        lp->simplex.lower[column] = lp->domains->bounds[column].lower;
        lp->simplex.upper[column] = lp->domains->bounds[column].upper;
    }
    return dual_simplex_solve(
        &lp->simplex, total_minus(cutoff, core->offset) + cutoff_margin * core->scale.spread,
        pivots);
}

static Total price_basis(NodeLp *lp, SimplexEnd end)
{
    Core *core = lp->core;
    lp->simplex.work += 4 * core->lp.start[core->lp.columns];
    dual_simplex_get_point(&lp->simplex, &core->point);
    if (end == SIMPLEX_INFEASIBLE &&
        core_price_ray(core, lp->domains, lp->simplex.ray, &lp->pricing))
        return lp->pricing.bound;
    return core_price(core, lp->domains, &lp->pricing);
}

/* If the bound does not bear out how the method ended, it goes on from a fresh factor. */
static Total solve_by_simplex(NodeLp *lp, Effort effort)
{
    Total bound = {-INFINITY};
    if (effort == EFFORT_NONE) {
        dual_simplex_get_point(&lp->simplex, &lp->core->point);
        return bound;
    }
    if (effort == EFFORT_EXACT)
        dual_simplex_restore_costs(&lp->simplex);
    const int64_t pivots = effort == EFFORT_TRIAL
                               ? PIVOTS_PER_TRIAL
                               : LEAST_PIVOTS + PIVOTS_PER_ROW * (int64_t)lp->core->lp.rows;
    const SimplexEnd end = run_simplex(lp, lp->cutoff, pivots);
    const bool seems_closed = end == SIMPLEX_INFEASIBLE || end == SIMPLEX_CUT_OFF;
    if (effort != EFFORT_TRIAL || seems_closed)
        bound = price_basis(lp, end);
    if (effort != EFFORT_TRIAL && seems_closed && is_within(lp->cutoff, bound)) {
        dual_simplex_refactor(&lp->simplex);
        bound = price_basis(lp, run_simplex(lp, (Total){INFINITY}, pivots));
    }
    lp->estimate = dual_simplex_objective(&lp->simplex);
    count_pivots(lp);
    return bound;
}

static void save_basis(NodeLp *lp, WarmStart *start)
{
    if (lp->simplex.factor.update_rows.count > UPDATES_BEFORE_TRIALS)
        dual_simplex_refactor(&lp->simplex);
    dual_simplex_save(&lp->simplex, &start->simplex);
}

static void restore_basis(NodeLp *lp, const WarmStart *start)
{
    dual_simplex_restore(&lp->simplex, &start->simplex);
}

/* Goes on while the LP's optimum may yet turn out to lie above the cutoff. */
static void raise_bound(NodeLp *lp, Core *core)
{
    for (int pass = 0; pass < MOST_PASSES; pass++) {
        if (core_relax(core, DBL_EPSILON, STEPS_PER_PASS, lp->work))
            break;
        const Total bound = core_price(core, NULL, &lp->pricing);
        const double doubt =
            fabs(total_minus(core->offset, bound) + lp_objective(&core->lp, core->point.x));
        if (!is_within(lp->cutoff, bound) || doubt_factor * doubt < total_minus(lp->cutoff, bound))
            break;
    }
}

/* PDHG steps through only the columns that are not fixed. The mean of its bound and its objective
 * ranks branches better than the bound alone. */
static Total solve_by_pdhg(NodeLp *lp, Effort effort)
{
    Core *core = lp->core;
    if (effort == EFFORT_NONE)
        return (Total){-INFINITY};
    if (effort == EFFORT_ROOT) {
        core_relax(core, accuracy_at_root, STEPS_AT_ROOT, lp->work);
    } else if (!lp->is_solved && lp->domains->trail.count == 0) {
        raise_bound(lp, core);
    } else if (!lp->is_solved) {
        Core small = domains_restrict(lp->domains);
        raise_bound(lp, &small);
        domains_take_point(lp->domains, &small, &core->point);
        core->weight = small.weight;
        core_free(&small);
    }
    lp->is_solved = true;
    const Total bound = core_price(core, lp->domains, &lp->pricing);
    const double least = total_minus(total_max(bound, lp->known), core->offset);
    lp->estimate = fmax(least, (least + lp_objective(&core->lp, core->point.x)) / 2);
    return bound;
}

static void save_point(NodeLp *lp, WarmStart *start)
{
    const Core *core = lp->core;
    memcpy(RESERVE(start->x, core->lp.columns), core->point.x,
           (size_t)core->lp.columns * sizeof(double));
    memcpy(RESERVE(start->y, core->lp.rows), core->point.y, (size_t)core->lp.rows * sizeof(double));
    start->weight = core->weight;
}

static void restore_point(NodeLp *lp, const WarmStart *start)
{
    Core *core = lp->core;
    memcpy(core->point.x, start->x.at, (size_t)core->lp.columns * sizeof(double));
    memcpy(core->point.y, start->y.at, (size_t)core->lp.rows * sizeof(double));
    core->weight = start->weight;
}

static const BoundingMethod by_simplex = {
    solve_by_simplex, prune_by_prices,        open_simplex,      close_simplex,   save_basis,
    restore_basis,    .least_fraction = 1e-6, .most_trials = 12, .is_exact = true};

static const BoundingMethod by_pdhg = {
    solve_by_pdhg,          prune_by_prices,  .save = save_point,       .restore = restore_point,
    .least_fraction = 0.05, .most_trials = 3, .trials_are_solves = true};

/* With no integer column left, only an exact solve can close the node. */
const BoundingMethod *method_for(const Core *core)
{
    int32_t column = 0;
    while (column < core->lp.columns && !core_is_integer(core, column))
        column++;
    const bool is_small =
        core->lines <= MOST_SIMPLEX_LINES && core->lp.columns <= MOST_SIMPLEX_COLUMNS;
    return !core->is_plain && (is_small || column == core->lp.columns) ? &by_simplex : &by_pdhg;
}

void node_lp_open(NodeLp *lp)
{
    if (lp->method->open)
        lp->method->open(lp);
}

void node_lp_close(NodeLp *lp)
{
    if (lp->method->close)
        lp->method->close(lp);
    pricing_free(&lp->pricing);
}

void node_lp_save(NodeLp *lp, WarmStart *start)
{
    if (lp->method->save)
        lp->method->save(lp, start);
}

void node_lp_restore(NodeLp *lp, const WarmStart *start)
{
    if (lp->method->restore)
        lp->method->restore(lp, start);
    lp->is_solved = start->is_solved;
}

void warm_start_free(WarmStart *start)
{
    pool_free(&start->simplex.pool);
    free(start->x.at);
    free(start->y.at);
}

Total solve_core(Core *core, Total cutoff, Pricing *pricing, int64_t *work)
{
    NodeLp lp = {method_for(core), .core = core,         .work = work,
                 .cutoff = cutoff, .known = {-INFINITY}, .pricing = *pricing};
    node_lp_open(&lp);
    const Total bound = lp.method->solve(&lp, EFFORT_ROOT);
    *pricing = lp.pricing;
    lp.pricing = (Pricing){0};
    node_lp_close(&lp);
    return bound;
}
