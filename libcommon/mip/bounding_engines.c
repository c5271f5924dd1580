/* The engines that raise the bound: the LP, the root's rounds of cuts, and the tree. */
#include "mip/core/selection.h"
#include "mip/core/shrink.h"
#include "mip/engine.h"

enum { MOST_ROOT_COLUMNS = 600000 };
enum { MOST_CUT_ROUNDS = 100, MOST_PARITY_ROUNDS = 20, ROUNDS_COMPARED = 3 };

/* The rounds of cuts end once the last few have made less than this share of the whole gain. */
static const double least_progress = 0.02;

/* A plain instance's LP is solved again once the heuristics have left the seed's dead end. */
static bool lp_is_due(const Search *s, int64_t runs)
{
    return runs == 0 || (runs == 1 && s->batches > 0 && !s->is_settled && search_best(s) &&
                         rap_is_plain(s->rap));
}

/* The seed's own schedule is in the LP already. An exact solve may end on a Farkas ray. */
static bool run_relaxation(Job *job, bool (*relax)(Relaxation *relaxation))
{
    Search *s = job->search;
    const int64_t before = s->lp.work;
    if (search_best(s) && !s->lp.has_solution && (s->heuristic_work > 0 || !rap_is_plain(s->rap)))
        relaxation_include(&s->lp, search_best(s));
    bool ran = relax(&s->lp), is_refuted;
    job->work = s->lp.work - before;
    s->has_new_duals = true;
    const Restriction *dual = &s->lp.dual;
    if (ran && dual->kind == KIND_DUAL && dual->status == STATUS_INFEASIBLE) {
        Steps ray = {0};
        steps_begin(&ray, (Step){STEP_RAY});
        for (int64_t at = 0; at < dual->rows.count; at++)
            if (dual->point.y[at] != 0)
                steps_add_row(&ray, dual->rows.at[at], dual->point.y[at]);
        ran = referee_refute(&s->referee, &ray, &is_refuted);
        if (is_refuted && s->engines.explain)
            s->engines.explain(s, dual);
        steps_free(&ray);
    }
    return ran;
}

static bool run_lp(Job *job)
{
    return run_relaxation(job, relax_roughly);
}

const Engine lp_engine = {"lp", lp_is_due, .run = run_lp};

/* Under rules the root's own solves take over, unless the LP may yet be infeasible. */
static bool exact_lp_is_due(const Search *s, int64_t runs)
{
    return runs == 0 && !s->is_settled && has_left_dead_end(s) &&
           (rap_is_plain(s->rap) || !search_best(s));
}

static bool run_exact_lp(Job *job)
{
    return run_relaxation(job, relax_closely);
}

const Engine exact_lp_engine = {"exact-lp", exact_lp_is_due, .run = run_exact_lp};

/* Plain instances gain nothing from these cuts. */
static bool cuts_are_due(const Search *s, int64_t runs)
{
    (void)runs;
    return !s->cuts_are_done && !rap_is_plain(s->rap) && has_left_dead_end(s);
}

/* The root is one core with every column that a better schedule could use, unless that is too
 * large. The heuristics' core and each pass of the proof are cut from it, and so get its tighter
 * LP. */
static bool make_root(Search *s)
{
    Root *root = &s->root;
    const CoreFilter filter = {fmax(total_minus(s->incumbent.cost, root->bound), 0),
                               .most_columns = MOST_ROOT_COLUMNS,
                               .most_entries = root->most_entries};
    SelectedCore selected;
    const bool read = select_core(s->rap, root->dual, filter, &selected);
    steps_free(&selected.steps);
    root->core = selected.core;
    if (selected.finished && !core_presolve(&root->core, &root->steps))
        search_take_bound(s, &root->steps, (Total){INFINITY});
    s->cuts =
        (CutRounds){.derives_cuts = true, .keeps_steps = true, .tries_parity = !search_best(s)};
    return read;
}

static bool is_stalling(const Reals *gains)
{
    const double *last = gains->at + gains->count - 1;
    return gains->count > ROUNDS_COMPARED &&
           *last - last[-ROUNDS_COMPARED] <= least_progress * (*last - gains->at[0]);
}

/* Each run is one round, so that the search can end at any of them. */
static bool run_cuts(Job *job)
{
    Search *s = job->search;
    Root *root = &s->root;
    if (job->turn == 0 && (!search_take_duals(s) || (!s->has_new_duals && !make_root(s))))
        return false;
    s->cuts_are_done =
        !root->core.choice ||
        (job->turn > 0 && !run_cut_round(&s->cuts, &root->core, &s->root_pricing, &job->work));
    if (!s->cuts_are_done) {
        const Total bound =
            solve_core(&root->core, s->incumbent.cutoff, &s->root_pricing, &job->work);
        const int64_t steps = root->steps.count;
        record_cuts(&s->cuts, &root->core, &root->steps, 0);
        pricing_record(&s->root_pricing, &root->core, &root->steps, 0);
        search_take_bound(s, &root->steps, bound);
        steps_truncate(&root->steps, steps);
        root->bound = total_max(root->bound, bound);
        APPEND(s->root_gains, root->bound.high);
        s->cuts_are_done = job->turn == MOST_CUT_ROUNDS ||
                           (is_stalling(&s->root_gains) &&
                            !(s->cuts.has_parity_cuts && job->turn < MOST_PARITY_ROUNDS));
    }
    if (!s->cuts_are_done || !root->core.choice)
        return true;
    record_cuts(&s->cuts, &root->core, &root->steps, 0);
    return search_choose_core(s, s->width, search_best(s));
}

const Engine cuts_engine = {"cuts", cuts_are_due, .run = run_cuts};

bool prepare_tree_job(Job *job, Deepening *d)
{
    Search *s = job->search;
    if (!deepening_advance(d, &s->incumbent, s->bound))
        return false;
    s->bound = total_max(s->bound, d->bound);
    job->is_idle = d->open.count == 0 || incumbent_is_proven_by(&s->incumbent, s->bound);
    if (!job->is_idle)
        job->tree = deepening_lend(d, &job->incumbent, &job->steps);
    return true;
}

bool run_tree_job(Job *job)
{
    job->work = tree_explore(&job->tree, job->most_work);
    return true;
}

void collect_tree_job(Job *job, Deepening *d)
{
    Search *s = job->search;
    deepening_collect(d, &job->tree, &s->incumbent);
    s->bound = total_max(s->bound, d->bound);
}

static double tree_share(const Search *s, int64_t runs)
{
    (void)runs;
    const bool can_go_on = !s->is_settled || deepening_can_go_on(&s->tree, &s->incumbent);
    return has_left_dead_end(s) && can_go_on ? 1 - heuristic_share(s) : 0;
}

static bool prepare_tree(Job *job)
{
    Search *s = job->search;
    job->is_idle = true;
    return search_take_duals(s) && (s->has_new_duals || prepare_tree_job(job, &s->tree));
}

static void collect_tree(Job *job, bool is_better)
{
    (void)is_better;
    job->search->tree_work += job->work;
    collect_tree_job(job, &job->search->tree);
}

const Engine tree_engine = {"tree", NULL, tree_share, run_tree_job, prepare_tree, collect_tree};
