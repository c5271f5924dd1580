#include "plan/itineraries/branch_and_price.h"

#include <float.h>

#include "base/sort.h"
#include "mip/budget.h"
#include "mip/core/selection.h"
#include "mip/core/shrink.h"
#include "verify/schedule.h"

enum { MOST_ITEMS = 1000000, MOST_AGENTS = 5000, NO_ITEM = -1 };

/* Without a limit on work, the first turn is for about two seconds, of which the other engines get
 * a quarter. They have theirs first where the master has many rows, and are then the quicker to
 * meet an easy limit. */
enum { FIRST_TURN = 200000000, OTHERS_SHARE = 4, MANY_ROWS = 400, JOB_SHARE = 3 };

/* Nothing comes of a root that is half solved. So it may take this many times the limit on work,
 * and once it is solved, its work does not count. */
enum { ROOT_FAVOUR = 10 };

/* A value this near to an integer counts as one. */
#define INTEGER_TOLERANCE 1e-6

static int64_t item_of(const Itineraries *it, Choice choice)
{
    return is_extra(choice) || choice.task == NO_TASK
               ? NO_ITEM
               : knapsacks_find(&it->knapsacks, choice.line, choice.task);
}

static void set_state(Itineraries *it, Choice choice, ItemState state)
{
    const int64_t item = item_of(it, choice);
    if (item != NO_ITEM)
        it->generator.planner.state[item] = (uint8_t)state;
}

static void set_states(Itineraries *it, const Domains *domains)
{
    const Core *core = domains->core;
    for (int64_t item = 0; item < it->knapsacks.task.count; item++)
        it->generator.planner.state[item] = ITEM_BANNED;
    for (int64_t at = 0; at < core->taken.count; at++)
        set_state(it, core->taken.at[at], ITEM_FORCED);
    for (int64_t at = 0; at < core->raised.count; at++)
        set_state(it, core->raised.at[at].choice, ITEM_FORCED);
    for (int32_t column = 0; column < core->lp.columns; column++)
        if (domains->bounds[column].upper > 0)
            set_state(it, core->choice[column],
                      domains->bounds[column].lower > 0 ? ITEM_FORCED : ITEM_OPEN);
}

/* The master knows no value of an extra column, so the tree's own rounding would miss a schedule.
 */
static void offer_mix(const Itineraries *it, Incumbent *incumbent)
{
    const Rap *rap = it->knapsacks.rap;
    Cells cells = {0};
    for (int64_t item = 0; item < it->knapsacks.task.count; item++)
        if (it->value[item] > 0.5)
            APPEND(cells, knapsacks_cell(&it->knapsacks, item));
    Audit audit = {0};
    Solution solution = {0};
    if (verify_cells(rap, &cells, NULL, &audit) && audit.breaches == 0 &&
        solution_from_cells(rap, &cells, &solution))
        incumbent_offer(incumbent, &solution);
    solution_free(&solution);
    free(cells.at);
}

static void take_mix(Itineraries *it, NodeLp *lp)
{
    const Master *m = &it->generator.master;
    for (int64_t item = 0; item < it->knapsacks.task.count; item++)
        it->value[item] = 0;
    for (const MasterColumn *c = m->columns.at; c < m->columns.at + m->columns.count; c++)
        for (int64_t at = c->first_item; c->x > 0 && at < c->end_item; at++)
            it->value[m->taken.at[at]] += c->x;
    bool is_integer = true;
    for (int32_t column = 0; column < lp->core->lp.columns; column++) {
        const int64_t item = item_of(it, lp->core->choice[column]);
        const double x = lp->core->point.x[column] = item == NO_ITEM ? 0 : it->value[item];
        is_integer &= fabs(x - rint(x)) <= INTEGER_TOLERANCE;
    }
    if (is_integer)
        offer_mix(it, lp->incumbent);
}

/* The first root is solved in full. A plunge goes on until more columns could not raise the bound,
 * and any other node only until its mix is within the cutoff. A bound is dear to prove, so it
 * counts only if it gains a granule or closes the node. */
static Total solve_by_itineraries(NodeLp *lp, Effort effort)
{
    Itineraries *it = lp->context;
    it->bound = (Total){-INFINITY};
    if (effort != EFFORT_NODE)
        return it->bound;
    Generator *g = &it->generator;
    const bool is_first = it->root_work == 0;
    const double known =
        incumbent_round_up(lp->incumbent, total_max(lp->known, it->deepening.bound)).high;
    const double enough = is_first                  ? -INFINITY
                          : it->deepening.is_plunge ? known + INTEGER_TOLERANCE * g->master.scale
                          : it->deepening.seeks_any ? INFINITY
                                                    : lp->cutoff.high;
    const int64_t before = generator_work(g);
    double bound = is_first ? -INFINITY : -DBL_MAX;
    set_states(it, lp->domains);
    const GenerationGoal goal = {enough, lp->cutoff.high,
                                 is_first ? it->most_root_work : INT64_MAX};
    lp->is_cut_short = !generate_columns(g, goal, &bound);
    it->has_failed |= lp->is_cut_short;
    *(is_first ? &it->root_work : lp->work) += 1 + generator_work(g) - before;
    if (!lp->is_cut_short && is_within(lp->cutoff, (Total){bound}))
        take_mix(it, lp);
    const bool closes = !is_within(total_min(lp->cutoff, lp->incumbent->cutoff), (Total){bound});
    if (closes ||
        (bound > -DBL_MAX && incumbent_round_up(lp->incumbent, (Total){bound}).high > known))
        it->bound = (Total){bound};
    if (lp->is_cut_short)
        *lp->work = MAX(*lp->work, lp->most_work);
    return it->bound;
}

/* The row says that the agent's cells, at the planner's prices, come to at least `cheapest`. */
static void record_agent(Itineraries *it, int32_t agent, double cheapest, Steps *steps,
                         int64_t node)
{
    const AgentRows *own = &it->agents[agent];
    const Planner *planner = &it->generator.planner;
    const bool has_none = cheapest == INFINITY;
    steps_begin(steps, (Step){STEP_ENUMERATE, node, .row = it->row_id++,
                              .limit = has_none ? -1 : -cheapest});
    for (int64_t at = 0; at < own->rows.count; at++)
        steps_add_row(steps, own->rows.at[at], 0);
    for (const Entry *e = own->columns.at; e < own->columns.at + own->columns.count; e++) {
        const int64_t item = (int64_t)e->value;
        if (item == NO_ITEM || planner->state[item] != ITEM_BANNED)
            steps_add_column(steps, e->id, item == NO_ITEM || has_none ? 0 : -planner->price[item]);
    }
}

/* The master's duals, and one such row for each agent, add up to the bound. An agent who has no
 * itinerary is enough alone. */
static bool prove_by_itineraries(NodeLp *lp, Domains *domains, Steps *steps, int64_t node)
{
    (void)domains;
    Itineraries *it = lp->context;
    if (it->bound.high == -INFINITY)
        return true;
    const int32_t agents = it->generator.planner.agents;
    const Master *m = &it->generator.master;
    const bool is_ray = it->bound.high == INFINITY;
    double *cheapest = memory_resize(NULL, agents, sizeof *cheapest);
    price_items(&it->generator, is_ray, cheapest);
    int32_t stuck = 0;
    while (stuck < agents && cheapest[stuck] < INFINITY)
        stuck++;
    const int64_t first_row = it->row_id;
    for (int32_t agent = 0; agent < agents; agent++)
        if (stuck == agents || agent == stuck)
            record_agent(it, agent, cheapest[agent], steps, node);
    steps_begin(steps, (Step){is_ray ? STEP_RAY : STEP_BOUND, node});
    for (int64_t at = agents; stuck == agents && at < m->rows.count; at++)
        if (m->rows.at[at].y != 0)
            steps_add_row(steps, m->rows.at[at].id, m->rows.at[at].y);
    for (int64_t row = first_row; row < it->row_id; row++)
        steps_add_row(steps, row, -1);
    free(cheapest);
    return true;
}

static const BoundingMethod by_itineraries = {solve_by_itineraries, prove_by_itineraries,
                                              .least_fraction = INTEGER_TOLERANCE};

/* The agent that a row speaks of, or -1 if there are several, and its last round. */
typedef struct {
    int32_t agent, round;
    bool is_used;
} RowScope;

static RowScope *find_scopes(const Core *core, const int32_t *line, Pool *pool)
{
    const Lp *lp = &core->lp;
    const int32_t agents = core->rap->shape.agents;
    RowScope *scope = NEW(pool, RowScope, lp->rows);
    for (int32_t column = 0; column < lp->columns; column++) {
        const int32_t agent = line[column] < 0 ? -1 : line[column] % agents;
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++) {
            RowScope *s = &scope[lp->index[at]];
            s->agent = !s->is_used || s->agent == agent ? agent : -1;
            s->round = is_extra(core->choice[column]) ? s->round
                                                      : MAX(s->round, 1 + line[column] / agents);
            s->is_used = true;
        }
    }
    return scope;
}

/* An extra column comes right after the first round that completes one of its rows, so that the
 * checker's search meets its rows early. */
static int64_t order_of(const Core *core, const RowScope *scope, int32_t column)
{
    const Lp *lp = &core->lp;
    if (!is_extra(core->choice[column]))
        return 2 * (1 + core->choice[column].line / core->rap->shape.agents);
    int32_t round = INT32_MAX;
    for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
        if (scope[lp->index[at]].agent >= 0 && scope[lp->index[at]].round > 0)
            round = MIN(round, scope[lp->index[at]].round);
    return round < INT32_MAX && core->shift[column] == 0 && core_upper(core, column) == 1 &&
                   core_is_integer(core, column)
               ? 2 * round + 1
               : -1;
}

/* For the core of all the items, before presolve. */
static void list_agents_rows(Itineraries *it, const Core *core)
{
    const int32_t agents = core->rap->shape.agents;
    Pool pool = {0};
    const int32_t *line = core_owning_lines(core, &pool);
    const RowScope *scope = find_scopes(core, line, &pool);
    it->agents = NEW(&it->pool, AgentRows, agents);
    for (int32_t row = core->lines; row < core->lp.rows; row++)
        if (scope[row].is_used && scope[row].agent >= 0)
            APPEND(it->agents[scope[row].agent].rows, core->origin[row].id);
    int64_t *key = NEW(&pool, int64_t, core->lp.columns);
    for (int32_t column = 0; column < core->lp.columns; column++)
        key[column] = order_of(core, scope, column);
    const int32_t *order = order_by_id(&pool, key, core->lp.columns);
    for (int32_t at = 0; at < core->lp.columns; at++) {
        const int32_t column = order[at];
        if (key[column] >= 0 && !core_is_idling(core, column))
            APPEND(
                it->agents[line[column] % agents].columns,
                (Entry){core_column_id(core, column), (double)item_of(it, core->choice[column])});
    }
    pool_free(&pool);
}

static bool open_root_core(Itineraries *it, Search *s)
{
    SelectedCore all;
    const bool read = select_core(s->rap, relaxation_duals(&s->lp), (CoreFilter){INFINITY}, &all);
    if (all.finished && all.bound.high < INFINITY) {
        list_agents_rows(it, &all.core);
        steps_free(&all.steps);
        all.bound.high = core_presolve(&all.core, &all.steps) ? all.bound.high : INFINITY;
    }
    if (all.finished && all.bound.high == INFINITY)
        search_take_bound(s, &all.steps, (Total){INFINITY});
    it->root = (Root){s->rap, .core = all.core, .steps = all.steps};
    it->has_failed = !all.finished || all.bound.high == INFINITY;
    return read;
}

/* A limit on the bound is in the original costs, and so of use only if those are the search's. */
static bool open_itineraries(Itineraries *it, Search *s)
{
    const SearchOptions *o = s->options;
    Generator *g = &it->generator;
    it->is_open = it->has_failed = true;
    if (!knapsacks_build(s->rap, it->totals, &it->knapsacks))
        return false;
    if (!planner_open(&it->knapsacks, &g->planner))
        return true;
    g->master = master_new(&it->knapsacks, g->planner.is_coarse);
    it->value = NEW(&it->pool, double, it->knapsacks.task.count);
    it->row_id = shape_rows(&s->rap->shape);
    it->most_root_work = o->work_limit > 0 ? MIN(o->work_limit, MAX_ID) * ROOT_FAVOUR : INT64_MAX;
    it->deepening =
        deepening_new(&it->root, &s->referee, (TreeAids){.method = &by_itineraries, .context = it},
                      s->incumbent.scale.spread);
    if (o->enough && s->referee.theorem.lemma.form.penalties == 0)
        it->deepening.limit =
            total_add_up((Total){*o->enough}, 4 * incumbent_margin(&s->incumbent));
    return open_root_core(it, s);
}

static bool has_large_master(const Shape *shape)
{
    return shape->agents + (int64_t)shape->rounds * shape->tasks > MANY_ROWS;
}

/* A large master takes many times the first budget, which is better spent on finding schedules. The
 * master serves one job at a time. */
bool itineraries_can_go_on(const Itineraries *it, const Search *s)
{
    const Shape *shape = &s->rap->shape;
    const int64_t limit = s->options->work_limit;
    return it->totals && it->totals->task.count <= MOST_ITEMS && shape->agents <= MOST_AGENTS &&
           (!has_large_master(shape) || limit == 0 || limit > first_work_budget(shape)) &&
           !it->has_failed && it->deepening.lent == 0 &&
           deepening_can_go_on(&it->deepening, &s->incumbent);
}

bool itineraries_deserve_turn(const Itineraries *it, const Search *s)
{
    const int64_t turn = s->options->work_limit > 0 ? s->options->work_limit : FIRST_TURN;
    return itineraries_can_go_on(it, s) && it->work < turn - turn / OTHERS_SHARE &&
           (!has_large_master(&s->rap->shape) || s->work - it->work >= turn / OTHERS_SHARE);
}

bool itineraries_prepare(Itineraries *it, Job *job)
{
    job->is_idle = true;
    job->most_work *= JOB_SHARE;
    return (it->is_open || open_itineraries(it, job->search)) &&
           (it->has_failed || prepare_tree_job(job, &it->deepening));
}

void itineraries_collect(Itineraries *it, Job *job)
{
    it->work += job->work;
    collect_tree_job(job, &it->deepening);
}

void itineraries_free(Itineraries *it)
{
    for (int32_t agent = 0; it->agents && agent < it->generator.planner.agents; agent++) {
        free(it->agents[agent].rows.at);
        free(it->agents[agent].columns.at);
    }
    deepening_free(&it->deepening);
    core_free(&it->root.core);
    steps_free(&it->root.steps);
    planner_free(&it->generator.planner);
    master_free(&it->generator.master);
    free(it->knapsacks.cost.at);
    pool_free(&it->pool);
}
