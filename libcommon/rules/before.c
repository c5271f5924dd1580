/* The rule `before`. For each agent, set S of first tasks, later task t and round r,
 *
 *   the cell (r, t) <= the sum of the cells in S in the rounds before r.
 *
 * Where the agent takes t once at most, the left side is the sum of t's cells in the rule's rounds
 * up to r, which is far tighter (Christofides, Alvarez-Valdes and Tamarit, 1987). The rows of an
 * agent whose history holds a task of S have no terms. */
#include "base/sort.h"
#include "rules/kinds.h"

static bool is_in_history(const Rap *rap, int32_t agent, Members tasks)
{
    const Ids *history = &rap->history;
    const int64_t first = pair_id(&rap->shape, agent, 0);
    for (int64_t at = ids_lower_bound(history->at, history->count, first);
         at < history->count && history->at[at] < first + rap->shape.tasks; at++)
        if (members_find(tasks, (int32_t)(history->at[at] - first)) >= 0)
            return true;
    return false;
}

/* The segments in the rows of one agent, set and later task, of which `row` is the first. */
static void list_rounds(const Rap *rap, const Rule *rule, Cell cell, Members first,
                        const int32_t *then, int64_t row, Segments *segments)
{
    const Members rounds = selection_united(rule->rounds);
    const bool is_selected = members_find(rounds, cell.round) >= 0;
    const bool adds_up = is_selected && members_find(first, *then) < 0 &&
                         rap_pair_limit(rap, pair_id(&rap->shape, cell.agent, *then)) <= 1;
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

static ShortName row_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    const Rule *rule = family->rule;
    const int32_t round = rule->rounds->united.at[grid_pop(&row, rule->rounds->united.count)];
    const int32_t then = rule->then->united.at[grid_pop(&row, rule->then->united.count)];
    const int32_t set = grid_pop(&row, rule->tasks->sets);
    return rule_row_name(family, rap, "",
                         (NameKey[4]){member_key(&rap->shape, 'r', round),
                                      member_key(&rap->shape, 'a', rule->agents->united.at[row]),
                                      set_key(&rap->shape, 't', rule->tasks, set),
                                      member_key(&rap->shape, 't', then)});
}

RowFamily before_family(const Rap *rap, const Rule *rule)
{
    static const RowFamilyMethods methods = {list_segments, row_bounds, row_name};
    (void)rap;
    return (RowFamily){&methods,
                       .rows = grid_size(rule->agents->united.count * rule->tasks->sets,
                                         rule->then->united.count, rule->rounds->united.count),
                       .holds_at_zero = true};
}
