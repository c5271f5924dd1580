#include "mip/tree/branching.h"

#include "base/sort.h"
#include "base/watch.h"

/* The choice ends once so many candidates in a row have not beaten the best. */
enum { LOOKAHEAD = 4 };
enum { RELIABLE_TRIALS = 1, MOST_TRIALS = 12, PIVOTS_PER_TRIAL = 25 };

/* The second is in spreads. */
static const double least_fraction = 1e-6, least_rise = 1e-4;

static double distance_to_half(const Branching *b, int is_upper)
{
    return fabs(b->split_point + is_upper - b->x);
}

static double score_of(const Branching *b, double spread)
{
    return fmax(b->rise[0], least_rise * spread) * fmax(b->rise[1], least_rise * spread);
}

void observe_half(Subtree *t, const Branching *b, int is_upper, double rise)
{
    const Core *core = t->lp.core;
    pseudo_costs_observe(&t->explorer->tree->pseudo_costs, core->choice[b->column], is_upper,
                         fmax(rise, 0) / core->scale.spread /
                             fmax(distance_to_half(b, is_upper), 0.05));
}

static void try_halves(Subtree *t, const SimplexState *state, double objective, Branching *b)
{
    Explorer *e = t->explorer;
    const int64_t before = t->domains.trail.count;
    const double gap = total_minus(cutoff_of(e), t->lp.core->offset) - objective;
    for (int is_upper = 1; is_upper >= 0; is_upper--) {
        b->rise[is_upper] = INFINITY;
        if (domains_confine(&t->domains, b->column, half_of(b->split_point, is_upper))) {
            dual_simplex_restore(&t->lp.simplex, state);
            b->rise[is_upper] = node_lp_probe(&t->lp, t->domains.bounds, cutoff_of(e),
                                              PIVOTS_PER_TRIAL, e->reduced.at) -
                                objective;
        }
        domains_undo(&t->domains, before);
        if (fmin(b->rise[is_upper], gap) < INFINITY)
            observe_half(t, b, is_upper, fmin(b->rise[is_upper], gap));
        if (b->rise[is_upper] == INFINITY)
            return;
    }
}

typedef LIST(Branching) Branchings;

static void list_candidates(const Subtree *t, Branchings *candidates, Reals *keys)
{
    const Core *core = t->lp.core;
    for (int32_t column = 0; column < core->lp.columns; column++) {
        const double x = core->point.x[column];
        if (fabs(x - rint(x)) < least_fraction || !domains_can_branch(&t->domains, column))
            continue;
        Branching b = {column, x, split_point(&t->domains, column, x)};
        const Experience known =
            pseudo_cost_of(&t->explorer->tree->pseudo_costs, core->choice[column]);
        for (int is_upper = 0; is_upper < 2; is_upper++)
            b.rise[is_upper] =
                known.rise[is_upper] * distance_to_half(&b, is_upper) * core->scale.spread;
        APPEND(*candidates, b);
        APPEND(*keys, -score_of(&b, core->scale.spread));
    }
}

Branching choose_branching(Subtree *t, const SimplexState *state)
{
    const Core *core = t->lp.core;
    const double spread = core->scale.spread, objective = dual_simplex_objective(&t->lp.simplex);
    Pool pool = {0};
    Branchings candidates = {0};
    Reals keys = {0};
    list_candidates(t, &candidates, &keys);
    const int32_t *order = order_by_real(&pool, keys.at, (int32_t)keys.count);
    Branching best = {.column = -1};
    int trials = 0, since_best = 0;
    for (int32_t at = 0; at < keys.count && trials < MOST_TRIALS && since_best < LOOKAHEAD; at++) {
        Branching b = candidates.at[order[at]];
        const Experience known =
            pseudo_cost_of(&t->explorer->tree->pseudo_costs, core->choice[b.column]);
        if (fminf(known.trials[0], known.trials[1]) < RELIABLE_TRIALS && !watch_stopped()) {
            try_halves(t, state, objective, &b);
            trials++;
        }
        since_best++;
        if (best.column < 0 || score_of(&b, spread) > score_of(&best, spread)) {
            best = b;
            since_best = 0;
        }
        if (score_of(&best, spread) == INFINITY)
            break;
    }
    free(candidates.at);
    free(keys.at);
    pool_free(&pool);
    return best;
}
