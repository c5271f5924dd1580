#include "mip/tree/branch_and_bound.h"

#include <float.h>

#include "base/sort.h"
#include "base/watch.h"
#include "mip/core/lagrangian.h"
#include "mip/core/node_lp.h"
#include "mip/core/shrink.h"
#include "mip/tree/explorer.h"

enum { STEPS_PER_PASS = 120, MOST_PASSES = 5, MOST_TRIALS = 3 };

/* The LP's optimum may lie this many times as far above the bound as the rough objective is off it.
 * A column without pseudo-costs of its own may score this many times the mean. */
static const double doubt_factor = 3, benefit_of_novelty = 4;

/* A move of x counts as at least this, and a rise as between these two, in spreads. */
static const double least_move = 0.05, least_rise = 1e-6, greatest_rise = 1e6;

/* A node's two halves, by the value of the column on which it is split. */
typedef struct {
    Node half[2]; /* the bound is INFINITY for one that holds nothing */
    double score;
} Split;

static bool is_alive(const Explorer *e, const Node *node)
{
    return is_within_cutoff(e, node->bound);
}

void offer_rounding(Explorer *e, const Core *core)
{
    if (!core_round(core, core->point.x, e->rounded.at))
        return;
    Solution solution = solution_new(&e->tree->incumbent->rap->shape);
    core_write(core, e->rounded.at, &solution);
    incumbent_offer(e->tree->incumbent, &solution);
    solution_free(&solution);
}

/* How far the objective of the core's rough point lies above a level. */
static double objective_above(const Core *core, Total level)
{
    return total_minus(core->offset, level) + lp_objective(&core->lp, core->point.x);
}

/* Goes on while the LP's optimum may yet turn out to lie above the cutoff. */
static void raise_bound(Explorer *e, Node *node)
{
    Core *core = &node->core;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
        bool solved = core_relax(core, DBL_EPSILON, STEPS_PER_PASS, &e->work);
        Total bound = core_bound(core, e->reduced.at);
        offer_rounding(e, core);
        node->bound = core->lp.columns > 0 ? total_max(node->bound, bound) : (Total){INFINITY};
        double doubt = fabs(objective_above(core, bound));
        if (solved || !is_alive(e, node) || doubt_factor * doubt < total_minus(cutoff_of(e), bound))
            break;
    }
}

static Node make_half(Explorer *e, Domains *domains, Total bound, int32_t column, Range range)
{
    const int64_t fixed = domains->trail.count;
    Node half = {.bound = {INFINITY}};
    if (domains_confine(domains, column, range)) {
        half = (Node){domains_shrink(domains), bound};
        raise_bound(e, &half);
    }
    domains_undo(domains, fixed);
    return half;
}

/* A guess at how far the node's LP optimum lies above a level. It ranks splits better than the
 * bound alone. */
static double estimate(const Node *node, Total level)
{
    if (node->bound.high == INFINITY)
        return INFINITY;
    double bound = total_minus(node->bound, level);
    return fmax(bound, (bound + objective_above(&node->core, level)) / 2);
}

static Split try_split(Explorer *e, Domains *domains, const Node *node, int32_t column)
{
    const Core *core = domains->core;
    Split split = {.score = 1};
    const double below = split_point(domains, column, core->point.x[column]);
    for (int value = 0; value < 2; value++) {
        split.half[value] = make_half(e, domains, node->bound, column, half_of(below, value));
        double reached =
            fmin(estimate(&split.half[value], node->bound), total_minus(cutoff_of(e), node->bound));
        double rise = (reached - estimate(node, node->bound)) / core->scale.spread;
        rise = fmin(fmax(rise, least_rise), greatest_rise);
        pseudo_costs_observe(&e->tree->pseudo_costs, core->choice[column], value,
                             rise / fmax(least_move, fabs(below + value - core->point.x[column])));
        split.score *= is_alive(e, &split.half[value]) ? rise : INFINITY;
    }
    return split;
}

/* Lists the loose columns that are worth a split, with the expected score of each, negated. */
static void list_candidates(const Explorer *e, const Domains *domains, Indices *columns,
                            Reals *keys)
{
    const Core *core = domains->core;
    int32_t fallback = -1;
    double nearest = INFINITY;
    for (int32_t column = 0; column < core->lp.columns; column++) {
        if (!domains_can_branch(domains, column))
            continue;
        const double x =
            core->point.x[column] - split_point(domains, column, core->point.x[column]);
        if (fallback < 0 || fabs(x - 0.5) < nearest) {
            fallback = column;
            nearest = fabs(x - 0.5);
        }
        if (x < least_move || x > 1 - least_move)
            continue;
        Experience known = pseudo_cost_of(&e->tree->pseudo_costs, core->choice[column]);
        APPEND(*columns, column);
        APPEND(*keys, -x * (1 - x) * known.rise[0] * known.rise[1]);
    }
    if (columns->count == 0) {
        APPEND(*columns, fallback);
        APPEND(*keys, 0);
    }
}

static void split_free(Split *split)
{
    core_free(&split->half[0].core);
    core_free(&split->half[1].core);
}

/* Tries the likeliest columns, while they promise more than the best split so far. */
static Split choose_split(Explorer *e, Domains *domains, const Node *node)
{
    Pool pool = {0};
    Indices columns = {0};
    Reals keys = {0};
    list_candidates(e, domains, &columns, &keys);
    const int32_t *order = order_by_real(&pool, keys.at, (int32_t)keys.count);
    Split best = {0};
    for (int32_t at = 0; at < MIN(columns.count, MOST_TRIALS); at++) {
        int32_t column = columns.at[order[at]];
        Experience known = pseudo_cost_of(&e->tree->pseudo_costs, domains->core->choice[column]);
        double promise = -keys.at[order[at]] * (known.trials[0] > 0 ? 1 : benefit_of_novelty);
        if (at > 0 && (promise < best.score || watch_stopped()))
            break;
        Split split = try_split(e, domains, node, column);
        bool better = at == 0 || split.score > best.score;
        split_free(better ? &best : &split);
        best = better ? split : best;
    }
    free(columns.at);
    free(keys.at);
    pool_free(&pool);
    return best;
}

static void branch(Explorer *e, Domains *domains, const Node *node)
{
    Split split = choose_split(e, domains, node);
    for (Node *half = split.half; half < split.half + 2; half++) {
        if (is_alive(e, half))
            APPEND(e->tree->open, *half);
        else
            core_free(&half->core);
    }
}

static bool can_branch(const Domains *domains)
{
    for (int32_t column = 0; column < domains->core->lp.columns; column++)
        if (domains_can_branch(domains, column))
            return true;
    return false;
}

static void expand(Explorer *e, Node *node)
{
    const Core *core = &node->core;
    if (node->bound.high == -INFINITY)
        raise_bound(e, node);
    if (!is_alive(e, node))
        return;
    Domains domains;
    double gap = total_minus(cutoff_of(e), core_bound(core, e->reduced.at));
    if (domains_open(&domains, core) && domains_fix_by_cost(&domains, e->reduced.at, gap) &&
        domains_tighten_rows(&domains, gap)) {
        if (can_branch(&domains))
            branch(e, &domains, node);
        else if (domains.trail.count > 0)
            APPEND(e->tree->open, (Node){domains_shrink(&domains), {-INFINITY}});
        else
            branch_and_cut(e, node);
    }
    domains_close(&domains);
}

int64_t explore(Tree *tree, int64_t work)
{
    Explorer e = {.tree = tree, .most_work = work};
    while (tree->open.count > 0 && e.work < work && !watch_stopped()) {
        Node node = tree->open.at[--tree->open.count];
        RESERVE(e.reduced, node.core.lp.columns);
        RESERVE(e.rounded, node.core.lp.columns);
        if (is_alive(&e, &node))
            (suits_simplex(&node.core) ? branch_and_cut : expand)(&e, &node);
        core_free(&node.core);
    }
    free(e.reduced.at);
    free(e.rounded.at);
    return e.work;
}

void nodes_free(Nodes *nodes)
{
    for (int64_t at = 0; at < nodes->count; at++)
        core_free(&nodes->at[at].core);
    free(nodes->at);
    *nodes = (Nodes){0};
}
