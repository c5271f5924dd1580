/* The words for each reason why there is no schedule, with a remedy where one is plain. */
#include <inttypes.h>

#include "formats/report/reasons.h"
#include "model/phrase.h"

/* Where a rule already says who is meant, more than these are only counted. */
enum { MOST_NAMED = 6 };

static const char *circumstances(const Rap *rap)
{
    if (rap->history.count > 0)
        return rap->pins.count > 0 ? ", given the history and the pins" : ", given the history";
    return rap->pins.count > 0 ? ", given the pins" : "";
}

static Sentence few_places(const Rap *rap, const Obstacle *o, const Parties *who)
{
    const Sentence demand = rap->load_max
                                ? sentence("the agents' loads add up to %" PRId64 ", but there %s",
                                           o->demand, o->supply == 1 ? "is" : "are")
                                : sentence("there are %" PRId64 " agents but", o->demand);
    return sentence("%s: %s only %" PRId64 " place%s; raise --capacity, or import with "
                    "--allow-idle to let the rest sit out",
                    who->rounds.text, demand.text, o->supply, plural_s(o->supply));
}

static Sentence few_agents(const Rap *rap, const Obstacle *o, const Parties *who)
{
    const Sentence supply =
        rap->load_max ? sentence("the agents' loads to only %" PRId64, o->supply)
                      : sentence("there %s only %" PRId64 " agent%s", o->supply == 1 ? "is" : "are",
                                 o->supply, plural_s(o->supply));
    return sentence("%s: the tasks' minimums add up to %" PRId64 ", but %s", who->rounds.text,
                    o->demand, supply.text);
}

static Sentence crowded_agents(const Rap *rap, const Obstacle *o, const Parties *who)
{
    if (o->supply == 0)
        return sentence("%s: %s has no allowed task%s", who->rounds.text, who->agents.text,
                        circumstances(rap));
    if (o->demand > o->agents.count)
        return sentence("%s: %s need%s %" PRId64
                        " places, but can take only %s: enough for %" PRId64 "%s",
                        who->rounds.text, who->agents.text, o->agents.count == 1 ? "s" : "",
                        o->demand, who->tasks.text, o->supply, circumstances(rap));
    return sentence("%s: %s can take only %s, which %s %" PRId64 " place%s%s", who->rounds.text,
                    who->agents.text, who->tasks.text, o->tasks.count == 1 ? "has" : "have",
                    o->supply, plural_s(o->supply), circumstances(rap));
}

static Sentence deserted_tasks(const Rap *rap, const Obstacle *o, const Parties *who)
{
    const RoundTotals *totals = &rap->totals[o->rounds.first[0]];
    const bool one = o->tasks.count == 1;
    return sentence(
        "%s: %s need%s at least %" PRId64 " agent%s%s, but %s%s can take %s%s%s", who->rounds.text,
        who->tasks.text, one ? "s" : "", o->demand, plural_s(o->demand),
        totals->places <= totals->load_min ? " to fill every place" : "",
        o->supply == 0 ? "nobody" : "only ", o->supply == 0 ? "" : who->agents.text,
        one ? "it" : "them",
        o->supply > o->agents.count ? sentence(", %" PRId64 " times in all", o->supply).text : "",
        circumstances(rap));
}

static Sentence scarce_tasks(const Rap *rap, const Obstacle *o, const Parties *who)
{
    const int32_t all = rap->shape.agents;
    return sentence("over all rounds, %s %s only %" PRId64 " place%s for %s, who need %" PRId64
                    " there for lack of other tasks%s; add places, or raise --max-repeats",
                    who->tasks.text, o->tasks.count == 1 ? "has" : "have", o->supply,
                    plural_s(o->supply),
                    o->agents.count == all ? sentence("the %d agents", all).text : who->agents.text,
                    o->demand, circumstances(rap));
}

static Sentence rule_sum(const Rap *rap, const Obstacle *o, const Parties *who)
{
    const bool of_loads =
        o->kind == OBSTACLE_RULE_OVER_LOADS || o->kind == OBSTACLE_RULE_UNDER_LOADS;
    const Sentence when = o->rounds.count == rap->shape.rounds
                              ? sentence("over all rounds")
                              : sentence("in %s", who->rounds.text);
    const int64_t count = of_loads ? o->agents.count : o->tasks.count;
    const Sentence many = sentence("its %" PRId64 " %s", count, of_loads ? "agents" : "tasks");
    const char *party = count > MOST_NAMED ? many.text
                        : of_loads         ? who->agents.text
                                           : who->tasks.text;
    const Rule *rule = &rap->rules.at[o->rules.first[0]];
    if (o->kind == OBSTACLE_RULE_OVER_LOADS || o->kind == OBSTACLE_RULE_OVER_PLACES)
        return sentence("%s, %s:%d asks for %" PRId64 " placement%s, but %s can take only %" PRId64,
                        when.text, rule->file, rule->line, o->demand, plural_s(o->demand), party,
                        o->supply);
    return sentence("%s, %s:%d allows %" PRId64 " placement%s, but %s must take %" PRId64,
                    when.text, rule->file, rule->line, o->supply, plural_s(o->supply), party,
                    o->demand);
}

static Sentence raised_minimums(const Rap *rap, const Obstacle *o, const Parties *who)
{
    const Rule *rule = &rap->rules.at[o->rules.first[0]];
    if (o->kind == OBSTACLE_RAISED_OVER_PLACES)
        return sentence("%s: %s cannot stay closed, so %s:%d asks for %" PRId64
                        " agents there, but it has only %" PRId64 " place%s",
                        who->rounds.text, who->tasks.text, rule->file, rule->line, o->demand,
                        o->supply, plural_s(o->supply));
    return sentence("%s: the tasks that cannot stay closed need %" PRId64
                    " placements under %s:%d, but the agents can take only %" PRId64
                    "; a task may close only if its minimum in --capacity is 0",
                    who->rounds.text, o->demand, rule->file, rule->line, o->supply);
}

/* "rules.csv:3 and rules.csv:5" */
static Sentence rules_text(const Rap *rap, const Mention *rules)
{
    Sentence list = {""};
    for (int64_t at = 0; at < MIN(rules->count, MOST_NAMED); at++) {
        const Rule *rule = &rap->rules.at[rules->first[at]];
        const char *joint = at == 0 ? "" : at + 1 < rules->count ? ", " : " and ";
        list = sentence("%s%s%s:%d", list.text, joint, rule->file, rule->line);
    }
    return rules->count > MOST_NAMED
               ? sentence("%s and %" PRId64 " more", list.text, rules->count - MOST_NAMED)
               : list;
}

static Sentence farkas_ray(const Rap *rap, const Obstacle *o, const Parties *who)
{
    if (o->rules.count > 0)
        return sentence("the rule%s at %s cannot be kept within the places and the limit on "
                        "repeats%s",
                        plural_s(o->rules.count), rules_text(rap, &o->rules).text,
                        circumstances(rap));
    return sentence("in %s, %s cannot share %s within the places%s%s",
                    o->rounds.count > 0 ? who->rounds.text : "all rounds",
                    o->agents.count > 0 ? who->agents.text : "the agents",
                    o->tasks.count > 0 ? who->tasks.text : "the tasks",
                    o->extra_rows > 0 ? ", the limit on repeats and the further rows"
                                      : " and the limit on repeats",
                    circumstances(rap));
}

Sentence obstacle_text(const Rap *rap, const Obstacle *o)
{
    const Parties who = parties_of(&rap->shape, &o->rounds, &o->agents, &o->tasks);
    const char *rounds = who.rounds.text, *agents = who.agents.text, *tasks = who.tasks.text;
    switch (o->kind) {
    case OBSTACLE_PINS:
        return sentence("the pins cannot be kept: %s", breach_text(rap, &o->breach).text);
    case OBSTACLE_FEW_PLACES:
        return few_places(rap, o, &who);
    case OBSTACLE_FEW_AGENTS:
        return few_agents(rap, o, &who);
    case OBSTACLE_CROWDED_AGENTS:
        return crowded_agents(rap, o, &who);
    case OBSTACLE_DESERTED_TASKS:
        return deserted_tasks(rap, o, &who);
    case OBSTACLE_AGENT_RUNS_OUT:
        return sentence("in %s, %s can take only %s%s: enough for %" PRId64 " of these %" PRId64
                        " %s; allow more tasks, or raise --max-repeats",
                        rounds, agents, tasks, circumstances(rap), o->supply, o->demand,
                        o->demand == o->rounds.count ? "rounds" : "placements");
    case OBSTACLE_TASK_RUNS_OUT:
        return sentence("in %s, %s has at least %" PRId64 " places to fill, but only %s can take "
                        "it%s: enough for %" PRId64 "; allow more agents, or raise --max-repeats",
                        rounds, tasks, o->demand, agents, circumstances(rap), o->supply);
    case OBSTACLE_SCARCE_TASKS:
        return scarce_tasks(rap, o, &who);
    case OBSTACLE_SCARCE_AGENTS:
        return sentence(
            "over all rounds, %s can fill only %" PRId64 " place%s in %s, where %" PRId64
            " must be filled and nobody else is left%s; allow more agents, or raise "
            "--max-repeats",
            agents, o->supply, plural_s(o->supply), tasks, o->demand, circumstances(rap));
    case OBSTACLE_RULE_OVER_LOADS:
    case OBSTACLE_RULE_OVER_PLACES:
    case OBSTACLE_RULE_UNDER_LOADS:
    case OBSTACLE_RULE_UNDER_PLACES:
        return rule_sum(rap, o, &who);
    case OBSTACLE_RAISED_OVER_PLACES:
    case OBSTACLE_RAISED_OVER_LOADS:
        return raised_minimums(rap, o, &who);
    case OBSTACLE_PARTY:
        return sentence("the rules for %s could not be kept even if nobody else needed a place%s",
                        agents, circumstances(rap));
    case OBSTACLE_FARKAS_RAY:
        return farkas_ray(rap, o, &who);
    default:
        return sentence("the search proved that every way to fill the rounds breaks a rule; allow "
                        "more cells, or raise --capacity or --max-repeats");
    }
}
