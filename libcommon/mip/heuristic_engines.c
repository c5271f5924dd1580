/* The engines that seek schedules: when each is due, what share it gets, and how it is started. */
#include "mip/engine.h"
#include "mip/heuristics/replicas/replicas.h"

enum { LONG_WORK = 100000000 };

/* A core is chosen anew once the gap has halved. It is made wider while it yields no schedule, and
 * once more when the search has turned out to be long. */
static bool review_core(Search *s)
{
    if (!incumbent_exists(&s->incumbent) && s->width < s->rap->shape.tasks)
        return search_choose_core(s, 2 * s->width, NULL);
    if (!s->is_long && s->heuristic_work > LONG_WORK / 2 && s->core.is_plain) {
        s->is_long = true;
        return search_choose_core(s, s->width + s->width / 2, search_best(s));
    }
    const bool has_halved = 2 * total_minus(s->incumbent.cutoff, s->root.bound) <
                            total_minus(s->core_cutoff, s->root.bound);
    return !has_halved || search_choose_core(s, s->width, search_best(s));
}

static bool prepare_heuristic(Job *job)
{
    Search *s = job->search;
    const bool is_stale = s->core_batch < s->batches && !s->has_new_duals;
    s->core_batch = s->batches;
    const bool read = search_take_duals(s) && (!is_stale || review_core(s));
    job->is_idle = !s->core.choice;
    job->seed = s->seeds++;
    return read;
}

static bool run_attempts(Job *job, Heuristic *heuristic)
{
    const Search *s = job->search;
    const Attempts attempts = {&s->core,  &s->start,      s->bound,    job->seed,
                               job->turn, job->most_work, &job->elite, search_aids(s)};
    elite_merge(&job->elite, &s->elite, &s->rap->shape);
    return !s->core.choice || improve(heuristic, attempts, &job->incumbent, &job->work);
}

static bool run_heuristic(Job *job)
{
    return run_attempts(job, job->engine->heuristic);
}

static void collect_heuristic(Job *job, bool is_better)
{
    Search *s = job->search;
    elite_merge(&s->elite, &job->elite, &s->rap->shape);
    elite_free(&job->elite);
    s->heuristic_work += job->work;
    s->fruitless_work = is_better ? 0 : s->fruitless_work + job->work;
}

/* The heuristics together get most of the work while the proof has covered little of the gap for
 * all its work, and little once they have long found nothing. */
double heuristic_share(const Search *s)
{
    if (!incumbent_exists(&s->incumbent))
        return 0.5;
    const double covered =
        total_minus(s->bound, s->root.bound) / total_minus(s->incumbent.cost, s->root.bound);
    const double fruitless = (double)s->fruitless_work / (double)(s->heuristic_work + 1);
    if (covered < 0.3 && s->tree_work > LONG_WORK)
        return fruitless > 0.75 ? 0.4 : 0.85;
    return fruitless > 0.5 ? 0.2 : 0.5;
}

/* The seed knows nothing of rules, so until the LP is solved a repair gives the only schedule. */
static bool repair_is_due(const Search *s, int64_t runs)
{
    return runs == 0 &&
           (s->repairs_start || (!rap_is_plain(s->rap) && !incumbent_exists(&s->incumbent)));
}

static bool prepare_repair(Job *job)
{
    Search *s = job->search;
    return job->is_alone
               ? search_choose_core(s, s->rap->shape.tasks, s->repairs_start ? &s->start : NULL)
               : prepare_heuristic(job);
}

static bool run_repair(Job *job)
{
    if (job->is_alone && job->search->repairs_start)
        return run_attempts(job, try_start);
    return run_attempts(job, try_rounding);
}

static double repair_share(const Search *s, int64_t runs)
{
    (void)runs;
    return rap_is_plain(s->rap) ? 0 : heuristic_share(s) * (search_best(s) ? 1 : 5) / 6;
}

const Engine repair_engine = {"repair",   repair_is_due,  repair_share,
                              run_repair, prepare_repair, collect_heuristic};

static bool rounding_is_due(const Search *s, int64_t runs)
{
    return runs == 0 && has_left_dead_end(s);
}

static bool run_rounding(Job *job)
{
    return run_attempts(job, rap_is_plain(job->search->rap) ? try_first : try_rounding);
}

const Engine rounding_engine = {"rounding",   rounding_is_due,   NULL,
                                run_rounding, prepare_heuristic, collect_heuristic};

static bool can_breed(const Search *s)
{
    return search_best(s) && s->core.choice && suits_replicas(&s->core);
}

/* Near a Latin square, where dives meet dead ends, sum-product does far better than max-sum. */
static double replicas_share(const Search *s, bool is_sum_product)
{
    const bool is_square = 2 * s->rap->shape.rounds > s->rap->shape.tasks;
    return can_breed(s) ? heuristic_share(s) * (is_square == is_sum_product ? 5 : 1) / 6 : 0;
}

static double beliefs_share(const Search *s, int64_t runs)
{
    return !rap_is_plain(s->rap) ? 0 : runs == 0 ? 1 : can_breed(s) ? 0 : heuristic_share(s);
}

static double max_sum_share(const Search *s, int64_t runs)
{
    (void)runs;
    return replicas_share(s, false);
}

static double sum_product_share(const Search *s, int64_t runs)
{
    (void)runs;
    return replicas_share(s, true);
}

static double agents_share(const Search *s, int64_t runs)
{
    (void)runs;
    return !rap_is_plain(s->rap) && search_best(s) ? heuristic_share(s) * 4 / 6 : 0;
}

/* Under rules the first dive often gives the best schedule for a long while, so it comes early. */
static double dive_share(const Search *s, int64_t runs)
{
    return rap_is_plain(s->rap) ? heuristic_share(s) / 32 : runs == 0 ? 1 : heuristic_share(s) / 6;
}

#define HEURISTIC(name, share, attempt)                                                            \
    {                                                                                              \
        name, NULL, share, run_heuristic, prepare_heuristic, collect_heuristic, attempt            \
    }

const Engine beliefs_engine = HEURISTIC("beliefs", beliefs_share, try_beliefs),
             max_sum_engine = HEURISTIC("max-sum", max_sum_share, try_max_sum),
             sum_product_engine = HEURISTIC("sum-product", sum_product_share, try_sum_product),
             agents_engine = HEURISTIC("agents", agents_share, try_agents),
             dive_engine = HEURISTIC("dive", dive_share, try_dive);
