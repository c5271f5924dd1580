#include "tests/unit/draw_rule.h"

#include <string.h>

#include "tests/unit/check.h"

enum { MOST = 5 };

/* Sets may overlap, have gaps or be empty. */
static const Selection *draw_selection(Random *random, Rules *rules, int32_t size)
{
    Selection selection = {0};
    const int form = random_below(random, 4);
    if (form < 2)
        CHECK(selection_of_runs(size, form ? size : 1 + random_below(random, size), &selection));
    for (int sets = 1 + random_below(random, 3); form >= 2 && sets > 0; sets--) {
        int32_t members[2 * (MOST + 1)], count = random_below(random, 2 * size);
        for (int at = 0; at < count; at++)
            members[at] = random_below(random, size);
        selection_add_set(&selection, members, count, sets == 2 ? "Équipe 2" : NULL);
    }
    return rules_share(rules, selection);
}

/* Some members may be in no set. */
static const Selection *draw_disjoint_sets(Random *random, Rules *rules, int32_t size)
{
    Selection selection = {0};
    const int32_t sets = 2 + random_below(random, 2), first = random_below(random, sets);
    int32_t set_of[MOST];
    for (int32_t member = 0; member < size; member++)
        set_of[member] =
            random_below(random, 4) ? (first + member) % sets : random_below(random, sets + 1);
    for (int32_t set = 0; set < sets; set++) {
        int32_t members[MOST], count = 0;
        for (int32_t member = 0; member < size; member++)
            if (set_of[member] == set)
                members[count++] = member;
        selection_add_set(&selection, members, count, NULL);
    }
    return rules_share(rules, selection);
}

static const Selection *draw_one_set(Random *random, Rules *rules, int32_t size)
{
    Selection selection = {0};
    int32_t members[MOST + 1], count = 0;
    for (int32_t member = 0; member < size; member++)
        if (random_below(random, 2))
            members[count++] = member;
    selection_add_set(&selection, members, count, NULL);
    return rules_share(rules, selection);
}

static const Weighting *draw_weighting(Random *random, Rap *rap)
{
    Weighting weighting = {(RuleSelector)random_below(random, SELECTORS)};
    weighting.decimals = random_below(random, 3);
    while (weighting.units.count < selector_size(&rap->shape, weighting.selector))
        APPEND(weighting.units, random_below(random, 4));
    return rules_share_weighting(&rap->rules, weighting);
}

void draw_rule(Random *random, Rap *rap, RuleKind kind)
{
    const Shape *shape = &rap->shape;
    Rule rule = {kind, .max = NO_MAX};
    rule.agents = draw_selection(random, &rap->rules, shape->agents);
    rule.rounds = draw_selection(random, &rap->rules, shape->rounds);
    const bool takes_free = rule_has(&rule, TAKES_FREE);
    if (rule_kinds[kind].automaton && random_below(random, 2))
        rule.rounds = NULL;
    if (rule_has(&rule, NEEDS_ONE_SET))
        rule.tasks = draw_disjoint_sets(random, &rap->rules, shape->tasks);
    else if (rule_kinds[kind].takes[SELECTOR_TASKS] != UNUSED)
        rule.tasks = draw_selection(random, &rap->rules, shape->tasks + takes_free);
    if (rule_has(&rule, TAKES_THEN))
        rule.then = takes_free ? draw_one_set(random, &rap->rules, shape->tasks + 1)
                               : draw_selection(random, &rap->rules, shape->tasks);
    if (rule_has(&rule, TAKES_WEIGHT) && random_below(random, 3) == 0)
        rule.weighting = draw_weighting(random, rap);
    if (rule_has(&rule, TAKES_LIMITS)) {
        rule.min = rule_has(&rule, TAKES_NO_MIN) ? 0 : random_below(random, 4);
        if (rule_kinds[kind].takes[SELECTOR_TASKS] == COMPARED && random_below(random, 2))
            rule.min = 0;
        rule.max = random_below(random, 3) ? rule.min + random_below(random, 3) : NO_MAX;
    }
    rule.is_soft = rule_kinds[kind].soft.cases && random_below(random, 2);
    const int digits = random_below(random, 2) ? 0 : random_below(random, 21) - 6;
    rule.penalty = random_below(random, 5) / 2.0 * pow(10, digits);
    if (rules_add(&rap->rules, shape, rule))
        return;
    CHECK(strstr(error_reason(), "ambiguous with a load above 1") != NULL);
    rule.agents = draw_one_set(random, &rap->rules, 0);
    CHECK(rules_add(&rap->rules, shape, rule));
}
