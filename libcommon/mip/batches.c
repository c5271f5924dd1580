/* Shares the work between the heuristics and the proof. Both run as jobs, in batches. A job's
 * length is counted in work and not in seconds, all jobs of a batch start from the same incumbent,
 * and their results are taken in a fixed order. So threads change the speed and nothing else. */
#include "base/threads.h"
#include "mip/core/reduced_cost_fixing.h"
#include "mip/core/shrink.h"
#include "mip/heuristics/heuristics.h"
#include "mip/heuristics/neighbourhood.h"
#include "mip/search_state.h"

/* Jobs grow with the work done so far. A thread does some hundred million a second. */
enum { MOST_JOBS = 8, FIRST_WORK = 500000, MOST_WORK = 100000000, MOST_CORE_COLUMNS = 1000000 };

/* A job under rules starts by solving an LP, and should last much longer than that takes. */
enum { WORK_PER_ROOT_COLUMN = 10000 };

typedef struct {
    Tree tree;      /* to explore; */
    int64_t number; /* or, if this is not negative, of its attempts to improve */
    Incumbent incumbent;
    Elite elite;
    int64_t work;
} Job;

typedef struct {
    const Search *search;
    int64_t work; /* for each job */
    Job jobs[MOST_JOBS];
} Batch;

bool choose_core(Search *s)
{
    const Incumbent *best = &s->incumbent;
    int64_t widest = MAX(2, MOST_CORE_COLUMNS / shape_lines(&s->rap->shape));
    s->width = (int32_t)MIN(s->width, MIN(widest, s->rap->shape.tasks));
    core_free(&s->core);
    s->core_cutoff = best->cutoff;
    if (s->deepening.root) {
        keep_cheapest_of_lines(&s->root, s->width, incumbent_exists(best) ? &best->solution : NULL,
                               &s->core);
        return true;
    }
    CoreFilter filter = {.gap = s->repairs_start ? INFINITY : above_lp(s, best->cost),
                         .per_line = s->width,
                         .with_point = true,
                         .also = s->repairs_start         ? &s->start
                                 : incumbent_exists(best) ? &best->solution
                                                          : NULL};
    SelectedCore selection;
    bool read = select_core(s->rap, relaxation_duals(&s->lp), filter, &selection);
    s->core = selection.core;
    if (selection.finished) {
        s->lp_bound = total_max(s->lp_bound, selection.bound);
        s->deepening.root_bound = selection.bound;
        core_presolve(&s->core);
    }
    return read;
}

/* A core is chosen anew once the gap has halved. It is made wider while it yields no schedule, and
 * once more when the search has turned out to be long. */
bool review_core(Search *s)
{
    if (!incumbent_exists(&s->incumbent) && s->width < s->rap->shape.tasks) {
        s->width += s->width;
        return choose_core(s);
    }
    if (!s->is_long && s->heuristic_work > MOST_WORK / 2 && s->core.is_plain) {
        s->is_long = true;
        s->width += s->width / 2;
        return choose_core(s);
    }
    bool halved = 2 * above_lp(s, s->incumbent.cutoff) < above_lp(s, s->core_cutoff);
    return !halved || choose_core(s);
}

static bool run_job(void *context, int64_t item, int thread)
{
    (void)thread;
    Batch *batch = context;
    const Search *s = batch->search;
    Job *job = &batch->jobs[item];
    if (job->number < 0) {
        job->work = explore(&job->tree, batch->work);
        return true;
    }
    Attempts attempts = {&s->core,    s->repairs_start ? &s->start : NULL,
                         s->bound,    job->number,
                         batch->work, &job->elite};
    elite_merge(&job->elite, &s->elite, &s->rap->shape);
    return !s->core.choice || improve(attempts, &job->incumbent, &job->work);
}

static void collect_job(Search *s, Job *job)
{
    const bool better = incumbent_adopt(&s->incumbent, &job->incumbent);
    solution_free(&job->incumbent.solution);
    elite_merge(&s->elite, &job->elite, &s->rap->shape);
    elite_free(&job->elite);
    s->deepening.has_doubt |= job->tree.has_doubt;
    for (int64_t at = 0; at < job->tree.open.count; at++)
        APPEND(s->deepening.open, job->tree.open.at[at]);
    free(job->tree.open.at);
    pseudo_costs_merge(&s->deepening.pseudo_costs, &job->tree.pseudo_costs);
    if (job->number < 0) {
        s->deepening.work += job->work;
        s->tree_work += job->work;
    } else {
        s->heuristic_work += job->work;
        s->fruitless_work = better ? 0 : s->fruitless_work + job->work;
    }
}

static int64_t work_per_job(const Search *s)
{
    const int64_t least = FIRST_WORK + (int64_t)WORK_PER_ROOT_COLUMN * s->root.lp.columns;
    const int64_t work = MIN(least + (s->heuristic_work + s->tree_work) / 32, MOST_WORK);
    const int64_t limit = s->options->work_limit;
    return limit > 0 ? MIN(work, FIRST_WORK + limit / MOST_JOBS) : work;
}

bool run_batch(Search *s, int improvers, int explorers)
{
    Batch batch = {s, work_per_job(s)};
    Nodes *open = &s->deepening.open;
    const int jobs = improvers + (int)MIN(explorers, open->count);
    for (int at = 0; at < jobs; at++) {
        Job *job = &batch.jobs[at];
        *job = (Job){.number = at < improvers ? s->attempts++ : -1,
                     .incumbent = incumbent_copy(&s->incumbent)};
        if (job->number >= 0)
            continue;
        job->tree = (Tree){.target = s->deepening.target,
                           .incumbent = &job->incumbent,
                           .pseudo_costs = pseudo_costs_copy(&s->deepening.pseudo_costs)};
        APPEND(job->tree.open, open->at[--open->count]);
    }
    bool read = threads_for_each(jobs, run_job, &batch);
    for (int at = jobs - 1; at >= 0; at--)
        collect_job(s, &batch.jobs[at]);
    s->batches++;
    return read;
}

/* The share of the work that the heuristics should have had. It is most of it while the proof has
 * covered little of the gap for all its work, and little once they have long found nothing. */
static double heuristic_share(const Search *s)
{
    if (!incumbent_exists(&s->incumbent))
        return 0.5;
    double covered = above_lp(s, s->bound) / above_lp(s, s->incumbent.cost);
    double fruitless = (double)s->fruitless_work / (double)(s->heuristic_work + 1);
    if (covered < 0.3 && s->tree_work > MOST_WORK)
        return fruitless > 0.75 ? 0.4 : 0.85;
    return fruitless > 0.5 ? 0.2 : 0.5;
}

bool run_batches(Search *s)
{
    while (!search_is_over(s)) {
        if (!deepening_advance(&s->deepening, &s->incumbent, s->bound))
            return false;
        s->bound = total_max(s->bound, s->deepening.bound);
        if (search_is_over(s))
            break;
        const int64_t work = work_per_job(s);
        const int jobs = work < MOST_WORK ? MOST_JOBS / 2 : MOST_JOBS;
        double all = (double)(s->heuristic_work + s->tree_work + jobs * work);
        double due = (heuristic_share(s) * all - (double)s->heuristic_work) / (double)work;
        int improvers = s->deepening.open.count == 0 ? jobs : (int)fmax(0, fmin(due + 0.5, jobs));
        if ((improvers > 0 && !review_core(s)) || !run_batch(s, improvers, jobs - improvers))
            return false;
    }
    return true;
}
