/* What the files of the search share. search.c takes its steps in order, batches.c shares the work
 * between the heuristics and the proof, and answer.c says what has been found. */
#ifndef MIP_SEARCH_STATE_H
#define MIP_SEARCH_STATE_H

#include "mip/core/relaxation.h"
#include "mip/costs/rescale.h"
#include "mip/heuristics/elite.h"
#include "mip/search.h"
#include "mip/tree/deepening.h"

typedef struct {
    const Rescaled *rescaled;
    const Rap *rap; /* the rescaled one */
    const SearchOptions *options;
    Answer *answer;
    Total answer_cost; /* of the schedule in the answer */
    bool has_failed;   /* the checker could not pass it, and has set the reason */

    Incumbent incumbent;
    Solution start;     /* the caller's */
    bool repairs_start; /* in the next batch */
    Total bound;        /* on every schedule that is better than the incumbent */
    Total lp_bound;     /* the best that the LP's duals have given */
    Relaxation lp;
    Core root; /* see root.c; all zero if there is none */
    Deepening deepening;

    Core core;         /* the heuristics'; all zero if it holds no schedule */
    Total core_cutoff; /* the incumbent's when the core was chosen */
    int32_t width;     /* its columns for each line */
    bool is_long;      /* the search is, and so the core has been widened */
    Elite elite;

    /* Work is counted in columns times steps of PDHG, or in what takes as long. */
    int64_t batches, attempts, root_work, heuristic_work, tree_work; /* so far */
    int64_t fruitless_work; /* of the heuristics, since their last success */
} Search;

/* Brings the answer up to date, reports any news, and returns whether the search is over. */
bool search_is_over(Search *search);

/* The rest fail only if costs cannot be read. These two choose the heuristics' core: the first in
 * any case, and the second if the one that there is has become stale. */
bool choose_core(Search *search);
bool review_core(Search *search);

/* Makes the root, unless it would be too large, and raises the bound by cutting planes. */
bool build_root(Search *search);

/* Runs so many jobs of the heuristics and of the proof, side by side. */
bool run_batch(Search *search, int improvers, int explorers);

/* Runs batches until the search is over. */
bool run_batches(Search *search);

static inline double above_lp(const Search *search, Total total)
{
    return total_minus(total, search->lp_bound);
}

#endif
