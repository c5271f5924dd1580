/* The search on small instances with wild costs, judged by trying every schedule in integers of 128
 * bits. Each cost is a whole number of ticks, and a tick is a power of two, so nothing is rounded.
 * RAP_FULL=1 makes the run long. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/threads.h"
#include "base/watch.h"
#include "inclusion/loop.h"
#include "plan/search.h"
#include "tests/unit/check.h"
#include "tests/unit/draw.h"
#include "tests/unit/draw_costs.h"

__extension__ typedef __int128 Ticks;

enum { QUICK_DRAWS = 1500, FULL_DRAWS = 100000, MOST_SECONDS = 20 };

typedef struct {
    const Lp *lp;
    int32_t tasks, lines;
    Ticks *cost, *rest; /* by column; and by line, the least that it and the later lines can cost */
    double *activity;
    Ticks best;
    bool found;
} Enumeration;

static struct {
    int64_t optimal, infeasible, without_verdict;
} tally;

static int draws(void)
{
    const char *full = getenv("RAP_FULL");
    return full && *full ? FULL_DRAWS : QUICK_DRAWS;
}

/* A third are squares with as many rounds as tasks, or one fewer, whose LPs are often fractional.
 */
static Instance draw_wild_instance(const Style *style)
{
    Random random = {.seed = style->seed + 1};
    Instance instance = {.type = PROBLEM_RAP};
    Rap *rap = &instance.rap;
    const bool square = random_below(&random, 3) == 0;
    if (square) {
        rap_init(rap, (Shape){.agents = 4, .tasks = 4, .rounds = 3 + random_below(&random, 2)});
        CHECK(rap_complete(rap));
    } else {
        instance = draw_instance(style->seed, 4);
    }
    draw_wild_costs(style, &random, rap);
    return instance;
}

/* Rounded up, which leaves every comparison with a whole number of ticks as it is. */
static Ticks ticks_of(const Style *style, double value)
{
    return (Ticks)fmax(ceil(ldexp(value, -style->tick)), -0x1p126);
}

static bool add_column(Enumeration *e, int32_t column, double amount)
{
    const Lp *lp = e->lp;
    bool fits = true;
    for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
        fits &= (e->activity[lp->index[at]] += amount) <= lp->row_upper[lp->index[at]];
    return fits;
}

static void enumerate(Enumeration *e, int32_t line, Ticks cost)
{
    const Lp *lp = e->lp;
    if (e->found && cost + e->rest[line] >= e->best)
        return;
    if (line == e->lines) {
        for (int32_t row = 0; row < lp->rows; row++)
            if (e->activity[row] < lp->row_lower[row])
                return;
        e->found = true;
        e->best = cost;
        return;
    }
    int pins = 0;
    for (int32_t column = line * e->tasks; column < (line + 1) * e->tasks; column++)
        pins += lp->lower[column] > 0;
    for (int32_t column = line * e->tasks; column < (line + 1) * e->tasks; column++) {
        if (add_column(e, column, 1) && lp->upper[column] > 0 && pins == lp->lower[column])
            enumerate(e, line + 1, cost + e->cost[column]);
        add_column(e, column, -1);
    }
    if (pins == 0 && lp->row_lower[line] == 0)
        enumerate(e, line + 1, cost);
}

static Enumeration try_every_schedule(const Style *style, const Shape *shape, Lp *lp)
{
    Enumeration e = {lp, shape->tasks, (int32_t)shape_lines(shape)};
    e.cost = NEW(&lp->pool, Ticks, lp->columns);
    e.rest = NEW(&lp->pool, Ticks, e.lines + 1);
    e.activity = NEW(&lp->pool, double, lp->rows);
    for (int32_t line = e.lines - 1; line >= 0; line--) {
        Ticks least = lp->row_lower[line] == 0 ? 0 : (Ticks)1 << 120;
        for (int32_t column = line * e.tasks; column < (line + 1) * e.tasks; column++) {
            e.cost[column] = ticks_of(style, lp->cost[column]);
            CHECK(ticks_of(style, -lp->cost[column]) == -e.cost[column]);
            least = MIN(least, e.cost[column]);
        }
        e.rest[line] = e.rest[line + 1] + least;
    }
    enumerate(&e, 0, 0);
    return e;
}

static void note_bound(void *highest, const Answer *so_far)
{
    *(double *)highest = fmax(*(double *)highest, so_far->bound);
}

static void judge_optimum(const Style *style, const Shape *shape, const Enumeration *e,
                          const Answer *answer)
{
    Ticks cost = 0;
    double size = 0;
    for (int64_t at = 0; at < answer->cells.count; at++) {
        const int64_t id = cell_id(shape, answer->cells.at[at]);
        cost += e->cost[id];
        size += fabs(e->lp->cost[id]);
    }
    const double excess = ldexp((double)(cost - e->best), style->tick);
    const double objective = ldexp((double)cost, style->tick);
    CHECK(excess >= 0);
    CHECK(fabs(answer->objective - objective) <= 0x1p-52 * fabs(objective));
    if (style->pattern <= LAST_WHOLE)
        CHECK(cost == e->best);
    else /* far less than what two costs differ by, however large the objective is */
        CHECK(excess <= 1e-7 * (style->pattern == TINY ? 1e-30 : 1));
    if (style->pattern <= LAST_WHOLE || answer->bound != answer->objective)
        CHECK(ticks_of(style, answer->bound) <= e->best);
    else /* decimals that tie may differ as doubles */
        CHECK(excess <= 1e-15 * size);
}

static Answer judge_search(const Style *style, const Instance *instance, const Enumeration *e)
{
    Answer answer;
    double highest = -INFINITY;
    SearchOptions options = {.report = note_bound, .context = &highest};
    watch_set_deadline(watch_now() + MOST_SECONDS);
    CHECK(search_schedule(instance, &options, &answer, NULL));
    CHECK(!answer.has_flaw);
    CHECK(answer.status == (e->found ? STATUS_OPTIMAL : STATUS_INFEASIBLE));
    if (e->found)
        CHECK(ticks_of(style, highest) <= e->best);
    if (e->found && answer.status == STATUS_OPTIMAL)
        judge_optimum(style, &instance->rap.shape, e, &answer);
    return answer;
}

static void judge_draw(uint64_t seed)
{
    Style style = draw_style(seed);
    check_case("seed %" PRIu64 ", pattern %d, %g", seed, style.pattern, style.huge);
    Instance instance = draw_wild_instance(&style), view = streamed_view(&instance);
    Lp lp = whole_lp(&instance.rap);
    Enumeration e = try_every_schedule(&style, &instance.rap.shape, &lp);
    Answer resident = judge_search(&style, &instance, &e),
           streamed = judge_search(&style, &view, &e);
    CHECK(resident.objective == streamed.objective && resident.bound == streamed.bound);
    tally.optimal += resident.status == STATUS_OPTIMAL;
    tally.infeasible += resident.status == STATUS_INFEASIBLE;
    tally.without_verdict += resident.status == STATUS_FEASIBLE || resident.status == STATUS_LIMIT;
    answer_free(&resident);
    answer_free(&streamed);
    lp_free(&lp);
    instance_free(&instance);
}

/* These are larger, and the LP judges: whatever counting finds must be there. */
static void every_obstacle_is_real(void)
{
    int over_all_rounds = 0;
    for (int seed = 0; seed < 4 * draws(); seed++) {
        check_case("seed %d", seed);
        Instance instance = draw_instance((uint64_t)seed, 7);
        Obstacle obstacle;
        CHECK(find_obstacle(&instance.rap, &obstacle, NULL));
        if (obstacle.kind == OBSTACLE_SCARCE_TASKS || obstacle.kind == OBSTACLE_SCARCE_AGENTS) {
            Outcome outcome;
            CHECK(loop_run(&instance, &(Loop){0}, NULL, &outcome));
            CHECK(outcome.status == STATUS_INFEASIBLE);
            restriction_free(&outcome.dual);
            over_all_rounds++;
        }
        instance_free(&instance);
    }
    printf("# %d were short over all rounds\n", over_all_rounds);
    CHECK(over_all_rounds > 0);
}

static void every_verdict_and_every_bound_is_true(void)
{
    for (int seed = 0; seed < draws(); seed++)
        judge_draw((uint64_t)seed);
    printf("# %" PRId64 " optimal, %" PRId64 " infeasible, %" PRId64 " without a verdict\n",
           tally.optimal, tally.infeasible, tally.without_verdict);
    CHECK(tally.optimal > draws() / 2 && tally.infeasible > draws() / 10);
}

int main(void)
{
    threads_set_count(1);
    RUN(every_obstacle_is_real);
    RUN(every_verdict_and_every_bound_is_true);
    return check_done();
}
