/* A core: the part of a RAP that is still in question, as a small integer program.
 *
 * Its first rows are the open lines. Each takes exactly one of its columns, of which sitting out
 * may be one. These columns come first, in the order of their lines, and each has its line as its
 * first entry. The other columns are the cells of agents who take several tasks at once, and the
 * extra columns. Every lower bound is 0.
 *
 * A row's coefficients and sides are multiples of one power of two, and so few bits wide that every
 * sum over whole values is exact. Only the columns of kind CONTINUOUS_EXTRA need not be whole. */
#ifndef MIP_CORE_CORE_H
#define MIP_CORE_CORE_H

#include "lp/residuals.h"
#include "base/total.h"
#include "mip/solution.h"

/* The unit of work is one column in one step of PDHG, which goes through about so many entries. */
enum { ENTRIES_PER_WORK = 3 };

typedef struct {
    Lp lp;
    Total offset; /* a solution costs at least this and its columns' costs in the LP */
    int32_t lines;
    int32_t *line_start; /* by open line: its first column; and one more */
    Choice *choice;      /* by column */
    double *unit;        /* by row: its activity is a multiple of this; 0 with a real column */
    bool is_plain;       /* it has only lines, tasks and pairs, so every entry is 1 */
    int32_t cuts;        /* so many of the last rows follow from the others, for whole values */
    Choices taken;       /* on the lines that are closed */
    Picks raised;        /* the amounts that other columns have for certain, beyond x */
    Point point;         /* the warm start, or the last solve's result */
    CostScale scale;
    double weight; /* PDHG's */
} Core;

/* Room for a core of at most these sizes, as yet with no row and no column. */
Core core_new(int32_t lines, int32_t rows, int32_t columns, int64_t entries);

/* The same for one that is made from another, with that one's offset, scale and fixed columns. */
Core core_new_from(const Core *core, int32_t rows, int32_t columns, int64_t entries);
void core_free(Core *core);

/* The lines come first, in order. Both return the row's number. */
int32_t core_add_row(Core *core, Range sides, double unit, double y);
int32_t core_add_line(Core *core, double y);

/* Adds another core's row with new sides, as a line or a cut if it was one. */
int32_t core_copy_row(Core *core, const Core *from, int32_t row, Range sides);

/* A column's entries are added first, in ascending rows, and core_end_column then closes it. */
static inline void core_add_entry(Core *core, int32_t row, double value)
{
    const int64_t at = core->lp.start[core->lp.columns + 1]++;
    core->lp.index[at] = row;
    core->lp.value[at] = value;
}

/* Adds the entries and the basis status of another core's column. `place` is by that core's row,
 * and negative for one that is left out. */
void core_copy_entries(Core *core, const Core *from, int32_t column, const int32_t *place);
void core_end_column(Core *core, Choice choice, double cost, double upper, double x);

/* Chooses each line's column of largest value, and rounds the other whole columns' values, into x.
 * Returns whether the rows hold, or with real columns whether each of them can. */
bool core_round(const Core *core, const double *value, double *x);

/* Replaces the solution by x, together with what the core has fixed. */
void core_write(const Core *core, const double *x, Solution *solution);

/* A column's value in a solution, as far as the column's bounds allow. 0 if that is null. */
double core_value_in(const Core *core, const Solution *solution, int32_t column);

static inline int32_t core_line_columns(const Core *core)
{
    return core->line_start[core->lines];
}

/* For a column of a line. */
static inline int32_t core_line_of(const Core *core, int32_t column)
{
    return core->lp.index[core->lp.start[column]];
}

/* The LP leaves out the bound of a line's column, which its line implies. */
static inline double core_upper(const Core *core, int32_t column)
{
    return column < core_line_columns(core) ? 1 : core->lp.upper[column];
}

static inline bool core_is_integer(const Core *core, int32_t column)
{
    return core->choice[column].line != CONTINUOUS_EXTRA;
}

#endif
