/* An LP and a warm start go in, and a rough or an exact solution comes out. The methods stand in
 * one table, from the cheapest to the surest. Each one that applies goes on from the point that the
 * one before has left, until the answer is there.
 *
 * A rough solve is PDHG alone. An exact one starts with PDHG and ends by one of two finishes: a
 * crossover on the part that is still in doubt, or, where that part's basis would be too dense to
 * factorise, more PDHG. What they leave unsolved goes to the simplex method as a whole, and so does
 * an LP that is not well scaled. */
#include "lp/solve.h"

#include "base/watch.h"
#include "lp/crossover/crash.h"
#include "lp/crossover/finish.h"
#include "lp/crossover/nucleus.h"
#include "lp/pdhg/converge.h"
#include "lp/pdhg/pdhg.h"
#include "lp/simplex/boxed.h"
#include "lp/simplex/precise.h"
#include "lp/simplex/simplex.h"
#include "model/tolerance.h"

/* PDHG never ends by itself on an LP without an optimum. */
enum { MOST_ROUGH_STEPS = 3000, MOST_GENERAL_STEPS = 50000 };

/* The steps that an exact solve's warm start stands for. */
enum { WARM_STEPS = 300 };

/* A pivot costs in proportion to the rows, and so does their number. So PDHG makes more steps on a
 * larger LP before it hands over. */
enum { LEAST_STEPS = 600, ROWS_PER_STEP = 16 };

typedef struct {
    const Lp *lp;
    SolveGoal goal;
    Point *point;
    double *weight;
    Status status;
    bool uses_pdhg;
    bool has_finish; /* PDHG is used, and the LP has the form that both finishes need */
    int32_t nucleus; /* as estimated last, for an exact solve that has a finish */
} Solve;

static Status optimal_if(bool is_optimal)
{
    return is_optimal ? STATUS_OPTIMAL : STATUS_LIMIT;
}

static bool is_exact(const Solve *s, CostScale scale)
{
    Residuals residuals = residuals_new(s->lp);
    residuals_compute(&residuals, s->lp, s->point);
    const bool exact = residuals_exact_error(&residuals, scale) <= 1;
    residuals_free(&residuals);
    return exact;
}

/* Rough solves. One may reach the optimum by luck. */

static bool is_rough(const Solve *s)
{
    return s->uses_pdhg && s->goal.accuracy > 0;
}

static bool wants_fine_point(const Solve *s)
{
    return is_rough(s) && s->has_finish && s->goal.accuracy < FINE_ACCURACY;
}

static bool wants_rough_point(const Solve *s)
{
    return is_rough(s) && !wants_fine_point(s);
}

static Status run_fine_pdhg(Solve *s)
{
    return optimal_if(pdhg_converge(s->lp, s->goal.scale, s->goal.accuracy, s->point, s->weight));
}

static Status run_rough_pdhg(Solve *s)
{
    const PdhgGoal goal = {
        .scale = s->goal.scale, .accuracy = s->goal.accuracy, .most_steps = MOST_ROUGH_STEPS};
    return optimal_if(pdhg_solve(s->lp, goal, s->point, s->weight) && is_exact(s, s->goal.scale));
}

/* Exact solves without a basis. */

static bool seeks_optimum(const Solve *s)
{
    return s->uses_pdhg && !is_rough(s) && s->status == STATUS_LIMIT;
}

static bool can_finish(const Solve *s)
{
    return seeks_optimum(s) && s->has_finish;
}

/* A warm start that shows a large nucleus is very near already, and the frequent restarts of a
 * first stretch of PDHG would set it back. */
static bool has_small_nucleus(const Solve *s)
{
    return can_finish(s) && s->nucleus < LARGE_NUCLEUS;
}

static bool has_large_nucleus(const Solve *s)
{
    return can_finish(s) && s->nucleus >= LARGE_NUCLEUS && s->nucleus < DENSE_NUCLEUS &&
           s->goal.method != METHOD_PDHG;
}

static bool must_avoid_nucleus(const Solve *s)
{
    return can_finish(s) && !has_small_nucleus(s) && !has_large_nucleus(s);
}

static bool suits_plain_pdhg(const Solve *s)
{
    return s->has_finish ? has_small_nucleus(s) && s->goal.method == METHOD_PDHG : seeks_optimum(s);
}

static Status run_first_stretch(Solve *s)
{
    const PdhgGoal goal = {.scale = s->goal.scale,
                           .most_steps = MOST_EXACT_STEPS,
                           .warm_steps = WARM_STEPS,
                           .yield_after = LEAST_STEPS + s->lp->rows / ROWS_PER_STEP,
                           .error_for_presolve = s->goal.method == METHOD_PDHG
                                                     ? 0
                                                     : accuracy_for_presolve(s->nucleus)};
    if (pdhg_solve(s->lp, goal, s->point, s->weight))
        return STATUS_OPTIMAL;
    if (s->lp->rows >= LARGE_NUCLEUS)
        s->nucleus = estimate_nucleus(s->lp, s->point);
    return STATUS_LIMIT;
}

static Status run_plain_pdhg(Solve *s)
{
    const PdhgGoal goal = {.scale = s->goal.scale,
                           .most_steps = s->has_finish ? MOST_EXACT_STEPS : MOST_GENERAL_STEPS,
                           .warm_steps = WARM_STEPS};
    return optimal_if(pdhg_solve(s->lp, goal, s->point, s->weight));
}

static Status run_approach(Solve *s)
{
    const double accuracy = accuracy_for_simplex(s->nucleus);
    return optimal_if(pdhg_approach(s->lp, s->goal.scale, accuracy, s->point, s->weight));
}

static Status run_pdhg_finish(Solve *s)
{
    return optimal_if(pdhg_finish(s->lp, s->goal.scale, s->point, s->weight));
}

static Status run_crossover(Solve *s)
{
    return optimal_if(finish_exactly(s->lp, s->goal.scale, *s->weight, s->point));
}

/* The simplex method on the whole LP. */

static bool is_exact_solve(const Solve *s)
{
    return !is_rough(s);
}

static bool needs_no_scaling(const Solve *s)
{
    return is_exact_solve(s) && s->goal.is_well_scaled;
}

/* Our own simplex method makes the most of a basis or of rough duals. From nothing, GLPK's is
 * quicker. */
static bool is_warm_general_lp(const Solve *s)
{
    bool has_duals = false;
    for (int32_t row = 0; row < s->lp->rows; row++)
        has_duals |= s->point->y[row] != 0;
    return is_exact_solve(s) && !s->goal.is_well_scaled && s->goal.precision == 0 &&
           s->lp->rows > 0 && s->lp->columns > 0 && (s->point->has_basis || has_duals);
}

/* GLPK's tolerance follows the largest cost, so a huge "never" can hide the small ones. That shows
 * in the duality gap, and the next method then refines the answer. */
static Status run_plain_glpk(Solve *s)
{
    if (s->has_finish && !s->point->has_basis)
        crash_basis(s->lp, *s->weight, -INFINITY, s->point);
    Status status;
    return optimal_if(simplex_solve(s->lp, s->point, &status) && status == STATUS_OPTIMAL &&
                      is_exact(s, (CostScale){s->goal.scale.typical, INFINITY}));
}

static Status run_with_proof(Solve *s, LpSolver *solver)
{
    Status status;
    solve_precisely(solver, NULL, s->lp, s->goal.precision, s->point, &status);
    return status;
}

static Status run_own_simplex(Solve *s)
{
    return run_with_proof(s, boxed_solve);
}

static Status run_scaled_glpk(Solve *s)
{
    return run_with_proof(s, NULL);
}

typedef struct {
    const char *name;
    bool (*applies)(const Solve *s);
    Status (*run)(Solve *s); /* STATUS_LIMIT leaves the answer to the next method */
    bool ends_on_basis;
} LpMethod;

/* With a large nucleus, the simplex method on the whole LP is the slowest way of all. So PDHG has a
 * second turn where the crossover gives up. */
static const LpMethod methods[] = {
    {"rough PDHG", wants_rough_point, run_rough_pdhg},
    {"fine PDHG", wants_fine_point, run_fine_pdhg},
    {"first stretch of PDHG", has_small_nucleus, run_first_stretch},
    {"PDHG alone", suits_plain_pdhg, run_plain_pdhg},
    {"PDHG towards a crossover", has_large_nucleus, run_approach},
    {"PDHG in place of a crossover", must_avoid_nucleus, run_pdhg_finish},
    {"crossover", can_finish, run_crossover},
    {"PDHG after a crossover", has_large_nucleus, run_pdhg_finish},
    {"simplex", needs_no_scaling, run_plain_glpk, true},
    {"warm dual simplex", is_warm_general_lp, run_own_simplex, true},
    {"scaled simplex", is_exact_solve, run_scaled_glpk, true},
};

static bool has_lower_bounds_of_zero(const Lp *lp)
{
    for (int32_t column = 0; column < lp->columns; column++)
        if (lp->lower[column] != 0)
            return false;
    return true;
}

static Solve solve_new(const Lp *lp, SolveGoal goal, Point *point, double *weight)
{
    Solve s = {lp, goal, point, weight, STATUS_LIMIT};
    s.uses_pdhg = goal.precision == 0 &&
                  (goal.method == METHOD_AUTO ? goal.is_well_scaled : goal.method == METHOD_PDHG);
    s.has_finish = s.uses_pdhg && goal.is_well_scaled && has_lower_bounds_of_zero(lp);
    if (can_finish(&s))
        s.nucleus = estimate_nucleus(lp, point);
    return s;
}

/* After a stop the point is still PDHG's. It is made to meet the rows, and must not pass for the
 * solution of a crash basis. */
static void save_what_pdhg_has(Solve *s)
{
    s->point->has_basis = false;
    if (s->has_finish)
        polish_point(s->lp, s->goal.scale, *s->weight, s->point);
}

Status lp_solve(const Lp *lp, SolveGoal goal, Point *point, double *weight)
{
    Solve s = solve_new(lp, goal, point, weight);
    for (const LpMethod *method = methods; method < methods + COUNT_OF(methods); method++) {
        if (!method->applies(&s))
            continue;
        watch_progress("%s: %d rows, %d columns", method->name, lp->rows, lp->columns);
        s.status = method->run(&s);
        const bool lacks_vertex = goal.vertex && !method->ends_on_basis;
        if (watch_stopped() || (s.status != STATUS_LIMIT && !lacks_vertex))
            break;
    }
    if (s.status == STATUS_LIMIT && s.uses_pdhg && watch_stopped())
        save_what_pdhg_has(&s);
    return s.status;
}
