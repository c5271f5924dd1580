#include "mip/engine.h"

#include "mip/core/selection.h"
#include "mip/core/shrink.h"
#include "mip/heuristics/neighbourhood.h"

enum { LEAST_WIDTH = 6, MOST_CORE_COLUMNS = 1000000 };

void search_take_bound(Search *s, const Steps *steps, Total bound)
{
    const Total goal = incumbent_goal(&s->incumbent, bound);
    referee_finish(referee_begin(&s->referee, steps, goal, incumbent_margin(&s->incumbent)), goal);
    s->bound = total_max(s->bound, incumbent_round_up(&s->incumbent, bound));
}

bool search_bound_by_duals(Search *s)
{
    SelectedCore selected;
    const bool read = select_core(s->rap, relaxation_duals(&s->lp), filter_for_bound(), &selected);
    if (selected.finished)
        search_take_bound(s, &selected.steps, selected.bound);
    s->lp.bound = -INFINITY;
    selected_core_free(&selected);
    return read;
}

static bool is_on(const Search *s, const Engine *engine)
{
    for (int at = 0; at < s->engines.count; at++)
        if (s->engines.at[at] == engine)
            return !s->run->is_off[at];
    return false;
}

TreeAids search_aids(const Search *s)
{
    return (TreeAids){is_on(s, &cuts_engine), is_on(s, &repair_engine) ? repair_in_tree : NULL};
}

/* The more of an agent's tasks the rounds use up, the further down its list it must go. Rules send
 * it further still. */
static int32_t first_width(const Rap *rap)
{
    const double rounds = rap->shape.rounds;
    return (rap_is_plain(rap) ? 1 : 2) * LEAST_WIDTH +
           (int32_t)(rounds / 2 * fmin(1, rounds / rap->shape.tasks));
}

bool search_choose_core(Search *s, int32_t width, const Solution *solution)
{
    const int64_t widest = MAX(2, MOST_CORE_COLUMNS / shape_lines(&s->rap->shape));
    s->width = (int32_t)MIN(width, MIN(widest, s->rap->shape.tasks));
    core_free(&s->core);
    s->core_cutoff = s->incumbent.cutoff;
    if (s->root.core.choice) {
        keep_cheapest_of_lines(&s->root.core, s->width, solution, &s->core);
        return true;
    }
    const Total known = s->has_new_duals ? (Total){s->lp.bound} : s->root.bound;
    const double gap = solution == &s->start ? INFINITY : total_minus(s->incumbent.cost, known);
    const CoreFilter filter = {fmax(gap, 0), s->width, true, solution,
                               .most_entries = s->root.most_entries};
    SelectedCore selected;
    const bool read = select_core(s->rap, relaxation_duals(&s->lp), filter, &selected);
    s->core = selected.core;
    if (selected.finished)
        core_presolve(&s->core, NULL);
    if (selected.finished && s->has_new_duals) {
        s->has_new_duals = false;
        s->root.dual = relaxation_duals(&s->lp);
        s->root.bound = selected.bound;
        steps_truncate(&s->root.steps, 0);
        steps_append(&s->root.steps, &selected.steps);
        search_take_bound(s, &selected.steps, selected.bound);
    }
    steps_free(&selected.steps);
    return read;
}

bool search_take_duals(Search *s)
{
    const double spread = s->incumbent.scale.spread;
    if (!s->is_settled && has_left_dead_end(s)) {
        Parameters *p =
            s->lp.dual.kind == KIND_DUAL ? &s->lp.dual.parameters : &s->lp.set.parameters;
        p->weight *= spread / p->cost_spread;
        p->cost_spread = spread;
        s->tree = deepening_new(&s->root, &s->referee, search_aids(s), spread);
        s->is_settled = s->has_new_duals = true;
        s->seeds = 0;
    }
    const int32_t width = s->batches > 0 ? s->width : first_width(s->rap);
    return !s->has_new_duals || search_choose_core(s, width, search_best(s));
}
