#include "mip/heuristics/heuristics.h"

#include "mip/core/lagrangian.h"
#include "mip/heuristics/dive.h"
#include "mip/heuristics/neighbourhood.h"
#include "mip/heuristics/reassign_rounds.h"
#include "mip/heuristics/repair.h"
#include "mip/tree/tree.h"

/* What an attempt takes besides its solves, and the steps that a neighbourhood's search may take.
 */
enum { WORK_PER_ATTEMPT = 20000, WORK_PER_COLUMN = 20, NEIGHBOURHOOD_STEPS = 3000 };
enum { REPAIR_STEPS = 1000, FIRST_FREED_LINES = 100 };

/* In a tree, the work for each column: of one repair, and of all that a core gets. */
enum { NODE_REPAIR_STEPS = 500, ALL_NODE_REPAIR_STEPS = 1000 };

/* In spreads: the least limit on reduced cost. */
static const double least_limit = 1 / 16.;

static bool repair_trial(Improver *m)
{
    const Core *core = m->attempts.core;
    const int64_t effort = MAX(m->attempts.work, REPAIR_STEPS * (int64_t)core->lp.columns);
    return repair(core, effort, &m->random, &m->trial, &m->work);
}

bool finish_trial(Improver *m, bool valid)
{
    bool better = valid && incumbent_offer(m->incumbent, &m->trial), read = true;
    if ((valid && !better) || is_done(m))
        return true;
    if (m->attempts.core->is_plain)
        read = reassign_rounds(m->incumbent->rap, &m->trial.schedule, &valid, &m->work);
    else
        valid = repair_trial(m);
    if (valid)
        incumbent_offer(m->incumbent, &m->trial);
    return read;
}

double draw_limit(Improver *m)
{
    const Core *core = m->attempts.core;
    double dearest = best_solution(m) ? least_limit * core->scale.spread : INFINITY;
    for (int32_t column = 0; column < core->lp.columns; column++)
        if (core_value_in(core, best_solution(m), column) > 0)
            dearest = fmax(dearest, m->reduced[column]);
    return dearest * draw_between(m, 0.8, 2);
}

bool round_lp_point(Improver *m)
{
    const Core *core = m->attempts.core;
    double *x = memory_resize(NULL, core->lp.columns, sizeof *x);
    const bool valid = core_round(core, core->point.x, x);
    core_write(core, x, &m->trial);
    free(x);
    return valid;
}

bool try_rounding(Improver *m)
{
    return finish_trial(m, round_lp_point(m));
}

bool try_start(Improver *m)
{
    solution_free(&m->trial);
    m->trial = solution_copy(m->attempts.start, &m->incumbent->rap->shape);
    return !repair_trial(m) || finish_trial(m, true);
}

bool try_dive(Improver *m)
{
    Core part;
    if (!keep_cheap_columns(m->attempts.core, m->reduced, draw_limit(m), best_solution(m), &part))
        return true;
    DiveEnd end = dive(&part, m->incumbent->cutoff, &m->random, &m->trial, &m->work);
    core_free(&part);
    return end == DIVE_ABANDONED || finish_trial(m, end == DIVE_ARRIVED);
}

/* Searches a part of the core, which it takes over. Returns whether it got to the end. */
static bool search_part(Improver *m, Core part)
{
    const int64_t work = NEIGHBOURHOOD_STEPS * ((int64_t)part.lp.columns + 1);
    Tree tree = {.target = {INFINITY}, .incumbent = m->incumbent, .aids = m->attempts.aids};
    APPEND(tree.open, open_root(part));
    m->work += tree_explore(&tree, work);
    const bool is_exhausted = tree.open.count == 0;
    tree_free(&tree);
    return is_exhausted;
}

/* The neighbourhood grows while it is searched to the end, and otherwise shrinks. */
bool try_agents(Improver *m)
{
    const Shape *shape = &m->incumbent->rap->shape;
    const int32_t freed = (int32_t)fmin(2 + m->freed_lines / shape->rounds, shape->agents);
    Core part;
    const bool is_exhausted =
        !free_agents(m->attempts.core, best_solution(m), shape->agents, freed, &m->random, &part) ||
        search_part(m, part);
    m->freed_lines =
        fmin(m->freed_lines * (is_exhausted ? 1.15 : 0.75), (double)shape_lines(shape));
    return true;
}

void repair_in_tree(const Core *core, Incumbent *incumbent, int64_t *work)
{
    Solution trial = solution_new(&core->rap->shape);
    Random random = {.seed = (uint64_t)*work};
    double *x = memory_resize(NULL, core->lp.columns, sizeof *x);
    const int64_t effort = (int64_t)NODE_REPAIR_STEPS * core->lp.columns,
                  end = *work + (int64_t)ALL_NODE_REPAIR_STEPS * core->lp.columns;
    core_round(core, core->point.x, x);
    while (*work < end && !watch_stopped()) {
        *work += WORK_PER_COLUMN * (int64_t)core->lp.columns;
        core_write(core, x, &trial);
        if (repair(core, effort, &random, &trial, work))
            incumbent_offer(incumbent, &trial);
    }
    free(x);
    solution_free(&trial);
}

bool improve(Heuristic *heuristic, Attempts attempts, Incumbent *incumbent, int64_t *work)
{
    const int64_t columns = attempts.core->lp.columns;
    Pricing pricing = {0};
    core_price(attempts.core, NULL, &pricing);
    Improver m = {.attempts = attempts,
                  .incumbent = incumbent,
                  .reduced = pricing.reduced.at,
                  .lp_bound = pricing.bound,
                  .random = {.seed = random_draw(0, (uint64_t)attempts.seed)},
                  .freed_lines = FIRST_FREED_LINES,
                  .trial = solution_new(&incumbent->rap->shape)};
    bool read = true;
    while (read && m.work < attempts.work && !is_done(&m)) {
        m.work += WORK_PER_ATTEMPT + WORK_PER_COLUMN * columns;
        read = heuristic(&m);
    }
    solution_free(&m.trial);
    pricing_free(&pricing);
    *work += m.work;
    return read;
}
