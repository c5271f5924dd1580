/* Any duals bound the cost of every schedule. So if all cells cost nothing, duals that bound the
 * cost above 0 show that there is no schedule: they are a Farkas ray. Every column has finite
 * bounds, so they need not be exact. They come from a few rough cycles on the LP without its costs,
 * whose elastic rows may be missed at a price. Rough duals touch nearly every rule, so those of as
 * many rules as possible are then set to 0. */
#include "plan/infeasibility/rough_ray.h"

#include "base/sort.h"
#include "base/watch.h"
#include "mip/core/reduced_cost_fixing.h"
#include "mip/variant.h"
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
    double most_cost;    /* of any schedule */
    bool failed;
} Ray;

static double no_cost(const void *unused, int64_t line, int32_t task, double cost)
{
    (void)unused, (void)line, (void)task, (void)cost;
    return 0;
}

/* The most that the extra columns, such as soft rules' misses, can cost together. */
static double most_extra_cost(const Rap *rap)
{
    Sum most = {0};
    for (int64_t number = STANDARD_FAMILIES; number < rap->families.count; number++) {
        const RowFamily *family = &rap->families.at[number];
        for (int64_t at = 0; at < family->columns; at++) {
            const ExtraColumn column = rap_extra_column(rap, family->first_column + at, NULL);
            sum_add_product(&most, fmax(column.cost, 0), column.upper);
        }
    }
    return sum_upper(&most);
}

/* The objective leaves out the price of the missed rows, and the bound does not. */
static bool misses_rows(const Relaxation *lp)
{
    return lp->dual.kind == KIND_DUAL && !lp->has_solution &&
           lp->bound > lp->dual.objective + lp->dual.parameters.cost_spread;
}

/* The same rows, columns and point, for costs of another scale. */
static Restriction rescaled_set(const Restriction *old, double spread)
{
    Restriction set = restriction_carry_over(old, ids_union(&old->rows, &(Ids){0}),
                                             ids_union(&old->columns, &(Ids){0}));
    for (int64_t row = 0; row < set.rows.count; row++)
        set.point.y[row] *= spread / old->parameters.cost_spread;
    set.parameters.weight *= spread / old->parameters.cost_spread;
    set.parameters.cost_spread = set.parameters.typical_cost = spread;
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
    Total bound = {-INFINITY};
    ray->failed = ray->failed || !bound_by_duals(ray->rap, ray->dual, &bound);
    return bound.high > ray->most_cost + least_excess * (1 + ray->most_cost) ? STATUS_INFEASIBLE
                                                                             : STATUS_LIMIT;
}

static bool examine_ray(const Rap *rap, Restriction *dual, double most_cost, Obstacle *obstacle)
{
    Pool pool = {0};
    Ray ray = {rap, dual, COPY(&pool, dual->point.y, dual->rows.count),
               NEW(&pool, bool, rap->rules.count), most_cost};
    Indices rules = {0};
    for (int32_t rule = 0; rule < rap->rules.count; rule++) {
        APPEND(rules, rule);
        ray.keep[rule] = true;
    }
    Filter filter = {ray.keep, judge, &ray, MOST_RULES};
    if (judge(&ray) == STATUS_INFEASIBLE) {
        filter_run(&filter, &rules);
        judge(&ray);
        describe_certificate(rap, dual, obstacle);
    }
    filter_free(&filter);
    free(rules.at);
    pool_free(&pool);
    return !ray.failed;
}

bool refute_by_rough_ray(Relaxation *lp, Obstacle *obstacle)
{
    if (!misses_rows(lp) || watch_stopped())
        return true;
    Variant v;
    const bool is_open = variant_open(&v, lp->instance, NULL, (CostMap){no_cost}, false);

    /* The variant's rules have their original penalties, even where the search has reduced them. */
    const double most = is_open ? most_extra_cost(&v.instance.rap) : 0;
    Relaxation costless = {&v.instance, rescaled_set(&lp->set, 1 + most), .bound = -INFINITY,
                           .work_limit = lp->work_limit};
    const bool ran = is_open && relax_roughly(&costless) &&
                     (costless.dual.kind != KIND_DUAL ||
                      examine_ray(&v.instance.rap, &costless.dual, most, obstacle));
    lp->work += costless.work;
    relaxation_free(&costless);
    variant_free(&v);
    return ran;
}
