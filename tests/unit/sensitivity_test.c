/* Every claim of a report on a dual is tried by changing the instance and solving it again. */
#include "inclusion/loop.h"
#include "lp/simplex/simplex.h"
#include "plan/search.h"
#include "plan/sensitivity/easing.h"
#include "plan/sensitivity/noise.h"
#include "plan/sensitivity/offers.h"
#include "tests/unit/check.h"
#include "tests/unit/draw.h"
#include "tests/unit/draw_rule.h"

static int scale = 1;

static void noise_is_rounded_away(void)
{
    CHECK(without_noise(2.9999999997, 1e-9) == 3);
    CHECK(without_noise(1e-17, 1e-12) == 0 && !signbit(without_noise(-1e-17, 1e-12)));
    CHECK(without_noise(0.1 + 0.2, 1e-12) == 0.3);
    CHECK(without_noise(1.0 / 3, 2e-7) == 0.333333);
    CHECK(without_noise(1e-17, 1e-25) == 1e-17);
    CHECK(without_noise(1999999999993.0, 100) == 2e12);
    CHECK(without_noise(-INFINITY, 1) == -INFINITY);
}

/* Around a feasible value: below, above, both, neither, or the value itself. */
static void draw_bounds(Random *random, double value, double *lower, double *upper)
{
    const int kind = random_below(random, 9);
    *lower = kind == 0 ? value : kind < 3 ? -INFINITY : value - 5 * random_fraction(random);
    *upper = kind == 0                ? value
             : kind == 1 || kind == 3 ? INFINITY
                                      : value + 5 * random_fraction(random);
}

static Lp draw_lp(Random *random)
{
    const int32_t rows = random_below(random, 5), columns = 1 + random_below(random, 6);
    Lp lp = lp_new(rows, columns, rows * columns);
    double x[6], activity[5];
    for (int32_t column = 0; column < columns; column++) {
        x[column] = 10 * random_fraction(random) - 3;
        lp.cost[column] = 20 * random_fraction(random) - 10;
        draw_bounds(random, x[column], &lp.lower[column], &lp.upper[column]);
        for (int32_t row = 0; row < rows; row++) {
            lp.index[column * rows + row] = row;
            lp.value[column * rows + row] = (row + 1) * (8 * random_fraction(random) - 4);
        }
        lp.start[column + 1] = (column + 1) * rows;
    }
    lp_activities(&lp, x, activity);
    for (int32_t row = 0; row < rows; row++)
        draw_bounds(random, activity[row], &lp.row_lower[row], &lp.row_upper[row]);
    return lp;
}

/* NAN if there is none. */
static double optimum_of(const Lp *lp)
{
    Point point = point_new(lp->rows, lp->columns);
    Status status;
    CHECK(simplex_solve(lp, &point, &status));
    const double optimum = status == STATUS_OPTIMAL ? lp_objective(lp, point.x) : NAN;
    point_free(&point);
    return optimum;
}

/* Whether the optimum moves at this slope when the two numbers, which may be one, move so far. */
static bool keeps_slope(Lp *lp, double *first, double *second, double slope, double change)
{
    const double before = optimum_of(lp), old_first = *first, old_second = *second;
    *first = old_first + change;
    *second = old_second + change;
    const double error = fabs(optimum_of(lp) - before - slope * change);
    *first = old_first;
    *second = old_second;
    return error <= 1e-7 * (1 + fabs(before) + fabs(slope * change));
}

/* The slope holds to the ends of the range, and without degeneracy no further. */
static void try_range(Lp *lp, double *first, double *second, double slope, Margin margin,
                      RangeState state)
{
    for (int sign = -1; sign <= 1; sign += 2) {
        const double room = sign * ((sign < 0 ? margin.low : margin.high) - margin.datum);
        CHECK(room >= 0);
        CHECK(keeps_slope(lp, first, second, slope, sign * fmin(room * (1 - 1e-4), 1e3)));
        if (state == RANGES_KNOWN && room < 1e2)
            CHECK(!keeps_slope(lp, first, second, slope, sign * (room + 1)));
    }
}

static void ranges_hold_to_their_ends_and_no_further(void)
{
    int tried = 0;
    for (int seed = 1; seed <= 60 * scale; seed++) {
        check_case("seed %d", seed);
        Lp lp = draw_lp(&(Random){.seed = seed});
        Point point = point_new(lp.rows, lp.columns);
        LpSensitivity found = {0};
        Status status;
        if (CHECK(simplex_solve(&lp, &point, &status)) && status == STATUS_OPTIMAL &&
            CHECK(lp_sensitivity(&lp, &point, &found) && found.state <= RANGES_DEGENERATE)) {
            tried += found.state == RANGES_KNOWN;
            for (int32_t at = 0; at < lp.columns; at++)
                try_range(&lp, &lp.cost[at], &lp.cost[at], found.columns[at].value,
                          found.columns[at], found.state);
            for (int32_t at = 0; at < lp.rows; at++)
                if (isnan(found.rows[at].datum))
                    CHECK(found.rows[at].low == -INFINITY && found.rows[at].high == INFINITY);
                else
                    try_range(&lp, &lp.row_lower[at], &lp.row_upper[at], found.rows[at].price,
                              found.rows[at], found.state);
        }
        pool_free(&found.pool);
        point_free(&point);
        lp_free(&lp);
    }
    CHECK(tried >= 30 * scale);
}

static void a_basis_that_does_not_give_the_point_has_no_ranges(void)
{
    Lp lp = lp_new(1, 2, 2); /* minimise x + 2 y with x + y = 1 */
    lp.start[1] = 1, lp.start[2] = 2, lp.value[0] = lp.value[1] = 1;
    lp.cost[0] = 1, lp.cost[1] = 2, lp.upper[0] = lp.upper[1] = INFINITY;
    lp.row_lower[0] = lp.row_upper[0] = 1;
    Point point = point_new(1, 2);
    point.x[0] = point.y[0] = 1;
    point.has_basis = true;
    point.row_basis[0] = BASIS_LOWER;
    for (int basic = 0; basic < 2; basic++) {
        LpSensitivity found;
        point.column_basis[basic] = BASIS_BASIC;
        point.column_basis[1 - basic] = BASIS_LOWER;
        CHECK(lp_sensitivity(&lp, &point, &found));
        CHECK(found.state == (basic == 0 ? RANGES_KNOWN : RANGES_NO_VERTEX));
        CHECK(found.columns[0].value == 1 && found.columns[1].price == 1);
        CHECK(basic == 0 ? found.columns[0].high == 2 : isnan(found.columns[0].high));
        pool_free(&found.pool);
    }
    point_free(&point);
    lp_free(&lp);
}

static Easings every_easing(const Rap *rap)
{
    Easings all = {0};
    for (int32_t task = 0; task < rap->shape.tasks; task++)
        for (int32_t round = rap->shape.rounds > 1 ? EVERY_ROUND : 0; round < rap->shape.rounds;
             round++)
            for (EasingKind kind = EASE_PLACES; kind <= EASE_MINIMUM; kind++)
                APPEND(all, (Easing){kind, round, task});
    for (int32_t at = 0; at < rap->rules.count; at++) {
        const Rule *rule = &rap->rules.at[at];
        if (rule_has(rule, SUMS_CELLS) && rule->max < NO_MAX)
            APPEND(all, (Easing){EASE_RULE_MAX, .rule = at});
        if (rule_has(rule, SUMS_CELLS) && rule->min > 0)
            APPEND(all, (Easing){EASE_RULE_MIN, .rule = at});
        if (!rule_has(rule, SUMS_CELLS) && rule->kind != RULE_LOAD)
            APPEND(all, (Easing){EASE_RULE_AWAY, .rule = at});
    }
    return all;
}

static int savings, extras;

/* An easing that the prices do not list is claimed to save nothing. */
static void try_easings(const Prices *prices, double tolerance)
{
    Easings claims = easings_by_prices(prices), all = every_easing(&prices->instance->rap);
    CHECK(easings_solve(prices, all.count, &all));
    for (const Easing *solved = all.at; solved < all.at + all.count; solved++) {
        double most = 0, least = 0;
        for (const Easing *claim = claims.at; claim < claims.at + claims.count; claim++)
            if (claim->kind == solved->kind && claim->round == solved->round &&
                claim->task == solved->task && claim->rule == solved->rule)
                most = claim->saving, least = -INFINITY;
        CHECK(solved->is_exact);
        CHECK(solved->saving <= most + tolerance && solved->saving >= least - tolerance);
        savings += solved->saving > tolerance;
    }
    free(claims.at);
    free(all.at);
}

/* The best plan with the cell, or INFINITY. A count of at least one is a pin that changes nothing
 * else. */
static double best_plan_with(const Instance *instance, Cell cell)
{
    Instance pinned = {PROBLEM_RAP};
    Answer answer;
    const Selection *one[3];
    CHECK(rap_view(&instance->rap, NULL, &pinned.rap));
    for (int axis = 0; axis < 3; axis++) {
        Selection selection = {0};
        selection_add_set(&selection, &(int32_t[]){cell.agent, cell.task, cell.round}[axis], 1,
                          NULL);
        one[axis] = rules_share(&pinned.rap.rules, selection);
    }
    const Rule pin = {RULE_COUNT, one[0], one[1], one[2], .min = 1, .max = NO_MAX};
    CHECK(rules_add(&pinned.rap.rules, &pinned.rap.shape, pin) && rap_complete(&pinned.rap));
    CHECK(search_schedule(&pinned, &(SearchOptions){0}, &answer, NULL));
    const double best = answer.objective;
    answer_free(&answer);
    instance_free(&pinned);
    return best;
}

static void try_offers(const Prices *prices, int32_t agent, double tolerance)
{
    const Shape *shape = &prices->instance->rap.shape;
    Offers pairs = {0}, wanted = {0};
    CHECK(offers_of_pairs(prices, agent, ANY, &pairs));
    CHECK(offers_most_wanted(prices, &wanted));
    for (const Offer *offer = pairs.at; offer < pairs.at + pairs.count; offer++) {
        for (int32_t round = 0; offer->extra > 0 && round < shape->rounds; round++)
            CHECK(best_plan_with(prices->instance, (Cell){round, agent, offer->cell.task}) >=
                  prices->least_total + offer->extra - tolerance);
        extras += offer->extra > 0 && offer->extra < INFINITY;
    }
    CHECK(wanted.at[agent].extra == INFINITY ||
          best_plan_with(prices->instance, wanted.at[agent].cell) >=
              prices->least_total + wanted.at[agent].extra - tolerance);
    free(pairs.at);
    free(wanted.at);
}

static void no_change_beats_what_the_prices_claim(void)
{
    for (int seed = 1; seed <= 120 * scale; seed++) {
        check_case("seed %d", seed);
        Instance instance = draw_instance(seed, 4);
        Random random = {.seed = seed + 1000000};
        for (int rules = seed % 3; rules > 0; rules--)
            draw_rule(&random, &instance.rap, (RuleKind)random_below(&random, RULE_KINDS));
        Outcome outcome = {0};
        Prices prices = {0};
        if (CHECK(rap_complete(&instance.rap)) &&
            CHECK(loop_run(&instance, &(Loop){.solve.vertex = seed % 2}, NULL, &outcome)) &&
            outcome.status == STATUS_OPTIMAL &&
            CHECK(prices_new(&instance, &outcome.dual, &prices))) {
            const double tolerance = 20 * prices.noise + 1e-7 * fabs(prices.optimum);
            try_easings(&prices, tolerance);
            try_offers(&prices, seed % instance.rap.shape.agents, tolerance);
        }
        prices_free(&prices);
        restriction_free(&outcome.dual);
        instance_free(&instance);
    }
    CHECK(savings >= 20 * scale && extras >= 10 * scale);
}

int main(void)
{
    scale = getenv("RAP_FULL") ? 50 : 1;
    RUN(noise_is_rounded_away);
    RUN(ranges_hold_to_their_ends_and_no_further);
    RUN(a_basis_that_does_not_give_the_point_has_no_ranges);
    RUN(no_change_beats_what_the_prices_claim);
    return check_done();
}
