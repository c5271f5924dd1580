#include "plan/aims/itineraries/personal_rules.h"

#include "base/sort.h"
#include "verify/rules.h"

bool rule_is_personal(const Rap *rap, const Rule *rule)
{
    return rap->shape.rounds <= MASK_ROUNDS &&
           (rule->kind == RULE_BEFORE || rule->kind == RULE_BLOCK ||
            (rule->kind == RULE_COUNT && !rule->is_soft && rule->agents->is_each));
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

/* One rule, and an itinerary that is final up to `task`. */
typedef struct {
    const Rap *rap;
    const Rule *rule;
    const RoundMask *round_sets, *taken;
    int32_t agent, task;
} Question;

/* A maximum can be broken at any task of a set, and a minimum only at its last. */
static bool count_allows(const Question *q)
{
    const Rule *rule = q->rule;
    const Memberships sets = selection_sets_of(rule->tasks, q->task);
    for (const Membership *in = sets.at; in < sets.at + sets.count; in++) {
        const bool is_last = in->place + 1 == rule->tasks->end.at[in->set];
        for (int32_t r = 0; r < rule->rounds->sets && (is_last || q->taken[q->task]); r++) {
            int32_t held = 0;
            for (int32_t at = selection_start(rule->tasks, in->set); at <= in->place; at++)
                held +=
                    __builtin_popcountll(q->taken[rule->tasks->members.at[at]] & q->round_sets[r]);
            if (held > rule->max || (is_last && held < rule->min))
                return false;
        }
    }
    return true;
}

/* The rounds in which the agent has not yet had any of the tasks. */
static RoundMask rounds_without(const Question *q, Members tasks)
{
    const Ids *history = &q->rap->history;
    RoundMask had = 0;
    for (int32_t at = 0; at < tasks.count; at++) {
        const int64_t pair = pair_id(&q->rap->shape, q->agent, tasks.at[at]);
        if (ids_find(history->at, history->count, pair) >= 0)
            return 0;
        had |= q->taken[tasks.at[at]];
    }
    return had ^ (had - 1); /* up to its lowest bit, or all if it has none */
}

static bool before_allows(const Question *q)
{
    const Rule *rule = q->rule;
    const Members then = selection_united(rule->then);
    RoundMask later = 0, restricted = 0;
    for (int32_t at = 0; at < then.count && then.at[at] <= q->task; at++)
        later |= q->taken[then.at[at]];
    for (int32_t r = 0; later && r < rule->rounds->sets; r++)
        restricted |= later & q->round_sets[r];
    for (int32_t set = 0; restricted && set < rule->tasks->sets; set++) {
        const Members first = selection_set(rule->tasks, set);
        const bool is_final = first.count == 0 || first.at[first.count - 1] <= q->task;
        if (is_final && (restricted & rounds_without(q, first)))
            return false;
    }
    return true;
}

static bool keeps_repeats(const Question *q)
{
    int32_t list[MASK_ROUNDS];
    Indices rounds = {list};
    for (RoundMask rest = q->taken[q->task]; rest; rest &= rest - 1)
        list[rounds.count++] = __builtin_ctzll(rest);
    return count_repeats(q->rap, q->agent, q->task, &rounds, false) <=
           rap_repeats_left(q->rap, pair_id(&q->rap->shape, q->agent, q->task));
}

static bool block_allows(const Question *q)
{
    const Rule *rule = q->rule;
    if (!q->taken[q->task] || members_find(selection_united(rule->tasks), q->task) < 0)
        return true;
    for (int32_t r = 0; r < rule->rounds->sets; r++) {
        const RoundMask stay = q->taken[q->task] & q->round_sets[r];
        const int32_t starts = __builtin_popcountll(stay & ~(stay << 1));
        const int32_t length = __builtin_popcountll(stay);
        if (stay && (starts > 1 || length < rule->min || length > rule->max))
            return false;
    }
    return keeps_repeats(q);
}

bool personal_rules_allow(const PersonalRules *p, int32_t agent, const RoundMask *taken,
                          int32_t task)
{
    static bool (*const allows[RULE_KINDS])(const Question *) = {
        [RULE_COUNT] = count_allows, [RULE_BEFORE] = before_allows, [RULE_BLOCK] = block_allows};
    const Indices *numbers = &p->of_agent[agent];
    for (int64_t at = 0; at < numbers->count; at++) {
        const Rule *rule = &p->rap->rules.at[numbers->at[at]];
        const Question q = {p->rap, rule, p->round_sets[numbers->at[at]], taken, agent, task};
        if (!allows[rule->kind](&q))
            return false;
    }
    return true;
}
