/* An LP goes in, and one that is always feasible comes out. A row that may be violated gets an
 * elastic column, whose only entry is 1 or -1 in that row and whose cost is the penalty. The LP's
 * own columns keep their numbers, so a point and a basis carry over in both directions. */
#include "lp/elastic.h"

#include <math.h>
#include <string.h>

#define COPY_ITEMS(to, from, count) memcpy(to, from, (size_t)(count) * sizeof *(to))

static void add_elastic_column(Lp *elastic, int32_t row, double sign, double penalty)
{
    int64_t entry = elastic->start[elastic->columns];
    elastic->cost[elastic->columns] = penalty;
    elastic->upper[elastic->columns] = INFINITY;
    elastic->index[entry] = row;
    elastic->value[entry] = sign;
    elastic->start[++elastic->columns] = entry + 1;
}

/* A row's bound gets an elastic column if `activity` violates it. If that is null, every one does.
 */
static Lp stretch(const Lp *lp, const Point *point, const double *activity, double cost_share,
                  double penalty, Point *start)
{
    const int64_t entries = lp->start[lp->columns];
    Lp elastic = lp_new(lp->rows, lp->columns + 2 * lp->rows, entries + 2 * (int64_t)lp->rows);
    COPY_ITEMS(elastic.start, lp->start, lp->columns + 1);
    COPY_ITEMS(elastic.index, lp->index, entries);
    COPY_ITEMS(elastic.value, lp->value, entries);
    COPY_ITEMS(elastic.lower, lp->lower, lp->columns);
    COPY_ITEMS(elastic.upper, lp->upper, lp->columns);
    COPY_ITEMS(elastic.row_lower, lp->row_lower, lp->rows);
    COPY_ITEMS(elastic.row_upper, lp->row_upper, lp->rows);
    for (int32_t column = 0; column < lp->columns; column++)
        elastic.cost[column] = cost_share * lp->cost[column];

    elastic.columns = lp->columns;
    for (int32_t row = 0; row < lp->rows; row++) {
        if ((activity ? activity[row] : -INFINITY) < lp->row_lower[row])
            add_elastic_column(&elastic, row, 1, penalty);
        if ((activity ? activity[row] : INFINITY) > lp->row_upper[row])
            add_elastic_column(&elastic, row, -1, penalty);
    }

    *start = point_new(elastic.rows, elastic.columns);
    COPY_ITEMS(start->x, point->x, lp->columns);
    COPY_ITEMS(start->column_basis, point->column_basis, lp->columns);
    COPY_ITEMS(start->row_basis, point->row_basis, lp->rows);
    start->has_basis = point->has_basis;
    for (int32_t row = 0; row < lp->rows; row++)
        start->y[row] = cost_share * point->y[row] + 0.0;
    return elastic;
}

Lp lp_elastic(const Lp *lp, const Point *point, double cost_share, double penalty, Point *start)
{
    Pool pool = {0};
    double *rest = NEW(&pool, double, lp->columns), *activity = NEW(&pool, double, lp->rows);
    for (int32_t column = 0; column < lp->columns; column++)
        rest[column] = lp_rest_value(lp, column);
    lp_activities(lp, rest, activity);
    Lp elastic = stretch(lp, point, activity, cost_share, penalty, start);
    pool_free(&pool);
    return elastic;
}

Lp lp_first_phase(const Lp *lp, const Point *point, Point *start)
{
    return stretch(lp, point, NULL, 0, 1, start);
}

double elastic_restore(const Lp *lp, const Lp *elastic, const Point *solution, Point *point)
{
    COPY_ITEMS(point->x, solution->x, lp->columns);
    COPY_ITEMS(point->y, solution->y, lp->rows);
    COPY_ITEMS(point->x_tail, solution->x_tail, lp->columns);
    COPY_ITEMS(point->y_tail, solution->y_tail, lp->rows);
    COPY_ITEMS(point->column_basis, solution->column_basis, lp->columns);
    COPY_ITEMS(point->row_basis, solution->row_basis, lp->rows);
    point->has_basis = solution->has_basis;
    double violation = 0;
    for (int32_t column = lp->columns; column < elastic->columns; column++) {
        violation = fmax(violation, solution->x[column]);
        if (solution->column_basis[column] == BASIS_BASIC) /* its row's slack takes its place */
            point->row_basis[elastic->index[elastic->start[column]]] = BASIS_BASIC;
    }
    return violation;
}
