/* The rule `changes`. Its automaton remembers the last of the sets of tasks that the agent was on,
 * as 1 + its number, and counts each round on another. The sets share no task, and the agent takes
 * one task at a time: rules_add sees to both. */
#include "rules/automaton.h"
#include "rules/judge.h"

static AutomatonMove move(const Automaton *automaton, int32_t last, int32_t letter)
{
    (void)automaton;
    return letter == 0 ? (AutomatonMove){last, 0}
                       : (AutomatonMove){letter, last != 0 && last != letter};
}

Automaton changes_automaton(const Shape *shape, const Rule *rule)
{
    Automaton automaton = automaton_on_sets(rule);
    automaton.states = rule->tasks->sets + 1;
    automaton.move = move;
    automaton.min = rule->min;
    automaton.max = rule->max;
    automaton.tests = rule->tasks->sets;
    automaton.tests_exclude = true;
    for (int32_t set = 0; set < rule->tasks->sets; set++)
        automaton_add_test(&automaton, shape, selection_set(rule->tasks, set));
    return automaton;
}

static int64_t count_changes(const RuleCheck *check, Members rounds, int32_t agent)
{
    int64_t changes = 0;
    int32_t last = -1;
    for (int32_t r = 0; r < rounds.count; r++) {
        for (Taken taken = tasks_taken(check, rounds.at[r], agent); taken_next(&taken);) {
            EACH_SET (in, check->rule->tasks, taken.task) {
                changes += last >= 0 && last != in.at->set;
                last = in.at->set;
            }
        }
    }
    return changes;
}

void changes_judge(RuleCheck *check)
{
    judge_each_agent(check, count_changes);
}

Sentence changes_wording(const Rap *rap, const Breach *breach, const Parties *who)
{
    return against_limit(rap, breach, "must have",
                         sentence("%s has %.0f change%s%s", who->agents.text, breach->amount,
                                  plural_s((int64_t)breach->amount),
                                  in_rounds_text(rap, breach, who).text));
}

const char *changes_why_vacuous(const Rule *rule)
{
    if (rule->min == 0 && rule->tasks->sets < 2)
        return "it has only one set of tasks; write `each`, or `each` and a column of groups";
    return why_vacuous_without_limits(rule);
}
