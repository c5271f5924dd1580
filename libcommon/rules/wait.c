/* The rule `wait`. Its automaton reads the rounds from the last to the first, remembers whether it
 * has met a placement, and from then on counts the free rounds. */
#include "rules/automaton.h"
#include "rules/judge.h"

static AutomatonMove move(const Automaton *automaton, int32_t works_later, int32_t works)
{
    (void)automaton;
    return (AutomatonMove){works_later || works, works_later && !works};
}

Automaton wait_automaton(const Shape *shape, const Rule *rule)
{
    Automaton automaton = automaton_on_sets(rule);
    automaton.states = 2;
    automaton.move = move;
    automaton.min = rule->min;
    automaton.max = rule->max;
    automaton.reads_backwards = true;
    automaton_add_test(&automaton, shape, selection_united(rule->tasks));
    return automaton;
}

static int64_t count_waits(const RuleCheck *check, Members rounds, int32_t agent)
{
    int64_t free_so_far = 0, waits = 0;
    for (int32_t r = 0; r < rounds.count; r++) {
        Taken taken = tasks_taken(check, rounds.at[r], agent);
        if (taken_next(&taken))
            waits = free_so_far;
        else
            free_so_far++;
    }
    return waits;
}

void wait_judge(RuleCheck *check)
{
    judge_each_agent(check, count_waits);
}

Sentence wait_wording(const Rap *rap, const Breach *breach, const Parties *who)
{
    return against_limit(rap, breach, "must have",
                         sentence("%s has %.0f free round%s before the last placement%s",
                                  who->agents.text, breach->amount,
                                  plural_s((int64_t)breach->amount),
                                  in_rounds_text(rap, breach, who).text));
}

const char *wait_why_vacuous(const Rule *rule)
{
    return why_vacuous_without_limits(rule);
}
