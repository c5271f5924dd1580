/* The rule `next`. Its automaton remembers whether the agent was on `task` in the round before, and
 * counts each round that then is not on `then`. There is a copy for each set of tasks. A word is an
 * unbroken stretch of the rule's rounds, and the round after it. */
#include "rules/automaton.h"
#include "rules/judge.h"

enum { ON_TASK = 1, ON_THEN = 2 };

static AutomatonMove move(const Automaton *automaton, int32_t was_on_task, int32_t letter)
{
    (void)automaton;
    return (AutomatonMove){letter & ON_TASK, was_on_task && !(letter & ON_THEN)};
}

Automaton next_automaton(const Shape *shape, const Rule *rule)
{
    Automaton automaton = {rule,       .states = 2,      .most_in_move = 1,          .move = move,
                           .tests = 2, .is_local = true, .copies = rule->tasks->sets};
    for (int32_t set = 0; set < rule->tasks->sets; set++) {
        automaton_add_test(&automaton, shape, selection_set(rule->tasks, set));
        automaton_add_test(&automaton, shape, selection_united(rule->then));
    }
    const Members rounds = selection_united(rule->rounds);
    Indices word = {0};
    for (int32_t at = 0; at < rounds.count; at++) {
        const int32_t after = rounds.at[at] + 1;
        APPEND(word, rounds.at[at]);
        if (members_hold(rounds, after))
            continue;
        if (after < shape->rounds)
            APPEND(word, after);
        selection_add_set(&automaton.words, word.at, (int32_t)word.count, NULL);
        word.count = 0;
    }
    free(word.at);
    selection_index(&automaton.words);
    return automaton;
}

/* A breach names both rounds. Its tasks are the first round's, and its others the second's. */
static void judge_line(const RuleCheck *check, int32_t round, int32_t agent)
{
    const Rule *rule = check->rule;
    if (is_on(check, round + 1, agent, selection_united(rule->then)))
        return;
    for (int32_t set = 0; set < rule->tasks->sets; set++)
        if (is_on(check, round, agent, selection_set(rule->tasks, set)))
            record_breach(check,
                          &(Breach){.task_set = set,
                                    .rounds = {2, {round, round + 1}},
                                    .agents = mention_one(agent),
                                    .tasks = mention_taken(check, (Members){&round, 1}, agent),
                                    .others = mention_taken(
                                        check, (Members){&(int32_t){round + 1}, 1}, agent)},
                          1);
}

void next_judge(RuleCheck *check)
{
    const Members rounds = selection_united(check->rule->rounds);
    const Members agents = selection_united(check->rule->agents);
    for (int32_t r = 0; r < rounds.count && rounds.at[r] + 1 < check->rap->shape.rounds; r++)
        for (int32_t a = 0; a < agents.count; a++)
            judge_line(check, rounds.at[r], agents.at[a]);
}

Sentence next_wording(const Rap *rap, const Breach *breach, const Parties *who)
{
    const Phrase later = tasks_phrase(&rap->shape, &breach->others);
    return sentence("%s: %s has %s and then %s", who->rounds.text, who->agents.text,
                    breach->tasks.count > 0 ? who->tasks.text : "no task",
                    breach->others.count > 0 ? later.text : "no task");
}

const char *next_why_vacuous(const Rule *rule)
{
    (void)rule;
    return NULL;
}
