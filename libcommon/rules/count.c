/* The rule `count`. For each set of rounds, of agents and of tasks there is a row
 *
 *   min <= the sum of their cells <= max.
 *
 * The cells count by their weights, if the rule has any. Each row is one case of a soft count. */
#include "rules/grid.h"
#include "rules/judge.h"

static Sets sets_of_row(const Rule *rule, int64_t row)
{
    const int32_t tasks = grid_pop(&row, rule->tasks->sets);
    const int32_t agents = grid_pop(&row, rule->agents->sets);
    return (Sets){(int32_t)row, agents, tasks};
}

static void list_segments(const RowFamily *family, const Rap *rap, int32_t round, int32_t agent,
                          Segments *segments)
{
    (void)rap;
    const Rule *rule = family->rule;
    const Memberships agents = selection_sets_of(rule->agents, agent);
    const Memberships rounds = selection_sets_of(rule->rounds, round);
    for (int32_t r = 0; r < rounds.count; r++)
        for (int32_t a = 0; a < agents.count; a++)
            list_task_sets(rule, round, agent,
                           ((int64_t)rounds.at[r].set * rule->agents->sets + agents.at[a].set) *
                               rule->tasks->sets,
                           segments);
}

static Range row_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)rap, (void)row;
    return range_of_limits(family->rule->min, family->rule->max);
}

ShortName count_case_name(const RowFamily *family, const Rap *rap, const char *part, int64_t number)
{
    return sets_name(family, rap, part, sets_of_row(family->rule, number));
}

static ShortName row_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    return count_case_name(family, rap, "", row);
}

void count_families(Rap *rap, const Rule *rule, RowFamilies *families)
{
    static const RowFamilyMethods methods = {list_segments, row_bounds, row_name};
    (void)rap;
    const int64_t rows = grid_size(rule->rounds->sets, rule->agents->sets, rule->tasks->sets);
    if (!count_why_vacuous(rule))
        APPEND(*families, (RowFamily){&methods, .rows = rows, .holds_at_zero = rule->min == 0});
}

RuleCases count_cases(const RowFamily *family)
{
    return (RuleCases){family->rows, family->rule->min > 0, family->rule->max < NO_MAX};
}

double count_slack(const RowFamily *family, const Rap *rap, int64_t number, bool is_short,
                   Terms *terms)
{
    const Rule *rule = family->rule;
    APPEND(*terms, (Term){number, is_short ? 1 : -1});
    return is_short ? rule->min : most_held(rap, rule, sets_of_row(rule, number)) - rule->max;
}

double count_excess(const RowFamily *family, const Rap *rap, int64_t number, const Ids *cells)
{
    const Rule *rule = family->rule;
    return excess_over_limits(rule, sum_held(rap, rule, sets_of_row(rule, number), cells));
}

static void judge_sum(const RuleCheck *check, int64_t number, int64_t amount)
{
    const Rule *rule = check->rule;
    const int32_t limit = missed_limit(rule, amount);
    if (limit < 0)
        return;
    const int64_t line = number / rule->tasks->sets;
    Breach breach = {.round_set = (int32_t)(line / rule->agents->sets),
                     .agent_set = (int32_t)(line % rule->agents->sets),
                     .task_set = (int32_t)(number % rule->tasks->sets),
                     .amount = (double)amount,
                     .limit = limit};
    breach.rounds = mention_set(rule->rounds, breach.round_set);
    breach.agents = mention_set(rule->agents, breach.agent_set);
    breach.tasks = mention_set(rule->tasks, breach.task_set);
    record_breach(check, &breach, llabs(amount - limit));
}

/* The tally skips the combinations without a placement, which miss any min. */
void count_judge(RuleCheck *check)
{
    const Rule *rule = check->rule;
    if (count_why_vacuous(rule))
        return;
    const int64_t agents = rule->agents->sets, tasks = rule->tasks->sets;
    Tally tally = {0};
    const Cells cells = selected_cells(check);
    for (const Cell *c = cells.at; c < cells.at + cells.count; c++)
        EACH_SET (t, rule->tasks, c->task)
            EACH_SET (a, rule->agents, c->agent)
                EACH_SET (r, rule->rounds, c->round)
                    tally_add(&tally, (r.at->set * agents + a.at->set) * tasks + t.at->set,
                              rule_weight(rule, *c));
    for (int64_t number = 0;; number++) {
        const bool more = tally_next(&tally);
        const int64_t next = more ? tally.row : tasks * agents * rule->rounds->sets;
        for (; rule->min > 0 && number < next; number++)
            judge_sum(check, number, 0);
        if (!more)
            return;
        int64_t amount = 0;
        for (int64_t at = 0; at < tally.members.count; at++)
            amount += tally.members.at[at];
        judge_sum(check, tally.row, amount);
    }
}

Sentence count_wording(const Rap *rap, const Breach *breach, const Parties *who)
{
    return against_limit(rap, breach, "must have",
                         sentence("%s %s%s%s", holder_text(rap, breach, who).text,
                                  amount_text(&rap->rules.at[breach->rule], breach->amount).text,
                                  in_tasks_text(rap, breach, who).text,
                                  in_rounds_text(rap, breach, who).text));
}

const char *count_why_vacuous(const Rule *rule)
{
    return why_vacuous_without_limits(rule);
}

static int64_t weight_of_rounds(const PartialItinerary *p, int32_t task, RoundMask rounds)
{
    if (!p->rule->weighting)
        return __builtin_popcountll(rounds);
    int64_t weight = 0;
    for (; rounds; rounds &= rounds - 1)
        weight += rule_weight(p->rule, (Cell){__builtin_ctzll(rounds), p->agent, task});
    return weight;
}

/* A maximum can be broken at any task of a set, and a minimum only at its last. */
bool count_allows(const PartialItinerary *p)
{
    const Rule *rule = p->rule;
    const Memberships sets = selection_sets_of(rule->tasks, p->task);
    for (const Membership *in = sets.at; in < sets.at + sets.count; in++) {
        const bool is_last = in->place + 1 == rule->tasks->end.at[in->set];
        for (int32_t r = 0; r < rule->rounds->sets && (is_last || p->taken[p->task]); r++) {
            int64_t held = 0;
            for (int32_t at = selection_start(rule->tasks, in->set); at <= in->place; at++) {
                const int32_t task = rule->tasks->members.at[at];
                held += weight_of_rounds(p, task, p->taken[task] & p->round_sets[r]);
            }
            if ((rule->max < NO_MAX && held > rule->max) || (is_last && held < rule->min))
                return false;
        }
    }
    return true;
}
