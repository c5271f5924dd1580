/* The dual simplex method, for finishing from a near point and for solving one LP again and again
 * as its bounds change.
 *
 * Every column must have two finite bounds, which also bound each row's slack. Any basis is then
 * dual feasible once each nonbasic variable is at the bound that its reduced cost points to, so
 * there is no first phase, and a solve may start from any guess and stop at any time. The leaving
 * row is chosen by steepest edge, the ratio test flips bounds, and the costs are perturbed against
 * stalling. (Koberstein, "The dual simplex method", 2005.)
 *
 * It makes no claim of exactness: the caller checks the point, or draws its own bound from the
 * duals. GLPK is not used for this because it rebuilds its working arrays on every call, which
 * takes longer than the few pivots that a node of a search tree needs, and because it factorises
 * even a dense nucleus as sparse. */
#ifndef LP_DUAL_SIMPLEX_DUAL_SIMPLEX_H
#define LP_DUAL_SIMPLEX_DUAL_SIMPLEX_H

#include "lp/dual_simplex/factor.h"
#include "lp/row_matrix.h"

/* By variable: the columns, and then each row's slack, which is minus its activity. */
typedef struct {
    double *x, *reduced, *cost; /* the costs as perturbed */
    double *weight;             /* of a basic variable: the squared length of its row of B^-1 */
    bool *is_basic;
    int32_t *head;               /* by row: its basic variable */
    int64_t generation, updates; /* of the factor */
    Pool pool;
} SimplexState;

typedef struct {
    const Lp *lp;
    RowMatrix matrix;
    int32_t variables;
    double *lower, *upper; /* by variable. The caller may change the columns' between solves. */
    double tolerance;      /* for reduced costs */
    bool keeps_bounds;     /* a nonbasic variable stays where it is, whatever its reduced cost */
    SimplexState state;
    Factor factor;
    int64_t pivots, work; /* so far; the work counts entries of vectors */

    double *ray; /* by row: of B^-1, and after SIMPLEX_INFEASIBLE the Farkas ray */
    double *column, *product, *pivot_row;
    Nonzeros nonzeros, candidates;
    Indices flips;
    Pool pool;
} DualSimplex;

typedef enum { SIMPLEX_OPTIMAL, SIMPLEX_INFEASIBLE, SIMPLEX_CUT_OFF, SIMPLEX_PAUSED } SimplexEnd;

/* `upper` replaces the LP's upper bounds. It starts from the point's basis, which may have too many
 * members or too few, or else from a guess by its values. `spread` is the size of a small cost. */
void dual_simplex_open(DualSimplex *simplex, const Lp *lp, const double *upper, const Point *start,
                       double spread);
void dual_simplex_close(DualSimplex *simplex);

/* Also ends once the objective is above the cutoff, after so many pivots, or on a request to stop.
 */
SimplexEnd dual_simplex_solve(DualSimplex *simplex, double cutoff, int64_t most_pivots);

/* Takes the perturbation off the costs, for a solve that needs the last digits. */
void dual_simplex_restore_costs(DualSimplex *simplex);

/* From a feasible basis: takes the perturbation off too, but stays feasible, by primal pivots. */
SimplexEnd primal_simplex_solve(DualSimplex *simplex, int64_t most_pivots);

/* Renews the factor, and from it the values, which frees the next solves from doing so. */
void dual_simplex_refactor(DualSimplex *simplex);
double dual_simplex_objective(const DualSimplex *simplex);

/* Sets x, y and the basis. A dual whose sign points to a missing row bound becomes 0. */
void dual_simplex_get_point(const DualSimplex *simplex, Point *point);

/* The copy starts as {0}, may be saved to again, and ends with pool_free. */
void dual_simplex_save(const DualSimplex *simplex, SimplexState *copy);
void dual_simplex_restore(DualSimplex *simplex, const SimplexState *copy);

/* The rest is shared by dual_simplex.c and pivot.c. This moves each nonbasic variable to its right
 * bound, and solves for the basic ones. */
void dual_simplex_compute_values(DualSimplex *simplex);

/* Gives a variable this cost, and keeps the basis dual feasible by at most one pivot. */
void dual_simplex_unshift(DualSimplex *simplex, int32_t variable, double cost);

/* x += amount * the variable's column */
static inline void add_variable(const Lp *lp, int32_t variable, double amount, double *x)
{
    if (variable >= lp->columns)
        x[variable - lp->columns] += amount;
    else
        for (int64_t at = lp->start[variable]; at < lp->start[variable + 1]; at++)
            x[lp->index[at]] += amount * lp->value[at];
}

#endif
