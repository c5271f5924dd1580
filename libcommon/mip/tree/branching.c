#include "mip/tree/branching.h"

#include "base/sort.h"
#include "base/watch.h"

/* The choice ends once so many candidates in a row have not beaten the best. */
enum { LOOKAHEAD = 4 };

/* A move of x counts as at least the first. A gain counts as between the others, in spreads. */
static const double least_move = 0.05, least_gain = 1e-5, greatest_gain = 1e6;

/* A column without pseudo-costs of its own may score this many times the mean. */
static const double benefit_of_novelty = 4;

/* Without trials the search plunges along the upper halves. Forcing a value that is nearly 1 gains
 * little, and forcing a small one spoils the plunge. */
static const double best_fraction = 0.75;

void offer_rounding(Tree *tree, const Core *core)
{
    double *x = memory_resize(NULL, core->lp.columns, sizeof *x);
    if (core_round(core, core->point.x, x)) {
        Solution solution = solution_new(&core->rap->shape);
        core_write(core, x, &solution);
        if (tree->incumbent)
            incumbent_offer(tree->incumbent, &solution);
        tree->has_solution = true;
        solution_free(&solution);
    }
    free(x);
}

void observe_branch(Subtree *t, Branch branch, double gain)
{
    const double in_spreads = fmin(fmax(gain, 0) / t->lp.core->scale.spread, greatest_gain);
    pseudo_costs_observe(&t->tree->pseudo_costs, branch.choice, branch.is_upper,
                         in_spreads / fmax(branch.distance, least_move));
}

static Split split_at(const Subtree *t, int32_t column)
{
    const Range bounds = t->domains.bounds[column];
    const double x = t->lp.core->point.x[column];
    return (Split){column, x, fmax(bounds.lower, fmin(floor(x), bounds.upper - 1))};
}

void split_free(Split *split)
{
    steps_free(&split->closing);
    warm_start_free(&split->start[0]);
    warm_start_free(&split->start[1]);
}

bool enter_half(Subtree *t, const Split *split, int is_upper)
{
    return domains_confine(&t->domains, split->column,
                           is_upper ? (Range){split->limit + 1, INFINITY}
                                    : (Range){-INFINITY, split->limit});
}

/* Returns the gain, or INFINITY if it has closed the half. */
static double try_half(Subtree *t, const WarmStart *start, double estimate, Split *split,
                       int is_upper)
{
    NodeLp *lp = &t->lp;
    Steps *steps = t->tree->steps ? &split->closing : NULL;
    const bool is_open = enter_half(t, split, is_upper);
    domains_record(&t->domains, steps, 0);
    if (!is_open)
        return INFINITY;
    node_lp_restore(lp, start);
    const Total bound = lp->method->solve(lp, EFFORT_TRIAL);
    if (lp->method->trials_are_solves && is_within(lp->cutoff, bound)) {
        offer_rounding(t->tree, lp->core);
        lp->cutoff = tree_cutoff(t->tree);
        node_lp_save(lp, &split->start[is_upper]);
        split->start[is_upper].is_solved = true;
    }
    if (!is_within(lp->cutoff, bound)) {
        pricing_record(&lp->pricing, lp->core, steps, 0);
        return INFINITY;
    }
    steps_truncate(&split->closing, 0);
    return fmin(lp->estimate, total_minus(lp->cutoff, lp->core->offset)) - estimate;
}

static void try_split(Subtree *t, const WarmStart *start, double estimate, Split *split)
{
    const int64_t before = t->domains.trail.count;
    const double gap = total_minus(t->lp.cutoff, t->lp.core->offset) - estimate;
    for (int is_upper = 1; is_upper >= 0; is_upper--) {
        const double gain = split->gain[is_upper] = try_half(t, start, estimate, split, is_upper);
        domains_undo(&t->domains, before);
        if (fmin(gain, gap) < INFINITY)
            observe_branch(t, branch_of(t, split, is_upper), fmin(gain, gap));
        if (gain == INFINITY)
            return;
    }
}

static double score_of(const Subtree *t, const Split *split)
{
    const double least = least_gain * t->lp.core->scale.spread;
    return fmax(split->gain[0], least) * fmax(split->gain[1], least);
}

/* A split with the gains that its pseudo-costs promise. Sets whether they are its own. */
static Split guess_split(const Subtree *t, int32_t column, double x, bool *is_known)
{
    const Core *core = t->lp.core;
    const Experience known = pseudo_cost_of(&t->tree->pseudo_costs, core->choice[column]);
    Split split = {column, x, floor(x)};
    for (int is_upper = 0; is_upper < 2; is_upper++)
        split.gain[is_upper] =
            known.gain[is_upper] * branch_of(t, &split, is_upper).distance * core->scale.spread;
    *is_known = known.trials[0] > 0 && known.trials[1] > 0;
    return split;
}

/* Lists the fractional columns with their values, and keys that put the likeliest first. */
static void list_candidates(const Subtree *t, Entries *columns, Reals *keys)
{
    const BoundingMethod *method = t->lp.method;
    for (int32_t column = 0; column < t->lp.core->lp.columns; column++) {
        const double x = t->lp.core->point.x[column];
        const Range bounds = t->domains.bounds[column];
        if (x <= bounds.lower || x >= bounds.upper || fabs(x - rint(x)) < method->least_fraction ||
            !domains_can_branch(&t->domains, column))
            continue;
        bool is_known;
        const Split split = guess_split(t, column, x, &is_known);
        APPEND(*columns, (Entry){column, x});
        APPEND(*keys, method->most_trials > 0 ? -score_of(t, &split) : fabs(x - best_fraction));
    }
}

/* Where a trial is a whole solve, the chosen split needs one anyway, and another column gets one
 * only while it promises more. */
Split choose_split(Subtree *t, const Node *node, const WarmStart *start)
{
    const BoundingMethod *method = t->lp.method;
    const double estimate = t->lp.estimate;
    Pool pool = {0};
    Entries columns = {0};
    Reals keys = {0};
    list_candidates(t, &columns, &keys);
    const int32_t *order = order_by_real(&pool, keys.at, (int32_t)keys.count);
    Split best = {.column = -1};
    t->lp.known = node->bound;
    for (int at = 0, trials = 0, since_best = 0; at < keys.count && since_best < LOOKAHEAD; at++) {
        bool is_known;
        const Entry candidate = columns.at[order[at]];
        Split split = guess_split(t, (int32_t)candidate.id, candidate.value, &is_known);
        const double promise = score_of(t, &split) * (is_known ? 1 : benefit_of_novelty);
        if (at > 0 && (trials == method->most_trials || score_of(t, &best) == INFINITY ||
                       (method->trials_are_solves && promise < score_of(t, &best))))
            break;
        if ((!is_known || method->trials_are_solves) && method->most_trials > 0 &&
            !watch_stopped()) {
            try_split(t, start, estimate, &split);
            trials++;
        }
        const bool is_better = at == 0 || score_of(t, &split) > score_of(t, &best);
        since_best = is_better ? 0 : since_best + 1;
        split_free(is_better ? &best : &split);
        best = is_better ? split : best;
    }
    free(columns.at);
    free(keys.at);
    pool_free(&pool);
    return best;
}

/* It takes the most fractional one, and among equals the one of greatest value. */
Split choose_any_split(const Subtree *t)
{
    int32_t best = -1;
    double best_key = -INFINITY;
    for (int32_t column = 0; column < t->lp.core->lp.columns; column++) {
        const double x = t->lp.core->point.x[column], key = fabs(x - rint(x)) + 1e-5 * fmin(x, 1);
        if (domains_can_branch(&t->domains, column) && (best < 0 || key > best_key)) {
            best = column;
            best_key = key;
        }
    }
    return best < 0 ? (Split){.column = -1} : split_at(t, best);
}
