/* Pricing a general LP. Rows and columns are cut into blocks, and each block sends in its own most
 * violated ones. So what enters is spread over the LP, and is the same however parts share the
 * blocks. When nothing is left to enter, the checker has the last word. If it finds no proof, the
 * next solve is asked for more precision, or gets rows that are widened within their tolerance. */
#include "base/sort.h"
#include "inclusion/general/general_stages.h"
#include "verify/lp_dual.h"

enum { BLOCKS = 64, LEAST_QUOTA = 4 };

/* A sum of doubles that is within this share of its terms' sizes may be zero. */
static const double noise = 1e-12;

/* Shares of the rows' tolerance. Less would be lost in the rounding of a row's bound, and more
 * would leave the solve no room for its own. */
static const double least_widening = 1e-3, most_widening = 0.999;

typedef struct {
    const Lp *lp;
    const Restriction *dual;
    Units units;
    Point whole;
    double *activity, *activity_terms; /* A x, and the sum of its terms' sizes */
    double *drift, *drift_terms;       /* the same for the ray */
    double threshold; /* the share of its terms above which a violation enters; see below */
    Pool pool;
} Pricing;

/* How much a left-out row or column is wanted; positive if it should enter. */
typedef double Priority(const Pricing *pricing, int32_t id);

/* At a raised precision the threshold is negative: whatever doubles cannot clear enters. */
static double beyond_threshold(const Pricing *pricing, double violation, double terms)
{
    return violation - pricing->threshold * terms;
}

static double row_priority(const Pricing *p, int32_t row)
{
    double lower = p->lp->row_lower[row], upper = p->lp->row_upper[row], priority = 0;
    if (lower > upper)
        return INFINITY;
    if (p->dual->status == STATUS_INFEASIBLE)
        return 0;
    for (int sign = -1; sign <= 1; sign += 2) {
        double bound = sign < 0 ? lower : upper;
        if (isinf(bound))
            continue;
        double widening = p->dual->parameters.widening * row_tolerance(&p->units, row, bound);
        double excess = sign * (p->activity[row] - bound) - widening;
        double cut = beyond_threshold(p, sign * p->drift[row], p->drift_terms[row]);
        if (cut > 0)
            return cut / p->units.row[row];
        priority = fmax(priority, beyond_threshold(p, excess, p->activity_terms[row]));
    }
    return priority / p->units.row[row];
}

/* The reduced cost as a share of its terms, which no scaling changes. Against a Farkas ray the
 * costs count as zero. At a raised precision no column may rest anywhere but at zero, since what it
 * takes from the rows' bounds would be rounded. */
static double column_priority(const Pricing *p, int32_t column)
{
    const Lp *lp = p->lp;
    const double x = p->whole.x[column];
    Status status = p->dual->status;
    if (lp->lower[column] > lp->upper[column] || (p->dual->parameters.precision > 0 && x != 0))
        return INFINITY;
    if (status == STATUS_UNBOUNDED)
        return 0;
    double reduced = status == STATUS_INFEASIBLE ? 0 : lp->cost[column], terms = fabs(reduced);
    for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++) {
        double term = lp->value[at] * p->whole.y[lp->index[at]];
        reduced -= term;
        terms += fabs(term);
    }
    double gain = fmax(x > lp->lower[column] ? reduced : -INFINITY,
                       x < lp->upper[column] ? -reduced : -INFINITY);
    return beyond_threshold(p, gain, terms) > 0 ? fmax(gain / terms, noise) : 0;
}

/* Appends the candidates with the `quota` greatest urges. */
static void admit(const Ids *candidates, const Reals *negated_priorities, int64_t quota, Ids *ids)
{
    Pool pool = {0};
    const int32_t *order = order_by_real(&pool, negated_priorities->at, (int32_t)candidates->count);
    for (int64_t at = 0; at < MIN(quota, candidates->count); at++)
        APPEND(*ids, candidates->at[order[at]]);
    pool_free(&pool);
}

/* The included ids and those that this part admits, ascending. Counts the violated ones. */
static Ids price_all(const Pricing *pricing, Priority *priority, const Ids *included, int64_t count,
                     int64_t quota, Part part, int64_t *violations)
{
    Ids ids = {0}, candidates = {0};
    Reals priorities = {0};
    for (int64_t at = 0; at < included->count; at++)
        APPEND(ids, included->at[at]);
    for (int64_t block = part.number - 1; block < BLOCKS; block += part.count) {
        int64_t id = count * block / BLOCKS, end = count * (block + 1) / BLOCKS;
        int64_t next = ids_lower_bound(included->at, included->count, id);
        candidates.count = priorities.count = 0;
        for (; id < end; id++) {
            bool is_included = next < included->count && included->at[next] == id;
            double wanted = is_included ? 0 : priority(pricing, (int32_t)id);
            next += is_included;
            if (wanted > 0) {
                APPEND(candidates, id);
                APPEND(priorities, -wanted);
            }
        }
        *violations += candidates.count;
        admit(&candidates, &priorities, quota, &ids);
    }
    free(candidates.at);
    free(priorities.at);
    ids_sort(&ids);
    return ids;
}

/* What a block may send in: enough in all for a new basis, and more as the set grows, so that an
 * LP that needs most of itself gets there in a few cycles. The paper's strategies take all. */
static int64_t quota_for(const Restriction *dual, int64_t included, int64_t basis_size)
{
    if (dual->parameters.strategy != STRATEGY_AUTO)
        return INT64_MAX;
    return MAX(LEAST_QUOTA, MAX(basis_size, included / 2) / BLOCKS);
}

static Restriction price_part(const Pricing *pricing, Part part)
{
    const Restriction *dual = pricing->dual;
    int64_t violations = 0, basis_size = MIN(dual->rows.count, dual->columns.count);
    Ids rows = price_all(pricing, row_priority, &dual->rows, pricing->lp->rows,
                         quota_for(dual, dual->rows.count, basis_size), part, &violations);
    Ids columns = price_all(pricing, column_priority, &dual->columns, pricing->lp->columns,
                            quota_for(dual, dual->columns.count, basis_size), part, &violations);
    Restriction next = restriction_carry_over(dual, rows, columns);
    next.violations = violations;
    next.bound = 0;
    return next;
}

static bool other_parts_object(const Pricing *pricing, Part part)
{
    if (part.count == 1)
        return false;
    Restriction whole = price_part(pricing, (Part){1, 1});
    bool object = whole.violations > 0;
    restriction_free(&whole);
    return object;
}

/* A sound ray that does not reach beyond the tolerance says how far the rows must give way. */
static void ask_for_more(const Verdict *verdict, Parameters *parameters)
{
    if (verdict->least_violation > 0 && parameters->widening < most_widening)
        parameters->widening =
            fmin(most_widening,
                 fmax(least_widening, 2 * fmax(verdict->least_violation, parameters->widening)));
    else
        parameters->precision = MIN(parameters->precision + 1, MAX_PRECISION);
}

/* The first part also answers for the included rows and columns, and for the bound. A ray that
 * has met violations needs no second look. */
static void add_verdict(const Pricing *pricing, Part part, Restriction *next)
{
    Status status = pricing->dual->status;
    if (next->violations > 0 && (status == STATUS_INFEASIBLE || status == STATUS_UNBOUNDED))
        return;
    Verdict verdict = verify_lp_dual(pricing->lp, &pricing->units, pricing->dual);
    next->bound = verdict.bound;
    if (next->violations > 0 || verdict_is_proof(&verdict))
        return;
    next->violations = 1;
    if (status != STATUS_LIMIT && status != STATUS_FEASIBLE && !other_parts_object(pricing, part))
        ask_for_more(&verdict, &next->parameters);
}

/* product = A x, with the sum of its terms' sizes, where some row is left out. */
static void multiply(Pricing *pricing, const double *x, double **product, double **terms)
{
    const Lp *lp = pricing->lp;
    *product = NEW(&pricing->pool, double, lp->rows);
    *terms = NEW(&pricing->pool, double, lp->rows);
    for (int32_t column = 0; pricing->dual->rows.count < lp->rows && column < lp->columns;
         column++) {
        for (int64_t at = lp->start[column]; x[column] != 0 && at < lp->start[column + 1]; at++) {
            (*product)[lp->index[at]] += lp->value[at] * x[column];
            (*terms)[lp->index[at]] += fabs(lp->value[at] * x[column]);
        }
    }
}

bool general_price(const Instance *instance, const Restriction *dual, Part part, Restriction *next)
{
    const Lp *lp = &instance->lp;
    Pricing pricing = {lp, dual, units_of(lp), restriction_whole_point(dual, lp),
                       .threshold = dual->parameters.precision > 0 ? -noise : noise};
    multiply(&pricing, pricing.whole.x, &pricing.activity, &pricing.activity_terms);
    multiply(&pricing, pricing.whole.ray, &pricing.drift, &pricing.drift_terms);
    *next = price_part(&pricing, part);
    if (part.number == 1)
        add_verdict(&pricing, part, next);
    point_free(&pricing.whole);
    units_free(&pricing.units);
    pool_free(&pricing.pool);
    return true;
}
