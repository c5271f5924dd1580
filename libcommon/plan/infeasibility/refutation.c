/* Rules may contradict each other for a few agents while the LP is feasible: two who are to be both
 * together and apart can each take half of two tasks. Branch and bound on the whole RAP may never
 * look their way. So it is given just their columns, and the rows as far as the other columns
 * cannot help to meet them. That is a relaxation, and small enough to search through at once. Its
 * rows and columns keep their ids, so its steps refute the whole RAP. One round is tried in the
 * same way. */
#include "plan/infeasibility/refutation.h"

#include "base/partition.h"
#include "base/sort.h"
#include "base/watch.h"
#include "mip/core/selection.h"
#include "mip/core/shrink.h"
#include "mip/heuristics/repair.h"
#include "mip/tree/tree.h"
#include "rules/rules.h"

enum { LARGEST_PARTY = 12, MOST_COLUMNS_OF_PARTY = 60000, MOST_COLUMNS = 2000000 };
enum { MOST_WORK_EACH = 20000000, REPAIR_STEPS = 200 };

/* How many columns raise a row, and how many lower it. */
typedef struct {
    int32_t up, down;
} Pulls;

/* The RAP without its costs. */
typedef struct {
    Referee *referee;
    Core core;      /* all zero if it is too large, or has a line without a cell */
    int32_t *line;  /* by column: the line that it belongs to */
    Pulls *outside; /* by row: of the columns that are not in the part at hand */
    int32_t *place; /* by row: in that part */
    int64_t work;
    Pool pool;
} Whole;

static void count_pulls(Whole *w, int32_t column, int32_t step)
{
    const Lp *lp = &w->core.lp;
    for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
        *(lp->value[at] > 0 ? &w->outside[lp->index[at]].up : &w->outside[lp->index[at]].down) +=
            step;
}

static bool whole_open(Whole *w, Referee *referee)
{
    *w = (Whole){referee};
    SelectedCore all;
    const CoreFilter filter = {INFINITY, .most_columns = MOST_COLUMNS};
    const bool read = select_core(referee->rap, &(Restriction){0}, filter, &all);
    if (all.finished && all.bound.high < INFINITY) {
        w->core = all.core;
        all.core = (Core){0};
        core_forget_costs(&w->core);
        w->line = core_owning_lines(&w->core, &w->pool);
        w->outside = NEW(&w->pool, Pulls, w->core.lp.rows);
        w->place = NEW(&w->pool, int32_t, w->core.lp.rows);
        for (int32_t column = 0; column < w->core.lp.columns; column++)
            count_pulls(w, column, 1);
    }
    selected_core_free(&all);
    return read;
}

static void whole_close(Whole *w)
{
    core_free(&w->core);
    pool_free(&w->pool);
}

/* The core of these ascending columns. A row loses a bound that some other column could help with.
 */
static Core part_of(Whole *w, const Ids *columns)
{
    const Core *core = &w->core;
    const Lp *lp = &core->lp;
    Ids rows = {0};
    for (int64_t at = 0; at < columns->count; at++) {
        count_pulls(w, (int32_t)columns->at[at], -1);
        for (int64_t e = lp->start[columns->at[at]]; e < lp->start[columns->at[at] + 1]; e++)
            APPEND(rows, lp->index[e]);
    }
    const int64_t entries = rows.count;
    ids_sort_unique(&rows);
    Core part = core_new_from(core, (int32_t)rows.count, (int32_t)columns->count, entries);
    for (int64_t at = 0; at < rows.count; at++) {
        const int32_t row = (int32_t)rows.at[at];
        const Range bounds = {w->outside[row].up > 0 ? -INFINITY : lp->row_lower[row],
                              w->outside[row].down > 0 ? INFINITY : lp->row_upper[row]};
        w->place[row] = core_copy_row(&part, core, row, bounds);
    }
    for (int64_t at = 0; at < columns->count; at++) {
        const int32_t column = (int32_t)columns->at[at];
        core_copy_entries(&part, core, column, w->place);
        core_end_column(&part, core->choice[column], 0, lp->upper[column], 0);
        count_pulls(w, column, 1);
    }
    free(rows.at);
    return part;
}

/* The LP may set a switch to a fraction where propagation shows that it cannot be 0. Those
 * become 1. Returns whether the rows can still be met, and leaves *node as the one that has them.
 */
static bool probe_switches(Domains *domains, Steps *steps, int64_t *node)
{
    const Core *core = domains->core;
    bool is_open = true;
    for (int32_t column = core_line_columns(core); is_open && column < core->lp.columns; column++) {
        const int64_t before = domains->trail.count, count = steps->count;
        if (!domains_can_branch(domains, column) || domains->bounds[column].lower != 0)
            continue;
        steps_begin(steps, (Step){STEP_BRANCH, *node, *node + 1, .limit = core->shift[column]});
        steps_add_column(steps, core_column_id(core, column), 1);
        const bool can_be_zero = domains_fix(domains, column, 0);
        domains_record(domains, steps, *node);
        domains_undo(domains, before);
        if (can_be_zero) {
            steps_truncate(steps, count);
            continue;
        }
        steps_begin(steps, (Step){STEP_CLOSE, (*node)++});
        is_open = domains_confine(domains, column, (Range){1, INFINITY});
        domains_record(domains, steps, *node);
    }
    return is_open;
}

static bool has_easy_solution(const Core *core, int64_t *work)
{
    Solution trial = solution_new(&core->rap->shape);
    const bool is_met =
        repair(core, REPAIR_STEPS * (int64_t)core->lp.columns, &(Random){0}, &trial, work);
    solution_free(&trial);
    return is_met;
}

/* Returns whether it has left no node. */
static bool search_part(Whole *w, const Ids *columns, Steps *steps)
{
    Core part = part_of(w, columns);
    Tree tree = {.target = {COSTLESS_TARGET}, .aids = {true}, .steps = steps, .wants_any = true};
    Domains domains;
    OpenNode root = open_root((Core){0});
    bool is_open = domains_open(&domains, &part);
    domains_record(&domains, steps, 0);
    is_open = domains_finish(&domains, is_open && probe_switches(&domains, steps, &tree.next_id),
                             &root.core);
    core_free(&part);
    root.node.id = tree.next_id;
    if (is_open)
        APPEND(tree.open, root);
    if (is_open && !has_easy_solution(&root.core, &w->work))
        w->work += tree_explore(&tree, MOST_WORK_EACH);
    is_open = tree.open.count > 0 || tree.has_solution || tree.has_doubt;
    tree_free(&tree);
    return !is_open;
}

static bool refute_part(Whole *w, const Ids *columns, bool *is_refuted)
{
    Steps steps = {0};
    *is_refuted = false;
    const bool ran =
        !search_part(w, columns, &steps) || referee_refute(w->referee, &steps, is_refuted);
    steps_free(&steps);
    return ran;
}

static bool refute_round(Referee *referee, int32_t round)
{
    Whole w;
    Ids columns = {0};
    bool ran = whole_open(&w, referee), is_refuted;
    for (int32_t column = 0; column < w.core.lp.columns; column++)
        if (w.line[column] >= 0 && w.line[column] / referee->rap->shape.agents == round)
            APPEND(columns, column);
    ran = ran && (columns.count == 0 || refute_part(&w, &columns, &is_refuted));
    free(columns.at);
    whole_close(&w);
    return ran;
}

/* A count that needs integrality has no ray, and is about one round. */
bool refute_by_count(Referee *referee, Obstacle *obstacle)
{
    Terms ray = {0};
    Steps steps = {0};
    bool ran = find_obstacle(referee->rap, obstacle, &ray), is_refuted;
    steps_begin(&steps, (Step){STEP_RAY});
    for (int64_t at = 0; at < ray.count; at++)
        steps_add_row(&steps, ray.at[at].row, ray.at[at].value);
    if (ran && ray.count > 0)
        ran = referee_refute(referee, &steps, &is_refuted);
    else if (ran && obstacle->kind != OBSTACLE_NONE && obstacle->rounds.count == 1)
        ran = refute_round(referee, obstacle->rounds.first[0]);
    free(ray.at);
    steps_free(&steps);
    return ran;
}

/* Returns each agent's party, as its first member. */
static int32_t *join_parties(const Rap *rap, Pool *pool)
{
    int32_t *parent = partition_new(pool, rap->shape.agents);
    for (const Rule *rule = rap->rules.at; rule < rap->rules.at + rap->rules.count; rule++)
        for (int32_t set = 0;
             !rule->is_soft && rule_has(rule, BINDS_AGENTS) && set < rule->agents->sets; set++) {
            const Members members = selection_set(rule->agents, set);
            for (int32_t at = 1; at < members.count; at++)
                partition_join(parent, members.at[0], members.at[at]);
        }
    for (int32_t agent = 0; agent < rap->shape.agents; agent++)
        parent[agent] = partition_find(parent, agent);
    return parent;
}

typedef struct {
    Indices agents;
    Ids columns;
} Party;

/* By their first members. The given agents, if there are any, make the only one. */
static Party *list_parties(const Whole *w, const Mention *given, Pool *pool)
{
    const int32_t agents = w->referee->rap->shape.agents;
    int32_t *first = join_parties(w->referee->rap, pool);
    for (int32_t agent = 0; given && agent < agents; agent++)
        first[agent] =
            indices_find(given->first, (int32_t)MIN(given->count, MENTION_KEPT), agent) >= 0 ? 0
                                                                                             : -1;
    Party *parties = NEW(pool, Party, agents);
    for (int32_t agent = 0; agent < agents; agent++)
        if (first[agent] >= 0)
            APPEND(parties[first[agent]].agents, agent);
    for (int32_t column = 0; column < w->core.lp.columns; column++)
        if (w->line[column] >= 0 && first[w->line[column] % agents] >= 0)
            APPEND(parties[first[w->line[column] % agents]].columns, column);
    return parties;
}

/* The parties of several go first, since there are seldom many. */
bool refute_by_party(Referee *referee, const Mention *given, int64_t most_work, Obstacle *obstacle,
                     int64_t *work)
{
    const int32_t agents = referee->rap->shape.agents;
    Whole w;
    bool ran = whole_open(&w, referee), is_refuted = false;
    Party *parties = list_parties(&w, given, &w.pool);
    for (int32_t turn = 0;
         turn < 2 * agents && ran && !is_refuted && w.work < most_work && !watch_stopped();
         turn++) {
        const Party *party = &parties[turn % agents];
        const int64_t size = party->agents.count;
        if ((size > 1) == (turn < agents) && size <= MIN(LARGEST_PARTY, agents - 1) &&
            party->columns.count > 0 && party->columns.count <= MOST_COLUMNS_OF_PARTY)
            ran = refute_part(&w, &party->columns, &is_refuted);
        if (is_refuted)
            *obstacle = (Obstacle){OBSTACLE_PARTY, .agents = mention_of(party->agents.at, size)};
    }
    for (int32_t agent = 0; agent < agents; agent++) {
        free(parties[agent].agents.at);
        free(parties[agent].columns.at);
    }
    *work += w.work;
    whole_close(&w);
    return ran;
}
