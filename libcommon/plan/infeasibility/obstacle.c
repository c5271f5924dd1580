/* Takes a RAP, and looks for a count that shows it to have no schedule. There are three kinds:
 *
 *   pins        more of them lie in one row than it allows, or one is forbidden
 *   sums        two ways of adding up the same cells give ranges that do not meet
 *   shortages   Hall's condition fails; see shortage.c.
 *
 * The simplest reasons come first, since they are the easiest to act on. Each count uses only some
 * of the rows, so it stays true whatever other rows there are. */
#include "plan/infeasibility/obstacle.h"

#include "base/watch.h"
#include "model/tolerance.h"
#include "plan/infeasibility/shortage.h"
#include "rules/kinds.h"
#include "verify/schedule.h"

/* A rule with more rows gets no multipliers. */
enum { MOST_RULE_ROWS = 1 << 24 };

typedef struct {
    const Rap *rap;
    Obstacle *obstacle;
    Terms *ray;
    CostReader reader;
    Indices all_agents, all_tasks;
} Diagnosis;

/* Each pin in the breach gets +1, and the row that they overfill -1. A forbidden cell does not
 * exist, so its pin is enough. Repeats under a `block` may be too many though the pair's row holds
 * them. */
static void list_pin_multipliers(const Rap *rap, const Breach *breach, Terms *ray)
{
    const Shape *shape = &rap->shape;
    const Cell named = {breach->rounds.first[0], breach->agents.first[0], breach->tasks.first[0]};
    if (breach->kind == BREACH_FORBIDDEN) {
        APPEND(*ray, (Term){rap_pin_row(rap, cell_id(shape, named)), 1});
        return;
    }
    const int64_t row = breach->kind == BREACH_LOAD ? agent_row(shape, named.round, named.agent)
                        : breach->kind == BREACH_CAPACITY
                            ? task_row(shape, named.round, named.task)
                            : pair_row(shape, named.agent, named.task);
    if (breach->amount <= rap_row_range(rap, row).upper)
        return;
    APPEND(*ray, (Term){row, -1});
    for (int64_t at = 0; at < rap->pins.count; at++) {
        const Cell pin = cell_of(shape, rap->pins.at[at]);
        if (row == agent_row(shape, pin.round, pin.agent) ||
            row == task_row(shape, pin.round, pin.task) ||
            row == pair_row(shape, pin.agent, pin.task))
            APPEND(*ray, (Term){rap_pin_row(rap, rap->pins.at[at]), 1});
    }
}

static bool pins_clash(Diagnosis *d)
{
    Cells pins = {0};
    for (int64_t at = 0; at < d->rap->pins.count; at++)
        APPEND(pins, cell_of(&d->rap->shape, d->rap->pins.at[at]));
    Audit audit = {0};
    verify_upper_limits(d->rap, &d->reader, &pins, &audit);
    free(pins.at);
    if (audit.breaches == 0)
        return false;
    *d->obstacle = (Obstacle){OBSTACLE_PINS, .breach = audit.first};
    if (d->ray)
        list_pin_multipliers(d->rap, &audit.first, d->ray);
    return true;
}

/* All the cells of some rounds, agents and tasks, and the rows of a rule that sums them, or null.
 */
typedef struct {
    Members rounds, agents, tasks;
    const RowFamily *family;
} Box;

/* Whose rows add up a box's cells. */
typedef enum { BY_LOADS, BY_PLACES, BY_RULE, WAYS } Way;

/* Adds up the bounds of one way's rows. Unless `ray` is null, it also gives those rows the
 * multiplier. Where the rows hold cells outside the box too, their lower bounds say nothing of it.
 */
static Range sum_bounds(const Rap *rap, const Box *box, Way way, double multiplier, Terms *ray)
{
    const Shape *shape = &rap->shape;
    if (way == BY_RULE) {
        const RowFamily *family = box->family;
        for (int64_t row = 0; ray && row < family->rows; row++)
            APPEND(*ray, (Term){family->first_row + row, multiplier});
        const Range each = rap_row_range(rap, family->first_row);
        return (Range){fmax(each.lower, 0) * (double)family->rows,
                       each.upper * (double)family->rows};
    }
    const Members members = way == BY_LOADS ? box->agents : box->tasks;
    const bool has_whole_rows =
        way == BY_LOADS ? box->tasks.count == shape->tasks : box->agents.count == shape->agents;
    Range sum = {0};
    for (const int32_t *round = box->rounds.at; round < box->rounds.at + box->rounds.count;
         round++) {
        for (int32_t at = 0; at < members.count; at++) {
            const int64_t row = way == BY_LOADS ? agent_row(shape, *round, members.at[at])
                                                : task_row(shape, *round, members.at[at]);
            const Range bounds =
                way == BY_LOADS ? rap_load(rap, row) : rap_task_range(rap, *round, members.at[at]);
            sum.lower += has_whole_rows ? bounds.lower : 0;
            sum.upper += bounds.upper;
            if (ray && (multiplier < 0 || bounds.lower > 0))
                APPEND(*ray, (Term){row, multiplier});
        }
    }
    return sum;
}

static Mention mention_rule(const Rap *rap, const Rule *rule)
{
    return mention_one((int32_t)(rule - rap->rules.at));
}

/* A box with a rule is compared with that rule, and one without compares loads with places. */
static bool sums_clash(Diagnosis *d, const Box *box)
{
    static const struct {
        ObstacleKind kind;
        Way demand, supply;
    } comparisons[] = {{OBSTACLE_FEW_PLACES, BY_LOADS, BY_PLACES},
                       {OBSTACLE_FEW_AGENTS, BY_PLACES, BY_LOADS},
                       {OBSTACLE_RULE_OVER_LOADS, BY_RULE, BY_LOADS},
                       {OBSTACLE_RULE_OVER_PLACES, BY_RULE, BY_PLACES},
                       {OBSTACLE_RULE_UNDER_LOADS, BY_LOADS, BY_RULE},
                       {OBSTACLE_RULE_UNDER_PLACES, BY_PLACES, BY_RULE}};
    Range sums[WAYS] = {0};
    for (Way way = 0; way < (box->family ? WAYS : BY_RULE); way++)
        sums[way] = sum_bounds(d->rap, box, way, 0, NULL);
    for (int at = 0; at < COUNT_OF(comparisons); at++) {
        const Way asks = comparisons[at].demand, gives = comparisons[at].supply;
        const double demand = sums[asks].lower, supply = sums[gives].upper;
        if ((asks == BY_RULE || gives == BY_RULE) != (box->family != NULL) || demand <= supply ||
            demand > (double)MAX_ID)
            continue;
        *d->obstacle = (Obstacle){comparisons[at].kind,
                                  mention_of(box->rounds.at, box->rounds.count),
                                  mention_of(box->agents.at, box->agents.count),
                                  mention_of(box->tasks.at, box->tasks.count),
                                  (int64_t)demand,
                                  (int64_t)supply};
        if (box->family)
            d->obstacle->rules = mention_rule(d->rap, box->family->rule);
        if (!box->family || box->family->rows <= MOST_RULE_ROWS) {
            sum_bounds(d->rap, box, asks, 1, d->ray);
            sum_bounds(d->rap, box, gives, -1, d->ray);
        }
        return true;
    }
    return false;
}

static bool some_round_clashes(Diagnosis *d)
{
    for (int32_t round = 0; round < d->rap->shape.rounds && !watch_stopped(); round++)
        if (sums_clash(d,
                       &(Box){{&round, 1}, members_of(&d->all_agents), members_of(&d->all_tasks)}))
            return true;
    return false;
}

static bool has_overlap(const Selection *selection)
{
    return selection->members.count > selection->united.count;
}

/* The rule's rows hold each cell of its box once, unless its sets overlap. */
static bool rule_sum_clashes(Diagnosis *d, const RowFamily *family)
{
    const Rule *rule = family->rule;
    return rule_has(rule, SUMS_CELLS) && !has_overlap(rule->agents) && !has_overlap(rule->tasks) &&
           !has_overlap(rule->rounds) &&
           sums_clash(d, &(Box){selection_united(rule->rounds), selection_united(rule->agents),
                                selection_united(rule->tasks), family});
}

static bool raised_minimums_clash_in(Diagnosis *d, const Rule *rule, int32_t round)
{
    Obstacle found = {OBSTACLE_RAISED_OVER_LOADS, mention_one(round),
                      .supply = d->rap->totals[round].load_max,
                      .rules = mention_rule(d->rap, rule)};
    for (int32_t task = 0; task < d->rap->shape.tasks; task++) {
        const Range range = rap_task_range(d->rap, round, task);
        const bool is_raised =
            range.lower > 0 && range.lower < rule->min && selection_holds(rule->tasks, task);
        found.demand += is_raised ? rule->min : (int64_t)range.lower;
        if (is_raised && rule->min > range.upper) {
            found.kind = OBSTACLE_RAISED_OVER_PLACES;
            found.tasks = mention_one(task);
            found.demand = rule->min;
            found.supply = (int64_t)range.upper;
            break;
        }
    }
    if (found.demand > found.supply)
        *d->obstacle = found;
    return found.demand > found.supply;
}

/* A task with a minimum cannot stay closed, so it needs the min of a rule that opens it. The LP may
 * open the task by a fraction, so this count has no multipliers. */
static bool raised_minimums_clash(Diagnosis *d, const RowFamily *family)
{
    const Rule *rule = family->rule;
    if (!rule_has(rule, OPENS_TASKS) || rule->agents->united.count < d->rap->shape.agents)
        return false;
    for (int64_t at = 0; at < rule->rounds->united.count; at++)
        if (raised_minimums_clash_in(d, rule, rule->rounds->united.at[at]))
            return true;
    return false;
}

static bool some_hard_rule(Diagnosis *d, bool (*clashes)(Diagnosis *d, const RowFamily *family))
{
    const RowFamilies *families = &d->rap->families;
    for (const RowFamily *f = families->at; f < families->at + families->count && !watch_stopped();
         f++)
        if (f->rule && !f->rule->is_soft && clashes(d, f))
            return true;
    return false;
}

static int by_row(const void *left, const void *right)
{
    const Term *a = left, *b = right;
    return (a->row > b->row) - (a->row < b->row);
}

/* To add up a row's multipliers can only strengthen a ray, since its lower bound is not above its
 * upper bound. */
static void merge_multipliers(Terms *ray)
{
    qsort(ray->at, (size_t)ray->count, sizeof *ray->at, by_row);
    int64_t kept = 0;
    for (int64_t at = 0; at < ray->count;) {
        Term merged = {ray->at[at].row};
        while (at < ray->count && ray->at[at].row == merged.row)
            merged.value += ray->at[at++].value;
        if (merged.value != 0)
            ray->at[kept++] = merged;
    }
    ray->count = kept;
}

bool find_obstacle(const Rap *rap, Obstacle *obstacle, Terms *ray)
{
    Diagnosis d = {rap, obstacle, ray, .all_agents = indices_below(rap->shape.agents),
                   .all_tasks = indices_below(rap->shape.tasks)};
    *obstacle = (Obstacle){0};
    if (ray)
        ray->count = 0;
    const bool found =
        pins_clash(&d) || some_round_clashes(&d) || find_shortage(rap, &d.reader, obstacle, ray) ||
        some_hard_rule(&d, rule_sum_clashes) || some_hard_rule(&d, raised_minimums_clash);
    if (found && ray && ray->count > 0)
        merge_multipliers(ray);
    free(d.all_agents.at);
    free(d.all_tasks.at);
    return cost_reader_close(&d.reader);
}

void describe_certificate(const Rap *rap, const Restriction *dual, Obstacle *obstacle)
{
    const Shape *shape = &rap->shape;
    Pool pool = {0};
    bool *in_round = NEW(&pool, bool, shape->rounds + 1) + 1; /* place -1 takes what a row lacks */
    bool *in_agent = NEW(&pool, bool, shape->agents + 1) + 1;
    bool *in_task = NEW(&pool, bool, shape->tasks + 1) + 1;
    bool *in_rule = NEW(&pool, bool, rap->rules.count);
    double largest = 0;
    for (int64_t at = 0; at < dual->rows.count; at++)
        largest = fmax(largest, fabs(dual->point.y[at]));
    *obstacle = (Obstacle){OBSTACLE_FARKAS_RAY};
    for (int64_t at = 0; at < dual->rows.count; at++) {
        const int64_t row = dual->rows.at[at];
        if (!(fabs(dual->point.y[at]) > FEASIBILITY_TOLERANCE * largest))
            continue;
        Cell cell = shape_row_meaning(shape, row).cell;
        in_round[cell.round] = in_agent[cell.agent] = in_task[cell.task] = true;
        const RowFamily *family = rap_family_of_row(rap, row);
        if (family->rule && family->rule->is_soft)
            continue;
        obstacle->extra_rows += family >= rap->families.at + STANDARD_FAMILIES;
        if (family->rule)
            in_rule[family->rule - rap->rules.at] = true;
    }
    obstacle->rules = mention_of_marked(in_rule, (int32_t)rap->rules.count);
    obstacle->rounds = mention_of_marked(in_round, shape->rounds);
    obstacle->agents = mention_of_marked(in_agent, shape->agents);
    obstacle->tasks = mention_of_marked(in_task, shape->tasks);
    pool_free(&pool);
}

bool explain_infeasible_dual(const Rap *rap, const Restriction *dual, Obstacle *obstacle)
{
    if (!find_obstacle(rap, obstacle, NULL))
        return false;
    if (obstacle->kind == OBSTACLE_NONE)
        describe_certificate(rap, dual, obstacle);
    return true;
}
