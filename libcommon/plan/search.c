#include "plan/search.h"

#include "mip/engine.h"
#include "plan/infeasibility/refutation.h"
#include "plan/infeasibility/rough_ray.h"
#include "plan/itineraries/branch_and_price.h"

/* For the engines that only rotations have. */
typedef struct {
    Obstacle obstacle;
    Itineraries itineraries;
} Rotation;

static Rotation *rotation_of(const Search *s)
{
    return s->engines.context;
}

/* While no schedule is known, there may be none. */
static bool count_is_due(const Search *s, int64_t runs)
{
    return runs == 0 && !incumbent_exists(&s->incumbent);
}

static bool run_count(Job *job)
{
    return refute_by_count(&job->search->referee, &rotation_of(job->search)->obstacle);
}

static bool ray_is_due(const Search *s, int64_t runs)
{
    return count_is_due(s, runs) && relaxation_misses_rows(&s->lp);
}

static bool run_ray(Job *job)
{
    Search *s = job->search;
    return refute_by_rough_ray(&s->referee, &s->lp, &rotation_of(s)->obstacle, &job->work);
}

/* The parties get a glance before the heuristics, and a long look if those find no schedule. */
static bool party_is_due(const Search *s, int64_t runs)
{
    return !incumbent_exists(&s->incumbent) && s->rap->rules.count > 0 &&
           runs < (has_left_dead_end(s) ? 2 : 1);
}

static bool run_party(Job *job)
{
    enum { GLANCES_IN_WORK = 16, LONG_LOOK = 1000000000 };
    Search *s = job->search;
    const int64_t most_work = job->turn == 0 ? s->work / GLANCES_IN_WORK : LONG_LOOK;
    return refute_by_party(&s->referee, NULL, most_work, &rotation_of(s)->obstacle, &job->work);
}

static bool itineraries_are_due(const Search *s, int64_t runs)
{
    (void)runs;
    return itineraries_deserve_turn(&rotation_of(s)->itineraries, s);
}

static double itineraries_share(const Search *s, int64_t runs)
{
    (void)runs;
    return itineraries_can_go_on(&rotation_of(s)->itineraries, s) ? 3 : 0;
}

static bool prepare_itineraries(Job *job)
{
    return itineraries_prepare(&rotation_of(job->search)->itineraries, job);
}

static void collect_itineraries(Job *job, bool is_better)
{
    (void)is_better;
    itineraries_collect(&rotation_of(job->search)->itineraries, job);
}

static const Engine count_engine = {"count", count_is_due, .run = run_count},
                    ray_engine = {"ray", ray_is_due, .run = run_ray},
                    party_engine = {"party", party_is_due, .run = run_party},
                    itineraries_engine = {"itineraries", itineraries_are_due, itineraries_share,
                                          run_tree_job,  prepare_itineraries, collect_itineraries};

/* Of those that are due, the first runs first. */
static const Engine *const table[] = {
    &count_engine,   &itineraries_engine, &repair_engine,      &lp_engine,     &ray_engine,
    &party_engine,   &exact_lp_engine,    &rounding_engine,    &cuts_engine,   &tree_engine,
    &beliefs_engine, &max_sum_engine,     &sum_product_engine, &agents_engine, &dive_engine};

_Static_assert(COUNT_OF(table) <= MOST_ENGINES, "a SearchRun needs room for every engine");

const char *engine_name(int place)
{
    return place < COUNT_OF(table) ? table[place]->name : NULL;
}

static void explain(const Search *s, const Restriction *ray)
{
    Obstacle *obstacle = &rotation_of(s)->obstacle;
    if (obstacle->kind == OBSTACLE_NONE)
        describe_certificate(s->rap, ray, obstacle);
}

static bool search_rotation(const Instance *instance, const Totals *totals,
                            const SearchOptions *options, Answer *answer, Obstacle *obstacle)
{
    Rotation rotation = {.itineraries = {totals}};
    const bool ran = search_with((Engines){table, COUNT_OF(table), &rotation, explain}, instance,
                                 options, answer);
    itineraries_free(&rotation.itineraries);
    if (rotation.obstacle.kind == OBSTACLE_NONE)
        rotation.obstacle.kind = OBSTACLE_EXHAUSTED;
    if (obstacle)
        *obstacle = answer->status == STATUS_INFEASIBLE ? rotation.obstacle : (Obstacle){0};
    return ran;
}

bool search_schedule(const Instance *instance, const SearchOptions *options, Answer *answer,
                     Obstacle *obstacle)
{
    return search_rotation(instance, NULL, options, answer, obstacle);
}

bool search_variant(const Variant *v, const SearchOptions *options, Answer *answer,
                    Obstacle *obstacle)
{
    return search_rotation(&v->instance, v->totals.start ? &v->totals : NULL, options, answer,
                           obstacle);
}
