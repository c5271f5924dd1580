/* The rule `balance`. For each set of rounds and of tasks, an integer column f is a floor under
 * what the sets of agents hold, and for each of those
 *
 *   least   the sum of its cells >= f
 *   most    the sum of its cells <= f + max.
 *
 * The cells count by their weights, if the rule has any. Each floor is one case of a soft rule,
 * whose slack lies in all its rows `most`. */
#include "rules/grid.h"
#include "rules/judge.h"

typedef enum { LEAST, MOST, PARTS } BalanceRow;

static int64_t row_of(const Rule *rule, BalanceRow part, Sets sets)
{
    return (((int64_t)sets.rounds * PARTS + part) * rule->agents->sets + sets.agents) *
               rule->tasks->sets +
           sets.tasks;
}

static void list_segments(const RowFamily *family, const Rap *rap, int32_t round, int32_t agent,
                          Segments *segments)
{
    (void)rap;
    const Rule *rule = family->rule;
    EACH_SET (r, rule->rounds, round)
        EACH_SET (a, rule->agents, agent)
            for (BalanceRow part = 0; part < PARTS; part++)
                list_task_sets(rule, round, agent, row_of(rule, part, (Sets){r.at->set, a.at->set}),
                               segments);
}

static Range row_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)rap;
    const Rule *rule = family->rule;
    return row / rule->tasks->sets / rule->agents->sets % PARTS == LEAST
               ? (Range){0, INFINITY}
               : (Range){-INFINITY, rule->max};
}

static ShortName row_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    const int32_t tasks = grid_pop(&row, family->rule->tasks->sets);
    const int32_t agents = grid_pop(&row, family->rule->agents->sets);
    const char *part = grid_pop(&row, PARTS) == LEAST ? "least" : "most";
    return sets_name(family, rap, part, (Sets){(int32_t)row, agents, tasks});
}

/* With the first set of agents. */
static Sets sets_of_floor(const Rule *rule, int64_t number)
{
    const int32_t tasks = grid_pop(&number, rule->tasks->sets);
    return (Sets){(int32_t)number, 0, tasks};
}

/* The least and the greatest sum of a set of agents: in a plan, or without one, at most. */
static Range range_of_sums(const Rap *rap, const Rule *rule, int64_t floor_number, const Ids *cells)
{
    Range range = {INFINITY, 0};
    for (Sets s = sets_of_floor(rule, floor_number); s.agents < rule->agents->sets; s.agents++) {
        const double sum = cells ? sum_held(rap, rule, s, cells) : most_held(rap, rule, s);
        range = (Range){fmin(range.lower, sum), fmax(range.upper, sum)};
    }
    return range;
}

static void append_terms(const Rule *rule, BalanceRow part, int64_t floor_number, Terms *terms)
{
    for (Sets s = sets_of_floor(rule, floor_number); s.agents < rule->agents->sets; s.agents++)
        APPEND(*terms, (Term){row_of(rule, part, s), -1});
}

static ExtraColumn floor_column(const RowFamily *family, const Rap *rap, int64_t column,
                                Terms *terms)
{
    append_terms(family->rule, LEAST, column, terms);
    append_terms(family->rule, MOST, column, terms);
    return (ExtraColumn){0, range_of_sums(rap, family->rule, column, NULL).lower, true};
}

ShortName balance_case_name(const RowFamily *family, const Rap *rap, const char *part,
                            int64_t number)
{
    const Rule *rule = family->rule;
    const Sets sets = sets_of_floor(rule, number);
    return rule_row_name(family, rap, part,
                         (NameKey[4]){set_key(&rap->shape, 'r', rule->rounds, sets.rounds),
                                      set_key(&rap->shape, 't', rule->tasks, sets.tasks)});
}

static ShortName floor_name(const RowFamily *family, const Rap *rap, int64_t column)
{
    return balance_case_name(family, rap, "floor", column);
}

static double floor_value(const RowFamily *family, const Rap *rap, int64_t column, const Ids *cells)
{
    return range_of_sums(rap, family->rule, column, cells).lower;
}

void balance_families(Rap *rap, const Rule *rule, RowFamilies *families)
{
    static const RowFamilyMethods methods = {
        list_segments, row_bounds, row_name, floor_column, floor_name, .column_value = floor_value};
    (void)rap;
    const int64_t floors = (int64_t)rule->rounds->sets * rule->tasks->sets;
    if (!balance_why_vacuous(rule))
        APPEND(*families,
               (RowFamily){&methods, .rows = grid_size(floors, PARTS, rule->agents->sets),
                           .columns = floors, .holds_at_zero = true});
}

RuleCases balance_cases(const RowFamily *family)
{
    return (RuleCases){family->columns, .may_be_over = true};
}

double balance_slack(const RowFamily *family, const Rap *rap, int64_t number, bool is_short,
                     Terms *terms)
{
    (void)is_short;
    append_terms(family->rule, MOST, number, terms);
    return range_of_sums(rap, family->rule, number, NULL).upper - family->rule->max;
}

double balance_excess(const RowFamily *family, const Rap *rap, int64_t number, const Ids *cells)
{
    const Range sums = range_of_sums(rap, family->rule, number, cells);
    return excess_over_limits(family->rule, sums.upper - sums.lower);
}

static int64_t amount_of(const RuleCheck *check, Members rounds, Members agents, Members tasks)
{
    int64_t amount = 0;
    for (int32_t r = 0; r < rounds.count; r++)
        for (int32_t a = 0; a < agents.count; a++)
            for (Taken taken = tasks_taken(check, rounds.at[r], agents.at[a]); taken_next(&taken);)
                if (members_hold(tasks, taken.task))
                    amount +=
                        rule_weight(check->rule, (Cell){rounds.at[r], agents.at[a], taken.task});
    return amount;
}

/* A breach's set of agents is the one with the most, and `others` names the number of the one with
 * the least. */
static void judge_sets(const RuleCheck *check, int32_t round_set, int32_t task_set)
{
    const Rule *rule = check->rule;
    int64_t least = INT64_MAX, most = -1;
    int32_t poorest = 0, richest = 0;
    for (int32_t set = 0; set < rule->agents->sets; set++) {
        const int64_t amount =
            amount_of(check, selection_set(rule->rounds, round_set),
                      selection_set(rule->agents, set), selection_set(rule->tasks, task_set));
        poorest = amount < least ? set : poorest;
        richest = amount > most ? set : richest;
        least = MIN(least, amount);
        most = MAX(most, amount);
    }
    if (most - least > rule->max)
        record_breach(check,
                      &(Breach){.round_set = round_set,
                                .agent_set = richest,
                                .task_set = task_set,
                                .rounds = mention_set(rule->rounds, round_set),
                                .agents = mention_set(rule->agents, richest),
                                .tasks = mention_set(rule->tasks, task_set),
                                .others = mention_one(poorest),
                                .amount = (double)(most - least),
                                .limit = rule->max},
                      most - least - rule->max);
}

void balance_judge(RuleCheck *check)
{
    const Rule *rule = check->rule;
    for (int32_t rounds = 0; !balance_why_vacuous(rule) && rounds < rule->rounds->sets; rounds++)
        for (int32_t tasks = 0; tasks < rule->tasks->sets; tasks++)
            judge_sets(check, rounds, tasks);
}

Sentence balance_wording(const Rap *rap, const Breach *breach, const Parties *who)
{
    const Rule *rule = &rap->rules.at[breach->rule];
    const int32_t poorest = breach->others.first[0];
    const Mention others = mention_set(rule->agents, poorest);
    const char *group = names_at(&rule->agents->names, poorest);
    return against_limit(rap, breach, "they may differ by",
                         sentence("%s %s more than %.640s%s%s", holder_text(rap, breach, who).text,
                                  amount_text(rule, breach->amount).text,
                                  *group ? group : agents_phrase(&rap->shape, &others).text,
                                  in_tasks_text(rap, breach, who).text,
                                  in_rounds_text(rap, breach, who).text));
}

const char *balance_why_vacuous(const Rule *rule)
{
    if (rule->agents->sets < 2)
        return "it has only one set of agents; write `each`, or `each` and a column of groups";
    return rule->max == NO_MAX ? "it has no max" : NULL;
}
