/* The root of a search under rules: one core with every column that a better schedule could use,
 * and with cutting planes. The heuristics' core and each pass of the proof are then cut from it,
 * and so start from its tighter LP. Plain instances gain nothing from these cuts, and have no root.
 */
#include "mip/core/reduced_cost_fixing.h"
#include "mip/core/shrink.h"
#include "mip/cuts/cutting_planes.h"
#include "mip/search_state.h"

enum { MOST_ROOT_COLUMNS = 600000, MOST_ROUNDS = 100 };

static bool take_bound(void *context, Total bound)
{
    Search *s = context;
    s->lp_bound = total_max(s->lp_bound, bound);
    return !search_is_over(s);
}

bool build_root(Search *s)
{
    const Incumbent *best = &s->incumbent;
    const CoreFilter filter = {
        .gap = total_minus(total_min(best->cost, best->ceiling), s->deepening.root_bound),
        .most_columns = MOST_ROOT_COLUMNS};
    SelectedCore selection;
    const bool read = select_core(s->rap, &s->lp.dual, filter, &selection);
    if (!selection.finished)
        return read;
    s->root = selection.core;
    if (!core_presolve(&s->root)) {
        s->bound = (Total){INFINITY};
        return true;
    }
    const CutOptions options = {s->rap->shape.agents, MOST_ROUNDS, best->cutoff, take_bound, s};
    take_bound(s, add_cutting_planes(&s->root, options, &s->root_work));
    s->deepening.root = &s->root;
    return search_is_over(s) || choose_core(s);
}
