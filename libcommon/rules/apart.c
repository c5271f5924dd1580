/* The rule `apart`. For each round, set of agents and task, the sum of their cells is at most 1. */
#include "rules/kinds.h"

static void list_segments(const RowFamily *family, const Rap *rap, int32_t round, int32_t agent,
                          Segments *segments)
{
    (void)rap;
    const Rule *rule = family->rule;
    const Memberships agents = selection_sets_of(rule->agents, agent);
    const int64_t r = members_find(selection_united(rule->rounds), round);
    for (int32_t a = 0; r >= 0 && a < agents.count; a++)
        APPEND(*segments, segment_per_task(rule, r * rule->agents->sets + agents.at[a].set, 1));
}

static Range row_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)family, (void)rap, (void)row;
    return (Range){-INFINITY, 1};
}

static ShortName row_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    const Rule *rule = family->rule;
    const int32_t task = rule->tasks->united.at[grid_pop(&row, rule->tasks->united.count)];
    const int32_t set = grid_pop(&row, rule->agents->sets);
    return rule_row_name(family, rap, "",
                         (NameKey[4]){member_key(&rap->shape, 'r', rule->rounds->united.at[row]),
                                      set_key(&rap->shape, 'a', rule->agents, set),
                                      member_key(&rap->shape, 't', task)});
}

RowFamily apart_family(const Rap *rap, const Rule *rule)
{
    static const RowFamilyMethods methods = {list_segments, row_bounds, row_name};
    (void)rap;
    return (RowFamily){&methods,
                       .rows = grid_size(rule->rounds->united.count, rule->agents->sets,
                                         rule->tasks->united.count),
                       .holds_at_zero = true};
}
