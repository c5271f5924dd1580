/* A crash basis from a nearly optimal point. Variables are ranked by how surely they are basic, and
 * taken greedily while they stay independent.
 *
 * A spanning forest covers the nodes (Kruskal); nucleus.h says what nodes and side rows are. Each
 * further variable closes a cycle, and is independent if what that cycle leaves on the side rows
 * is. That is tested modulo 3: it implies independence over the reals, and unlike modulo 2 it
 * admits the half-integral bases that assignment problems with side rows are full of. */
#include "lp/crossover/crash.h"

#include <float.h>
#include <math.h>

#include "base/partition.h"
#include "base/sort.h"
#include "base/watch.h"
#include "lp/crossover/echelon_mod3.h"
#include "lp/crossover/nucleus.h"
#include "lp/residuals.h"

/* The elimination takes this many side rows at most, 100 MB; any others keep their slacks. */
enum { MOST_TIGHT_ROWS = 20000, NONE = -1 };

/* A slack with this much room is basic without a contest. */
static const double clear_slack = 0.01;

/* Variables are the columns, then the rows' slacks. The node after the last row is the ground,
 * where every edge with a missing end goes. */
typedef struct {
    const Lp *lp;
    Point *point;
    bool *is_side;
    int32_t *identity; /* by row: the row */
    int32_t *digit;    /* by row: its place among the tight side rows, or NONE */
    int32_t tight;
    int32_t *parent, *parent_edge, *depth; /* the forest, by node */
    Echelon echelon;
    Pool pool;
} Crash;

/* A variable's entries: a column's, or the one of a row's slack. */
typedef struct {
    int64_t count;
    const int32_t *row;
    const double *value;
} Vector;

static Vector vector_of(const Crash *c, int32_t variable)
{
    static const double one = 1;
    const Lp *lp = c->lp;
    if (variable >= lp->columns)
        return (Vector){1, &c->identity[variable - lp->columns], &one};
    const int64_t first = lp->start[variable];
    return (Vector){lp->start[variable + 1] - first, lp->index + first, lp->value + first};
}

static void ends_of(const Crash *c, int32_t variable, int32_t ends[2])
{
    Vector vector = vector_of(c, variable);
    ends[0] = ends[1] = c->lp->rows;
    for (int at = 0, found = 0; at < MIN(vector.count, 2); at++)
        if (!c->is_side[vector.row[at]])
            ends[found++] = vector.row[at];
}

static uint8_t *status_of(const Crash *c, int32_t variable)
{
    return variable < c->lp->columns ? &c->point->column_basis[variable]
                                     : &c->point->row_basis[variable - c->lp->columns];
}

/* Negated, so that the best comes first. Also puts the variable at its nearer bound. */
static double rank_key(double value, double multiplier, double lower, double upper, uint8_t *status)
{
    bool at_upper = upper - value < value - lower;
    *status = at_upper ? BASIS_UPPER : BASIS_LOWER;
    return at_upper ? -multiplier - (upper - value) : multiplier - (value - lower);
}

static const int32_t *rank_variables(Crash *c, double weight, double fixed_rank)
{
    const Lp *lp = c->lp;
    Residuals residuals = residuals_new(lp);
    residuals_compute(&residuals, lp, c->point);
    double *key = NEW(&c->pool, double, lp->columns + lp->rows), *row_key = key + lp->columns;
    for (int32_t column = 0; column < lp->columns; column++)
        key[column] = rank_key(c->point->x[column], residuals.reduced[column] / weight,
                               lp->lower[column], lp->upper[column], status_of(c, column));
    for (int32_t row = 0; row < lp->rows; row++) {
        uint8_t *status = &c->point->row_basis[row];
        row_key[row] = rank_key(residuals.activity[row], c->point->y[row] / weight,
                                lp->row_lower[row], lp->row_upper[row], status);
        if (lp->row_lower[row] == lp->row_upper[row])
            row_key[row] = -fixed_rank;
        bool tight = row_key[row] > -clear_slack && c->tight < MOST_TIGHT_ROWS;
        c->digit[row] = c->is_side[row] && tight ? c->tight++ : NONE;
        if (c->is_side[row] && !tight)
            *status = BASIS_BASIC;
    }
    residuals_free(&residuals);
    return order_by_real(&c->pool, key, lp->columns + lp->rows);
}

/* Kruskal's tree, hung from the ground by peeling leaves: a node's last edge is the exclusive or
 * of all that it has left. */
static void grow_forest(Crash *c, const int32_t *order)
{
    const int32_t ground = c->lp->rows;
    int32_t *sets = partition_new(&c->pool, ground + 1);
    int32_t *degree = NEW(&c->pool, int32_t, ground + 1);
    for (int32_t at = 0; at < c->lp->columns + c->lp->rows; at++) {
        int32_t ends[2];
        ends_of(c, order[at], ends);
        if (!partition_join(sets, ends[0], ends[1]))
            continue;
        *status_of(c, order[at]) = BASIS_BASIC;
        for (int end = 0; end < 2; end++) {
            degree[ends[end]]++;
            c->parent[ends[end]] ^= ends[1 - end];
            c->parent_edge[ends[end]] ^= order[at];
        }
    }
    int32_t *peeled = sets, count = 0;
    for (int32_t first = 0; first < ground; first++) {
        for (int32_t node = first; node != ground && degree[node] == 1; node = c->parent[node]) {
            peeled[count++] = node;
            degree[node] = 0;
            degree[c->parent[node]]--;
            c->parent[c->parent[node]] ^= node;
            c->parent_edge[c->parent[node]] ^= c->parent_edge[node];
        }
    }
    while (count-- > 0)
        c->depth[peeled[count]] = c->depth[c->parent[peeled[count]]] + 1;
}

/* A double is an integer times a power of 2, and 2 is -1 modulo 3. */
static int modulo_3(double value)
{
    if (fabs(value) == 1)
        return value > 0 ? 1 : 2;
    int exponent;
    int64_t integer = (int64_t)ldexp(frexp(value, &exponent), DBL_MANT_DIG);
    return (int)(((exponent - DBL_MANT_DIG) % 2 == 0 ? integer : -integer) % 3 + 3) % 3;
}

/* Adds 1 or 2 times a variable's entries on the tight side rows. */
static void add_side_entries(Crash *c, int32_t variable, int times)
{
    Vector vector = vector_of(c, variable);
    for (int64_t at = 0; at < vector.count; at++) {
        int32_t digit = c->digit[vector.row[at]];
        int residue = digit == NONE ? 0 : times * modulo_3(vector.value[at]) % 3;
        if (residue != 0)
            echelon_add(&c->echelon, digit, residue);
    }
}

/* A variable's entry on one of its ends, modulo 3, where it is its own inverse. */
static int entry_on_node(const Crash *c, int32_t variable, int32_t node)
{
    Vector vector = vector_of(c, variable);
    return node == c->lp->rows || vector.value[vector.row[0] != node] > 0 ? 1 : 2;
}

/* What remains of a variable once forest edges have cancelled it on the nodes. */
static void build_cycle_vector(Crash *c, int32_t variable)
{
    int32_t node[2];
    add_side_entries(c, variable, 1);
    ends_of(c, variable, node);
    int left[2] = {entry_on_node(c, variable, node[0]), entry_on_node(c, variable, node[1])};
    while (node[0] != node[1] || (left[0] + left[1] != 3 && node[0] != c->lp->rows)) {
        int deeper = c->depth[node[1]] > c->depth[node[0]];
        const int32_t edge = c->parent_edge[node[deeper]];
        const int times = (3 - left[deeper]) * entry_on_node(c, edge, node[deeper]) % 3;
        add_side_entries(c, edge, times);
        node[deeper] = c->parent[node[deeper]];
        left[deeper] = times * entry_on_node(c, edge, node[deeper]) % 3;
    }
}

void crash_basis(const Lp *lp, double weight, double fixed_rank, Point *point)
{
    Crash c = {.lp = lp, .point = point};
    c.is_side = find_side_rows(lp, &c.pool);
    c.digit = NEW(&c.pool, int32_t, lp->rows);
    c.parent = NEW(&c.pool, int32_t, lp->rows + 1);
    c.parent_edge = NEW(&c.pool, int32_t, lp->rows + 1);
    c.depth = NEW(&c.pool, int32_t, lp->rows + 1);
    c.identity = NEW(&c.pool, int32_t, lp->rows);
    for (int32_t row = 0; row < lp->rows; row++)
        c.identity[row] = row;

    const int32_t *order = rank_variables(&c, weight, fixed_rank);
    grow_forest(&c, order);

    c.echelon = echelon_new(&c.pool, c.tight);
    for (int32_t at = 0; c.echelon.rank < c.tight && !watch_stopped(); at++) {
        if (*status_of(&c, order[at]) == BASIS_BASIC)
            continue;
        build_cycle_vector(&c, order[at]);
        if (echelon_keep(&c.echelon))
            *status_of(&c, order[at]) = BASIS_BASIC;
    }
    point->has_basis = c.echelon.rank == c.tight;
    pool_free(&c.pool);
}
