/* Any duals bound the cost of every schedule. So if all columns cost nothing, duals that bound the
 * cost above 0 show that there is no schedule: they are a Farkas ray. Every column has finite
 * bounds, so they need not be exact. They come from a few rough cycles on the LP without its costs,
 * whose elastic rows may be missed at a price. Rough duals touch nearly every rule, so those of as
 * many rules as possible are then set to 0. */
#include "plan/infeasibility/rough_ray.h"

#include "base/sort.h"
#include "mip/core/selection.h"
#include "mip/costs/recost.h"
#include "plan/infeasibility/deletion.h"

static const double first_accuracy = 1e-2;

/* Far more than rounding can add to a bound. */
static const double least_excess = 1e-3;

/* The thinning ends once it has had to keep more rules than this. */
enum { MOST_RULES = 20 };

typedef struct {
    const Rap *rap;      /* without costs */
    Restriction *dual;   /* whose y is that of the kept rules */
    const double *all_y; /* by row of the dual */
    bool *keep;          /* by rule */
    Steps steps;         /* of the last multipliers that were judged */
    bool failed;
} Ray;

static double no_cost(const void *unused, double cost)
{
    (void)unused, (void)cost;
    return 0;
}

/* The same rows, columns and point, for costs on the scale of 1. */
static Restriction rescaled_set(const Restriction *old)
{
    Restriction set = restriction_carry_over(old, ids_union(&old->rows, &(Ids){0}),
                                             ids_union(&old->columns, &(Ids){0}));
    for (int64_t row = 0; row < set.rows.count; row++)
        set.point.y[row] /= old->parameters.cost_spread;
    set.parameters.weight /= old->parameters.cost_spread;
    set.parameters.cost_spread = set.parameters.typical_cost = 1;
    set.parameters.accuracy = first_accuracy;
    set.parameters.elastic = true;
    return set;
}

static Status judge(void *context)
{
    Ray *ray = context;
    for (int64_t at = 0; at < ray->dual->rows.count; at++) {
        const Rule *rule = rap_family_of_row(ray->rap, ray->dual->rows.at[at])->rule;
        ray->dual->point.y[at] = !rule || ray->keep[rule - ray->rap->rules.at] ? ray->all_y[at] : 0;
    }
    SelectedCore selected;
    ray->failed |= !select_core(ray->rap, ray->dual, filter_for_bound(), &selected);
    core_free(&selected.core);
    steps_free(&ray->steps);
    ray->steps = selected.steps;
    return selected.finished && selected.bound.high > least_excess ? STATUS_INFEASIBLE
                                                                   : STATUS_LIMIT;
}

static bool examine_ray(Referee *referee, const Rap *rap, Restriction *dual, Obstacle *obstacle)
{
    Pool pool = {0};
    Ray ray = {rap, dual, COPY(&pool, dual->point.y, dual->rows.count),
               NEW(&pool, bool, rap->rules.count)};
    Indices rules = {0};
    for (int32_t rule = 0; rule < rap->rules.count; rule++) {
        APPEND(rules, rule);
        ray.keep[rule] = true;
    }
    Filter filter = {ray.keep, judge, &ray, MOST_RULES};
    bool is_refuted = judge(&ray) == STATUS_INFEASIBLE;
    if (is_refuted) {
        filter_run(&filter, &rules);
        is_refuted = judge(&ray) == STATUS_INFEASIBLE;
    }
    if (is_refuted) {
        ray.steps.at[0].kind = STEP_RAY;
        ray.failed |= !referee_refute(referee, &ray.steps, &is_refuted);
    }
    if (is_refuted)
        describe_certificate(rap, dual, obstacle);
    steps_free(&ray.steps);
    filter_free(&filter);
    free(rules.at);
    pool_free(&pool);
    return !ray.failed;
}

bool refute_by_rough_ray(Referee *referee, const Relaxation *lp, Obstacle *obstacle, int64_t *work)
{
    Recosted costless;
    recost(lp->instance, no_cost, NULL, &costless);
    Relaxation relaxation = {&costless.instance, rescaled_set(&lp->set), .bound = -INFINITY,
                             .work_limit = lp->work_limit};
    const bool ran = relax_roughly(&relaxation) &&
                     (relaxation.dual.kind != KIND_DUAL ||
                      examine_ray(referee, &costless.instance.rap, &relaxation.dual, obstacle));
    *work += relaxation.work;
    relaxation_free(&relaxation);
    recosted_free(&costless);
    return ran;
}
