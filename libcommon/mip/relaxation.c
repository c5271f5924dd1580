#include "mip/relaxation.h"

#include <inttypes.h>

#include "base/sort.h"
#include "base/watch.h"
#include "inclusion/stages.h"

/* With more fractional columns than this, an exact solve takes as long as many dives. */
enum { MOST_ROUGH_CYCLES = 40, CLOSE_CYCLES = 2, FEW_FRACTIONAL = 1500 };

/* The stages do not count their steps. */
enum { STEPS_PER_CYCLE = 500 };

static const double close_accuracy = 1e-5, visible_fraction = 0.01;

/* Under rules the rough cycles end here, since the root solves its LP again after each round of
 * cuts. */
static const double accuracy_before_cuts = 2e-4;

static bool must_end(const Relaxation *r)
{
    return watch_stopped() || (r->work_limit > 0 && r->work >= r->work_limit);
}

static bool run_cycle(Relaxation *r)
{
    r->set.parameters.elastic &= !r->has_solution;
    r->work += shape_cells(&r->instance->rap.shape) + STEPS_PER_CYCLE * r->set.columns.count;
    if (!stage_restrict(r->instance, &r->set) || !stage_solve(&(SolveOptions){0}, &r->set))
        return watch_stopped() || FAIL_IN("the LP, cycle %" PRId64, r->set.parameters.cycle);
    restriction_free(&r->dual);
    r->dual = r->set;
    if (!stage_price(r->instance, &r->dual, (Part){1, 1}, &r->set))
        return watch_stopped();
    if (r->dual.status != STATUS_INFEASIBLE)
        r->bound = fmax(r->bound, r->set.bound);
    return true;
}

bool relax_roughly(Relaxation *r)
{
    const double enough = rap_is_plain(&r->instance->rap) ? 0 : accuracy_before_cuts;
    for (int cycle = 0; cycle < MOST_ROUGH_CYCLES && (cycle == 0 ? !watch_stopped() : !must_end(r));
         cycle++) {
        if (cycle > 0 && r->set.parameters.accuracy <= enough)
            break;
        r->set.parameters.accuracy = fmax(r->set.parameters.accuracy, close_accuracy);
        if (!run_cycle(r))
            return false;
    }
    return true;
}

/* It is not, for one, where PDHG has been lost among costs of very different sizes. */
static bool is_nearly_solved(const Relaxation *r)
{
    double lines = (double)shape_lines(&r->instance->rap.shape);
    return (r->has_solution || !r->set.parameters.elastic) &&
           fabs(r->dual.objective - r->bound) < r->dual.parameters.cost_spread * lines;
}

static int64_t count_fractional(const Restriction *dual)
{
    int64_t count = 0;
    for (int64_t at = 0; at < dual->columns.count; at++)
        count += fabs(dual->point.x[at] - 0.5) < 0.5 - visible_fraction;
    return count;
}

/* Goes on while pricing adds something. The search draws its own bounds from the duals, so they
 * need not prove the LP's optimum. */
static bool relax_exactly(Relaxation *r)
{
    do {
        r->set.parameters.accuracy = 0;
        if (!run_cycle(r))
            return false;
    } while (
        !must_end(r) && r->set.status == STATUS_LIMIT &&
        (r->set.columns.count > r->dual.columns.count || r->set.rows.count > r->dual.rows.count));
    return true;
}

bool relax_closely(Relaxation *r)
{
    if (watch_stopped())
        return true;
    if (!is_nearly_solved(r) || count_fractional(&r->dual) <= FEW_FRACTIONAL)
        return relax_exactly(r);
    for (int cycle = 0; cycle < CLOSE_CYCLES && (cycle == 0 ? !watch_stopped() : !must_end(r));
         cycle++) {
        r->set.parameters.accuracy = close_accuracy;
        if (!run_cycle(r))
            return false;
    }
    return true;
}

void relaxation_include(Relaxation *r, const Solution *solution)
{
    Ids cells = {0};
    Reals x = {0};
    solution_list_columns(solution, &r->instance->rap.shape, &cells, &x);
    free(x.at);
    Restriction old = r->set;
    r->set = restriction_carry_over(&old, ids_union(&old.rows, &(Ids){0}),
                                    ids_union(&old.columns, &cells));
    r->has_solution = true;
    restriction_free(&old);
    free(cells.at);
}

void relaxation_free(Relaxation *r)
{
    restriction_free(&r->set);
    restriction_free(&r->dual);
}
