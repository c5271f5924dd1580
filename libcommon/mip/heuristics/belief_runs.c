/* The heuristics that run belief propagation: which columns a run gets, and how its settings are
 * drawn. The ranges were found by trial on generated instances. */
#include "mip/heuristics/belief_propagation.h"
#include "mip/heuristics/heuristics.h"
#include "mip/heuristics/neighbourhood.h"
#include "mip/heuristics/replicas/replicas.h"

/* In spreads. Where the LP's bound can be met, this limit on reduced cost is plenty. */
static const double first_limit = 0.25;

/* The replicas' limits on reduced cost, in temperatures. */
static const double max_sum_reach = 14, sum_product_reach = 22;

/* In spreads. An incumbent that suggests more is poor, or pays a penalty. */
static const double hottest = 0.5, coldest = 1e-6;

/* Near a Latin square only blunt messages settle well; elsewhere sharp ones do. */
static double bluntness_needed(const Shape *shape)
{
    return 0.22 * fmin(1, (double)shape->rounds / shape->tasks);
}

static BeliefSettings quick_settings(const Improver *m)
{
    double bluntness = bluntness_needed(&m->incumbent->rap->shape);
    return (BeliefSettings){.sharpness = 1 - bluntness,
                            .feedback = bluntness / 2,
                            .growth = 2e-3,
                            .agility = 0.2,
                            .noise = 0.01};
}

/* In spreads: how far a line of the incumbent lies above the LP's bound, on average. */
static double excess_per_line(const Improver *m)
{
    const Core *core = m->attempts.core;
    return fmax(0, total_minus(m->incumbent->cost, m->lp_bound)) /
           (core->scale.spread * (core->lines + 1));
}

/* The feedback starts a little below where the beliefs freeze. A guide pulls harder the further it
 * is from the bound.
 */
static BeliefSettings draw_settings(Improver *m, const Solution *guide)
{
    double bluntness =
        (0.05 + bluntness_needed(&m->incumbent->rap->shape)) * draw_between(m, 0.5, 1);
    BeliefSettings settings = {.sharpness = 1 - bluntness, .guide = guide};
    settings.feedback = bluntness * draw_between(m, 0.4, 0.8);
    settings.growth = draw_between(m, 1e-4, 6e-4);
    settings.agility = draw_between(m, 0.1, 0.5);
    settings.noise = draw_between(m, 1e-3, 2e-2);
    settings.pull = fmin(0.2, sqrt(excess_per_line(m)) * draw_between(m, 0.05, 0.8));
    return settings;
}

static bool believe(Improver *m, double limit, BeliefSettings settings)
{
    Core part;
    if (!keep_cheap_columns(m->attempts.core, m->reduced, limit, best_solution(m), &part))
        return true;
    bool valid = propagate_beliefs(&part, settings, &m->random, &m->trial, &m->work);
    core_free(&part);
    return finish_trial(m, valid);
}

bool try_first(Improver *m)
{
    if (round_lp_point(m))
        incumbent_offer(m->incumbent, &m->trial);
    return is_done(m) ||
           believe(m, first_limit * m->attempts.core->scale.spread, quick_settings(m));
}

/* A search's first run is a quick one. Later ones take turns to follow the incumbent. */
bool try_beliefs(Improver *m)
{
    const double limit = draw_limit(m);
    if (m->attempts.turn == 0)
        return believe(m, limit, quick_settings(m));
    return believe(m, limit, draw_settings(m, m->attempts.turn % 2 ? NULL : best_solution(m)));
}

/* A line's mean excess grows with the square of the temperature, so the incumbent tells at which
 * temperature good schedules freeze. */
static double freezing_temperature(const Improver *m)
{
    return fmax(coldest, fmin(sqrt(excess_per_line(m)), hottest));
}

/* Runs replicas on the columns within so many temperatures, with parents from the elite. */
static bool breed(Improver *m, double reach, ReplicaSettings settings)
{
    const Core *core = m->attempts.core;
    const Shape *shape = &m->incumbent->rap->shape;
    Core part;
    if (!keep_cheap_columns(core, m->reduced, reach * settings.temperature * core->scale.spread,
                            best_solution(m), &part))
        return true;
    Replica replicas[REPLICAS];
    for (Replica *replica = replicas; replica < replicas + REPLICAS; replica++) {
        replica->solution = solution_new(shape);
        for (int at = 0; at < PARENTS; at++)
            replica->parent[at] = elite_draw(m->attempts.elite, shape, &m->random);
        if (settings.is_sum_product)
            replica->parent[0] = best_solution(m);
    }
    run_replicas(&part, settings, &m->random, replicas, &m->work);
    core_free(&part);
    bool read = true;
    for (const Replica *replica = replicas; replica < replicas + REPLICAS; replica++) {
        solution_free(&m->trial);
        m->trial = replica->solution;
        if (replica->is_valid)
            elite_offer(m->attempts.elite, &m->trial, shape);
        read = read && finish_trial(m, replica->is_valid);
    }
    return read;
}

bool try_max_sum(Improver *m)
{
    const double temperature = freezing_temperature(m);
    const BeliefSettings drawn = draw_settings(m, NULL);
    ReplicaSettings settings = {.temperature = temperature,
                                .sharpness = drawn.sharpness,
                                .feedback = drawn.feedback,
                                .growth = drawn.growth / 2};
    settings.noise = draw_between(m, 0.3, 0.8);
    settings.pull = draw_between(m, 0.15, 0.4);
    return breed(m, max_sum_reach, settings);
}

/* Its runs get slower as the jobs get longer. */
bool try_sum_product(Improver *m)
{
    const double temperature = freezing_temperature(m);
    const double growth = 0.25 * m->attempts.core->lp.columns / (double)m->attempts.work;
    ReplicaSettings settings = {
        .is_sum_product = true, .noise = 0.04, .feedback = 0.02, .growth = fmin(growth, 1e-3)};
    settings.temperature = temperature * draw_between(m, 0.85, 1.2);
    settings.pull = draw_between(m, 0.1, 0.5);
    return breed(m, sum_product_reach, settings);
}
