/* Branch and cut on a small core, depth first. Each node propagates its bounds, solves its LP by
 * the dual simplex method from its parent's basis, and fixes columns by their reduced costs. Once
 * most columns are fixed, the rest become a core of their own, which is quicker to pivot in and
 * gets new cuts. Nodes are ruled out by the safe bounds of core/node_lp.h, and by nothing else. */
#include "base/watch.h"
#include "mip/core/shrink.h"
#include "mip/cuts/cutting_planes.h"
#include "mip/heuristics/repair.h"
#include "mip/tree/branching.h"

enum {
    MOST_DEPTH = 200,
    LEAST_COLUMNS_TO_SHRINK = 60,
    UPDATES_BEFORE_TRIALS = 12,
    WORK_PER_ENTRY = 10
};

enum { CUT_ROUNDS = 2 };

/* The work for each column: of one repair, and of all that a core gets. */
enum { REPAIR_STEPS = 500, ALL_REPAIR_STEPS = 1000 };

static const double share_to_shrink = 0.5;

static void search_core(Explorer *e, Node *node);

static bool is_mostly_fixed(const Domains *domains)
{
    const int32_t columns = domains->core->lp.columns;
    int32_t fixed = 0;
    for (int32_t column = 0; column < columns; column++)
        fixed += domains_is_fixed(domains, column);
    return columns >= LEAST_COLUMNS_TO_SHRINK && fixed > share_to_shrink * columns;
}

static bool is_out_of_work(const Subtree *t)
{
    return t->explorer->work + node_lp_work(&t->lp) >= t->explorer->most_work || watch_stopped();
}

static void postpone(Subtree *t, Total bound)
{
    dual_simplex_get_point(&t->lp.simplex, &t->lp.core->point);
    APPEND(t->explorer->tree->open, (Node){domains_shrink(&t->domains), bound});
}

static void search_smaller_core(Subtree *t, Total bound)
{
    Explorer *e = t->explorer;
    Node node = {domains_shrink(&t->domains), bound};
    e->work += node_lp_work(&t->lp);
    t->lp.simplex.work = 0;
    search_core(e, &node);
    core_free(&node.core);
}

/* Returns whether the node may still hold a solution. */
static bool solve_node(Subtree *t, Total *bound)
{
    Explorer *e = t->explorer;
    const Total own = node_lp_solve(&t->lp, t->domains.bounds, cutoff_of(e), e->reduced.at);
    *bound = total_max(*bound, own);
    if (is_within_cutoff(e, *bound))
        offer_rounding(e, t->lp.core);
    return is_within_cutoff(e, *bound) &&
           domains_fix_by_cost(&t->domains, e->reduced.at, total_minus(cutoff_of(e), own));
}

/* Whether propagation has put a bound beyond the LP's point. */
static bool point_is_stale(const Subtree *t, int64_t trail_length)
{
    const Domains *domains = &t->domains;
    for (int64_t at = trail_length; at < domains->trail.count; at++) {
        const int32_t column = domains->trail.at[at].column;
        const Range bounds = domains->bounds[column];
        if (miss_of(t->lp.core->point.x[column], bounds.lower, bounds.upper) > 1e-6)
            return true;
    }
    return false;
}

/* For a node whose point is whole, but has not closed it. That is mostly the perturbation's doing.
 * Otherwise any column will serve, and with none left the node stays in doubt. */
static Branching branch_without_fraction(Subtree *t, const SimplexState *state, Total *bound)
{
    const Core *core = t->lp.core;
    dual_simplex_restore(&t->lp.simplex, state);
    dual_simplex_restore_costs(&t->lp.simplex);
    if (!solve_node(t, bound))
        return (Branching){.column = -1};
    Branching b = {.column = -1};
    for (int32_t column = 0; column < core->lp.columns; column++)
        if (domains_can_branch(&t->domains, column) &&
            (b.column < 0 || core->point.x[column] > b.x))
            b = (Branching){column, core->point.x[column],
                            split_point(&t->domains, column, core->point.x[column])};
    t->explorer->tree->has_doubt |= b.column < 0 && solve_node(t, bound);
    return b;
}

static void search_node(Subtree *t, Total bound, int depth, const Branching *parent, int is_upper,
                        double parent_objective);

static void search_halves(Subtree *t, const SimplexState *state, const Branching *b, Total bound,
                          int depth, double objective)
{
    const int64_t before = t->domains.trail.count;
    for (int is_upper = 1; is_upper >= 0 && is_within_cutoff(t->explorer, bound); is_upper--) {
        if (domains_confine(&t->domains, b->column, half_of(b->split_point, is_upper))) {
            dual_simplex_restore(&t->lp.simplex, state);
            if (is_out_of_work(t) || depth == MOST_DEPTH)
                postpone(t, bound);
            else
                search_node(t, bound, depth + 1, b, is_upper, objective);
        }
        domains_undo(&t->domains, before);
    }
}

/* A half that holds nothing is no split: the node is confined to the other, and solved again. */
static void search_node(Subtree *t, Total bound, int depth, const Branching *parent, int is_upper,
                        double parent_objective)
{
    DualSimplex *simplex = &t->lp.simplex;
    SimplexState state = {0};
    for (;; parent = NULL) {
        const int64_t before = t->domains.trail.count;
        const bool is_open = solve_node(t, &bound);
        const double objective = dual_simplex_objective(simplex);
        if (parent)
            observe_half(t, parent, is_upper, objective - parent_objective);
        if (!is_open)
            break;
        if (point_is_stale(t, before))
            continue;
        if (is_mostly_fixed(&t->domains)) {
            search_smaller_core(t, bound);
            break;
        }
        if (simplex->factor.update_rows.count > UPDATES_BEFORE_TRIALS)
            dual_simplex_refactor(simplex);
        dual_simplex_save(simplex, &state);
        Branching b = choose_branching(t, &state);
        if (b.column < 0 && (b = branch_without_fraction(t, &state, &bound)).column < 0)
            break;
        if (fmax(b.rise[0], b.rise[1]) < INFINITY) {
            search_halves(t, &state, &b, bound, depth, objective);
            break;
        }
        if (!domains_confine(&t->domains, b.column, half_of(b.split_point, b.rise[1] < INFINITY)))
            break;
        dual_simplex_restore(simplex, &state);
    }
    pool_free(&state.pool);
}

/* Deep in the tree few columns are left, and a repair of the LP's point often finds the optimum. */
static void try_repairs(Explorer *e, const Core *core)
{
    Solution trial = solution_new(&e->tree->incumbent->rap->shape);
    Random random = {.seed = (uint64_t)e->work};
    const int64_t effort = (int64_t)REPAIR_STEPS * core->lp.columns,
                  end = e->work + (int64_t)ALL_REPAIR_STEPS * core->lp.columns;
    while (e->work < end && !watch_stopped()) {
        core_round(core, core->point.x, e->rounded.at);
        core_write(core, e->rounded.at, &trial);
        if (repair(core, effort, &random, &trial, &e->work))
            incumbent_offer(e->tree->incumbent, &trial);
    }
    solution_free(&trial);
}

static void search_core(Explorer *e, Node *node)
{
    Core *core = &node->core;
    const CutOptions options = {e->tree->incumbent->rap->shape.agents, CUT_ROUNDS, cutoff_of(e)};
    e->work += WORK_PER_ENTRY * core->lp.start[core->lp.columns];
    node->bound = total_max(node->bound, add_cutting_planes(core, options, &e->work));
    if (is_within_cutoff(e, node->bound))
        try_repairs(e, core);
    if (!is_within_cutoff(e, node->bound))
        return;
    Subtree t = {e};
    if (domains_open(&t.domains, core)) {
        node_lp_open(&t.lp, core);
        search_node(&t, node->bound, 0, NULL, 0, 0);
        e->work += node_lp_close(&t.lp);
    }
    domains_close(&t.domains);
}

/* The nodes are postponed from the deepest up, and should be taken in that order. */
void branch_and_cut(Explorer *e, Node *node)
{
    Nodes *open = &e->tree->open;
    int64_t first = open->count;
    search_core(e, node);
    for (int64_t last = open->count - 1; first < last; first++, last--) {
        const Node deeper = open->at[first];
        open->at[first] = open->at[last];
        open->at[last] = deeper;
    }
}
