/* Every verdict on wild problems, from the loop and on forged duals, is judged in rational
 * arithmetic against what docs/verdicts.md says that it proves. RAP_CASES sets how many problems
 * are drawn, and RAP_SEED the first of them. */
#include <float.h>
#include <stdio.h>

#include "inclusion/loop.h"
#include "model/tolerance.h"
#include "tests/unit/check.h"
#include "tests/unit/draw.h"
#include "tests/unit/draw_rows.h"
#include "tests/unit/oracle.h"
#include "tests/unit/wild.h"
#include "verify/units.h"

enum { QUICK_CASES = 900, FORGERIES = 12, ONE_RAP_IN = 6 };

typedef struct {
    Instance instance;
    Lp whole;                           /* for a RAP */
    const Lp *lp;                       /* the whole LP */
    double *below, *above, *cost_error; /* the tolerances */
    double unit;                        /* of an objective near zero */
    Status truth;
    mpq_t optimum;
    Pool pool;
} Problem;

static struct {
    int64_t solved[STATUS_COUNT], forged[STATUS_COUNT];
    int64_t by_cost_tolerance, by_last_bits; /* verdicts that are true only thanks to these */
    int64_t unlike_truth;                    /* the loop's answers that a tolerance has changed */
} count;

/* Half of the RAPs get extra rows. */
static Instance draw_problem(uint64_t seed, Lp *whole)
{
    if (seed % ONE_RAP_IN != 0)
        return wild_lp(seed);
    Instance instance = wild_rap(seed);
    *whole = seed / ONE_RAP_IN % 2 ? draw_extra_rows(&(Random){seed}, &instance.rap)
                                   : whole_lp(&instance.rap);
    return instance;
}

static void set_up(Problem *p, uint64_t seed)
{
    *p = (Problem){0};
    p->instance = draw_problem(seed, &p->whole);
    const bool is_rap = p->instance.type == PROBLEM_RAP;
    const Lp *lp = p->lp = is_rap ? &p->whole : &p->instance.lp;
    Units units = units_of(lp);
    p->unit = units.cost * units.value;
    CHECK(!is_rap || rap_typical_cost(&p->instance.rap, &p->unit));
    p->below = NEW(&p->pool, double, lp->rows);
    p->above = NEW(&p->pool, double, lp->rows);
    p->cost_error = NEW(&p->pool, double, lp->columns);
    for (int32_t row = 0; row < lp->rows; row++) {
        p->below[row] = is_rap ? 1e-7 : row_tolerance(&units, row, lp->row_lower[row]);
        p->above[row] = is_rap ? 1e-7 : row_tolerance(&units, row, lp->row_upper[row]);
    }
    for (int32_t column = 0; column < lp->columns; column++)
        p->cost_error[column] = cost_tolerance(&units, column, lp->cost[column]);
    units_free(&units);
    mpq_init(p->optimum);
    p->truth = oracle_solve(lp, (Variation){0}, p->optimum);
}

static void tear_down(Problem *p)
{
    mpq_clear(p->optimum);
    lp_free(&p->whole);
    instance_free(&p->instance);
    pool_free(&p->pool);
}

/* The checker's bounds on a cell. In the test's whole LP each has x <= 1, and a pin is x >= 1. */
static Range bounds_of(const Problem *p, int32_t column)
{
    const Rap *rap = &p->instance.rap;
    if (p->instance.type == PROBLEM_LP || column >= shape_cells(&rap->shape))
        return (Range){p->lp->lower[column], p->lp->upper[column]};
    if (rap_cost(rap, &(CostReader){0}, cell_of(&rap->shape, column)) == INFINITY)
        return (Range){0, 0};
    return (Range){0, rap_takes_several(rap, column / rap->shape.tasks) ? 1 : INFINITY};
}

static Point point_within_bounds(const Problem *p, const Restriction *dual)
{
    const bool is_rap = p->instance.type == PROBLEM_RAP;
    Point point = restriction_whole_point(dual, p->lp);
    for (int32_t column = 0; column < p->lp->columns; column++) {
        const double lower = bounds_of(p, column).lower, upper = bounds_of(p, column).upper;
        double *x = &point.x[column], *tail = &point.x_tail[column];
        *tail = is_rap || fabs(*tail) > DBL_EPSILON * fabs(*x) ? 0 : *tail;
        bool is_low = *x - lower + *tail<0, is_high = *x - upper + *tail> 0;
        *x = is_low ? lower : is_high ? upper : *x;
        *tail = is_low || is_high ? 0 : *tail;
    }
    return point;
}

/* sum += the row times head + tail, and `margin` times its terms' sizes */
static void add_row(const Lp *lp, int32_t row, const double *head, const double *tail,
                    double margin, mpq_t sum)
{
    for (int32_t column = 0; column < lp->columns; column++) {
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++) {
            if (lp->index[at] != row)
                continue;
            rational_add_product(sum, lp->value[at], head[column]);
            rational_add_product(sum, lp->value[at], tail ? tail[column] : 0);
            rational_add_product(sum, margin * fabs(lp->value[at]), fabs(head[column]));
        }
    }
}

/* Whether x meets each row within its tolerance, or the ray does but for the last bits. */
static bool meets_rows(const Problem *p, const Point *point, bool by_ray)
{
    bool meets = true;
    mpq_t excess;
    mpq_init(excess);
    for (int32_t row = 0; row < p->lp->rows; row++) {
        for (int sign = -1; sign <= 1; sign += 2) {
            double side = (sign < 0 ? p->lp->row_lower : p->lp->row_upper)[row];
            if (isinf(side))
                continue;
            mpq_set_d(excess, by_ray ? 0 : -side);
            add_row(p->lp, row, by_ray ? point->ray : point->x, by_ray ? NULL : point->x_tail,
                    by_ray ? -sign * LAST_BITS : 0, excess);
            double allowed = by_ray ? 0 : (sign < 0 ? p->below : p->above)[row];
            meets &= sign * rational_compare(excess, sign * allowed) <= 0;
        }
    }
    mpq_clear(excess);
    return meets;
}

static double cost_of(const Lp *lp, const double *head, const double *tail)
{
    mpq_t cost;
    mpq_init(cost);
    for (int32_t column = 0; column < lp->columns; column++) {
        rational_add_product(cost, lp->cost[column], head[column]);
        rational_add_product(cost, lp->cost[column], tail ? tail[column] : 0);
    }
    double value = mpq_get_d(cost);
    mpq_clear(cost);
    return value;
}

static bool holds_outright(const Problem *p, double bound)
{
    return bound == -INFINITY || p->truth == STATUS_INFEASIBLE ||
           (p->truth == STATUS_OPTIMAL && rational_compare(p->optimum, bound) >= 0);
}

static bool is_true_bound(const Problem *p, const Point *point, double bound)
{
    if (holds_outright(p, bound))
        return true;
    mpq_t optimum;
    mpq_init(optimum);
    Variation dearer = {.origin = point, .surcharge = p->cost_error};
    bool holds = oracle_solve(p->lp, dearer, optimum) == STATUS_OPTIMAL &&
                 rational_compare(optimum, bound) >= 0;
    mpq_clear(optimum);
    count.by_cost_tolerance++;
    return holds;
}

static bool is_infeasible(const Problem *p)
{
    mpq_t unused;
    mpq_init(unused);
    Variation tolerant = {p->below, p->above};
    bool is = oracle_solve(p->lp, tolerant, unused) == STATUS_INFEASIBLE;
    if (!is && p->instance.type == PROBLEM_LP) {
        count.by_last_bits++;
        tolerant.last_bits = LAST_BITS;
        is = oracle_solve(p->lp, tolerant, unused) == STATUS_INFEASIBLE;
    }
    mpq_clear(unused);
    return is;
}

static void judge(const Problem *p, const Restriction *dual, const Verdict *verdict)
{
    Point point = point_within_bounds(p, dual);
    CHECK(is_true_bound(p, &point, verdict->bound));
    if (verdict->status == STATUS_INFEASIBLE)
        CHECK(is_infeasible(p));
    else if (verdict->status != STATUS_INVALID)
        CHECK(meets_rows(p, &point, false));
    if (verdict->status == STATUS_OPTIMAL) {
        double cost = cost_of(p->lp, point.x, point.x_tail);
        CHECK(fabs(cost - verdict->objective) <= 2 * DBL_EPSILON * fabs(cost));
        CHECK(cost - verdict->bound <= 1.000001e-8 * fmax(fabs(cost), p->unit));
    }
    if (verdict->status == STATUS_UNBOUNDED) {
        for (int32_t column = 0; column < p->lp->columns; column++)
            if (isfinite((point.ray[column] > 0 ? p->lp->upper : p->lp->lower)[column]))
                point.ray[column] = 0;
        CHECK(meets_rows(p, &point, true) && cost_of(p->lp, point.ray, NULL) < 0);
    }
    point_free(&point);
}

/* A copy that lists every row and column, with its tails and its ray. */
static Restriction spread_out(const Problem *p, const Restriction *dual)
{
    Ids rows = {0}, columns = {0};
    for (int32_t row = 0; row < p->lp->rows; row++)
        APPEND(rows, row);
    for (int32_t column = 0; column < p->lp->columns; column++)
        APPEND(columns, column);
    Restriction copy = restriction_carry_over(dual, rows, columns);
    point_free(&copy.point);
    copy.point = restriction_whole_point(dual, p->lp);
    copy.kind = KIND_DUAL;
    copy.status = dual->status;
    return copy;
}

/* The same problem's answer under other costs. */
static Restriction other_answer(const Problem *p, uint64_t seed, Random *random)
{
    Lp whole = {0};
    Instance other = draw_problem(seed, &whole);
    lp_free(&whole);
    for (int32_t column = 0; column < other.lp.columns; column++)
        other.lp.cost[column] *= random_below(random, 4) - 2;
    Outcome outcome;
    CHECK(loop_run(&other, &(Loop){.strategy = STRATEGY_1, .max_cycles = other.lp.rows ? 0 : 1},
                   NULL, &outcome));
    Restriction answer = spread_out(p, &outcome.dual);
    restriction_free(&outcome.dual);
    instance_free(&other);
    return answer;
}

static void try_forgeries(const Problem *p, uint64_t seed, const Restriction *honest)
{
    Random random = {~seed};
    Restriction other = other_answer(p, seed, &random);
    for (int forgery = 0; forgery < FORGERIES; forgery++) {
        check_case("seed %llu, forgery %d", (unsigned long long)seed, forgery);
        Restriction dual = spread_out(p, honest);
        forge(&random, &other, &dual);
        Verdict verdict;
        CHECK(verify_dual(&p->instance, &dual, &verdict));
        dual.objective = verdict.objective; /* as any forger would state it */
        CHECK(verify_dual(&p->instance, &dual, &verdict));
        judge(p, &dual, &verdict);
        count.forged[verdict.status]++;
        restriction_free(&dual);
    }
    restriction_free(&other);
}

/* For a general LP the trace's bounds are the checker's, which are judged anyway. */
static void judge_cycle(void *problem, const CycleReport *report)
{
    const Problem *p = problem;
    CHECK(p->instance.type == PROBLEM_LP || holds_outright(p, report->bound));
}

static bool is_like_truth(const Problem *p, const Outcome *outcome)
{
    double optimum = mpq_get_d(p->optimum);
    return outcome->status == p->truth &&
           (p->truth != STATUS_OPTIMAL ||
            fabs(outcome->objective - optimum) <= 1e-6 * fmax(fabs(optimum), p->unit));
}

static void try_problem(uint64_t seed)
{
    Problem p;
    Outcome outcome;
    Verdict verdict;
    check_case("seed %llu", (unsigned long long)seed);
    set_up(&p, seed);
    Loop loop = {.strategy = (Strategy)(seed / 30 % 3), .report = judge_cycle, .context = &p};
    if (CHECK(loop_run(&p.instance, &loop, NULL, &outcome)) &&
        CHECK(verify_dual(&p.instance, &outcome.dual, &verdict))) {
        CHECK(verdict_is_proof(&verdict) ? verdict.status == outcome.status : *outcome.flaw);
        judge(&p, &outcome.dual, &verdict);
        count.solved[outcome.status]++;
        count.unlike_truth += verdict_is_proof(&verdict) && !is_like_truth(&p, &outcome);
        try_forgeries(&p, seed, &outcome.dual);
    }
    restriction_free(&outcome.dual);
    tear_down(&p);
}

static void no_verdict_is_false(void)
{
    const int64_t cases = check_setting("RAP_CASES", QUICK_CASES),
                  first = check_setting("RAP_SEED", 0);
    for (int64_t seed = first; seed < first + cases; seed++)
        try_problem((uint64_t)seed);
    check_print_statuses("solved", count.solved);
    check_print_statuses("forged", count.forged);
    printf("# answers that differ from the exact one, within the tolerances: %lld\n"
           "# verdicts that rest on the cost tolerance: %lld; on the last bits: %lld\n",
           (long long)count.unlike_truth, (long long)count.by_cost_tolerance,
           (long long)count.by_last_bits);
    check_case("the counts");
    CHECK(count.solved[STATUS_LIMIT] + count.solved[STATUS_FEASIBLE] <= cases / 100);
    for (Status status = STATUS_OPTIMAL; status <= STATUS_UNBOUNDED; status++)
        CHECK(count.solved[status] >= cases / 50 && count.forged[status] >= cases / 50);
}

int main(void)
{
    RUN(no_verdict_is_false);
    return check_done();
}
