#include "mip/tree/deepening.h"

#include <string.h>

#include "base/watch.h"
#include "mip/core/lagrangian.h"
#include "mip/core/reduced_cost_fixing.h"
#include "mip/core/shrink.h"
#include "mip/costs/granularity.h"

/* A column takes about 100 bytes. */
enum { MOST_ROOT_COLUMNS = 1000000, MOST_OPEN_COLUMNS = 4000000 };

enum { SLIGHT_WORK = 1000000 };

/* With all costs zero, any bound above zero is a Farkas proof. */
static const double costless_target = 1e-6;

Deepening deepening_new(const Rap *rap, const Restriction *dual)
{
    return (Deepening){.rap = rap,
                       .dual = dual,
                       .root_bound = {-INFINITY},
                       .bound = {-INFINITY},
                       .target = {-INFINITY},
                       .stride = dual->parameters.cost_spread / 8};
}

static void forget_costs(Core *core)
{
    memset(core->lp.cost, 0, (size_t)core->lp.columns * sizeof *core->lp.cost);
    memset(core->point.y, 0, (size_t)core->lp.rows * sizeof *core->point.y);
    core->scale = (CostScale){1, 1};
    core->offset = (Total){0};
    core->weight = 0;
}

/* The stride is set so that each pass takes a few times the work of the last. No schedule lies
 * between two multiples of the granularity, so a target need only just exceed the lower. */
static void choose_target(Deepening *d, const Incumbent *incumbent)
{
    const double granularity = incumbent->granularity.unit, hair = granularity / 1000;
    if (d->work < 3 * d->earlier_work || d->work < SLIGHT_WORK)
        d->stride *= 2;
    else if (d->work > 10 * d->earlier_work)
        d->stride /= 1.5;
    d->earlier_work = d->work;
    d->work = 0;
    Total beyond =
        round_up_to_granularity(total_add_up(d->bound, d->stride + hair), incumbent->granularity);
    d->target = total_add_up(total_max(d->bound, total_add_up(beyond, -granularity)), hair);
    if (total_minus(incumbent->cutoff, d->target) <= d->stride)
        d->target = incumbent->cutoff;
}

static void open_part_of_root(Deepening *d)
{
    double *reduced = memory_resize(NULL, d->root->lp.columns, sizeof *reduced);
    const double gap =
        d->costless ? INFINITY : total_minus(d->target, core_bound(d->root, reduced));
    Domains domains;
    Node node = {.bound = {-INFINITY}};
    const bool open = domains_open(&domains, d->root) && gap >= 0 &&
                      (gap == INFINITY || (domains_fix_by_cost(&domains, reduced, gap) &&
                                           domains_tighten_rows(&domains, gap)));
    if (domains_finish(&domains, open, &node.core)) {
        if (d->costless)
            forget_costs(&node.core);
        APPEND(d->open, node);
    }
    free(reduced);
}

static bool begin_pass(Deepening *d, const Incumbent *incumbent)
{
    d->costless = incumbent->cutoff.high == INFINITY;
    d->attempted_cutoff = incumbent->cutoff;
    if (d->costless)
        d->target = (Total){costless_target};
    else
        choose_target(d, incumbent);
    if (d->root) {
        d->is_blocked = false;
        open_part_of_root(d);
        return true;
    }
    CoreFilter filter = {.gap = d->costless ? INFINITY : total_minus(d->target, d->root_bound),
                         .most_columns = MOST_ROOT_COLUMNS};

    SelectedCore selection;
    bool read = select_core(d->rap, d->dual, filter, &selection);
    d->is_blocked = !selection.finished;
    if (selection.finished) {
        if (d->costless)
            forget_costs(&selection.core);
        if (core_presolve(&selection.core))
            APPEND(d->open, (Node){selection.core, {-INFINITY}});
    }
    return read;
}

static void review_open_nodes(Deepening *d, const Incumbent *incumbent)
{
    Total least = total_less(d->target, incumbent->cutoff) ? d->target : (Total){INFINITY};
    int64_t columns = 0;
    for (int64_t at = 0; at < d->open.count; at++) {
        least = total_min(least, d->open.at[at].bound);
        columns += d->open.at[at].core.lp.columns;
    }
    if (!d->costless)
        d->bound = total_max(d->bound, round_up_to_granularity(least, incumbent->granularity));
    else if (d->open.count == 0 && !incumbent_exists(incumbent))
        d->bound = (Total){INFINITY};
    d->is_blocked = columns > MOST_OPEN_COLUMNS;
    if (d->is_blocked || (d->costless && incumbent_exists(incumbent)))
        nodes_free(&d->open);
}

bool deepening_advance(Deepening *d, const Incumbent *incumbent, Total known_bound)
{
    d->bound = total_max(d->bound, known_bound);
    d->is_blocked |= d->has_doubt;
    d->has_doubt = false;
    if (d->is_blocked)
        nodes_free(&d->open);
    if (d->is_blocked && !total_less(incumbent->cutoff, d->attempted_cutoff))
        return true;
    for (;;) {
        if (!d->is_blocked) {
            review_open_nodes(d, incumbent);
            if (d->is_blocked)
                return true;
        }
        if (d->open.count > 0 || incumbent_is_proven_by(incumbent, d->bound) || watch_stopped())
            return true;
        if (!begin_pass(d, incumbent))
            return false;
        if (d->is_blocked)
            return true;
    }
}

void deepening_free(Deepening *d)
{
    nodes_free(&d->open);
    pseudo_costs_free(&d->pseudo_costs);
}
