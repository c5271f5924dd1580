/* The words for each kind of breach. */
#include "formats/report/reasons.h"
#include "model/phrase.h"

static Sentence capacity_text(const Breach *breach, const Parties *who)
{
    if (breach->amount < breach->limit)
        return sentence("%s: %s has %.0f agent%s, but needs %.0f", who->rounds.text,
                        who->tasks.text, breach->amount, plural_s(breach->agents.count),
                        breach->limit);
    return sentence("%s: %s has %.0f place%s, but is given to %s", who->rounds.text,
                    who->tasks.text, breach->limit, plural_s((int64_t)breach->limit),
                    who->agents.text);
}

Sentence breach_text(const Rap *rap, const Breach *breach)
{
    const Parties who = parties_of(&rap->shape, &breach->rounds, &breach->agents, &breach->tasks);
    const char *rounds = who.rounds.text, *agents = who.agents.text, *tasks = who.tasks.text;
    switch (breach->kind) {
    case BREACH_LISTED_AGAIN:
        return sentence("%s: %s is listed again with %s", rounds, agents, tasks);
    case BREACH_FORBIDDEN:
        return sentence("%s: %s has %s, which is forbidden", rounds, agents, tasks);
    case BREACH_LOAD:
    case BREACH_RULE:
        return rule_breach_text(rap, breach);
    case BREACH_CAPACITY:
        return capacity_text(breach, &who);
    case BREACH_REPEATS:
        return sentence("%s has %s in %s%s, but may have it only %s", agents, tasks, rounds,
                        breach->limit < rap->max_repeats ? " and in the history" : "",
                        times_phrase(rap->max_repeats).text);
    case BREACH_PIN:
        return sentence("%s: %s is pinned to %s, but does not have it", rounds, agents, tasks);
    case BREACH_EXTRA_COLUMN:
        return sentence("column %s cannot be %s", rap_column_name(rap, breach->id).text,
                        number_text(breach->amount).text);
    default:
        return sentence("row %s comes to %s, but must be at %s %s",
                        rap_row_name(rap, breach->id).text, number_text(breach->amount).text,
                        breach->amount < breach->limit ? "least" : "most",
                        number_text(breach->limit).text);
    }
}
