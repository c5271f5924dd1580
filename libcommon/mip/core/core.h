/* A core: the part of a RAP that is still in question, as a small integer program.
 *
 * Its first rows are the open lines. Each takes exactly one of its columns, of which sitting out
 * may be one. These columns come first, in the order of their lines, and each has its line as its
 * first entry. The other columns are the cells of agents who take several tasks at once, and the
 * extra columns. Every lower bound is 0.
 *
 * A row's coefficients and bounds are multiples of one power of two, and so few bits wide that
 * every sum over integer values is exact. Only the columns of kind CONTINUOUS_EXTRA need not be
 * integers. Rows and columns keep the instance's ids from one core to the next, so a proof can name
 * them. */
#ifndef MIP_CORE_CORE_H
#define MIP_CORE_CORE_H

#include "base/total.h"
#include "lp/residuals.h"
#include "mip/core/solution.h"

/* The unit of work is one column in one step of PDHG, which goes through about so many entries. */
enum { ENTRIES_PER_WORK = 3 };

/* Which row of the instance, or which cut, a core's row stands for. */
typedef struct {
    int64_t id;
    double scale;    /* the core's row is that one times this power of two */
    bool is_integer; /* that one's activity always is */
    Total absorbed;  /* a multiplier on that one which has gone into the costs */
} RowOrigin;

typedef struct {
    Lp lp;
    Total offset; /* a solution costs at least this and its columns' costs in the LP */
    int32_t lines;
    int32_t *line_start; /* by open line: its first column; and one more */
    Choice *choice;      /* by column */
    double *shift;       /* by column: the instance's value is this much above the core's */
    RowOrigin *origin;   /* by row */
    int32_t added_rows;  /* so many of the last rows are cuts or lazy, and may be dropped again */
    int64_t next_row_id; /* for a cut */
    const Rap *rap;
    bool is_plain;    /* it has only lines, tasks and pairs, so every entry is 1 */
    bool lacks_rows;  /* some of the instance's are left out until a point violates them */
    bool is_costless; /* its costs have been set to 0, in order to seek any solution at all */
    Choices taken;    /* on the lines that are closed */
    Picks raised;     /* the amounts that other columns have for certain, beyond x */
    Point point;      /* the warm start, or the last solve's result */
    CostScale scale;
    double weight; /* PDHG's */
} Core;

/* Room for a core of at most these sizes, as yet with no row and no column. */
Core core_new(const Rap *rap, int32_t lines, int32_t rows, int32_t columns, int64_t entries);

/* The same for one that is made from another, with that one's offset, scale and fixed columns. */
Core core_new_from(const Core *core, int32_t rows, int32_t columns, int64_t entries);
void core_free(Core *core);

/* The lines come first, in order. Returns the row's number. */
int32_t core_add_row(Core *core, RowOrigin origin, Range bounds, double y);

/* Adds another core's row with new bounds, as a line or an added row if it was one. */
int32_t core_copy_row(Core *core, const Core *from, int32_t row, Range bounds);

/* Sets the costs to 0. Any bound above 0 then shows that there is no solution. */
void core_forget_costs(Core *core);

/* A column's entries are added first, in ascending rows, and core_end_column then closes it. */
static inline void core_add_entry(Core *core, int32_t row, double value)
{
    const int64_t at = core->lp.start[core->lp.columns + 1]++;
    core->lp.index[at] = row;
    core->lp.value[at] = value;
}

/* Adds the entries, the shift and the basis status of another core's column. `place` is by that
 * core's row, and negative for one that is left out. */
void core_copy_entries(Core *core, const Core *from, int32_t column, const int32_t *place);
void core_end_column(Core *core, Choice choice, double cost, double upper, double x);

/* Chooses each line's column of largest value, and rounds the other integer columns' values, into
 * x. Returns whether the rows hold, or with continuous columns whether each of them can. */
bool core_round(const Core *core, const double *value, double *x);

/* Replaces the solution by x, together with what the core has fixed. */
void core_write(const Core *core, const double *x, Solution *solution);

/* The line of the instance that each column belongs to. An extra column goes with the first cell
 * that shares a row with it, and has -1 if there is none. */
int32_t *core_owning_lines(const Core *core, Pool *pool);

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

/* Sitting out is the slack of its line's row, and no column of the instance. */
static inline bool core_is_idling(const Core *core, int32_t column)
{
    return core->choice[column].task == NO_TASK;
}

static inline int64_t core_column_id(const Core *core, int32_t column)
{
    return choice_id(&core->rap->shape, core->choice[column]);
}

#endif
