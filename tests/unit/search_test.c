/* The search for schedules against exhaustive search, and against GLPK on the whole model. */

#include <string.h>

#include "base/threads.h"
#include "base/watch.h"
#include "lp/simplex/glpk.h"
#include "mip/costs/granularity.h"
#include "model/generator.h"
#include "plan/search.h"
#include "tests/unit/check.h"
#include "tests/unit/draw.h"
#include "verify/schedule.h"

/* The least cost of a 0/1 point of the whole LP, or INFINITY. */
typedef double Oracle(const Rap *rap, const Lp *lp);

typedef struct {
    const Lp *lp;
    int32_t tasks, lines;
    double *activity, *rest; /* rest, by line: the least that it and the later lines can cost */
    double best;
} Enumeration;

static bool keeps_rows(const Lp *lp, const double *activity)
{
    for (int32_t row = 0; row < lp->rows; row++)
        if (activity[row] < lp->row_lower[row] || activity[row] > lp->row_upper[row])
            return false;
    return true;
}

static bool add_column(const Lp *lp, int32_t column, double amount, double *activity)
{
    bool fits = true;
    for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
        fits &= (activity[lp->index[at]] += amount) <= lp->row_upper[lp->index[at]];
    return fits;
}

static void enumerate(Enumeration *e, int32_t line, double cost)
{
    const Lp *lp = e->lp;
    if (cost + e->rest[line] >= e->best)
        return;
    if (line == e->lines) {
        e->best = keeps_rows(lp, e->activity) ? cost : e->best;
        return;
    }
    int pins = 0;
    for (int32_t column = line * e->tasks; column < (line + 1) * e->tasks; column++)
        pins += lp->lower[column] > 0;
    for (int32_t column = line * e->tasks; column < (line + 1) * e->tasks; column++) {
        if (add_column(lp, column, 1, e->activity) && lp->upper[column] > 0 &&
            pins == lp->lower[column])
            enumerate(e, line + 1, cost + lp->cost[column]);
        add_column(lp, column, -1, e->activity);
    }
    if (pins == 0 && lp->row_lower[line] == 0)
        enumerate(e, line + 1, cost);
}

static double by_enumeration(const Rap *rap, const Lp *lp)
{
    Pool pool = {0};
    const int32_t lines = (int32_t)shape_lines(&rap->shape), tasks = rap->shape.tasks;
    Enumeration e = {
        lp, tasks, lines, NEW(&pool, double, lp->rows), NEW(&pool, double, lines + 1), INFINITY};
    for (int32_t line = lines - 1; line >= 0; line--) {
        double least = lp->row_lower[line] == 0 ? 0 : INFINITY;
        for (int32_t column = line * tasks; column < (line + 1) * tasks; column++)
            least = fmin(least, lp->upper[column] > 0 ? lp->cost[column] : INFINITY);
        e.rest[line] = e.rest[line + 1] + least;
    }
    enumerate(&e, 0, 0);
    pool_free(&pool);
    return e.best;
}

typedef struct {
    const Lp *lp;
    double typical, cost;
    Pool pool;
} BranchAndCut;

/* GLPK's tolerances need costs near 1, and a "never" that is not far beyond the rest. */
static void run_branch_and_cut(void *context)
{
    BranchAndCut *job = context;
    const Lp *lp = job->lp;
    glp_prob *problem = glpk_load(lp, &job->pool);
    for (int32_t column = 0; column < lp->columns; column++) {
        glp_set_obj_coef(problem, column + 1, fmin(lp->cost[column] / job->typical, 1e5));
        glp_set_col_kind(problem, column + 1, GLP_IV);
    }
    glp_iocp parameters;
    glp_init_iocp(&parameters);
    parameters.presolve = GLP_ON;
    parameters.msg_lev = GLP_MSG_OFF;
    glp_intopt(problem, &parameters);
    job->cost = glp_mip_status(problem) == GLP_OPT ? 0 : INFINITY;
    for (int32_t column = 0; column < lp->columns; column++)
        job->cost += lp->cost[column] * rint(glp_mip_col_val(problem, column + 1));
}

static double by_glpk(const Rap *rap, const Lp *lp)
{
    BranchAndCut job = {.lp = lp};
    CHECK(rap_typical_cost(rap, &job.typical));
    CHECK(glpk_guarded(run_branch_and_cut, &job) == GLPK_DONE);
    pool_free(&job.pool);
    return job.cost;
}

/* Against the LP's rows, which are written out from the definition, and against rapcheck's rules.
 */
static void check_schedule(const Rap *rap, const Lp *lp, const Answer *answer)
{
    Pool pool = {0};
    double *x = NEW(&pool, double, lp->columns), *activity = NEW(&pool, double, lp->rows);
    for (int64_t at = 0; at < answer->cells.count; at++)
        x[cell_id(&rap->shape, answer->cells.at[at])]++;
    for (int32_t column = 0; column < lp->columns; column++)
        CHECK(lp->lower[column] <= x[column] && x[column] <= lp->upper[column]);
    lp_activities(lp, x, activity);
    CHECK(keeps_rows(lp, activity));
    Audit audit = {0};
    CHECK(verify_cells(rap, &answer->cells, NULL, &audit) && audit.breaches == 0);
    CHECK(sum_value(&audit.cost) == answer->objective);
    pool_free(&pool);
}

static void note_bound(void *highest, const Answer *so_far)
{
    *(double *)highest = fmax(*(double *)highest, so_far->bound);
}

/* Frees the instance, and returns whether it has a schedule. */
static bool compare_with(Oracle *oracle, Instance *instance)
{
    Lp lp = whole_lp(&instance->rap);
    double best = oracle(&instance->rap, &lp), highest_bound = -INFINITY;
    double rounding = 1e-14 * (fabs(best) + 1e-9);
    Answer answer;
    Obstacle obstacle;
    CHECK(search_schedule(instance,
                          &(SearchOptions){.report = note_bound, .context = &highest_bound},
                          &answer, &obstacle));
    CHECK(!answer.has_flaw);
    if (best == INFINITY) {
        CHECK(answer.status == STATUS_INFEASIBLE && obstacle.kind != OBSTACLE_NONE);
    } else if (CHECK(answer.status == STATUS_OPTIMAL)) {
        check_schedule(&instance->rap, &lp, &answer);
        CHECK(answer.objective <= best + rounding); /* a valid schedule cannot be too good */
        CHECK(answer.gap <= 1e-9 && fmax(answer.bound, highest_bound) <= best + rounding);
    }
    answer_free(&answer);
    lp_free(&lp);
    instance_free(instance);
    return best < INFINITY;
}

static Instance paper_instance(int32_t n, int32_t rounds, double sigma, uint64_t seed)
{
    Instance instance;
    CHECK(generate_instance(&(Recipe){n, rounds, sigma, seed, 1000}, &instance));
    CHECK(costs_make_resident(&instance.rap.costs));
    return instance;
}

/* Few cells, or a "never" on the rest, so that LPs are often feasible where schedules are not.
 * In a third of them nearly all costs are zero, and often the optimum is too. */
static Instance sparse_square(uint64_t seed, double never)
{
    Random random = {.seed = seed};
    const int32_t n = 4 + random_below(&random, 4);
    Instance instance = {.type = PROBLEM_RAP};
    Rap *rap = &instance.rap;
    rap_init(rap, (Shape){.agents = n, .tasks = n, .rounds = n - random_below(&random, 2)});
    double *cost = NEW(&rap->pool, double, shape_cells(&rap->shape));
    for (int64_t cell = 0; cell < shape_cells(&rap->shape); cell++)
        cost[cell] =
            random_fraction(&random) < 0.62
                ? (seed % 3 ? 1 + random_below(&random, 50) : -(random_below(&random, 40) == 0))
                : never;
    rap->costs = costs_build(shape_lines(&rap->shape), n, n, NULL, NULL, cost);
    CHECK(rap_complete(rap));
    return instance;
}

static void tiny_squares_match_exhaustive_search(void)
{
    for (int seed = 0; seed < 400; seed++) {
        int32_t n = 1 + seed % 5, rounds = n < 5 ? n - seed / 5 % MIN(n, 2) : 3;
        check_case("seed %d", seed);
        Instance instance = paper_instance(n, rounds, seed % 3 * 0.45, (uint64_t)seed);
        CHECK(compare_with(by_enumeration, &instance));
    }
}

static void tiny_wide_instances_match_exhaustive_search(void)
{
    for (int seed = 0; seed < 500; seed++) {
        check_case("seed %d", seed);
        Instance instance = draw_instance((uint64_t)seed, 3);
        compare_with(by_enumeration, &instance);
    }
}

/* A "never" leaves duals of 1e9, whose rounding errors once lifted the bound 46 to 47. */
static void huge_duals_leave_the_bound_true(void)
{
    Instance instance = draw_instance(8901, 3);
    CHECK(compare_with(by_enumeration, &instance));
}

static void the_whole_model_matches_glpk(void)
{
    int feasible = 0, draws = 600;
    for (int seed = 0; seed < draws; seed++) {
        check_case("seed %d", seed);
        Instance instance = draw_instance((uint64_t)seed, 7);
        feasible += compare_with(by_glpk, &instance);
    }
    CHECK(feasible > draws / 3 && feasible < draws * 9 / 10);
}

static void squares_that_need_branching_match_glpk(void)
{
    for (int seed = 0; seed < 40; seed++) {
        check_case("seed %d", seed);
        Instance instance = paper_instance(7 + seed % 4, 6 - seed % 3, 0.8, (uint64_t)seed);
        CHECK(compare_with(by_glpk, &instance));
    }
}

static void sparse_squares_match_glpk(void)
{
    int feasible = 0, draws = 200;
    for (int seed = 0; seed < draws; seed++) {
        check_case("seed %d", seed);
        Instance instance = sparse_square((uint64_t)seed, seed % 4 ? INFINITY : 1e9);
        feasible += compare_with(by_glpk, &instance);
    }
    CHECK(feasible > draws / 3 && feasible < draws * 9 / 10);
}

static Answer solve_with_surcharge(uint64_t seed, double surcharge)
{
    Instance instance = paper_instance(12, 6, 0.4, seed);
    instance.rap.costs.resident[0].base += surcharge;
    Answer answer;
    CHECK(search_schedule(&instance, &(SearchOptions){0}, &answer, NULL) &&
          answer.status == STATUS_OPTIMAL);
    Audit audit = {0};
    CHECK(verify_cells(&instance.rap, &answer.cells, NULL, &audit) &&
          sum_value(&audit.cost) == answer.objective);
    answer_free(&answer);
    instance_free(&instance);
    return answer;
}

static void a_huge_common_cost_hides_no_difference(void)
{
    for (uint64_t seed = 0; seed < 10; seed++) {
        double surcharge = seed % 2 ? 1e14 : -1e14;
        CHECK(solve_with_surcharge(seed, surcharge).objective - 72 * surcharge ==
              solve_with_surcharge(seed, 0).objective);
    }
}

typedef struct {
    Costs costs;
    int64_t fetches, failing_fetch;
} FlakyDisk;

static bool fetch_flakily(const Costs *costs, int64_t number, CostBlock *block, Bytes *scratch)
{
    FlakyDisk *disk = costs->source;
    return ++disk->fetches == disk->failing_fetch
               ? FAIL("the disk failed")
               : disk->costs.fetch(&disk->costs, number, block, scratch);
}

static void a_single_failed_read_in_any_step_is_an_error(void)
{
    Instance instance;
    CHECK(generate_instance(&(Recipe){7, 4, 0.8, 1, 1000}, &instance));
    FlakyDisk disk = {instance.rap.costs};
    Instance flaky = instance;
    flaky.rap.costs.fetch = fetch_flakily;
    flaky.rap.costs.source = &disk;
    for (bool ran = false; !ran;) {
        Answer answer;
        disk.fetches = 0;
        check_case("fetch %d", (int)++disk.failing_fetch);
        ran = search_schedule(&flaky, &(SearchOptions){0}, &answer, NULL);
        CHECK(ran ? disk.fetches < disk.failing_fetch
                  : !!strstr(error_reason(), "the disk failed"));
        answer_free(&answer);
    }
    CHECK(disk.failing_fetch > 10);
    instance_free(&instance);
}

static double granularity_of(double a, double b, double c)
{
    Rap rap;
    Granularity granularity = {NAN};
    rap_init(&rap, (Shape){.agents = 1, .tasks = 4, .rounds = 1});
    rap.costs = costs_build(1, 1, 4, NULL, NULL, (double[]){a, INFINITY, b, c});
    CHECK(rap_complete(&rap) && find_granularity(&rap, &granularity));
    rap_free(&rap);
    return granularity.unit;
}

static double rounded_up(double bound, Granularity granularity)
{
    return round_up_to_granularity((Total){bound}, granularity).high;
}

static void bounds_round_up_to_the_granularity(void)
{
    CHECK(granularity_of(0, 0, 0) == 1);
    CHECK(granularity_of(6, -10, 15) == 1);
    CHECK(granularity_of(30, 45, 0) == 15);
    CHECK(granularity_of(1e9, 0.3, 1.1) == 0.1);
    CHECK(granularity_of(1, 2.5, 0.75) == 0.25);
    CHECK(granularity_of(7e-9, 1.2e-8, 3e-9) == 1e-9);
    CHECK(granularity_of(1e13, 3.7e13, 2e12) == 1e12);
    CHECK(granularity_of(1, 1 / 3., sqrt(2)) < 1e-14);
    CHECK(granularity_of(4e15 + 1, 1000, 3000) == 1);
    CHECK(granularity_of(1e30, 6, 0.25) == 0.25);
    CHECK(rounded_up(4293.01, (Granularity){1}) == 4294);
    CHECK(rounded_up(4293, (Granularity){1}) == 4293);
    CHECK(rounded_up(-7.5, (Granularity){5}) == -5);
    CHECK(rounded_up(0.1 + 0.2, (Granularity){0.1, 1e-15}) == 0.1 + 0.2);
    CHECK_NEAR(rounded_up(0.21, (Granularity){0.1, 1e-15}), 0.3, 1e-14);
    CHECK(rounded_up(2.5, (Granularity){0}) == 2.5);
    CHECK(round_up_to_granularity((Total){1e18, -7.5}, (Granularity){1}).low == -7);
}

/* It comes last, since a request to stop cannot be taken back. */
static void a_stop_at_once_leaves_a_schedule_and_a_true_bound(void)
{
    Instance instance = paper_instance(100, 10, 0.4, 1);
    Lp lp = whole_lp(&instance.rap);
    Answer answer;
    watch_request_stop();
    CHECK(search_schedule(&instance, &(SearchOptions){0}, &answer, NULL));
    if (CHECK(answer.status == STATUS_FEASIBLE))
        check_schedule(&instance.rap, &lp, &answer);
    CHECK(answer.bound > 0 && answer.bound <= 23843);
    answer_free(&answer);
    lp_free(&lp);
    instance_free(&instance);
}

int main(void)
{
    threads_set_count(1);
    RUN(bounds_round_up_to_the_granularity);
    RUN(tiny_squares_match_exhaustive_search);
    RUN(tiny_wide_instances_match_exhaustive_search);
    RUN(huge_duals_leave_the_bound_true);
    RUN(the_whole_model_matches_glpk);
    RUN(squares_that_need_branching_match_glpk);
    RUN(sparse_squares_match_glpk);
    RUN(a_huge_common_cost_hides_no_difference);
    RUN(a_single_failed_read_in_any_step_is_an_error);
    RUN(a_stop_at_once_leaves_a_schedule_and_a_true_bound);
    return check_done();
}
