/* One line with `each` stands for many rules, and the deletion filter goes over those in turn. A
 * shortage that takes many of them to show, such as too few places for everyone, has nobody in
 * particular to blame, so the filter gives up once it has had to keep more than a few. */
#include "plan/infeasibility/narrowing.h"

#include "rules/kinds.h"

typedef struct {
    Trial *trial;
    const Selection *whole, **in_rule;
    Selection *narrowed;
    bool are_sets;
    int32_t parts;
    int64_t most_work;
    bool *keep; /* by part */
} Narrowing;

static void select_kept(Narrowing *n)
{
    selection_free(n->narrowed);
    *n->narrowed = (Selection){0};
    for (int32_t part = 0; part < n->parts; part++) {
        const Members set =
            n->are_sets ? selection_set(n->whole, part) : (Members){n->whole->united.at + part, 1};
        if (n->keep[part])
            selection_add_set(n->narrowed, set.at, set.count, NULL);
    }
    selection_index(n->narrowed);
    *n->in_rule = n->narrowed;
}

/* The rule is known to be needed, so not all of its parts can go. */
static Status judge(void *narrowing)
{
    Narrowing *n = narrowing;
    if (n->trial->work > n->most_work)
        return STATUS_LIMIT;
    select_kept(n);
    return n->narrowed->sets > 0 ? trial_run(n->trial) : STATUS_FEASIBLE;
}

Parts narrow_rule(Trial *trial, int32_t rule, RuleSelector selector, int64_t most_work,
                  Selection *narrowed)
{
    const Selection **in_rule = rule_selection(&trial->rules[rule], selector), *whole = *in_rule;
    const bool are_sets = kind_of(&trial->rules[rule])->takes[selector] != EACH_NAMED;
    Narrowing n = {trial,    whole,    in_rule,
                   narrowed, are_sets, are_sets ? whole->sets : (int32_t)whole->united.count,
                   most_work};
    Parts parts = {.are_sets = are_sets};
    if (n.parts < 2)
        return parts;
    Pool pool = {0};
    Indices all = {0};
    n.keep = NEW(&pool, bool, n.parts);
    for (int32_t part = 0; part < n.parts; part++) {
        APPEND(all, part);
        n.keep[part] = true;
    }
    const Obstacle obstacle = trial->obstacle;
    Filter filter = {n.keep, judge, &n, .most_left = MIN(MOST_PARTS, n.parts - 1)};
    if (filter_run(&filter, &all)) {
        for (int32_t part = 0; part < n.parts; part++)
            if (n.keep[part])
                parts.at[parts.count++] = are_sets ? part : whole->united.at[part];
        select_kept(&n);
    } else {
        *in_rule = whole;
        trial->obstacle = obstacle;
    }
    filter_free(&filter);
    free(all.at);
    pool_free(&pool);
    return parts;
}
