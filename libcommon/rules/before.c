/* The rule `before`. For each agent, set S of first tasks, later task t and round r,
 *
 *   the cell (r, t) <= the sum of the cells in S in the rounds before r.
 *
 * Where the agent takes t once at most, the left side is the sum of t's cells in the rule's rounds
 * up to r, which is far tighter (Christofides, Alvarez-Valdes and Tamarit, 1987). The rows of an
 * agent whose history holds a task of S have no terms.
 *
 * Each row is one case of a soft rule, and a placement that comes too early is a miss. Where the
 * left sides add up, one such placement breaks several rows. The first round's slack then eases
 * them all, and the other rounds' slacks are fixed at 0. */
#include "base/sort.h"
#include "rules/grid.h"
#include "rules/judge.h"

static bool is_in_history(const Rap *rap, int32_t agent, Members tasks)
{
    return count_tasks_held(&rap->shape, &rap->history, pair_id(&rap->shape, agent, 0), tasks) > 0;
}

/* Whether the left sides add up. */
static bool is_taken_once(const Rap *rap, int32_t agent, Members first, int32_t then)
{
    return !members_hold(first, then) &&
           rap_pair_limit(rap, pair_id(&rap->shape, agent, then)) <= 1;
}

/* The segments in the rows of one agent, set and later task, of which `row` is the first. */
static void list_rounds(const Rap *rap, const Rule *rule, Cell cell, Members first,
                        const int32_t *then, int64_t row, Segments *segments)
{
    const Members rounds = selection_united(rule->rounds);
    const bool adds_up =
        members_hold(rounds, cell.round) && is_taken_once(rap, cell.agent, first, *then);
    for (int32_t r = rounds.count - 1; r >= 0 && rounds.at[r] >= cell.round; r--) {
        if (rounds.at[r] == cell.round || adds_up)
            APPEND(*segments, (Segment){row + r, false, 1, then, 1});
        if (rounds.at[r] > cell.round)
            APPEND(*segments, (Segment){row + r, false, first.count, first.at, -1});
    }
}

static void list_segments(const RowFamily *family, const Rap *rap, int32_t round, int32_t agent,
                          Segments *segments)
{
    const Rule *rule = family->rule;
    const Members then = selection_united(rule->then);
    const int64_t a = members_find(selection_united(rule->agents), agent);
    for (int32_t set = 0; a >= 0 && set < rule->tasks->sets; set++) {
        const Members first = selection_set(rule->tasks, set);
        if (is_in_history(rap, agent, first))
            continue;
        for (int32_t t = 0; t < then.count; t++)
            list_rounds(rap, rule, (Cell){round, agent}, first, &then.at[t],
                        ((a * rule->tasks->sets + set) * then.count + t) *
                            rule->rounds->united.count,
                        segments);
    }
}

static Range row_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)family, (void)rap, (void)row;
    return (Range){-INFINITY, 0};
}

/* A row, taken apart. */
typedef struct {
    Cell cell;   /* of the later task */
    int32_t set; /* of first tasks */
    int32_t r;   /* the round's place among the rule's */
} Precedence;

static Precedence precedence_of(const Rule *rule, int64_t row)
{
    const int32_t r = grid_pop(&row, rule->rounds->united.count);
    const int32_t then = rule->then->united.at[grid_pop(&row, rule->then->united.count)];
    const int32_t set = grid_pop(&row, rule->tasks->sets);
    return (Precedence){{rule->rounds->united.at[r], rule->agents->united.at[row], then}, set, r};
}

ShortName before_case_name(const RowFamily *family, const Rap *rap, const char *part,
                           int64_t number)
{
    const Precedence p = precedence_of(family->rule, number);
    return rule_row_name(family, rap, part,
                         (NameKey[4]){member_key(&rap->shape, 'r', p.cell.round),
                                      member_key(&rap->shape, 'a', p.cell.agent),
                                      set_key(&rap->shape, 't', family->rule->tasks, p.set),
                                      member_key(&rap->shape, 't', p.cell.task)});
}

static ShortName row_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    return before_case_name(family, rap, "", row);
}

void before_families(Rap *rap, const Rule *rule, RowFamilies *families)
{
    static const RowFamilyMethods methods = {list_segments, row_bounds, row_name};
    (void)rap;
    APPEND(*families,
           (RowFamily){&methods,
                       .rows = grid_size(rule->agents->united.count * rule->tasks->sets,
                                         rule->then->united.count, rule->rounds->united.count),
                       .holds_at_zero = true});
}

RuleCases before_cases(const RowFamily *family)
{
    return (RuleCases){family->rows, .may_be_over = true};
}

/* How many rows a case's slack stands for, from its own on. It is 0 if the slack is not needed. */
static int64_t rows_eased(const Rap *rap, const Rule *rule, Precedence p)
{
    const Members first = selection_set(rule->tasks, p.set);
    if (is_in_history(rap, p.cell.agent, first))
        return 0;
    if (!is_taken_once(rap, p.cell.agent, first, p.cell.task))
        return 1;
    return p.r == 0 ? rule->rounds->united.count : 0;
}

double before_slack(const RowFamily *family, const Rap *rap, int64_t number, bool is_short,
                    Terms *terms)
{
    (void)is_short;
    const int64_t rows = rows_eased(rap, family->rule, precedence_of(family->rule, number));
    for (int64_t at = 0; at < MAX(rows, 1); at++)
        APPEND(*terms, (Term){number + at, -1});
    return rows > 0;
}

double before_excess(const RowFamily *family, const Rap *rap, int64_t number, const Ids *cells)
{
    const Rule *rule = family->rule;
    const Precedence p = precedence_of(rule, number);
    const Members rounds = {rule->rounds->united.at + p.r, (int32_t)rows_eased(rap, rule, p)};
    int32_t r = 0;
    while (r < rounds.count &&
           !cells_hold(&rap->shape, cells, (Cell){rounds.at[r], p.cell.agent, p.cell.task}))
        r++;
    if (r == rounds.count)
        return 0;
    for (Cell earlier = {0, p.cell.agent}; earlier.round < rounds.at[r]; earlier.round++)
        if (count_tasks_held(&rap->shape, cells, cell_id(&rap->shape, earlier),
                             selection_set(rule->tasks, p.set)) > 0)
            return 0;
    return 1;
}

/* Whether one of the ids is `first` plus one of the tasks. */
static bool holds_a_task(const Shape *shape, const Ids *ids, int64_t first, Members tasks)
{
    int64_t at = ids_lower_bound(ids->at, ids->count, first);
    while (at < ids->count && ids->at[at] - first < shape->tasks &&
           !members_hold(tasks, (int32_t)(ids->at[at] - first)))
        at++;
    return at < ids->count && ids->at[at] - first < shape->tasks;
}

void before_judge(RuleCheck *check)
{
    const Rule *rule = check->rule;
    const Shape *shape = &check->rap->shape;
    const Cells cells = selected_cells(check);
    for (const Cell *c = cells.at; c < cells.at + cells.count; c++) {
        const bool is_later_task = selection_holds(rule->then, c->task);
        for (int32_t set = 0; is_later_task && set < rule->tasks->sets; set++) {
            const Members first = selection_set(rule->tasks, set);
            bool is_met =
                holds_a_task(shape, &check->rap->history, pair_id(shape, c->agent, 0), first);
            for (Cell earlier = {0, c->agent}; !is_met && earlier.round < c->round; earlier.round++)
                is_met = holds_a_task(shape, check->ids, cell_id(shape, earlier), first);
            if (!is_met)
                record_breach(check,
                              &(Breach){.task_set = set,
                                        .rounds = mention_one(c->round),
                                        .agents = mention_one(c->agent),
                                        .tasks = mention_one(c->task),
                                        .others = mention_set(rule->tasks, set)},
                              1);
        }
    }
}

Sentence before_wording(const Rap *rap, const Breach *breach, const Parties *who)
{
    return sentence("%s: %s has %s, but has not yet had %s%s", who->rounds.text, who->agents.text,
                    who->tasks.text, breach->others.count > 1 ? "any of " : "",
                    tasks_phrase(&rap->shape, &breach->others).text);
}

const char *before_why_vacuous(const Rule *rule)
{
    (void)rule;
    return NULL;
}

/* The rounds in which the agent has not yet had any of the tasks. */
static RoundMask rounds_without(const PartialItinerary *p, Members tasks)
{
    const Ids *history = &p->rap->history;
    RoundMask had = 0;
    for (int32_t at = 0; at < tasks.count; at++) {
        const int64_t pair = pair_id(&p->rap->shape, p->agent, tasks.at[at]);
        if (ids_find(history->at, history->count, pair) >= 0)
            return 0;
        had |= p->taken[tasks.at[at]];
    }
    return had ^ (had - 1); /* up to its lowest bit, or all if it has none */
}

bool before_allows(const PartialItinerary *p)
{
    const Rule *rule = p->rule;
    const Members then = selection_united(rule->then);
    RoundMask later = 0, restricted = 0;
    for (int32_t at = 0; at < then.count && then.at[at] <= p->task; at++)
        later |= p->taken[then.at[at]];
    for (int32_t r = 0; later && r < rule->rounds->sets; r++)
        restricted |= later & p->round_sets[r];
    for (int32_t set = 0; restricted && set < rule->tasks->sets; set++) {
        const Members first = selection_set(rule->tasks, set);
        const bool is_final = first.count == 0 || first.at[first.count - 1] <= p->task;
        if (is_final && (restricted & rounds_without(p, first)))
            return false;
    }
    return true;
}
