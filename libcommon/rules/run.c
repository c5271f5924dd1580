/* The rule `run`. Its automaton remembers how long the present run is, up to the greatest length
 * that a limit tells apart. It counts 1 for each round beyond the max, and at the end of a run what
 * that is short of the min. A word's first run may be short, so it has states of its own, which
 * come first. Its last run never ends, so it is never short. There is a copy for each set of tasks.
 */
#include "rules/automaton.h"
#include "rules/judge.h"

/* A min of n makes n - 1 windows, and a max of n one with n + 1 rounds. Beyond these limits a flow
 * is the smaller. */
enum { MOST_LOCAL_MIN = 32, MOST_LOCAL_MAX = 400 };

/* A max that no run can pass is none. */
static bool has_max(const Rule *rule, int32_t rounds)
{
    return rule->max < rounds;
}

static int32_t longest_remembered(const Rule *rule, int32_t rounds)
{
    return has_max(rule, rounds) ? rule->max : MIN(rule->min, rounds);
}

static int32_t first_run_states(const Rule *rule, int32_t rounds)
{
    return rule->min > 1 ? MIN(rule->min, rounds) : 0;
}

static AutomatonMove move(const Automaton *automaton, int32_t state, int32_t is_on_task)
{
    const Rule *rule = automaton->rule;
    const int32_t rounds = automaton->words.largest_set, off = first_run_states(rule, rounds);
    const int32_t length = state < off ? state : state - off;
    if (!is_on_task)
        return (AutomatonMove){off, state > off ? MAX(rule->min - length, 0) : 0};
    if (length == longest_remembered(rule, rounds))
        return (AutomatonMove){state, has_max(rule, rounds)};
    return (AutomatonMove){state + 1 == off ? off + length + 1 : state + 1, 0};
}

Automaton run_automaton(const Shape *shape, const Rule *rule)
{
    Automaton automaton = automaton_on_sets(rule);
    const int32_t rounds = automaton.words.largest_set;
    automaton.states = first_run_states(rule, rounds) + longest_remembered(rule, rounds) + 1;
    automaton.move = move;
    automaton.most_in_move = MAX(rule->min - 1, 1);
    automaton.is_local =
        rule->min <= MOST_LOCAL_MIN && longest_remembered(rule, rounds) <= MOST_LOCAL_MAX;
    automaton.copies = rule->tasks->sets;
    for (int32_t set = 0; set < rule->tasks->sets; set++)
        automaton_add_test(&automaton, shape, selection_set(rule->tasks, set));
    return automaton;
}

static void judge_runs(const RuleCheck *check, int32_t agent, int32_t round_set, int32_t task_set)
{
    const Rule *rule = check->rule;
    const Members rounds = selection_set(rule->rounds, round_set);
    const Members tasks = selection_set(rule->tasks, task_set);
    for (int32_t first = 0, end; first < rounds.count; first = end + 1) {
        end = first;
        while (end < rounds.count && is_on(check, rounds.at[end], agent, tasks))
            end++;
        const Members run = {rounds.at + first, end - first};
        const int32_t limit = missed_limit(rule, run.count);
        const bool may_be_short = run.count == 0 || first == 0 || end == rounds.count;
        if (limit >= 0 && (run.count > limit || !may_be_short))
            record_breach(check,
                          &(Breach){.round_set = round_set,
                                    .task_set = task_set,
                                    .rounds = mention_of(run.at, run.count),
                                    .agents = mention_one(agent),
                                    .tasks = mention_taken(check, run, agent),
                                    .amount = run.count,
                                    .limit = limit},
                          abs(run.count - limit));
    }
}

void run_judge(RuleCheck *check)
{
    const Rule *rule = check->rule;
    const Members agents = selection_united(rule->agents);
    for (int32_t a = 0; a < agents.count; a++)
        for (int32_t round_set = 0; round_set < rule->rounds->sets; round_set++)
            for (int32_t task_set = 0; task_set < rule->tasks->sets; task_set++)
                judge_runs(check, agents.at[a], round_set, task_set);
}

/* "on Night", "off Night", "at work" or "free". */
static Sentence on_text(const Shape *shape, const Selection *selection, int32_t set)
{
    const Members tasks = selection_set(selection, set);
    const bool holds_free = members_hold(tasks, free_round(shape));
    const char *group = names_at(&selection->names, set);
    Mention named = {0};
    for (int32_t task = 0; task < shape->tasks; task++)
        if (members_hold(tasks, task) != holds_free)
            mention_add(&named, task);
    if (named.count == shape->tasks || named.count == 0)
        return sentence("%s", named.count == 0 ? "free or at work"
                              : holds_free     ? "free"
                                               : "at work");
    return sentence("%s %.640s", holds_free ? "off" : "on",
                    *group && !holds_free ? group : tasks_phrase(shape, &named).text);
}

Sentence run_wording(const Rap *rap, const Breach *breach, const Parties *who)
{
    const Rule *rule = &rap->rules.at[breach->rule];
    return against_limit(rap, breach, "a run lasts",
                         sentence("%s: %s is %s for %.0f round%s", who->rounds.text,
                                  who->agents.text,
                                  on_text(&rap->shape, rule->tasks, breach->task_set).text,
                                  breach->amount, plural_s((int64_t)breach->amount)));
}

const char *run_why_vacuous(const Rule *rule)
{
    return rule->min <= 1 && rule->max == NO_MAX ? "it has no min above 1 and no max" : NULL;
}
