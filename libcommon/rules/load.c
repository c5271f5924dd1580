/* The rule `load`. It has no rows of its own: it sets how many tasks an agent takes in a round,
 * which are the bounds of the agent's row. */
#include "rules/kinds.h"

/* A later rule wins. No agent can take more tasks than there are. */
void load_families(Rap *rap, const Rule *rule, RowFamilies *families)
{
    (void)families;
    rap_init_loads(rap);
    for (int64_t line = 0; !rap->rules_set_loads && line < shape_lines(&rap->shape); line++)
        rap->load_min[line] = rap->load_max[line] = 1;
    rap->rules_set_loads = true;
    const Members rounds = selection_united(rule->rounds), agents = selection_united(rule->agents);
    for (int32_t r = 0; r < rounds.count; r++) {
        for (int32_t a = 0; a < agents.count; a++) {
            const int64_t line = agent_row(&rap->shape, rounds.at[r], agents.at[a]);
            rap->load_min[line] = rule->min;
            rap->load_max[line] = MAX(rule->min, MIN(rule->max, rap->shape.tasks));
        }
    }
}

/* Nothing is left to do here. verify/schedule.c counts every agent's tasks against its load,
 * whether a rule set that load or not. */
void load_judge(RuleCheck *check)
{
    (void)check;
}

Sentence load_wording(const Rap *rap, const Breach *breach, const Parties *who)
{
    (void)rap;
    const char *round = who->rounds.text, *agent = who->agents.text, *tasks = who->tasks.text;
    if (breach->amount == 0 && breach->limit == 1)
        return sentence("%s: %s has no task", round, agent);
    if (breach->amount < breach->limit)
        return sentence("%s: %s has %.0f task%s, but needs %.0f", round, agent, breach->amount,
                        plural_s(breach->tasks.count), breach->limit);
    if (breach->limit == 0)
        return sentence("%s: %s has %s, but is away", round, agent, tasks);
    if (breach->limit == 1)
        return sentence("%s: %s has %s at once", round, agent, tasks);
    return sentence("%s: %s has %s, but may take only %.0f tasks", round, agent, tasks,
                    breach->limit);
}

const char *load_why_vacuous(const Rule *rule)
{
    (void)rule;
    return NULL;
}
