/* The state of one job of the heuristics. A heuristic is a function try_..., which makes one
 * attempt and fails only if costs cannot be read. */
#ifndef MIP_HEURISTICS_IMPROVER_H
#define MIP_HEURISTICS_IMPROVER_H

#include "base/watch.h"
#include "mip/heuristics/heuristics.h"

typedef struct {
    Attempts attempts;
    Incumbent *incumbent;
    double *reduced; /* by column of the core */
    Total lp_bound;
    Random random;
    Solution trial;
    double freed_lines; /* in the next neighbourhood of agents */
    int64_t work;
} Improver;

/* Uniform in the logarithm. */
static inline double draw_between(Improver *m, double low, double high)
{
    return low * pow(high / low, random_fraction(&m->random));
}

static inline bool is_done(const Improver *m)
{
    return incumbent_is_proven_by(m->incumbent, m->attempts.bound) || watch_stopped();
}

static inline const Solution *best_solution(const Improver *m)
{
    return incumbent_exists(m->incumbent) ? &m->incumbent->solution : NULL;
}

/* Offers the trial, after a repair if it breaks rows. Where the rounds are plain assignments, it is
 * mended by reassigning them instead, and so is a new best. */
bool finish_trial(Improver *m, bool valid);

/* A reduced cost near that of the incumbent's dearest column. */
double draw_limit(Improver *m);

/* Makes the trial the LP's own point, rounded, and returns whether that meets the rows. */
bool round_lp_point(Improver *m);

/* By belief propagation, in belief_runs.c. The last two fall back on single runs of max-sum where
 * the core does not suit replicas. */
bool try_first(Improver *m);
bool try_quick_beliefs(Improver *m);
bool try_fresh_beliefs(Improver *m);
bool try_max_sum(Improver *m);
bool try_sum_product(Improver *m);

#endif
