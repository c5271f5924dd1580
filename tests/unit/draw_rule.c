#include "tests/unit/draw_rule.h"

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
        int32_t members[2 * MOST], count = random_below(random, 2 * size);
        for (int at = 0; at < count; at++)
            members[at] = random_below(random, size);
        selection_add_set(&selection, members, count, sets == 2 ? "Équipe 2" : NULL);
    }
    return rules_share(rules, selection);
}

void draw_rule(Random *random, Rap *rap, RuleKind kind)
{
    const Shape *shape = &rap->shape;
    Rule rule = {kind, .max = NO_MAX};
    rule.agents = draw_selection(random, &rap->rules, shape->agents);
    rule.rounds = draw_selection(random, &rap->rules, shape->rounds);
    if (rule_kinds[kind].takes[SELECTOR_TASKS] != UNUSED)
        rule.tasks = draw_selection(random, &rap->rules, shape->tasks);
    if (rule_has(&rule, TAKES_THEN))
        rule.then = draw_selection(random, &rap->rules, shape->tasks);
    if (rule_has(&rule, TAKES_LIMITS)) {
        rule.min = random_below(random, 4);
        rule.max = random_below(random, 3) ? rule.min + random_below(random, 3) : NO_MAX;
    }
    rule.is_soft = rule_kinds[kind].soft.cases && random_below(random, 2);
    const int digits = random_below(random, 2) ? 0 : random_below(random, 21) - 6;
    rule.penalty = random_below(random, 5) / 2.0 * pow(10, digits);
    CHECK(rules_add(&rap->rules, shape, rule));
}
