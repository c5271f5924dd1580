#include "plan/itineraries/personal_rules.h"

bool rule_is_personal(const Rap *rap, const Rule *rule)
{
    return rap->shape.rounds <= MASK_ROUNDS && kind_of(rule)->allows && !rule->is_soft &&
           (rule_takes_each(rule, SELECTOR_AGENTS) || rule->agents->is_each);
}

static RoundMask *masks_of(const Selection *rounds, Pool *pool)
{
    RoundMask *masks = NEW(pool, RoundMask, rounds->sets);
    for (int64_t at = 0; at < rounds->memberships.count; at++)
        masks[rounds->memberships.at[at].set] |= (RoundMask)1 << rounds->memberships.at[at].member;
    return masks;
}

PersonalRules personal_rules_new(const Rap *rap)
{
    PersonalRules p = {rap};
    p.of_agent = NEW(&p.pool, Indices, rap->shape.agents);
    p.round_sets = NEW(&p.pool, RoundMask *, rap->rules.count);
    for (int32_t number = 0; number < rap->rules.count; number++) {
        const Rule *rule = &rap->rules.at[number];
        if (!rule_is_personal(rap, rule))
            continue;
        p.round_sets[number] = masks_of(rule->rounds, &p.pool);
        for (int64_t at = 0; at < rule->agents->united.count; at++)
            APPEND(p.of_agent[rule->agents->united.at[at]], number);
    }
    return p;
}

void personal_rules_free(PersonalRules *p)
{
    for (int32_t agent = 0; p->rap && agent < p->rap->shape.agents; agent++)
        free(p->of_agent[agent].at);
    pool_free(&p->pool);
}

bool personal_rules_allow(const PersonalRules *p, int32_t agent, const RoundMask *taken,
                          int32_t task)
{
    const Indices *numbers = &p->of_agent[agent];
    for (int64_t at = 0; at < numbers->count; at++) {
        const Rule *rule = &p->rap->rules.at[numbers->at[at]];
        const PartialItinerary itinerary = {p->rap, rule,  p->round_sets[numbers->at[at]],
                                            taken,  agent, task};
        if (!kind_of(rule)->allows(&itinerary))
            return false;
    }
    return true;
}
