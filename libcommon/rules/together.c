/* The rule `together`. If it is hard, each member of a set of agents is linked to the one before
 * it: for each round, link and task, the two cells are equal.
 *
 * If it is soft, a case is one set in one round, and it is missed once at most. For each task t, a
 * column z(t) from 0 to 1 says that the whole set is there. For each member, with x for its cells,
 *
 *   member  x(t) >= z(t)
 *   split   the sum of x(t) - z(t) over the tasks <= L over, where L is the most that it takes.
 *
 * With a slack in each link instead, two agents who spread over different tasks would pay only for
 * the largest difference on one task, and the LP would be far weaker. */
#include "base/sort.h"
#include "rules/grid.h"
#include "rules/judge.h"

/* The family's data list, for each link, the place of its later member in the selection. */
static int32_t count_links(const RowFamily *family)
{
    const Rule *rule = family->rule;
    return (int32_t)(family->rows / rule->rounds->united.count / rule->tasks->united.count);
}

static void list_link_segments(const RowFamily *family, const Rap *rap, int32_t round,
                               int32_t agent, Segments *segments)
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

static Range link_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)family, (void)rap, (void)row;
    return (Range){0, 0};
}

static ShortName link_name(const RowFamily *family, const Rap *rap, int64_t row)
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

static RowFamily links_family(const Rule *rule)
{
    static const RowFamilyMethods methods = {list_link_segments, link_bounds, link_name,
                                             .free = free};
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

/* A soft rule's rows are all the `member` rows, by round, member and task, and then the `split`
 * rows, by round and member. A line is one member's place in one round. */
static int64_t line_of(const Rule *rule, int64_t r, int32_t place)
{
    return r * rule->agents->members.count + place;
}

static int64_t first_split_row(const Rule *rule)
{
    return grid_size(rule->rounds->united.count, rule->agents->members.count,
                     rule->tasks->united.count);
}

static void list_split_segments(const RowFamily *family, const Rap *rap, int32_t round,
                                int32_t agent, Segments *segments)
{
    (void)rap;
    const Rule *rule = family->rule;
    const Members tasks = selection_united(rule->tasks);
    const int64_t r = members_find(selection_united(rule->rounds), round);
    if (r < 0)
        return;
    EACH_SET (a, rule->agents, agent) {
        const int64_t line = line_of(rule, r, a.at->place);
        APPEND(*segments, segment_per_task(rule, line, 1));
        APPEND(*segments, (Segment){first_split_row(rule) + line, false, tasks.count, tasks.at, 1});
    }
}

static Range split_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)rap;
    return row < first_split_row(family->rule) ? (Range){0, INFINITY} : (Range){-INFINITY, 0};
}

static ShortName split_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    const Rule *rule = family->rule;
    const bool is_split = row >= first_split_row(rule);
    NameKey task = {0};
    if (is_split)
        row -= first_split_row(rule);
    else
        task = member_key(&rap->shape, 't',
                          rule->tasks->united.at[grid_pop(&row, rule->tasks->united.count)]);
    const int32_t place = grid_pop(&row, rule->agents->members.count);
    return rule_row_name(
        family, rap, is_split ? "split" : "member",
        (NameKey[4]){member_key(&rap->shape, 'r', rule->rounds->united.at[row]),
                     set_key(&rap->shape, 'a', rule->agents, selection_set_at(rule->agents, place)),
                     member_key(&rap->shape, 'a', rule->agents->members.at[place]), task});
}

static ExtraColumn all_there(const RowFamily *family, const Rap *rap, int64_t column, Terms *terms)
{
    (void)rap;
    const Rule *rule = family->rule;
    const Company z = company_of(rule, column);
    const int64_t first = line_of(rule, z.r, selection_start(rule->agents, z.set));
    const int32_t size = selection_set(rule->agents, z.set).count;
    for (int32_t a = 0; a < size; a++)
        APPEND(*terms, (Term){(first + a) * rule->tasks->united.count + z.t, -1});
    for (int32_t a = 0; a < size; a++)
        APPEND(*terms, (Term){first_split_row(rule) + first + a, -1});
    return (ExtraColumn){0, size > 0, true};
}

static ShortName all_there_name(const RowFamily *family, const Rap *rap, int64_t column)
{
    return company_name(family, rap, "all", column);
}

static double all_there_value(const RowFamily *family, const Rap *rap, int64_t column,
                              const Ids *cells)
{
    const Company z = company_of(family->rule, column);
    const int32_t size = company_size(rap, family->rule, z, cells);
    return size > 0 && size == selection_set(family->rule->agents, z.set).count;
}

static RowFamily splits_family(const Rule *rule)
{
    static const RowFamilyMethods methods = {list_split_segments, split_bounds,
                                             split_name,          all_there,
                                             all_there_name,      .column_value = all_there_value};
    const int64_t lines =
        rule->tasks->united.count > 0 ? line_of(rule, rule->rounds->united.count, 0) : 0;
    return (RowFamily){&methods, .rows = first_split_row(rule) + lines,
                       .columns = count_companies(rule), .holds_at_zero = true};
}

void together_families(Rap *rap, const Rule *rule, RowFamilies *families)
{
    (void)rap;
    if (!together_why_vacuous(rule))
        APPEND(*families, rule->is_soft ? splits_family(rule) : links_family(rule));
}

RuleCases together_cases(const RowFamily *family)
{
    const Rule *rule = family->rule;
    return (RuleCases){rule->rounds->united.count * rule->agents->sets, .may_be_over = true};
}

/* The case's set and round, on the first task. */
static Company company_of_case(const Rule *rule, int64_t number)
{
    return company_of(rule, number * rule->tasks->united.count);
}

double together_slack(const RowFamily *family, const Rap *rap, int64_t number, bool is_short,
                      Terms *terms)
{
    (void)is_short;
    const Rule *rule = family->rule;
    const Company c = company_of_case(rule, number);
    const Members agents = selection_set(rule->agents, c.set);
    const int64_t first = line_of(rule, c.r, selection_start(rule->agents, c.set));
    for (int32_t a = 0; a < agents.count; a++) {
        const double load = rap_load(rap, agent_row(&rap->shape, c.round, agents.at[a])).upper;
        const double most = fmin(fmax(load, 1), (double)rule->tasks->united.count);
        APPEND(*terms, (Term){first_split_row(rule) + first + a, -most});
    }
    return agents.count > 1;
}

double together_excess(const RowFamily *family, const Rap *rap, int64_t number, const Ids *cells)
{
    const Rule *rule = family->rule;
    const int64_t tasks = rule->tasks->united.count;
    for (int64_t t = 0; t < tasks; t++) {
        const Company c = company_of(rule, number * tasks + t);
        const int32_t size = company_size(rap, rule, c, cells);
        if (size > 0 && size < selection_set(rule->agents, c.set).count)
            return 1;
    }
    return 0;
}

ShortName together_case_name(const RowFamily *family, const Rap *rap, const char *part,
                             int64_t number)
{
    const Company c = company_of_case(family->rule, number);
    return rule_row_name(family, rap, part,
                         (NameKey[4]){member_key(&rap->shape, 'r', c.round),
                                      set_key(&rap->shape, 'a', family->rule->agents, c.set)});
}

/* A hard rule names each task that has only a part of the set. A soft one names the first. */
void together_judge(RuleCheck *check)
{
    const Rule *rule = check->rule;
    int64_t last_missed = -1;
    for (Tally tally = tally_companies(check); tally_next(&tally);) {
        const int64_t round_and_set = tally.row / check->rap->shape.tasks;
        const Members present = members_of(&tally.members);
        const Members all =
            selection_set(rule->agents, (int32_t)(round_and_set % rule->agents->sets));
        if (present.count == all.count || (rule->is_soft && round_and_set == last_missed))
            continue;
        last_missed = round_and_set;
        Breach breach = company_breach(check, &tally);
        breach.limit = all.count;
        for (int32_t at = 0; at < all.count; at++)
            if (!members_hold(present, all.at[at]))
                mention_add(&breach.others, all.at[at]);
        record_breach(check, &breach, 1);
    }
}

Sentence together_wording(const Rap *rap, const Breach *breach, const Parties *who)
{
    return sentence("%s: %s %s %s without %s", who->rounds.text, who->agents.text,
                    breach->agents.count > 1 ? "have" : "has", who->tasks.text,
                    agents_phrase(&rap->shape, &breach->others).text);
}

const char *together_why_vacuous(const Rule *rule)
{
    return why_vacuous_without_company(rule);
}
