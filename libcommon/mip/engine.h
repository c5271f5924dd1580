/* What an engine of the search is, and the state that the engines share. */
#ifndef MIP_ENGINE_H
#define MIP_ENGINE_H

#include "mip/cuts/cutting_planes.h"
#include "mip/heuristics/heuristics.h"
#include "mip/relaxation.h"
#include "mip/search.h"
#include "mip/tree/deepening.h"

/* Work is counted in columns times steps of PDHG, or in what takes as long. */
struct Search {
    Engines engines;
    const SearchOptions *options;
    SearchRun *run;
    const Rap *rap; /* with its penalties reduced */
    int64_t work, batch_work, batches;

    Incumbent incumbent;
    Total bound; /* on every schedule that is better than the incumbent, as the search believes */
    Referee referee;
    Solution start; /* the caller's */
    bool repairs_start;

    Relaxation lp;
    bool has_new_duals; /* which the root and the core are not yet made of */
    bool is_settled;    /* they are made of the last duals that there will be */
    Root root;
    Deepening tree;

    /* While the root is getting its cuts. */
    CutRounds cuts;
    Pricing root_pricing;
    Reals root_gains;
    bool cuts_are_done;

    Core core;          /* the heuristics'; all zero if it holds no schedule */
    Total core_cutoff;  /* the incumbent's when the core was chosen */
    int64_t core_batch; /* in which it was last reviewed */
    int32_t width;      /* its columns for each line */
    bool is_long;       /* the search is, and so the core has been widened */
    Elite elite;
    int64_t seeds; /* given to their jobs since the duals were settled */
    int64_t heuristic_work, tree_work;
    int64_t fruitless_work; /* of the heuristics, since their last success */
};

/* One run of one engine. */
typedef struct {
    const Engine *engine;
    Search *search;      /* which it may change only if it runs alone */
    int64_t turn;        /* among its engine's */
    int64_t most_work;   /* it should pause soon after this much */
    Incumbent incumbent; /* its own copy */
    int64_t work;
    bool is_alone, is_idle;

    Tree tree;
    Steps steps;
    Elite elite;
    int64_t seed;
} Job;

/* All but `run` may be null. Those that return a bool fail only if costs cannot be read. */
struct Engine {
    const char *name;

    /* Whether it should run now, alone, before any engine that follows it in the table. */
    bool (*is_due)(const Search *search, int64_t runs);

    /* While none is due, the engines run side by side, and each gets work in this proportion. */
    double (*share)(const Search *search, int64_t runs);

    bool (*run)(Job *job);

    /* These run before and after, one at a time. The first may find that the job is idle. */
    bool (*prepare)(Job *job);
    void (*collect)(Job *job, bool is_better);

    Heuristic *heuristic;
};

/* The engines that serve any search, in bounding_engines.c and heuristic_engines.c. */
extern const Engine lp_engine, exact_lp_engine, cuts_engine, tree_engine;
extern const Engine repair_engine, rounding_engine, beliefs_engine, max_sum_engine,
    sum_product_engine, agents_engine, dive_engine;

/* The part of the work that goes to the heuristics. The tree gets the rest. */
double heuristic_share(const Search *search);

static inline const Solution *search_best(const Search *s)
{
    return incumbent_exists(&s->incumbent) ? &s->incumbent.solution : NULL;
}

/* After a dead end the heuristics get a few batches, before any slow attempt to refute. */
static inline bool has_left_dead_end(const Search *s)
{
    enum { BATCHES_IN_DEAD_END = 3 };
    return incumbent_exists(&s->incumbent) || s->batches >= BATCHES_IN_DEAD_END;
}

/* What the trees may use, of the engines that are on. */
TreeAids search_aids(const Search *search);

/* The heuristics' core has each line's cheapest so many columns, and those of the solution. */
bool search_choose_core(Search *search, int32_t width, const Solution *solution);

/* Makes the root and the core of the LP's latest duals. Once those are the last, the steps of PDHG
 * and of the proof follow the small differences between the costs. */
bool search_take_duals(Search *search);

/* Takes a bound that the steps should prove. */
void search_take_bound(Search *search, const Steps *steps, Total bound);

/* The bound from the LP's latest duals, without a core. */
bool search_bound_by_duals(Search *search);

/* For an engine with a Deepening: gives the job a node, or else makes it idle. */
bool prepare_tree_job(Job *job, Deepening *deepening);
bool run_tree_job(Job *job);

/* Takes what the job has left, and the bound that follows. */
void collect_tree_job(Job *job, Deepening *deepening);

#endif
