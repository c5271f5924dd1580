/* The rule `together`. Each member of a set of agents is linked to the one before it: for each
 * round, link and task, the two cells are equal. The family's data list, for each link, the place
 * of its later member in the selection. */
#include "base/sort.h"
#include "rules/kinds.h"

static int32_t count_links(const RowFamily *family)
{
    const Rule *rule = family->rule;
    return (int32_t)(family->rows / rule->rounds->united.count / rule->tasks->united.count);
}

static void list_segments(const RowFamily *family, const Rap *rap, int32_t round, int32_t agent,
                          Segments *segments)
{
    (void)rap;
    const Rule *rule = family->rule;
    const Memberships agents = selection_sets_of(rule->agents, agent);
    const int64_t r = members_find(selection_united(rule->rounds), round);
    for (int32_t a = 0; r >= 0 && a < agents.count; a++) {
        const int32_t links = count_links(family);
        for (int32_t step = 0; step < 2; step++) {
            const int32_t link = indices_find(family->data, links, agents.at[a].place + step);
            if (link >= 0)
                APPEND(*segments, segment_per_task(rule, r * links + link, step ? -1 : 1));
        }
    }
}

static Range row_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)family, (void)rap, (void)row;
    return (Range){0, 0};
}

static ShortName row_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    const Rule *rule = family->rule;
    const int32_t task = rule->tasks->united.at[grid_pop(&row, rule->tasks->united.count)];
    const int32_t place = ((const int32_t *)family->data)[grid_pop(&row, count_links(family))];
    return rule_row_name(
        family, rap, "",
        (NameKey[4]){member_key(&rap->shape, 'r', rule->rounds->united.at[row]),
                     set_key(&rap->shape, 'a', rule->agents, selection_set_at(rule->agents, place)),
                     member_key(&rap->shape, 'a', rule->agents->members.at[place]),
                     member_key(&rap->shape, 't', task)});
}

RowFamily together_family(const Rap *rap, const Rule *rule)
{
    static const RowFamilyMethods methods = {list_segments, row_bounds, row_name, .free = free};
    (void)rap;
    const Selection *agents = rule->agents;
    Indices later = {0};
    for (int32_t set = 0; set < agents->sets; set++)
        for (int32_t place = selection_start(agents, set) + 1; place < agents->end.at[set]; place++)
            APPEND(later, place);
    return (RowFamily){
        &methods, later.at,
        .rows = grid_size(rule->rounds->united.count, later.count, rule->tasks->united.count),
        .holds_at_zero = true};
}
