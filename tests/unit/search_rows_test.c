/* The search on RAPs with loads, extra rows and extra columns, against GLPK on the whole model. */

#include <string.h>

#include "base/threads.h"
#include "lp/simplex/glpk.h"
#include "plan/search.h"
#include "tests/unit/check.h"
#include "tests/unit/draw.h"
#include "tests/unit/draw_rows.h"

/* GLPK's answers are off by its tolerances. */
static const double slack = 1e-6;

typedef struct {
    Instance instance;
    Lp lp;
    double optimum;
    Pool pool;
} Case;

static bool is_integer(const Rap *rap, int32_t column)
{
    return column < shape_cells(&rap->shape) || rap_extra_column(rap, column, NULL).is_integer;
}

/* Without its presolver, which takes 5 <= 25 x <= 6 for feasible. */
static void run_branch_and_cut(void *context)
{
    Case *c = context;
    glp_prob *problem = glpk_load(&c->lp, &c->pool);
    for (int32_t column = 0; column < c->lp.columns; column++)
        glp_set_col_kind(problem, column + 1,
                         is_integer(&c->instance.rap, column) ? GLP_IV : GLP_CV);
    const glp_smcp relaxation = glpk_simplex_parameters();
    glp_simplex(problem, &relaxation);
    glp_iocp parameters;
    glp_init_iocp(&parameters);
    parameters.msg_lev = GLP_MSG_OFF;
    parameters.tol_int = 1e-9;
    glp_intopt(problem, &parameters);
    c->optimum = glp_mip_status(problem) == GLP_OPT ? glp_mip_obj_val(problem) : INFINITY;
}

/* GLPK's tolerances suit neither huge costs nor tiny ones. */
static bool suits_glpk(const Lp *lp)
{
    for (int32_t column = 0; column < lp->columns; column++) {
        const double size = fabs(lp->cost[column]);
        if (size > 1e5 || (size > 0 && size < 1e-3))
            return false;
    }
    return true;
}

static bool draw_case(int seed, int32_t most_agents, Case *c)
{
    check_case("seed %d", seed);
    *c = (Case){.instance = draw_instance((uint64_t)seed, most_agents)};
    c->lp = draw_extra_rows(&(Random){.seed = (uint64_t)seed}, &c->instance.rap);
    return suits_glpk(&c->lp) && CHECK(glpk_guarded(run_branch_and_cut, c) == GLPK_DONE);
}

static void case_free(Case *c)
{
    instance_free(&c->instance);
    lp_free(&c->lp);
    pool_free(&c->pool);
}

/* Against the LP's rows, which are written out from the definition. */
static void check_schedule(const Case *c, const Answer *answer)
{
    const Shape *shape = &c->instance.rap.shape;
    const Lp *lp = &c->lp;
    Pool pool = {0};
    double *x = NEW(&pool, double, lp->columns), *activity = NEW(&pool, double, lp->rows);
    for (int64_t at = 0; at < answer->cells.count; at++)
        x[cell_id(shape, answer->cells.at[at])]++;
    for (int64_t at = 0; at < answer->extra.count; at++)
        x[shape_cells(shape) + at] = answer->extra.at[at];
    for (int32_t column = 0; column < lp->columns; column++)
        CHECK(lp->lower[column] <= x[column] && x[column] <= lp->upper[column] &&
              (x[column] == rint(x[column]) || !is_integer(&c->instance.rap, column)));
    lp_activities(lp, x, activity);
    for (int32_t row = 0; row < lp->rows; row++)
        CHECK(lp->row_lower[row] - 1e-9 <= activity[row] &&
              activity[row] <= lp->row_upper[row] + 1e-9);
    CHECK_NEAR(lp_objective(lp, x), answer->objective, 1e-12);
    pool_free(&pool);
}

static double margin(const Case *c)
{
    return slack * (1 + fabs(c->optimum));
}

static void check_report(void *context, const Answer *so_far)
{
    const Case *c = context;
    CHECK(so_far->bound <= c->optimum + margin(c));
    if (so_far->status == STATUS_FEASIBLE)
        check_schedule(c, so_far);
}

static Answer search_case(Case *c, SearchOptions options)
{
    Answer answer;
    options.report = check_report;
    options.context = c;
    CHECK(search_schedule(&c->instance, &options, &answer, NULL));
    CHECK(!answer.has_flaw);
    if (answer.objective < INFINITY)
        check_schedule(c, &answer);
    return answer;
}

static void expect(Case *c, SearchOptions options, bool has_schedule)
{
    options.work_limit = 500000000;
    Answer answer = search_case(c, options);
    if (CHECK(answer.status == (has_schedule ? STATUS_OPTIMAL : STATUS_INFEASIBLE)) && has_schedule)
        CHECK(fabs(answer.objective - c->optimum) <= margin(c));
    answer_free(&answer);
}

/* RAP_DRAWS asks for a longer search. */
static int draws(int usual)
{
    const char *asked = getenv("RAP_DRAWS");
    return asked ? (int)strtol(asked, NULL, 10) : usual;
}

static void drawn_rows_match_glpk(void)
{
    int feasible = 0, count = draws(900);
    for (int seed = 0; seed < count; seed++) {
        Case c;
        if (draw_case(seed, 5, &c)) {
            expect(&c, (SearchOptions){0}, c.optimum < INFINITY);
            feasible += c.optimum < INFINITY;
        }
        case_free(&c);
    }
    CHECK(feasible > count / 10);
}

static bool has_integer_column(const Rap *rap)
{
    bool any = false;
    for (int64_t id = shape_cells(&rap->shape); id < shape_columns(&rap->shape); id++)
        any |= rap_extra_column(rap, id, NULL).is_integer;
    return any;
}

static void a_start_is_kept_if_valid_and_else_does_no_harm(void)
{
    for (int seed = 0; seed < draws(300); seed++) {
        Case c;
        if (draw_case(seed, 4, &c) && c.optimum < INFINITY) {
            Answer best = search_case(&c, (SearchOptions){0});
            Answer first =
                search_case(&c, (SearchOptions){.any_schedule = true, .start = &best.cells});
            CHECK(first.objective < INFINITY);
            CHECK(first.objective <= c.optimum + margin(&c) || has_integer_column(&c.instance.rap));
            for (int64_t at = 0; at < best.cells.count; at += 3)
                best.cells.at[at].task = 0;
            expect(&c, (SearchOptions){.start = &best.cells}, true);
            answer_free(&best);
            answer_free(&first);
        }
        case_free(&c);
    }
}

static void threads_change_nothing(void)
{
    for (int seed = 0; seed < draws(60); seed++) {
        Case c;
        if (draw_case(seed, 6, &c) && c.optimum < INFINITY) {
            Answer one = search_case(&c, (SearchOptions){0});
            threads_set_count(3);
            Answer three = search_case(&c, (SearchOptions){0});
            threads_set_count(1);
            CHECK(one.work == three.work && one.cells.count == three.cells.count);
            CHECK(one.cells.count == 0 ||
                  !memcmp(one.cells.at, three.cells.at, (size_t)one.cells.count * sizeof(Cell)));
            answer_free(&one);
            answer_free(&three);
        }
        case_free(&c);
    }
}

int main(void)
{
    threads_set_count(1);
    RUN(drawn_rows_match_glpk);
    RUN(a_start_is_kept_if_valid_and_else_does_no_harm);
    RUN(threads_change_nothing);
    return check_done();
}
