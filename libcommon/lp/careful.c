#include "lp/careful.h"

#include <math.h>
#include <string.h>

#include "base/error.h"
#include "lp/proof.h"
#include "lp/scaling.h"
#include "lp/simplex.h"
#include "model/tolerance.h"

/* The whole LP's units may be stricter than this restriction's, so a proof needs room to spare. */
static const double strain_aimed_at = 0.1;

/* How far above all that matters at a point a cost may stay when it is clipped. */
static const double clipping_headroom = 100;

typedef struct {
    double tolerance; /* of the simplex method */
    bool balance;     /* scale the coefficients */
    bool clip;        /* lower the huge costs of columns that are not used */
} Attempt;

/* GLPK's own tolerance first, since a finer one can stall on noisy data. The later attempts are
 * only for an answer that is no proof at all. */
static const Attempt attempts[] = {{1e-7, true},         {1e-9, true},         {1e-11, true, true},
                                   {1e-10, false, true}, {1e-12, false, true}, {1e-13, true},
                                   {1e-8, false}};
enum { ATTEMPTS_AT_MARGIN = 4 };

static bool by_simplex(void *tolerance, const Lp *lp, Point *point, Status *status)
{
    return simplex_solve_within(lp, *(const double *)tolerance, point, status);
}

static Point point_copy(const Lp *lp, const Point *point)
{
    Point copy = {.has_basis = point->has_basis};
    copy.x = COPY(&copy.pool, point->x, lp->columns);
    copy.y = COPY(&copy.pool, point->y, lp->rows);
    copy.ray = NEW(&copy.pool, double, lp->columns);
    copy.column_basis = COPY(&copy.pool, point->column_basis, lp->columns);
    copy.row_basis = COPY(&copy.pool, point->row_basis, lp->rows);
    return copy;
}

/* GLPK's tolerance follows the largest cost, so a huge "never" hides the small ones. A
 * column that its cost holds at a bound is held there by a far smaller cost too. */
static void clip_costs(Lp *lp, const Point *point)
{
    double paid = 1, offered = 0;
    for (int32_t column = 0; column < lp->columns; column++) {
        double cost = lp->cost[column];
        double held_at = cost > 0 ? lp->lower[column] : lp->upper[column];
        offered = fmax(offered, fabs(cost - lp_reduced_cost(lp, point->y, column)));
        if (fabs(point->x[column] - held_at) > FEASIBILITY_TOLERANCE)
            paid = fmax(paid, fabs(cost));
    }
    /* The duals are huge too if such a column is basic at its bound. */
    double needed = fmax(paid, fmin(offered, clipping_headroom * paid));
    for (int32_t column = 0; column < lp->columns; column++)
        lp->cost[column] =
            copysign(fmin(fabs(lp->cost[column]), clipping_headroom * needed), lp->cost[column]);
}

static double longest(const double *ray, int32_t count)
{
    double length = 0;
    for (int32_t at = 0; at < count; at++)
        length = fmax(length, fabs(ray[at]));
    return length;
}

/* In a ray, an entry far below the largest is rounding error, and would spoil sums of zeros. */
static void clear_noise(double *ray, int32_t count)
{
    double noise = ROUNDING_TOLERANCE * longest(ray, count);
    for (int32_t at = 0; at < count; at++)
        ray[at] = fabs(ray[at]) <= noise ? 0 : ray[at];
}

static void normalize(double *ray, int32_t count)
{
    double length = longest(ray, count);
    for (int32_t at = 0; length > 0 && at < count; at++)
        ray[at] /= length;
}

static bool is_farkas_ray(const Lp *lp, Point *point)
{
    Units units = units_of(lp);
    clear_noise(point->y, lp->rows);
    Proof proof = proof_examine(lp, &units, point, STATUS_INFEASIBLE);
    units_free(&units);
    return proof.worst.strain <= strain_aimed_at;
}

static bool solve_certified(LpSolver *solver, void *context, const Lp *lp, Point *point,
                            Status *status)
{
    if (!solver(context, lp, point, status))
        return false;
    if (*status == STATUS_OPTIMAL || *status == STATUS_LIMIT ||
        (*status == STATUS_INFEASIBLE && is_farkas_ray(lp, point)))
        return true;
    if (!certify_no_optimum(solver, context, lp, point, status))
        return false;
    clear_noise(point->y, lp->rows);
    clear_noise(point->ray, lp->columns);
    return true;
}

static bool solve_scaled(LpSolver *solver, void *context, const Lp *lp, Attempt attempt,
                         Point *point, Status *status)
{
    Scaled scaled = scaled_new(lp, attempt.balance);
    point_scale(&scaled, point);
    if (attempt.clip)
        clip_costs(&scaled.lp, point);
    bool solved = solve_certified(solver, context, &scaled.lp, point, status);
    point_unscale(&scaled, point);
    scaled_free(&scaled);
    if (solved && *status == STATUS_INFEASIBLE)
        normalize(point->y, lp->rows);
    normalize(point->ray, lp->columns);
    return solved;
}

typedef struct {
    const Lp *lp;
    Units units;
    Point *point;
    Status *status;
    bool has_answer;
    double strain; /* of that answer */
} Best;

/* Solves from the best point so far, and replaces that if the result is nearer to a proof. */
static bool improve(Best *best, LpSolver *solver, void *context, Attempt attempt)
{
    Point trial = point_copy(best->lp, best->point);
    Status status;
    attempt.clip &= best->has_answer && *best->status == STATUS_OPTIMAL;
    bool solved = solve_scaled(solver, context, best->lp, attempt, &trial, &status);
    double strain = 0; /* after a stop, nothing more may be tried */
    if (solved && status != STATUS_LIMIT)
        strain = proof_examine(best->lp, &best->units, &trial, status).worst.strain;
    if (solved && strain <= best->strain) {
        Point worse = *best->point;
        *best->point = trial;
        trial = worse;
        *best->status = status;
        best->strain = strain;
        best->has_answer = true;
    }
    point_free(&trial);
    return solved;
}

bool solve_carefully(LpSolver *solver, void *context, const Lp *lp, Point *point, Status *status)
{
    if (lp_has_crossed_bounds(lp)) {
        memset(point->y, 0, (size_t)lp->rows * sizeof *point->y);
        *status = STATUS_INFEASIBLE;
        return true;
    }
    Best best = {lp, units_of(lp), point, status, .strain = INFINITY};
    bool is_sound = !solver || improve(&best, solver, context, attempts[0]);
    for (int at = 0; is_sound && at < COUNT_OF(attempts); at++)
        if (best.strain > (at < ATTEMPTS_AT_MARGIN ? strain_aimed_at : 1))
            improve(&best, by_simplex, &(double){attempts[at].tolerance}, attempts[at]);
    units_free(&best.units);
    return best.has_answer;
}
