/* The heuristics. Each is a function try_..., which makes one attempt to find a better solution,
 * and fails only if costs cannot be read. */
#ifndef MIP_HEURISTICS_HEURISTICS_H
#define MIP_HEURISTICS_HEURISTICS_H

#include "base/watch.h"
#include "mip/heuristics/elite.h"
#include "mip/tree/tree.h"

/* One job of a heuristic. */
typedef struct {
    const Core *core;      /* presolved, and with the LP's point */
    const Solution *start; /* for try_start */
    Total bound;           /* a schedule that meets it ends the job */
    int64_t seed;          /* decides all that is left to chance */
    int64_t turn;          /* how many jobs this heuristic has had before */
    int64_t work;          /* it begins no further attempt after this much */
    Elite *elite;          /* the job's own, to which it adds */
    TreeAids aids;         /* for the search of a neighbourhood */
} Attempts;

/* Its state. */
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

typedef bool Heuristic(Improver *m);

/* Makes attempts until the work is done. Adds what it took to *work. */
bool improve(Heuristic *heuristic, Attempts attempts, Incumbent *incumbent, int64_t *work);

/* The first two repair the start, or the LP's point as rounded. The last two need an incumbent. */
Heuristic try_start, try_rounding, try_dive, try_agents;

/* By belief propagation on a plain core, in belief_runs.c. The last two need an incumbent, and a
 * core that suits replicas. */
Heuristic try_first, try_beliefs, try_max_sum, try_sum_product;

/* Deep in the tree few columns are left, and a repair of the LP's point often finds the optimum. */
void repair_in_tree(const Core *core, Incumbent *incumbent, int64_t *work);

/* The rest is what the heuristics share. This is uniform in the logarithm. */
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

#endif
