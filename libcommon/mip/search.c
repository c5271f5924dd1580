/* The steps of the search: a first schedule, the LP, and then heuristics and proof side by side. */
#include "mip/search.h"

#include "mip/completion.h"
#include "mip/core/reduced_cost_fixing.h"
#include "mip/costs/spread.h"
#include "mip/heuristics/first_schedule.h"
#include "mip/search_state.h"
#include "plan/infeasibility/party.h"
#include "plan/infeasibility/rough_ray.h"
#include "verify/schedule.h"

enum { LEAST_WIDTH = 6, BATCHES_BEFORE_EXACT_LP = 3 };

/* The more of an agent's tasks the rounds use up, the further down its list it must go. Rules
 * send it further still. */
static int32_t first_width(const Rap *rap)
{
    double rounds = rap->shape.rounds;
    return (rap_is_plain(rap) ? 1 : 2) * LEAST_WIDTH +
           (int32_t)(rounds / 2 * fmin(1, rounds / rap->shape.tasks));
}

/* Offers the caller's start if it is valid as it stands, and otherwise leaves it to be repaired. */
static bool take_start(Search *s)
{
    Solution *start = &s->start;
    Cells cells = {0};
    Reals extra = {0};
    Audit audit = {0};
    bool read = solution_from_cells(s->rap, s->options->start, start);
    solution_complete(s->rap, start);
    solution_list_cells(start, &s->rap->shape, &cells, &extra);
    read = read && verify_cells(s->rap, &cells, extra.at, &audit);
    s->repairs_start = audit.breaches > 0;
    if (read && !s->repairs_start)
        incumbent_offer(&s->incumbent, start);
    free(cells.at);
    free(extra.at);
    return read;
}

static bool begin(Search *s)
{
    FirstSchedule first;
    Incumbent *best = &s->incumbent;
    bool read = find_first_schedule(s->lp.instance, &first) &&
                find_fine_spread(s->rap, &first.set, &best->scale.spread) &&
                (!s->options->start || take_start(s));
    s->lp.set = first.set;
    if (read && first.valid)
        incumbent_offer(best, &(Solution){first.schedule});
    schedule_free(&first.schedule);
    if (!read || (!incumbent_exists(best) && !find_obstacle(s->rap, &s->answer->obstacle, NULL)))
        return false;
    if (s->answer->obstacle.kind != OBSTACLE_NONE)
        s->bound = (Total){INFINITY};
    return !first.by_flow || bound_by_duals(s->rap, &s->lp.set, &s->lp_bound);
}

/* The seed knows nothing of rules, so until the LP is solved a repair gives the only schedule. */
static bool repair_early(Search *s)
{
    if (!s->repairs_start && (rap_is_plain(s->rap) || incumbent_exists(&s->incumbent)))
        return true;
    s->width = s->rap->shape.tasks;
    const bool read = choose_core(s) && run_batch(s, 1, 0);
    s->width = first_width(s->rap);
    s->repairs_start = false;
    if (incumbent_exists(&s->incumbent))
        relaxation_include(&s->lp, &s->incumbent.solution);
    return read;
}

static bool refute_by_ray(Search *s)
{
    return refute_by_rough_ray(&s->lp, &s->answer->obstacle);
}

static bool refute_by_party(Search *s)
{
    return refute_some_party(s->rap, &s->answer->obstacle);
}

/* While no schedule is known, there may be none. */
static bool try_to_refute(Search *s, bool (*refute)(Search *s))
{
    if (incumbent_exists(&s->incumbent) || search_is_over(s))
        return true;
    const bool ran = refute(s);
    if (s->answer->obstacle.kind != OBSTACLE_NONE)
        s->bound = (Total){INFINITY};
    return ran;
}

/* After a dead end the heuristics try first, since the elastic LP is slow to solve exactly. */
static bool leave_dead_end(Search *s)
{
    if (!choose_core(s))
        return false;
    while (!incumbent_exists(&s->incumbent) && s->batches < BATCHES_BEFORE_EXACT_LP &&
           !search_is_over(s))
        if (!run_batch(s, 2, 0) || !review_core(s))
            return false;
    if (!incumbent_exists(&s->incumbent) || search_is_over(s) || !rap_is_plain(s->rap))
        return true;
    relaxation_include(&s->lp, &s->incumbent.solution);
    return relax_roughly(&s->lp);
}

/* Under rules the root's own solves take over, unless the LP may yet be infeasible. */
static bool needs_close_lp(Search *s)
{
    return !search_is_over(s) && (rap_is_plain(s->rap) || !incumbent_exists(&s->incumbent));
}

static bool solve_lp(Search *s)
{
    if (!relax_roughly(&s->lp) || !try_to_refute(s, refute_by_ray) ||
        (!search_is_over(s) && !incumbent_exists(&s->incumbent) && !leave_dead_end(s)) ||
        !try_to_refute(s, refute_by_party) || (needs_close_lp(s) && !relax_closely(&s->lp)))
        return false;
    if (s->lp.infeasible) {
        describe_certificate(s->rap, &s->lp.dual, &s->answer->obstacle);
        s->bound = (Total){INFINITY};
    }
    return true;
}

static bool run_search(Search *s)
{
    if (!begin(s) || (!search_is_over(s) && !repair_early(s)) ||
        (!search_is_over(s) && !solve_lp(s)))
        return false;
    if (search_is_over(s)) {
        return s->has_failed || s->bound.high > -INFINITY ||
               bound_by_duals(s->rap, relaxation_duals(&s->lp), &s->bound);
    }
    double coarse = s->lp.dual.parameters.cost_spread;
    s->lp.dual.parameters.cost_spread = s->incumbent.scale.spread;
    s->lp.dual.parameters.weight *= s->incumbent.scale.spread / coarse;
    s->deepening = deepening_new(s->rap, &s->lp.dual);
    s->attempts = 0;
    if (!choose_core(s) || (!search_is_over(s) && !run_batch(s, 1, 0)))
        return false;
    return (rap_is_plain(s->rap) || search_is_over(s) || build_root(s)) && run_batches(s);
}

/* Decimals that tie count as equal, whatever their last bits. */
static void set_ceiling(Search *s, double cutoff)
{
    Incumbent *best = &s->incumbent;
    best->ceiling = rescaled_level(s->rescaled, cutoff);
    best->cutoff = best->ceiling = total_add_up(best->ceiling, 2 * best->granularity.error);
}

bool search_schedule(const Instance *instance, const SearchOptions *options, Answer *answer)
{
    *answer = (Answer){.objective = INFINITY, .bound = -INFINITY};
    Rescaled rescaled;
    bool ran = rescale_costs(instance, &rescaled);
    Search s = {.rap = &rescaled.instance.rap,
                .rescaled = &rescaled,
                .options = options,
                .answer = answer,
                .answer_cost = {INFINITY},
                .incumbent = incumbent_new(&rescaled.instance.rap),
                .bound = {-INFINITY},
                .lp_bound = {-INFINITY},
                .lp = {.instance = &rescaled.instance,
                       .bound = -INFINITY,
                       .work_limit = options->work_limit},
                .width = first_width(&instance->rap)};
    s.incumbent.offset = sum_value(&rescaled.offset);
    ran = ran && rap_typical_cost(&instance->rap, &s.incumbent.scale.typical) &&
          find_granularity(s.rap, &s.incumbent.granularity);
    if (options->cutoff)
        set_ceiling(&s, *options->cutoff);
    ran = ran && run_search(&s);
    if (ran)
        search_is_over(&s);
    if (answer->status == STATUS_INFEASIBLE && answer->obstacle.kind == OBSTACLE_NONE)
        answer->obstacle.kind = OBSTACLE_EXHAUSTED;
    deepening_free(&s.deepening);
    core_free(&s.core);
    core_free(&s.root);
    elite_free(&s.elite);
    relaxation_free(&s.lp);
    solution_free(&s.incumbent.solution);
    solution_free(&s.start);
    rescaled_free(&rescaled);
    return ran && !s.has_failed;
}
