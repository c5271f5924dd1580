#include "rules/judge.h"

#include "base/sort.h"

void judge_rules(const Rap *rap, const Ids *ids, Audit *audit)
{
    RuleCheck check = {rap, .ids = ids, .audit = audit};
    RESERVE(check.scratch, 1);
    for (int64_t at = 0; at < rap->rules.count; at++) {
        check.rule = &rap->rules.at[at];
        if (!check.rule->is_soft || check.rule->penalty > 0)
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

void record_breach(const RuleCheck *check, Breach *breach, int64_t misses)
{
    const Rule *rule = check->rule;
    breach->kind = BREACH_RULE;
    breach->rule = (int32_t)(rule - check->rap->rules.at);
    breach->penalty = rule->penalty * (double)misses;
    sum_add_product(&check->audit->cost, rule->penalty, (double)misses);
    sum_add_product(&check->audit->penalties, rule->penalty, (double)misses);
    audit_record(check->audit, breach);
}

int32_t missed_limit(const Rule *rule, int64_t amount)
{
    return amount < rule->min ? rule->min : amount > rule->max ? rule->max : -1;
}

Sentence missed_limit_text(const Breach *breach)
{
    return sentence("%.0f %s %.0f", fabs(breach->amount - breach->limit),
                    breach->amount < breach->limit ? "short of" : "over", breach->limit);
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
