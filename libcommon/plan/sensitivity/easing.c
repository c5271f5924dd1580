/* An LP's optimum is convex in its row bounds, so moving a bound by one saves at most the row's
 * dual. But an assignment problem is degenerate, and the true saving is often much less than that.
 * So the duals only say where to look, and the eased LPs are solved as far as that is affordable.
 */
#include "plan/sensitivity/easing.h"

#include "base/sort.h"
#include "inclusion/loop.h"
#include "model/tolerance.h"
#include "plan/sensitivity/noise.h"
#include "rules/kinds.h"

/* The seconds for all solves, and roughly what one takes: to begin, for each column of the
 * instance, for each that is included, and for each pair of fractional ones. */
static const double seconds_in_all = 4, seconds_to_begin = 2e-3, seconds_a_column = 3e-8,
                    seconds_an_inclusion = 1e-5, seconds_a_pair = 3e-8;

/* Bounds are rounded up to so many digits. */
enum { BOUND_DIGITS = 4 };

static void propose(const Prices *prices, Easing easing, Easings *easings)
{
    easing.saving = without_noise(easing.saving, prices->noise);
    if (isfinite(easing.saving))
        easing.saving =
            strtod(number_rounded_outward(easing.saving, BOUND_DIGITS, true).text, NULL);
    if (easing.saving != 0 || (easing.kind == EASE_PLACES && prices->instance->rap.allow_idle))
        APPEND(*easings, easing);
}

/* The rule `open` has the task's places among its coefficients, of which a dual says nothing. */
static bool is_under_open_rule(const Rap *rap, int32_t round, int32_t task)
{
    for (const Rule *rule = rap->rules.at; rule < rap->rules.at + rap->rules.count; rule++)
        if (rule_has(rule, OPENS_TASKS) && selection_holds(rule->rounds, round) &&
            selection_holds(rule->tasks, task))
            return true;
    return false;
}

/* Where places are short, a new one must be filled too, which may add to the cost. */
static double most_saved(const Prices *prices, EasingKind kind, int32_t round, int32_t task)
{
    const Rap *rap = &prices->instance->rap;
    const RoundTotals totals = rap->totals[round];
    const double price = price_of_row(prices, task_row(&rap->shape, round, task));
    if (kind == EASE_MINIMUM)
        return totals.places > totals.load_min && rap->task_min[round * rap->shape.tasks + task] > 0
                   ? fmax(price, 0)
                   : 0;
    if (is_under_open_rule(rap, round, task))
        return INFINITY;
    return totals.places < totals.load_min ? -price : fmax(-price, 0);
}

static void propose_for_task(const Prices *prices, EasingKind kind, int32_t task, Easings *easings)
{
    const int64_t before = easings->count;
    double in_all = 0;
    for (int32_t round = 0; round < prices->instance->rap.shape.rounds; round++) {
        const double saving = most_saved(prices, kind, round, task);
        propose(prices, (Easing){kind, round, task, .saving = saving}, easings);
        in_all += saving;
    }
    if (easings->count > before && prices->instance->rap.shape.rounds > 1)
        propose(prices, (Easing){kind, EVERY_ROUND, task, .saving = in_all}, easings);
}

/* A stay counts as one repeat, so to drop a block is no mere easing, and may matter in any case. */
static void propose_for_rules(const Prices *prices, Easings *easings)
{
    const Rap *rap = &prices->instance->rap;
    Pool pool = {0};
    Range *sums =
        NEW(&pool, Range, rap->rules.count); /* of the duals of lower and of upper bounds */
    for (int64_t at = 0; at < prices->extra.rows.count; at++) {
        const Rule *rule = rap_family_of_row(rap, prices->extra.rows.at[at])->rule;
        const double y =
            without_noise(prices->extra.y.at[at], prices->noise) == 0 ? 0 : prices->extra.y.at[at];
        if (rule)
            *(y > 0 ? &sums[rule - rap->rules.at].lower : &sums[rule - rap->rules.at].upper) +=
                fabs(y);
    }
    for (int32_t rule = 0; rule < rap->rules.count; rule++) {
        if (rule_has(&rap->rules.at[rule], SUMS_CELLS)) {
            propose(prices, (Easing){EASE_RULE_MAX, .rule = rule, .saving = sums[rule].upper},
                    easings);
            propose(prices, (Easing){EASE_RULE_MIN, .rule = rule, .saving = sums[rule].lower},
                    easings);
        } else if (rule_has(&rap->rules.at[rule], JOINS_REPEATS) ||
                   sums[rule].lower + sums[rule].upper > 0) {
            propose(prices, (Easing){EASE_RULE_AWAY, .rule = rule, .saving = INFINITY}, easings);
        }
    }
    pool_free(&pool);
}

Easings easings_by_prices(const Prices *prices)
{
    Easings easings = {0};
    propose_for_rules(prices, &easings);
    for (int32_t task = 0; task < prices->instance->rap.shape.tasks; task++) {
        propose_for_task(prices, EASE_PLACES, task, &easings);
        propose_for_task(prices, EASE_MINIMUM, task, &easings);
    }
    return easings;
}

static void ease_task(Rap *rap, const Easing *easing)
{
    const Shape *shape = &rap->shape;
    rap->task_min = COPY(&rap->pool, rap->task_min, shape->rounds * shape->tasks);
    rap->task_max = COPY(&rap->pool, rap->task_max, shape->rounds * shape->tasks);
    for (int32_t round = 0, at = easing->task; round < shape->rounds; round++, at += shape->tasks) {
        if (easing->round != EVERY_ROUND && easing->round != round)
            continue;
        rap->task_max[at] += easing->kind == EASE_PLACES && rap->task_max[at] < INT32_MAX;
        rap->task_min[at] -= easing->kind == EASE_MINIMUM && rap->task_min[at] > 0;
    }
}

static bool eased_view(const Rap *whole, const Easing *easing, Rap *view)
{
    Pool pool = {0};
    bool *keep = NEW(&pool, bool, whole->rules.count);
    for (int64_t at = 0; at < whole->rules.count; at++)
        keep[at] = easing->kind != EASE_RULE_AWAY || at != easing->rule;
    const bool viewed = rap_view(whole, keep, view);
    pool_free(&pool);
    if (easing->kind == EASE_PLACES || easing->kind == EASE_MINIMUM)
        ease_task(view, easing);
    else if (easing->kind == EASE_RULE_MAX)
        view->rules.at[easing->rule].max++;
    else if (easing->kind == EASE_RULE_MIN)
        view->rules.at[easing->rule].min--;
    return viewed && rap_complete(view);
}

/* An eased LP may be infeasible, where a new place must be filled or a block is dropped. */
static bool solve_eased(const Prices *prices, Easing *easing)
{
    Instance eased = {PROBLEM_RAP, prices->instance->maximize};
    Outcome outcome = {0};
    const bool solved = eased_view(&prices->instance->rap, easing, &eased.rap) &&
                        loop_run(&eased, &(Loop){0}, NULL, &outcome);
    if (solved && (outcome.status == STATUS_OPTIMAL || outcome.status == STATUS_INFEASIBLE)) {
        const double noise = prices->noise + 10 * SOLVE_TOLERANCE * fabs(prices->optimum);
        easing->is_exact = true;
        easing->saving = outcome.status == STATUS_INFEASIBLE
                             ? -INFINITY
                             : without_noise(prices->dual->objective - outcome.objective, noise);
    }
    restriction_free(&outcome.dual);
    instance_free(&eased);
    return solved;
}

static void order_by_saving(Easings *easings)
{
    Pool pool = {0};
    const Easing *old = COPY(&pool, RESERVE(*easings, 1), easings->count);
    double *negated = NEW(&pool, double, easings->count);
    for (int64_t at = 0; at < easings->count; at++)
        negated[at] = -old[at].saving;
    const int32_t *order = order_by_real(&pool, negated, (int32_t)easings->count);
    for (int64_t at = 0; at < easings->count; at++)
        easings->at[at] = old[order[at]];
    pool_free(&pool);
}

bool easings_solve(const Prices *prices, int64_t solves, Easings *easings)
{
    order_by_saving(easings);
    for (int64_t at = 0; at < MIN(solves, easings->count); at++)
        if (!solve_eased(prices, &easings->at[at]))
            return false;
    order_by_saving(easings);
    return true;
}

int64_t easings_affordable_solves(const Prices *prices)
{
    const double columns = (double)shape_columns(&prices->instance->rap.shape);
    const double included = (double)prices->dual->columns.count;
    const double fractional = (double)prices->fractional;
    return (int64_t)(seconds_in_all /
                     (seconds_to_begin + seconds_a_column * columns +
                      seconds_an_inclusion * included + seconds_a_pair * fractional * fractional));
}
