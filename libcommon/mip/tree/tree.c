#include "mip/tree/tree.h"

#include "base/watch.h"
#include "mip/core/shrink.h"
#include "mip/cuts/cutting_planes.h"
#include "mip/cuts/lazy_rows.h"
#include "mip/tree/branching.h"

enum { MOST_DEPTH = 200, LEAST_COLUMNS_TO_SHRINK = 60, CUT_ROUNDS = 2, WORK_PER_ENTRY = 10 };

static const double share_to_shrink = 0.5, visible_move = 1e-6;

static void search_core(Tree *tree, OpenNode *open);
static void search_node(Subtree *t, Node node);

static bool must_pause(const Tree *tree)
{
    const bool has_any = tree->incumbent ? incumbent_exists(tree->incumbent) : tree->has_solution;
    return tree->work >= tree->most_work || (tree->wants_any && has_any) ||
           (tree->is_plunge && tree->has_closed) || watch_stopped();
}

static void close_node(Tree *tree, const Node *node)
{
    tree->has_closed = true;
    if (tree->steps)
        steps_begin(tree->steps, (Step){STEP_CLOSE, node->id});
}

static OpenNode with_own_core(Subtree *t, Node node)
{
    t->lp.method->solve(&t->lp, EFFORT_NONE);
    return (OpenNode){node, domains_shrink(&t->domains), t->lp.is_solved};
}

/* Solves the node's LP and prunes by its bound. Returns whether the node stays open. */
static bool bound_node(Subtree *t, Node *node, Effort effort)
{
    Tree *tree = t->tree;
    NodeLp *lp = &t->lp;
    lp->cutoff = tree_cutoff(tree);
    lp->known = node->bound;
    const bool was_solved = lp->is_solved;
    node->bound = total_max(node->bound, lp->method->solve(lp, effort));
    if (node->branch.distance > 0 && !was_solved)
        observe_branch(t, node->branch,
                       total_minus(lp->core->offset, node->parent.estimate) + lp->estimate);
    node->branch.distance = 0;
    if (is_within(lp->cutoff, node->bound) && !was_solved && !lp->is_cut_short)
        offer_rounding(tree, lp->core);
    lp->cutoff = tree_cutoff(tree);
    const bool is_open = lp->method->prune(lp, &t->domains, tree->steps, node->id) &&
                         is_within(lp->cutoff, node->bound);
    domains_record(&t->domains, tree->steps, node->id);
    if (!is_open)
        close_node(tree, node);
    return is_open;
}

/* Whether propagation has put a bound beyond the LP's point. */
static bool point_is_stale(const Subtree *t, int64_t trail_length)
{
    const Domains *domains = &t->domains;
    const Core *core = domains->core;
    for (int64_t at = trail_length; at < domains->trail.count; at++) {
        const int32_t column = domains->trail.at[at].column;
        if (column < core->lp.columns &&
            miss_of(core->point.x[column], domains->bounds[column].lower,
                    domains->bounds[column].upper) > visible_move)
            return true;
    }
    return false;
}

static bool needs_own_core(const Subtree *t)
{
    const Core *core = t->domains.core;
    int32_t fixed = 0;
    for (int32_t column = 0; column < core->lp.columns; column++)
        fixed += domains_is_fixed(&t->domains, column);
    return fixed == core->lp.columns || (fixed > 0 && core_has_huge_duals(core)) ||
           (core->lp.columns >= LEAST_COLUMNS_TO_SHRINK &&
            fixed > share_to_shrink * core->lp.columns);
}

/* After a stop a core gets no more lazy rows, and would come back here for ever. */
static void search_own_core(Subtree *t, Node node)
{
    OpenNode open = with_own_core(t, node);
    if (watch_stopped()) {
        APPEND(t->tree->open, open);
        return;
    }
    search_core(t->tree, &open);
    core_free(&open.core);
}

static bool violates_lazy_rows(const Core *core)
{
    Cuts rows = {0};
    if (core->lacks_rows)
        find_lazy_rows(core, &rows);
    for (int64_t at = 0; at < rows.count; at++)
        free(rows.at[at].columns.at);
    free(rows.at);
    return rows.count > 0;
}

/* For a node whose point is integer, but has not closed it. Either it violates rows that the core
 * lacks, or the solve was not exact. Otherwise any column will serve. Returns none if it has dealt
 * with the node. */
static Split split_integer_point(Subtree *t, Node *node)
{
    if (violates_lazy_rows(t->lp.core)) {
        search_own_core(t, *node);
        return (Split){.column = -1};
    }
    if (!bound_node(t, node, EFFORT_EXACT))
        return (Split){.column = -1};
    const Split split = choose_any_split(t);
    if (split.column < 0 && t->domains.trail.count > 0)
        search_own_core(t, *node);
    else
        t->tree->has_doubt |= split.column < 0;
    return split;
}

/* Writes the branch down, and closes the half that a trial has ruled out, if any. */
static void make_halves(Subtree *t, const Node *node, double estimate, Split *split, Node half[2])
{
    Tree *tree = t->tree;
    const Core *core = t->lp.core;
    const int64_t upper_id = ++tree->next_id;
    if (tree->steps) {
        steps_begin(tree->steps, (Step){STEP_BRANCH, node->id, upper_id,
                                        .limit = split->limit + core->shift[split->column]});
        steps_add_column(tree->steps, core_column_id(core, split->column), 1);
    }
    for (int is_upper = 0; is_upper < 2; is_upper++) {
        half[is_upper] = (Node){is_upper ? upper_id : node->id,
                                {node->id, total_add_down(core->offset, estimate)},
                                branch_of(t, split, is_upper),
                                node->bound};
        if (split->gain[is_upper] < INFINITY)
            continue;
        for (int64_t at = 0; at < split->closing.count; at++)
            split->closing.at[at].node = half[is_upper].id;
        if (tree->steps)
            steps_append(tree->steps, &split->closing);
        close_node(tree, &half[is_upper]);
    }
}

static void search_half(Subtree *t, const Split *split, const WarmStart *parent, Node half)
{
    const WarmStart *own = &split->start[half.branch.is_upper];
    const int64_t before = t->domains.trail.count;
    const bool is_open =
        is_within(tree_cutoff(t->tree), half.bound) && enter_half(t, split, half.branch.is_upper);
    domains_record(&t->domains, t->tree->steps, half.id);
    if (is_open)
        node_lp_restore(&t->lp, own->is_solved ? own : parent);
    if (!is_open) {
        close_node(t->tree, &half);
    } else if (must_pause(t->tree) || t->depth == MOST_DEPTH) {
        APPEND(t->tree->open, with_own_core(t, half));
    } else {
        t->depth++;
        search_node(t, half);
        t->depth--;
    }
    domains_undo(&t->domains, before);
}

/* The caller takes back what it does to the domains. */
static void search_node(Subtree *t, Node node)
{
    int64_t before;
    do {
        before = t->domains.trail.count;
        if (!bound_node(t, &node, EFFORT_NODE))
            return;
    } while (t->lp.method->is_exact && point_is_stale(t, before));
    if (t->lp.is_cut_short) {
        APPEND(t->tree->open, with_own_core(t, node));
        return;
    }
    if (needs_own_core(t)) {
        search_own_core(t, node);
        return;
    }
    const double estimate = t->lp.estimate;
    WarmStart start = {0};
    node_lp_save(&t->lp, &start);
    Split split = choose_split(t, &node, &start);
    if (split.column < 0)
        split = split_integer_point(t, &node);
    if (split.column >= 0) {
        Node half[2];
        make_halves(t, &node, estimate, &split, half);
        for (int is_upper = 1; is_upper >= 0; is_upper--)
            if (split.gain[is_upper] < INFINITY)
                search_half(t, &split, &start, half[is_upper]);
    }
    split_free(&split);
    warm_start_free(&start);
}

/* Gives a new core its cuts and lazy rows. One without columns may also violate a row that its
 * parent held a hair too wide. Returns whether its node stays open. */
static bool add_rows(Tree *tree, OpenNode *open, bool is_exact)
{
    Core *core = &open->core;
    CutRounds rounds = {is_exact && tree->aids.uses_cuts, tree->steps != NULL, core->is_costless};
    Pricing pricing = {0};
    const Total cutoff = tree_cutoff(tree);
    core->lacks_rows |= core->lp.columns == 0 && !core->is_plain && tree->incumbent;
    if (core->lacks_rows && !is_exact)
        open->is_solved &= !run_cut_round(&rounds, core, &pricing, &tree->work);
    Total bound = is_exact ? solve_core(core, cutoff, &pricing, &tree->work) : (Total){-INFINITY};
    while (is_exact && is_within(cutoff, bound) && !watch_stopped()) {
        rounds.derives_cuts &= rounds.rounds < CUT_ROUNDS;
        if (!(rounds.derives_cuts || core->lacks_rows) ||
            !run_cut_round(&rounds, core, &pricing, &tree->work))
            break;
        bound = solve_core(core, cutoff, &pricing, &tree->work);
    }
    record_cuts(&rounds, core, tree->steps, open->node.id);
    if (is_within(cutoff, bound) && is_exact && tree->aids.heuristic)
        tree->aids.heuristic(core, tree->incumbent, &tree->work);
    const bool is_open = is_within(tree_cutoff(tree), bound);
    if (!is_open)
        pricing_record(&pricing, core, tree->steps, open->node.id);
    cut_rounds_free(&rounds);
    pricing_free(&pricing);
    return is_open;
}

/* With no column left, the node is one solution, which is offered. Its cost is its bound. */
static void search_core(Tree *tree, OpenNode *open)
{
    Core *core = &open->core;
    const BoundingMethod *method = tree->aids.method ? tree->aids.method : method_for(core);
    const bool is_exact = method->is_exact && core->lp.columns > 0;
    tree->work += is_exact ? WORK_PER_ENTRY * core->lp.start[core->lp.columns] : 1;
    if (!is_within(tree_cutoff(tree), open->node.bound) || !add_rows(tree, open, is_exact)) {
        close_node(tree, &open->node);
        return;
    }
    Subtree t = {tree};
    const bool is_open = domains_open(&t.domains, core);
    domains_record(&t.domains, tree->steps, open->node.id);
    if (is_open && core->lp.columns > 0) {
        t.lp = (NodeLp){method,
                        tree->aids.context,
                        core,
                        &t.domains,
                        tree->incumbent,
                        &tree->work,
                        tree->most_work,
                        .is_solved = open->is_solved && t.domains.trail.count == 0};
        node_lp_open(&t.lp);
        search_node(&t, open->node);
        node_lp_close(&t.lp);
    } else {
        if (is_open)
            offer_rounding(tree, core);
        if (is_open && tree->steps)
            steps_begin(tree->steps, (Step){STEP_BOUND, open->node.id});
        close_node(tree, &open->node);
    }
    domains_close(&t.domains);
}

/* A subtree leaves its open nodes from the deepest up, and they should be taken in that order. */
int64_t tree_explore(Tree *tree, int64_t work)
{
    OpenNodes *nodes = &tree->open;
    tree->work = 0;
    tree->most_work = work;
    while (nodes->count > 0 && !must_pause(tree)) {
        OpenNode open = nodes->at[--nodes->count];
        int64_t first = nodes->count;
        search_core(tree, &open);
        core_free(&open.core);
        for (int64_t last = nodes->count - 1; first < last; first++, last--) {
            const OpenNode deeper = nodes->at[first];
            nodes->at[first] = nodes->at[last];
            nodes->at[last] = deeper;
        }
    }
    return tree->work;
}

void open_nodes_free(OpenNodes *nodes)
{
    for (int64_t at = 0; at < nodes->count; at++)
        core_free(&nodes->at[at].core);
    free(nodes->at);
    *nodes = (OpenNodes){0};
}

void tree_free(Tree *tree)
{
    open_nodes_free(&tree->open);
    pseudo_costs_free(&tree->pseudo_costs);
}
