/* Belief propagation in replicas: its kernels against their plain twins, and what it finds. */

#include <string.h>

#include "base/cpu.h"
#include "base/threads.h"
#include "mip/core/selection.h"
#include "mip/core/shrink.h"
#include "mip/costs/spread.h"
#include "mip/heuristics/elite.h"
#include "mip/heuristics/first_schedule.h"
#include "mip/heuristics/replicas/messages.h"
#include "mip/relaxation.h"
#include "model/generator.h"
#include "plan/search.h"
#include "tests/unit/check.h"
#include "verify/schedule.h"

enum { SIDE = 5, COLUMNS = SIDE * SIDE * SIDE, ROWS = 3 * SIDE * SIDE };

typedef struct {
    Lanes idle[ROWS], term[TERMS * COLUMNS], gain[COLUMNS], feedback[COLUMNS];
} State;

/* Sweeps over a cube whose third family of rows may stay empty. */
static void sweep_cube(bool is_sum_product, VectorLevel level, State *state)
{
    int64_t start[ROWS + 1];
    int32_t number[3 * COLUMNS];
    Lanes offer[SIDE];
    Random random = {.seed = 1};
    memset(state, 0, sizeof *state);
    for (int row = 0; row <= ROWS; row++)
        start[row] = (int64_t)SIDE * row;
    for (int column = 0; column < COLUMNS; column++) {
        const int index[3] = {column % SIDE, column / SIDE % SIDE, column / SIDE / SIDE};
        for (int k = 0; k < 3; k++) {
            const int row = (k * SIDE + index[(k + 1) % 3]) * SIDE + index[(k + 2) % 3];
            number[SIDE * row + index[k]] = TERMS * column + k;
            for (int lane = 0; lane < REPLICAS; lane++) {
                state->idle[row].at[lane] = is_sum_product ? k == 2 : k == 2 ? 0 : -INFINITY;
                state->term[TERMS * column + k].at[lane] = is_sum_product;
                state->term[TERMS * column + WEIGHT].at[lane] = is_sum_product;
                state->gain[column].at[lane] = (float)(-20 * random_fraction(&random));
            }
        }
    }
    const Messages m = {ROWS,        COLUMNS,     start,           number, state->idle,
                        state->term, state->gain, state->feedback, offer};
    cpu_limit_vector_level(level);
    for (int sweep = 0; sweep < 200; sweep++) {
        if (!is_sum_product)
            max_sum_sweep(&m, 0.1F, 0.9F);
        else if (sweep % 20 == 19)
            sum_product_rescale(&m);
        else
            sum_product_sweep(&m, 0.1F);
    }
    cpu_limit_vector_level(VECTOR_AVX512);
}

static void the_kernels_match_their_plain_twins(void)
{
    static State plain, vector;
    for (int is_sum_product = 0; is_sum_product < 2; is_sum_product++) {
        sweep_cube(is_sum_product, VECTOR_PORTABLE, &plain);
        sweep_cube(is_sum_product, VECTOR_AVX2, &vector);
        for (int at = 0; at < TERMS * COLUMNS; at++)
            for (int lane = 0; lane < REPLICAS; lane++)
                CHECK(isfinite(plain.term[at].at[lane]) &&
                      plain.term[at].at[lane] == vector.term[at].at[lane]);
    }
}

static Core whole_core(const Instance *instance)
{
    FirstSchedule first;
    SelectedCore selection;
    double spread = 0;
    CHECK(find_first_schedule(instance, &first) &&
          find_fine_spread(&instance->rap, &first.set, &spread));
    Relaxation lp = {.instance = instance, .set = first.set, .bound = -INFINITY};
    CHECK(relax_roughly(&lp));
    lp.dual.parameters.cost_spread = spread;
    CHECK(select_core(&instance->rap, &lp.dual, (CoreFilter){.gap = INFINITY}, &selection) &&
          core_presolve(&selection.core, NULL));
    steps_free(&selection.steps);
    schedule_free(&first.schedule);
    relaxation_free(&lp);
    return selection.core;
}

static double checked_cost(const Rap *rap, const Solution *solution)
{
    Cells cells = {0};
    Reals extra = {0};
    Audit audit = {0};
    solution_list_cells(solution, &rap->shape, &cells, &extra);
    CHECK(verify_cells(rap, &cells, extra.at, &audit) && audit.breaches == 0);
    free(cells.at);
    free(extra.at);
    return sum_value(&audit.cost);
}

/* The least cost of a valid replica. */
static double run_once(const Rap *rap, const Core *core, ReplicaSettings settings)
{
    Replica replicas[REPLICAS] = {0};
    int64_t work = 0;
    double least = INFINITY;
    for (int at = 0; at < REPLICAS; at++)
        replicas[at].solution = solution_new(&rap->shape);
    run_replicas(core, settings, &(Random){0}, replicas, &work);
    for (int at = 0; at < REPLICAS; at++) {
        if (replicas[at].is_valid)
            least = fmin(least, checked_cost(rap, &replicas[at].solution));
        solution_free(&replicas[at].solution);
    }
    return least;
}

static void one_run_of_either_kind_comes_near_the_optimum(void)
{
    const Recipe recipes[] = {{7, 7, 0, 1, 1000}, {20, 5, 0.8, 1, 1000}};
    for (int at = 0; at < COUNT_OF(recipes); at++) {
        Instance instance;
        Answer answer;
        CHECK(generate_instance(&recipes[at], &instance));
        CHECK(search_schedule(&instance, &(SearchOptions){0}, &answer, NULL));
        Core core = whole_core(&instance);
        CHECK(suits_replicas(&core));
        for (int is_sum_product = 0; is_sum_product < 2; is_sum_product++) {
            const ReplicaSettings settings = {is_sum_product, 0.3, 0.5, 0, 0.85, 0.02, 2e-4};
            const double cost = run_once(&instance.rap, &core, settings);
            check_case("recipe %d, kind %d: %g for %g", at, is_sum_product, cost, answer.objective);
            CHECK(answer.objective <= cost && cost <= 1.02 * answer.objective);
        }
        core_free(&core);
        answer_free(&answer);
        instance_free(&instance);
    }
}

static void the_elite_keeps_the_cheapest_distinct_solutions(void)
{
    const Shape shape = {.agents = 1, .tasks = 1, .rounds = 1};
    Solution solution = solution_new(&shape);
    Elite elite = {0};
    APPEND(solution.others, (Pick){{INTEGER_EXTRA, 0, 1}, 1});
    for (int offer = 0; offer < 1000; offer++) {
        solution.others.at[0].amount = offer * 7 % 500;
        elite_offer(&elite, &solution, &shape);
        CHECK(offer > 1 || !elite_draw(&elite, &shape, &(Random){0}));
    }
    double sum = 0;
    for (int64_t at = 0; at < elite.count; at++)
        sum += elite.at[at].solution.others.at[0].amount;
    CHECK(elite.count > 1 && 2 * sum == (double)(elite.count * (elite.count - 1)));
    CHECK(elite_draw(&elite, &shape, &(Random){0}) != NULL);
    elite_free(&elite);
    solution_free(&solution);
}

int main(void)
{
    threads_set_count(1);
    RUN(the_kernels_match_their_plain_twins);
    RUN(one_run_of_either_kind_comes_near_the_optimum);
    RUN(the_elite_keeps_the_cheapest_distinct_solutions);
    return check_done();
}
