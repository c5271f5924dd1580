#include "mip/tree/deepening.h"

#include "base/watch.h"
#include "mip/core/selection.h"
#include "mip/core/shrink.h"

/* A column takes about 100 bytes. */
enum { MOST_ROOT_COLUMNS = 1000000, MOST_OPEN_COLUMNS = 4000000 };

enum { SLIGHT_WORK = 1000000, NODE_BITS = 24 };

Deepening deepening_new(const Root *root, Referee *referee, TreeAids aids, double spread)
{
    return (Deepening){root,
                       referee,
                       aids,
                       .limit = {INFINITY},
                       .bound = {-INFINITY},
                       .target = {-INFINITY},
                       .stride = spread / 8};
}

void deepening_free(Deepening *d)
{
    open_nodes_free(&d->open);
    pseudo_costs_free(&d->pseudo_costs);
}

/* The stride is set so that each pass takes a few times the work of the last. No schedule lies
 * between two multiples of the granule, so a target need only just exceed the lower. */
static Total next_target(Deepening *d, const Incumbent *incumbent)
{
    const double unit = incumbent->granularity.unit, hair = 4 * incumbent_margin(incumbent);
    if (d->work < 3 * d->earlier_work || d->work < SLIGHT_WORK)
        d->stride *= 2;
    else if (d->work > 10 * d->earlier_work)
        d->stride /= 1.5;
    d->earlier_work = d->work;
    const Total beyond =
        round_up_to_granularity(total_add_up(d->bound, d->stride + hair), incumbent->granularity);
    const Total target = total_add_up(total_max(d->bound, total_add_up(beyond, -unit)), hair);
    return total_minus(incumbent->cutoff, target) <= d->stride ? incumbent->cutoff : target;
}

/* Returns whether anything is left. */
static bool cut_from_core(const Deepening *d, Steps *steps, Core *part)
{
    const Core *core = &d->root->core;
    Domains domains;
    Pricing pricing = {0};
    bool is_open = domains_open(&domains, core);
    domains_record(&domains, steps, 0);
    if (is_open && !d->is_costless) {
        const double gap = total_minus(d->target, core_price(core, &domains, &pricing));
        pricing_record(&pricing, core, steps, 0);
        is_open = gap >= 0 && domains_price_out(&domains, pricing.reduced.at, pricing.y.at, gap);
        domains_record(&domains, steps, 0);
    }
    pricing_free(&pricing);
    return domains_finish(&domains, is_open, part);
}

static bool cut_from_instance(Deepening *d, Steps *steps, Core *part, bool *is_open)
{
    const Root *root = d->root;
    const double gap = d->is_costless ? INFINITY : total_minus(d->target, root->bound);
    const CoreFilter filter = {fmax(gap, 0), .most_columns = MOST_ROOT_COLUMNS,
                               .most_entries = root->most_entries};
    SelectedCore selected;
    const bool read = select_core(root->rap, root->dual, filter, &selected);
    steps_free(&selected.steps);
    d->is_blocked = !selected.finished;
    *is_open = selected.finished && core_presolve(&selected.core, steps);
    *part = selected.core;
    return read;
}

/* Without an incumbent, the search's own methods find a schedule sooner if they ignore the costs.
 */
static bool begin_pass(Deepening *d, const Incumbent *incumbent)
{
    d->seeks_any = !incumbent_exists(incumbent);
    d->is_costless = d->seeks_any && !d->aids.method;
    d->is_plunge =
        !d->seeks_any && d->aids.method && !d->is_plunge && d->earlier_work + d->work == 0;
    d->attempted_cutoff = incumbent->cutoff;
    d->is_blocked = d->has_closed = false;
    d->target = d->is_costless ? (Total){COSTLESS_TARGET}
                : d->seeks_any ? d->limit
                : d->is_plunge ? incumbent->cutoff
                               : next_target(d, incumbent);
    d->work = 0;
    const Total goal = d->is_costless ? (Total){INFINITY} : incumbent_goal(incumbent, d->target);
    d->argument = referee_begin(d->referee, &d->root->steps, goal, incumbent_margin(incumbent));
    Core part;
    bool is_open, read = true;
    if (d->root->core.choice)
        is_open = cut_from_core(d, &d->argument->pending, &part);
    else
        read = cut_from_instance(d, &d->argument->pending, &part, &is_open);
    if (is_open && d->is_costless)
        core_forget_costs(&part);
    if (is_open)
        APPEND(d->open, open_root(part));
    return read;
}

static void end_pass(Deepening *d)
{
    referee_finish(d->argument, d->argument->claim);
    d->argument = NULL;
    open_nodes_free(&d->open);
}

/* What the pass has shown so far is the least of its target and its open nodes' bounds. */
static void review_pass(Deepening *d, const Incumbent *incumbent)
{
    const bool is_last = d->is_costless || !total_less(d->target, incumbent->cutoff);
    Total least = is_last ? (Total){INFINITY} : d->target;
    int64_t columns = 0;
    for (int64_t at = 0; at < d->open.count; at++) {
        least = total_min(least, d->is_costless ? (Total){-INFINITY} : d->open.at[at].node.bound);
        columns += d->open.at[at].core.lp.columns;
    }
    if (!d->is_blocked) {
        d->bound = total_max(d->bound, incumbent_round_up(incumbent, least));
        d->argument->goal =
            total_min(d->argument->goal, incumbent_goal(incumbent, incumbent->cutoff));
        d->argument->claim = total_min(d->argument->goal, incumbent_goal(incumbent, least));
    }
    d->is_blocked |= columns > MOST_OPEN_COLUMNS;
    if (d->is_blocked || d->open.count == 0 || (d->is_plunge && d->has_closed))
        end_pass(d);
}

/* A pass that has failed would fail again until the incumbent improves. So would one that has
 * sought any schedule within the limit, and found none. */
bool deepening_can_go_on(const Deepening *d, const Incumbent *incumbent)
{
    return d->argument || !(d->is_blocked || d->seeks_any) ||
           total_less(incumbent->cutoff, d->attempted_cutoff);
}

/* A pass that seeks any schedule is void once there is one. */
static void drop_void_pass(Deepening *d, const Incumbent *incumbent)
{
    if (d->argument && d->seeks_any && incumbent_exists(incumbent))
        end_pass(d);
}

bool deepening_advance(Deepening *d, const Incumbent *incumbent, Total known_bound)
{
    d->bound = total_max(d->bound, known_bound);
    drop_void_pass(d, incumbent);
    while (!d->argument && deepening_can_go_on(d, incumbent) &&
           !incumbent_is_proven_by(incumbent, d->bound) && !watch_stopped()) {
        if (!begin_pass(d, incumbent))
            return false;
        review_pass(d, incumbent);
    }
    return true;
}

Tree deepening_lend(Deepening *d, Incumbent *incumbent, Steps *steps)
{
    Tree tree = {.target = d->target,
                 incumbent,
                 d->aids,
                 steps,
                 .next_id = ++d->jobs << NODE_BITS,
                 .is_plunge = d->is_plunge,
                 .wants_any = d->seeks_any,
                 .pseudo_costs = pseudo_costs_copy(&d->pseudo_costs)};
    APPEND(tree.open, d->open.at[--d->open.count]);
    d->lent++;
    return tree;
}

void deepening_collect(Deepening *d, Tree *tree, const Incumbent *incumbent)
{
    drop_void_pass(d, incumbent);
    if (d->argument) {
        steps_append(&d->argument->pending, tree->steps);
        for (int64_t at = 0; at < tree->open.count; at++)
            APPEND(d->open, tree->open.at[at]);
        tree->open.count = 0;
        d->is_blocked |= tree->has_doubt;
    }
    d->has_closed = tree->has_closed;
    d->work += tree->work;
    pseudo_costs_merge(&d->pseudo_costs, &tree->pseudo_costs);
    steps_free(tree->steps);
    tree_free(tree);
    if (--d->lent == 0 && d->argument)
        review_pass(d, incumbent);
}
