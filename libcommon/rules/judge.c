#include "rules/judge.h"

#include <stdio.h>

#include "base/number.h"
#include "base/sort.h"

void judge_rules(const Rap *rap, const Ids *ids, Audit *audit)
{
    RuleCheck check = {rap, .ids = ids, .audit = audit};
    RESERVE(check.scratch, 1);
    for (int64_t at = 0; at < rap->rules.count; at++) {
        check.rule = &rap->rules.at[at];
        if (rule_is_in_force(check.rule))
            kind_of(check.rule)->judge(&check);
    }
    free(check.scratch.at);
}

Cells selected_cells(RuleCheck *check)
{
    const Shape *shape = &check->rap->shape;
    const Members rounds = selection_united(check->rule->rounds);
    const Members agents = selection_united(check->rule->agents);
    const Ids *ids = check->ids;
    check->scratch.count = 0;
    for (int32_t r = 0; r < rounds.count; r++) {
        for (int32_t a = 0; a < agents.count; a++) {
            const int64_t first = cell_id(shape, (Cell){rounds.at[r], agents.at[a], 0});
            for (int64_t at = ids_lower_bound(ids->at, ids->count, first);
                 at < ids->count && ids->at[at] - first < shape->tasks; at++)
                APPEND(check->scratch,
                       (Cell){rounds.at[r], agents.at[a], (int32_t)(ids->at[at] - first)});
        }
    }
    return check->scratch;
}

Taken tasks_taken(const RuleCheck *check, int32_t round, int32_t agent)
{
    const int64_t first = cell_id(&check->rap->shape, (Cell){round, agent, 0});
    return (Taken){check, first, ids_lower_bound(check->ids->at, check->ids->count, first)};
}

bool taken_next(Taken *taken)
{
    const Ids *ids = taken->check->ids;
    if (taken->next == ids->count ||
        ids->at[taken->next] - taken->first_cell >= taken->check->rap->shape.tasks)
        return false;
    taken->task = (int32_t)(ids->at[taken->next++] - taken->first_cell);
    return true;
}

bool is_on(const RuleCheck *check, int32_t round, int32_t agent, Members tasks)
{
    int32_t inside = 0, outside = 0;
    for (Taken taken = tasks_taken(check, round, agent); taken_next(&taken);)
        ++*(members_hold(tasks, taken.task) ? &inside : &outside);
    return members_hold(tasks, free_round(&check->rap->shape)) ? outside == 0 : inside > 0;
}

Mention mention_taken(const RuleCheck *check, Members rounds, int32_t agent)
{
    Ids tasks = {0};
    for (int32_t r = 0; r < rounds.count; r++)
        for (Taken taken = tasks_taken(check, rounds.at[r], agent); taken_next(&taken);)
            APPEND(tasks, taken.task);
    if (tasks.count > 1)
        ids_sort_unique(&tasks);
    Mention mention = {0};
    for (int64_t at = 0; at < tasks.count; at++)
        mention_add(&mention, (int32_t)tasks.at[at]);
    free(tasks.at);
    return mention;
}

void judge_each_agent(const RuleCheck *check, AgentAmount *amount_of)
{
    const Rule *rule = check->rule;
    const Members agents = selection_united(rule->agents);
    for (int32_t a = 0; a < agents.count; a++) {
        for (int32_t set = 0; set < rule->rounds->sets; set++) {
            const int64_t amount = amount_of(check, selection_set(rule->rounds, set), agents.at[a]);
            const int32_t limit = missed_limit(rule, amount);
            if (limit >= 0)
                record_breach(check,
                              &(Breach){.round_set = set,
                                        .rounds = mention_set(rule->rounds, set),
                                        .agents = mention_one(agents.at[a]),
                                        .tasks = mention_united(rule->tasks),
                                        .amount = (double)amount,
                                        .limit = limit},
                              llabs(amount - limit));
        }
    }
}

void record_breach(const RuleCheck *check, Breach *breach, int64_t misses)
{
    const Rule *rule = check->rule;
    const double penalty = rule_unscaled(rule, rule->penalty);
    breach->kind = BREACH_RULE;
    breach->rule = (int32_t)(rule - check->rap->rules.at);
    breach->penalty = penalty * (double)misses;
    sum_add_product(&check->audit->cost, penalty, (double)misses);
    sum_add_product(&check->audit->penalties, penalty, (double)misses);
    audit_record(check->audit, breach);
}

int32_t missed_limit(const Rule *rule, int64_t amount)
{
    return amount < rule->min                         ? rule->min
           : rule->max < NO_MAX && amount > rule->max ? rule->max
                                                      : -1;
}

static NumberText unscaled_text(const Rule *rule, double amount)
{
    NumberText text;
    const int decimals = rule->weighting ? rule->weighting->decimals : 0;
    if (decimals > 0)
        return number_text(rule_unscaled(rule, amount));
    snprintf(text.text, sizeof text.text, "%.0f", amount);
    return text;
}

Sentence missed_limit_text(const Rule *rule, const Breach *breach)
{
    return sentence("%s %s %s", unscaled_text(rule, fabs(breach->amount - breach->limit)).text,
                    breach->amount < breach->limit ? "short of" : "over",
                    unscaled_text(rule, breach->limit).text);
}

Sentence against_limit(const Rap *rap, const Breach *breach, const char *demand, Sentence deed)
{
    const Rule *rule = &rap->rules.at[breach->rule];
    if (rule->is_soft)
        return sentence("%s, %s", deed.text, missed_limit_text(rule, breach).text);
    return sentence("%s, but %s at %s %s", deed.text, demand,
                    breach->amount < breach->limit ? "least" : "most",
                    unscaled_text(rule, breach->limit).text);
}

Sentence amount_text(const Rule *rule, double amount)
{
    if (rule->weighting)
        return sentence("a weight of %s", unscaled_text(rule, amount).text);
    return sentence("%.0f placement%s", amount, plural_s((int64_t)amount));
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

Sentence holder_text(const Rap *rap, const Breach *breach, const Parties *who)
{
    const Selection *sets = rap->rules.at[breach->rule].agents;
    const Sentence agents = set_text("", sets, breach->agent_set, rap->shape.agents, &who->agents);
    const bool are_several =
        *agents.text && breach->agents.count > 1 && !*names_at(&sets->names, breach->agent_set);
    return sentence("%s %s", *agents.text ? agents.text : "the plan", are_several ? "have" : "has");
}

Sentence in_tasks_text(const Rap *rap, const Breach *breach, const Parties *who)
{
    return set_text(" in ", rap->rules.at[breach->rule].tasks, breach->task_set, rap->shape.tasks,
                    &who->tasks);
}

Sentence in_rounds_text(const Rap *rap, const Breach *breach, const Parties *who)
{
    return set_text(" in ", rap->rules.at[breach->rule].rounds, breach->round_set,
                    rap->shape.rounds, &who->rounds);
}

Mention mention_united(const Selection *selection)
{
    return mention_of(selection->united.at, selection->united.count);
}

Mention mention_set(const Selection *selection, int32_t set)
{
    const Members members = selection_set(selection, set);
    return mention_of(members.at, members.count);
}

Tally tally_companies(RuleCheck *check)
{
    const Rule *rule = check->rule;
    const int64_t sets = rule->agents->sets, tasks = check->rap->shape.tasks;
    const Cells cells = selected_cells(check);
    Tally tally = {0};
    for (const Cell *c = cells.at; c < cells.at + cells.count; c++)
        if (selection_holds(rule->tasks, c->task))
            EACH_SET (a, rule->agents, c->agent)
                tally_add(&tally, (c->round * sets + a.at->set) * tasks + c->task, c->agent);
    return tally;
}

Breach company_breach(const RuleCheck *check, const Tally *tally)
{
    const int64_t sets = check->rule->agents->sets, tasks = check->rap->shape.tasks;
    return (Breach){.agent_set = (int32_t)(tally->row / tasks % sets),
                    .rounds = mention_one((int32_t)(tally->row / tasks / sets)),
                    .agents = mention_of(tally->members.at, tally->members.count),
                    .tasks = mention_one((int32_t)(tally->row % tasks)),
                    .amount = (double)tally->members.count};
}

const char *why_vacuous_without_company(const Rule *rule)
{
    for (int32_t set = 0; set < rule->agents->sets; set++)
        if (selection_set(rule->agents, set).count > 1)
            return NULL;
    return "it takes each agent alone; name a group without `each`, or join names with +";
}

const char *why_vacuous_without_limits(const Rule *rule)
{
    return rule->min == 0 && rule->max == NO_MAX ? "it has no min above 0 and no max" : NULL;
}
