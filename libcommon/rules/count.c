/* The rule `count`. For each set of rounds, of agents and of tasks there is a row
 *
 *   min <= the sum of their cells <= max.
 *
 * Each row is one case of a soft count. */
#include "rules/grid.h"
#include "rules/judge.h"

typedef struct {
    int32_t rounds, agents, tasks;
} Sets;

static Sets sets_of_row(const Rule *rule, int64_t row)
{
    const int32_t tasks = grid_pop(&row, rule->tasks->sets);
    const int32_t agents = grid_pop(&row, rule->agents->sets);
    return (Sets){(int32_t)row, agents, tasks};
}

static void list_task_sets(const Rule *rule, int64_t line, Segments *segments)
{
    if (rule->tasks->is_each) {
        APPEND(*segments, segment_per_task(rule, line, 1));
        return;
    }
    for (int32_t set = 0; set < rule->tasks->sets; set++) {
        const Members tasks = selection_set(rule->tasks, set);
        APPEND(*segments,
               (Segment){line * rule->tasks->sets + set, false, tasks.count, tasks.at, 1});
    }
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
            list_task_sets(rule, (int64_t)rounds.at[r].set * rule->agents->sets + agents.at[a].set,
                           segments);
}

static Range row_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)rap, (void)row;
    const Rule *rule = family->rule;
    return (Range){rule->min > 0 ? (double)rule->min : -INFINITY,
                   rule->max < NO_MAX ? (double)rule->max : INFINITY};
}

ShortName count_case_name(const RowFamily *family, const Rap *rap, const char *part, int64_t number)
{
    const Rule *rule = family->rule;
    const Sets sets = sets_of_row(rule, number);
    return rule_row_name(family, rap, part,
                         (NameKey[4]){set_key(&rap->shape, 'r', rule->rounds, sets.rounds),
                                      set_key(&rap->shape, 'a', rule->agents, sets.agents),
                                      set_key(&rap->shape, 't', rule->tasks, sets.tasks)});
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
    if (is_short)
        return rule->min;
    const Sets sets = sets_of_row(rule, number);
    const double lines = (double)selection_set(rule->rounds, sets.rounds).count *
                         selection_set(rule->agents, sets.agents).count;
    return lines * (rap->load_max ? selection_set(rule->tasks, sets.tasks).count : 1) - rule->max;
}

double count_excess(const RowFamily *family, const Rap *rap, int64_t number, const Ids *cells)
{
    const Rule *rule = family->rule;
    const Sets sets = sets_of_row(rule, number);
    const Members rounds = selection_set(rule->rounds, sets.rounds);
    const Members agents = selection_set(rule->agents, sets.agents);
    const Members tasks = selection_set(rule->tasks, sets.tasks);
    double held = 0;
    for (int32_t r = 0; r < rounds.count; r++)
        for (int32_t a = 0; a < agents.count; a++)
            held += count_tasks_held(&rap->shape, cells,
                                     cell_id(&rap->shape, (Cell){rounds.at[r], agents.at[a], 0}),
                                     tasks);
    return excess_over_limits(rule, held);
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
                    tally_add(&tally, (r.at->set * agents + a.at->set) * tasks + t.at->set, 0);
    for (int64_t number = 0;; number++) {
        const bool more = tally_next(&tally);
        const int64_t next = more ? tally.row : tasks * agents * rule->rounds->sets;
        for (; rule->min > 0 && number < next; number++)
            judge_sum(check, number, 0);
        if (!more)
            return;
        judge_sum(check, tally.row, tally.members.count);
    }
}

/* The set as the user would call it, after the joining word; nothing if it holds everyone. */
static Sentence set_text(const char *joint, const Selection *selection, int32_t set, int32_t size,
                         const Phrase *members)
{
    const char *group = names_at(&selection->names, set);
    if (!*group && selection_set(selection, set).count == size && size > 1)
        return sentence("%s", "");
    return sentence("%s%.200s", joint, *group ? group : members->text);
}

Sentence count_wording(const Rap *rap, const Breach *breach, const Parties *who)
{
    const Rule *rule = &rap->rules.at[breach->rule];
    const Shape *shape = &rap->shape;
    const Sentence agents =
        set_text("", rule->agents, breach->agent_set, shape->agents, &who->agents);
    const bool are_several = *agents.text && breach->agents.count > 1 &&
                             !*names_at(&rule->agents->names, breach->agent_set);
    const Sentence held = sentence(
        "%s %s %.0f placement%s%s%s", *agents.text ? agents.text : "the plan",
        are_several ? "have" : "has", breach->amount, plural_s((int64_t)breach->amount),
        set_text(" in ", rule->tasks, breach->task_set, shape->tasks, &who->tasks).text,
        set_text(" in ", rule->rounds, breach->round_set, shape->rounds, &who->rounds).text);
    if (rule->is_soft)
        return sentence("%s, %s", held.text, missed_limit_text(breach).text);
    return sentence("%s, but must have at %s %.0f", held.text,
                    breach->amount < breach->limit ? "least" : "most", breach->limit);
}

const char *count_why_vacuous(const Rule *rule)
{
    return rule->min == 0 && rule->max == NO_MAX ? "it has no min above 0 and no max" : NULL;
}

/* A maximum can be broken at any task of a set, and a minimum only at its last. */
bool count_allows(const PartialItinerary *p)
{
    const Rule *rule = p->rule;
    const Memberships sets = selection_sets_of(rule->tasks, p->task);
    for (const Membership *in = sets.at; in < sets.at + sets.count; in++) {
        const bool is_last = in->place + 1 == rule->tasks->end.at[in->set];
        for (int32_t r = 0; r < rule->rounds->sets && (is_last || p->taken[p->task]); r++) {
            int32_t held = 0;
            for (int32_t at = selection_start(rule->tasks, in->set); at <= in->place; at++)
                held +=
                    __builtin_popcountll(p->taken[rule->tasks->members.at[at]] & p->round_sets[r]);
            if (held > rule->max || (is_last && held < rule->min))
                return false;
        }
    }
    return true;
}
