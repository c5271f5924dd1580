/* Columns of a core that are pegged at 0 or 1, with all that follows from the rows. */
#ifndef SCHEDULE_PEGS_H
#define SCHEDULE_PEGS_H

#include "schedule/core.h"

typedef enum { PEG_NONE, PEG_ZERO, PEG_ONE } Peg;

typedef struct {
    int32_t need, room; /* the least and the most of its loose columns that may still be 1 */
    int32_t loose;
} RowCount;

typedef struct {
    const Core *core;
    uint8_t *peg;                /* by column */
    RowCount *count;             /* by row */
    int32_t *row_start, *column; /* the matrix by rows */
    int32_t *trail, pegged;      /* the pegged columns, in order */
    Indices forced;              /* rows that leave their loose columns no choice */
    Pool pool;
} Pegs;

/* Those that return a bool say whether the rows can still be kept. After false, only pegs_undo and
 * pegs_close may follow. Close the pegs in any case. */
bool pegs_open(Pegs *pegs, const Core *core);
void pegs_close(Pegs *pegs);
bool pegs_set(Pegs *pegs, int32_t column, Peg peg);

/* Goes back to an earlier value of pegs->pegged. */
void pegs_undo(Pegs *pegs, int32_t pegged);

/* Drops the columns, and the slack of the rows, that would cost more than `gap` above the bound.
 * The rows stay tight after an undo. */
bool pegs_set_by_cost(Pegs *pegs, const double *reduced, double gap);

/* A new core of the loose columns and of the rows that they could still break. */
Core pegs_shrink(const Pegs *pegs);

/* Shrinks a core by what its rows alone imply. If they cannot be kept, it frees it and says so. */
bool core_tidy(Core *core);

#endif
