/* The rule `different`. For each set of agents, set of rounds and set of tasks, a switch y from 0
 * to 1 says that they hold a placement, and
 *
 *   line    one agent's cells on those tasks in one of those rounds <= U y
 *   some    the sum of all their cells >= y
 *   total   min <= the sum of the y of a set of agents <= max.
 *
 * U is 1, or where an agent may take several tasks, the size of the set of tasks. The rows `line`
 * are there only for a max, and `some` only for a min. Each total is one case of a soft rule. */
#include "rules/grid.h"
#include "rules/judge.h"

static int64_t count_combinations(const Rule *rule)
{
    return (int64_t)rule->rounds->sets * rule->tasks->sets;
}

static int64_t line_rows(const Rule *rule)
{
    return grid_size(rule->max < NO_MAX ? rule->agents->members.count : 0,
                     rule->rounds->members.count, rule->tasks->sets);
}

static int64_t first_total_row(const Rule *rule)
{
    return line_rows(rule) +
           grid_size(rule->min > 0 ? rule->agents->sets : 0, count_combinations(rule), 1);
}

/* The first of the rows, one for each set of tasks, at these places in the lists of members. */
static int64_t line_row(const Rule *rule, int64_t agent_place, int32_t round_place)
{
    return (agent_place * rule->rounds->members.count + round_place) * rule->tasks->sets;
}

static void list_segments(const RowFamily *family, const Rap *rap, int32_t round, int32_t agent,
                          Segments *segments)
{
    (void)rap;
    const Rule *rule = family->rule;
    EACH_SET (a, rule->agents, agent) {
        EACH_SET (r, rule->rounds, round) {
            const int64_t sets = (int64_t)a.at->set * rule->rounds->sets + r.at->set;
            if (rule->max < NO_MAX)
                list_task_sets(rule, round, agent, line_row(rule, a.at->place, r.at->place),
                               segments);
            if (rule->min > 0)
                list_task_sets(rule, round, agent, line_rows(rule) + sets * rule->tasks->sets,
                               segments);
        }
    }
}

static Range row_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)rap;
    const Rule *rule = family->rule;
    if (row >= first_total_row(rule))
        return range_of_limits(rule->min, rule->max);
    return row < line_rows(rule) ? (Range){-INFINITY, 0} : (Range){0, INFINITY};
}

static Sets sets_of_switch(const Rule *rule, int64_t number)
{
    const int32_t tasks = grid_pop(&number, rule->tasks->sets);
    const int32_t rounds = grid_pop(&number, rule->rounds->sets);
    return (Sets){rounds, (int32_t)number, tasks};
}

ShortName different_case_name(const RowFamily *family, const Rap *rap, const char *part,
                              int64_t number)
{
    return rule_row_name(
        family, rap, part,
        (NameKey[4]){set_key(&rap->shape, 'a', family->rule->agents, (int32_t)number)});
}

/* Sets may overlap, so a line is named by its places in the lists of members. */
static ShortName row_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    const Rule *rule = family->rule;
    if (row >= first_total_row(rule))
        return different_case_name(family, rap, "total", row - first_total_row(rule));
    if (row >= line_rows(rule))
        return sets_name(family, rap, "some", sets_of_switch(rule, row - line_rows(rule)));
    const int32_t tasks = grid_pop(&row, rule->tasks->sets);
    const int32_t place = grid_pop(&row, rule->rounds->members.count);
    return rule_row_name(family, rap, "line",
                         (NameKey[4]){place_key(&rap->shape, 'r', rule->rounds, place),
                                      place_key(&rap->shape, 'a', rule->agents, (int32_t)row),
                                      set_key(&rap->shape, 't', rule->tasks, tasks)});
}

static ExtraColumn switch_column(const RowFamily *family, const Rap *rap, int64_t column,
                                 Terms *terms)
{
    const Rule *rule = family->rule;
    const Selection *agents = rule->agents, *rounds = rule->rounds;
    const Sets s = sets_of_switch(rule, column);
    const int32_t tasks = MAX(selection_set(rule->tasks, s.tasks).count, 1);
    for (int32_t a = selection_start(agents, s.agents);
         rule->max < NO_MAX && a < agents->end.at[s.agents]; a++) {
        for (int32_t r = selection_start(rounds, s.rounds); r < rounds->end.at[s.rounds]; r++) {
            const int64_t line =
                agent_row(&rap->shape, rounds->members.at[r], agents->members.at[a]);
            APPEND(*terms, (Term){line_row(rule, a, r) + s.tasks,
                                  rap_takes_several(rap, line) ? -tasks : -1});
        }
    }
    if (rule->min > 0)
        APPEND(*terms, (Term){line_rows(rule) + column, -1});
    APPEND(*terms, (Term){first_total_row(rule) + s.agents, 1});
    return (ExtraColumn){0, 1, true};
}

static ShortName switch_name(const RowFamily *family, const Rap *rap, int64_t column)
{
    return sets_name(family, rap, "holds", sets_of_switch(family->rule, column));
}

static double switch_value(const RowFamily *family, const Rap *rap, int64_t column,
                           const Ids *cells)
{
    return sum_held(rap, family->rule, sets_of_switch(family->rule, column), cells) > 0;
}

void different_families(Rap *rap, const Rule *rule, RowFamilies *families)
{
    static const RowFamilyMethods methods = {list_segments, row_bounds,
                                             row_name,      switch_column,
                                             switch_name,   .column_value = switch_value};
    (void)rap;
    if (!different_why_vacuous(rule))
        APPEND(*families,
               (RowFamily){&methods, .rows = first_total_row(rule) + rule->agents->sets,
                           .columns = grid_size(rule->agents->sets, count_combinations(rule), 1),
                           .holds_at_zero = rule->min == 0});
}

RuleCases different_cases(const RowFamily *family)
{
    const Rule *rule = family->rule;
    return (RuleCases){rule->agents->sets, rule->min > 0, rule->max < NO_MAX};
}

double different_slack(const RowFamily *family, const Rap *rap, int64_t number, bool is_short,
                       Terms *terms)
{
    (void)rap;
    const Rule *rule = family->rule;
    APPEND(*terms, (Term){first_total_row(rule) + number, is_short ? 1 : -1});
    return is_short ? rule->min : (double)(count_combinations(rule) - rule->max);
}

double different_excess(const RowFamily *family, const Rap *rap, int64_t number, const Ids *cells)
{
    const int64_t combinations = count_combinations(family->rule);
    double held = 0;
    for (int64_t at = 0; at < combinations; at++)
        held += switch_value(family, rap, number * combinations + at, cells);
    return excess_over_limits(family->rule, held);
}

static int64_t combinations_held(const RuleCheck *check, Members agents)
{
    const Rule *rule = check->rule;
    const Members rounds = selection_united(rule->rounds);
    Tally tally = {0};
    for (int32_t a = 0; a < agents.count; a++)
        for (int32_t k = 0; k < rounds.count; k++)
            for (Taken taken = tasks_taken(check, rounds.at[k], agents.at[a]); taken_next(&taken);)
                EACH_SET (t, rule->tasks, taken.task)
                    EACH_SET (r, rule->rounds, rounds.at[k])
                        tally_add(&tally, (int64_t)r.at->set * rule->tasks->sets + t.at->set, 0);
    int64_t held = 0;
    while (tally_next(&tally))
        held++;
    return held;
}

void different_judge(RuleCheck *check)
{
    const Rule *rule = check->rule;
    for (int32_t set = 0; set < rule->agents->sets; set++) {
        const int64_t held = combinations_held(check, selection_set(rule->agents, set));
        const int32_t limit = missed_limit(rule, held);
        if (limit >= 0)
            record_breach(check,
                          &(Breach){.agent_set = set,
                                    .rounds = mention_united(rule->rounds),
                                    .agents = mention_set(rule->agents, set),
                                    .tasks = mention_united(rule->tasks),
                                    .amount = (double)held,
                                    .limit = limit},
                          llabs(held - limit));
    }
}

Sentence different_wording(const Rap *rap, const Breach *breach, const Parties *who)
{
    const Rule *rule = &rap->rules.at[breach->rule];
    const char *counted = rule->rounds->sets == 1  ? "sets of tasks"
                          : rule->tasks->sets == 1 ? "sets of rounds"
                                                   : "combinations of tasks and rounds";
    return against_limit(rap, breach, "must have",
                         sentence("%s placements in %.0f of the %s",
                                  holder_text(rap, breach, who).text, breach->amount, counted));
}

const char *different_why_vacuous(const Rule *rule)
{
    if (rule->min == 0 && rule->max > 0 && count_combinations(rule) == 1)
        return "it has only one set to count; write `each` for the task or the round";
    return why_vacuous_without_limits(rule);
}
