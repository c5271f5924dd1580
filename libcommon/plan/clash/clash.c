/* Takes a RAP without a schedule, and finds rules that leave none, though all but any one of them
 * would. The deletion filter does this, with the search as its judge. If the LP has a Farkas ray,
 * the rules outside it are tried first, all at once. If a count or a few agents show the clash, the
 * filter first runs with that test alone, which is far quicker. A trial has a budget of work, and
 * the rules that stay undecided are tried again with a larger one.
 *
 * Most rules only take schedules away. But `load` and `block` replace a default, so dropping one
 * may leave no schedule for a new reason: an absence may be why the places suffice. They therefore
 * stay in force while the other rules are filtered, and are filtered last. */
#include "plan/clash/clash.h"

#include "base/sort.h"
#include "base/watch.h"
#include "mip/budget.h"
#include "plan/clash/trial.h"
#include "plan/infeasibility/deletion.h"
#include "rules/kinds.h"

typedef struct {
    Trial trial;
    int32_t rules;
    ClashListener listener;
    Clash *clash;
    bool keeps_defaults; /* no load or block has been dropped, so an obstacle is the user's own */
} Inquiry;

static bool replaces_default(const Rule *rule)
{
    return rule_has(rule, SETS_LOADS | JOINS_REPEATS);
}

static Indices kept_rules(const Inquiry *q, bool that_replace_default)
{
    Indices kept = {0};
    for (int32_t rule = 0; rule < q->rules; rule++)
        if (q->trial.keep[rule] && replaces_default(&q->trial.rules[rule]) == that_replace_default)
            APPEND(kept, rule);
    return kept;
}

static void tell(const Inquiry *q)
{
    if (q->listener.report)
        q->listener.report(q->listener.context, q->clash);
}

static void blame_kept_rules(Inquiry *q)
{
    q->clash->rules = mention_of_marked(q->trial.keep, q->rules);
    if (q->keeps_defaults)
        q->clash->obstacle = q->trial.obstacle;
    tell(q);
}

static Status judge(void *inquiry)
{
    Inquiry *q = inquiry;
    watch_progress("no schedule; the clash is among %lld rules", (long long)q->clash->rules.count);
    const Status status = trial_run(&q->trial);
    if (status == STATUS_INFEASIBLE)
        blame_kept_rules(q);
    return status;
}

static void follow_ray(Inquiry *q)
{
    const Mention in_ray = q->trial.obstacle.rules;
    if (in_ray.count == 0 || in_ray.count > MENTION_KEPT)
        return;
    Indices rules = kept_rules(q, false);
    bool drops_some = false;
    for (int64_t at = 0; at < rules.count; at++) {
        q->trial.keep[rules.at[at]] =
            indices_find(in_ray.first, (int32_t)in_ray.count, rules.at[at]) >= 0;
        drops_some |= !q->trial.keep[rules.at[at]];
    }
    if (drops_some && judge(q) != STATUS_INFEASIBLE)
        for (int64_t at = 0; at < rules.count; at++)
            q->trial.keep[rules.at[at]] = true;
    free(rules.at);
}

/* Drops each rule without which a quick obstacle is still found. No trial here searches the whole
 * RAP. */
static void follow_obstacle(Inquiry *q)
{
    Filter filter = {q->trial.keep, judge, q};
    Indices rules = kept_rules(q, false);
    q->trial.is_quick = true;
    filter_run(&filter, &rules);
    q->trial.is_quick = false;
    filter_free(&filter);
    free(rules.at);
}

/* Returns whether each rule of the sort that is still kept is proven to be needed. One that
 * replaces a default may cease to be needed when another goes, so those are all tried again. */
static bool filter_rules(Inquiry *q, bool that_replace_default)
{
    Filter filter = {q->trial.keep, judge, q};
    Indices open = kept_rules(q, that_replace_default);
    while (open.count > 0 && filter_run(&filter, &open) && !q->trial.failed) {
        if (filter.undecided.count > 0)
            q->trial.budget = next_work_budget(q->trial.budget);
        const bool tries_all = that_replace_default && filter.needed.count < open.count;
        open.count = 0;
        for (int64_t at = filter.undecided.count - 1; at >= 0; at--)
            APPEND(open, filter.undecided.at[at]);
        for (int64_t at = filter.needed.count - 1; tries_all && at >= 0; at--)
            APPEND(open, filter.needed.at[at]);
    }
    filter_free(&filter);
    free(open.at);
    return open.count == 0;
}

/* Here there is no schedule with all the loads and blocks, and none with none of them. But one of
 * them may be needed for a schedule while another stands in its way, so each is dropped alone. */
static void blame_single_rules(Inquiry *q, const Indices *rules)
{
    for (int64_t at = 0; at < rules->count && rules->count > 1; at++) {
        q->trial.keep[rules->at[at]] = false;
        if (trial_run(&q->trial) == STATUS_FEASIBLE)
            mention_add(&q->clash->rules, rules->at[at]);
        q->trial.keep[rules->at[at]] = true;
    }
}

/* One line with `each` stands for many rules, and the deletion filter goes over those in turn, so
 * that a message can name the few agents, tasks or rounds for which the line cannot hold. A
 * shortage that takes many of them to show, such as too few places for everyone, has nobody in
 * particular to blame, so the filter gives up once it has had to keep more than a few. */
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
static Status judge_parts(void *narrowing)
{
    Narrowing *n = narrowing;
    if (n->trial->work > n->most_work)
        return STATUS_LIMIT;
    select_kept(n);
    return n->narrowed->sets > 0 ? trial_run(n->trial) : STATUS_FEASIBLE;
}

/* If there is still no schedule when the rule holds for only a few parts of one selection, it gives
 * those. The trial's rule then selects `narrowed`, which the caller frees in any case. It gives
 * up once the trial's work is above `most_work`. */
static Parts narrow_rule(Trial *trial, int32_t rule, RuleSelector selector, int64_t most_work,
                         Selection *narrowed)
{
    const Selection **in_rule = rule_selection(&trial->rules[rule], selector), *whole = *in_rule;
    const bool are_sets = kind_of(&trial->rules[rule])->takes[selector] != EACH_NAMED;
    Narrowing n = {trial,    whole,    in_rule,
                   narrowed, are_sets, are_sets ? whole->sets : (int32_t)whole->united.count,
                   most_work};
    Parts parts = {.are_sets = are_sets};
    if (n.parts < 2 || kind_of(&trial->rules[rule])->takes[selector] == COMPARED)
        return parts;
    Pool pool = {0};
    Indices all = {0};
    n.keep = NEW(&pool, bool, n.parts);
    for (int32_t part = 0; part < n.parts; part++) {
        APPEND(all, part);
        n.keep[part] = true;
    }
    const Obstacle obstacle = trial->obstacle;
    Filter filter = {n.keep, judge_parts, &n, .most_left = MIN(MOST_PARTS, n.parts - 1)};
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

/* Narrows the first rules of the clash, all within one trial's budget. */
static void narrow_rules(Inquiry *q)
{
    Clash *clash = q->clash;
    const int64_t most_work = q->trial.work + q->trial.budget;
    q->trial.is_quick = obstacle_is_quick(&q->trial.obstacle);
    Selection narrowed[MOST_NARROWED][SELECTORS] = {0};
    for (int at = 0; at < MIN(clash->rules.count, MOST_NARROWED); at++) {
        const int32_t rule = clash->rules.first[at];
        for (RuleSelector selector = 0;
             selector < SELECTORS && !replaces_default(&q->trial.rules[rule]); selector++)
            clash->parts[at][selector] =
                narrow_rule(&q->trial, rule, selector, most_work, &narrowed[at][selector]);
        clash->obstacle = q->trial.obstacle;
        tell(q);
    }
    for (int at = 0; at < MOST_NARROWED * SELECTORS; at++)
        selection_free(&narrowed[at / SELECTORS][at % SELECTORS]);
}

static void inquire(Inquiry *q)
{
    const int64_t first_budget = q->trial.budget;
    q->keeps_defaults = true;
    blame_kept_rules(q);
    follow_ray(q);
    if (obstacle_is_quick(&q->trial.obstacle))
        follow_obstacle(q);
    if (!filter_rules(q, false))
        return;
    q->keeps_defaults = false;
    Indices defaults = kept_rules(q, true);
    q->clash->is_irreducible = filter_rules(q, true);
    tell(q);
    q->trial.budget = first_budget;
    q->trial.obstacle = q->clash->obstacle;
    for (int64_t at = 0; at < defaults.count; at++)
        q->trial.keep[defaults.at[at]] = true;
    if (q->clash->rules.count == 0)
        blame_single_rules(q, &defaults);
    else if (q->clash->is_irreducible)
        narrow_rules(q);
    free(defaults.at);
}

bool find_clash(const Instance *instance, const Obstacle *obstacle, SearchRun *run,
                ClashListener listener, Clash *clash)
{
    const Rules *rules = &instance->rap.rules;
    Pool pool = {0};
    Inquiry q = {{instance, NEW(&pool, Rule, rules->count), NEW(&pool, bool, rules->count),
                  first_work_budget(&instance->rap.shape), run, .obstacle = *obstacle},
                 (int32_t)rules->count,
                 listener,
                 clash};
    for (int32_t rule = 0; rule < q.rules; rule++) {
        q.trial.rules[rule] = rules->at[rule];
        q.trial.keep[rule] = !rules->at[rule].is_soft;
    }
    *clash = (Clash){0};
    inquire(&q);
    pool_free(&pool);
    return !q.trial.failed;
}
