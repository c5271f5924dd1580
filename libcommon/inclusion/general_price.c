/* Pricing a general LP. Rows and columns are cut into blocks, and each block sends in its own most
 * violated ones. So what enters is spread over the LP, and is the same however parts share the
 * blocks. */
#include "base/sort.h"
#include "inclusion/general.h"
#include "model/tolerance.h"

enum { BLOCKS = 64, LEAST_QUOTA = 4 };

typedef struct {
    const Lp *lp;
    const Restriction *dual;
    Units units;
    Point whole;
    double *activity, *drift; /* A x and A ray */
    Pool pool;
} Pricing;

/* How much a left-out row or column is wanted; positive if it is violated. */
typedef double Urge(const Pricing *pricing, int32_t id);

static double row_urge(const Pricing *pricing, int32_t row)
{
    double lower = pricing->lp->row_lower[row], upper = pricing->lp->row_upper[row];
    double activity = pricing->activity[row], drift = pricing->drift[row];
    if (lower > upper)
        return INFINITY;
    if (pricing->dual->status == STATUS_INFEASIBLE)
        return 0;
    if (drift != 0 && isfinite(drift > 0 ? upper : lower))
        return fabs(drift) / pricing->units.row[row];
    double side = activity < lower ? lower : upper;
    double excess = activity < lower ? lower - activity : activity - upper;
    if (excess <= PRICING_SHARE * row_tolerance(&pricing->units, row, side, 0))
        return 0;
    return excess / pricing->units.row[row];
}

/* The reduced cost as a share of its terms, which no scaling changes. Against a Farkas ray the
 * costs count as zero. */
static double column_urge(const Pricing *pricing, int32_t column)
{
    const Lp *lp = pricing->lp;
    Status status = pricing->dual->status;
    if (lp->lower[column] > lp->upper[column])
        return INFINITY;
    if (status == STATUS_UNBOUNDED)
        return 0;
    double reduced = status == STATUS_INFEASIBLE ? 0 : lp->cost[column], terms = fabs(reduced);
    for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++) {
        double term = lp->value[at] * pricing->whole.y[lp->index[at]];
        reduced -= term;
        terms += fabs(term);
    }
    double best = reduced > 0 ? lp->lower[column] : lp->upper[column];
    if (best == pricing->whole.x[column])
        return 0;
    double tolerance = status == STATUS_INFEASIBLE
                           ? ROUNDING_TOLERANCE * terms
                           : reduced_cost_tolerance(&pricing->units, column, terms);
    if (fabs(reduced) <= PRICING_SHARE * tolerance)
        return 0;
    return fabs(reduced) / terms;
}

/* Appends the candidates with the `quota` greatest urges. */
static void admit(const Ids *candidates, const Reals *negated_urges, int64_t quota, Ids *ids)
{
    Pool pool = {0};
    const int32_t *order = order_by_real(&pool, negated_urges->at, (int32_t)candidates->count);
    for (int64_t at = 0; at < MIN(quota, candidates->count); at++)
        APPEND(*ids, candidates->at[order[at]]);
    pool_free(&pool);
}

/* The included ids and those that this part admits, ascending. Counts the violated ones. */
static Ids price_all(const Pricing *pricing, Urge *urge, const Ids *included, int64_t count,
                     int64_t quota, Part part, int64_t *objections)
{
    Ids ids = {0}, candidates = {0};
    Reals urges = {0};
    for (int64_t at = 0; at < included->count; at++)
        APPEND(ids, included->at[at]);
    for (int64_t block = part.number - 1; block < BLOCKS; block += part.count) {
        int64_t id = count * block / BLOCKS, end = count * (block + 1) / BLOCKS;
        int64_t next = ids_lower_bound(included->at, included->count, id);
        candidates.count = urges.count = 0;
        for (; id < end; id++) {
            bool is_included = next < included->count && included->at[next] == id;
            double wanted = is_included ? 0 : urge(pricing, (int32_t)id);
            next += is_included;
            if (wanted > 0) {
                APPEND(candidates, id);
                APPEND(urges, -wanted);
            }
        }
        *objections += candidates.count;
        admit(&candidates, &urges, quota, &ids);
    }
    free(candidates.at);
    free(urges.at);
    ids_sort(&ids);
    return ids;
}

/* What a block may send in: enough in all for a new basis, and more as the set grows, so that an
 * LP that needs most of itself gets there in a few cycles. The paper's strategies take all. */
static int64_t quota_for(const Restriction *dual, int64_t included, int64_t basis_size)
{
    if (dual->plan.strategy != STRATEGY_AUTO)
        return INT64_MAX;
    return MAX(LEAST_QUOTA, MAX(basis_size, included / 2) / BLOCKS);
}

/* The first part also answers for the included rows and columns, and for the bound. A ray that
 * has met objections needs no second look. */
static void add_verdict(const Instance *instance, const Pricing *pricing, Restriction *next)
{
    Status status = pricing->dual->status;
    if (next->objections > 0 && (status == STATUS_INFEASIBLE || status == STATUS_UNBOUNDED))
        return;
    Verdict verdict;
    general_judge(instance, &pricing->units, pricing->dual, &verdict);
    next->bound = verdict.bound;
    next->objections += next->objections == 0 && !verdict_is_proof(&verdict);
}

bool general_price(const Instance *instance, const Restriction *dual, Part part, Restriction *next)
{
    const Lp *lp = &instance->lp;
    Pricing pricing = {lp, dual, units_of(lp), general_whole_point(lp, dual)};
    pricing.activity = NEW(&pricing.pool, double, lp->rows);
    pricing.drift = NEW(&pricing.pool, double, lp->rows);
    if (dual->rows.count < lp->rows) {
        lp_activities(lp, pricing.whole.x, pricing.activity);
        lp_activities(lp, pricing.whole.ray, pricing.drift);
    }
    int64_t objections = 0, basis_size = MIN(dual->rows.count, dual->columns.count);
    Ids rows = price_all(&pricing, row_urge, &dual->rows, lp->rows,
                         quota_for(dual, dual->rows.count, basis_size), part, &objections);
    Ids columns = price_all(&pricing, column_urge, &dual->columns, lp->columns,
                            quota_for(dual, dual->columns.count, basis_size), part, &objections);
    *next = restriction_carry_over(dual, rows, columns);
    next->objections = objections;
    next->bound = 0;
    if (part.number == 1)
        add_verdict(instance, &pricing, next);
    point_free(&pricing.whole);
    units_free(&pricing.units);
    pool_free(&pricing.pool);
    return true;
}
