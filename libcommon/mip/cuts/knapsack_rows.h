/* A core's rows, read as knapsacks that limit each agent's choices.
 *
 * A literal says that a 0/1 column is 1, or for a column outside the lines that it is 0. The
 * literals of a line, or the two of such a column, form a group of which exactly one is true. Each
 * bound of a row is a knapsack. Its room is what is left if every group makes its lightest choice,
 * and a literal's size is what it adds to that. So no size is negative, and literals that overfill
 * a knapsack cannot all be true, whatever the other columns are. */
#ifndef MIP_CUTS_KNAPSACK_ROWS_H
#define MIP_CUTS_KNAPSACK_ROWS_H

#include "mip/core/core.h"

typedef struct {
    int32_t knapsack;
    double amount;
} Size;

/* Literal j says that column j is 1, and literal columns + j that it is 0. Sizes are kept only
 * where one agent alone could overfill the knapsack. */
typedef struct {
    int32_t agents, columns, count;
    double *room;        /* by knapsack */
    int64_t *row_id;     /* by knapsack */
    int64_t *size_start; /* by literal, and one more */
    Size *size;
    int32_t *group;       /* by column */
    int32_t *agent_start; /* by agent, and one more: its place in the next */
    int32_t *agent_column;
    Pool pool;
} KnapsackRows;

/* They hold for any core with the same columns. The cuts are left out. */
KnapsackRows knapsack_rows_of(const Core *core);
void knapsack_rows_free(KnapsackRows *knapsacks);

static inline int32_t literal_column(const KnapsackRows *knapsacks, int32_t literal)
{
    return literal < knapsacks->columns ? literal : literal - knapsacks->columns;
}

#endif
