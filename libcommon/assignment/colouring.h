/* Splitting pairs into rounds, by colouring the edges of a bipartite multigraph. */
#ifndef ASSIGNMENT_COLOURING_H
#define ASSIGNMENT_COLOURING_H

#include "model/shape.h"

/* Sets each cell's round. No agent may have more cells than there are rounds. Each agent gets at
 * most one cell a round, and a task with d cells gets floor or ceil of d / rounds in each. */
void split_into_rounds(const Shape *shape, Cell *cells, int32_t count);

#endif
