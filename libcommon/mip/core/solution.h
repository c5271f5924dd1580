/* A value for every column of a RAP's integer program: its cells, and its extra columns. */
#ifndef MIP_CORE_SOLUTION_H
#define MIP_CORE_SOLUTION_H

#include "model/rap.h"
#include "model/schedule.h"

enum { INTEGER_EXTRA = -1, CONTINUOUS_EXTRA = -2 };

/* What a column stands for. It is a cell, or sitting out if the task is NO_TASK. If the line is one
 * of the two above, it is the extra column whose number is in `task`. */
typedef struct {
    int32_t line, task;
    double cost;
} Choice;

typedef struct {
    Choice choice;
    double amount;
} Pick;

typedef LIST(Choice) Choices;
typedef LIST(Pick) Picks;

typedef struct {
    Schedule schedule; /* of the lines on which an agent takes one task at most */
    Picks others;      /* the other columns in use, in the order of their ids */
} Solution;

/* Everyone sits out. */
Solution solution_new(const Shape *shape);
Solution solution_copy(const Solution *solution, const Shape *shape);
void solution_free(Solution *solution);

/* Leaves out the cells that the instance rules out, and a line's cells beyond the one that it may
 * take. Fails only if costs cannot be read. Free the solution in any case. */
bool solution_from_cells(const Rap *rap, const Cells *cells, Solution *solution);

/* Puts `others` in order after a change: joins the picks of one column, and drops those of 0. */
void solution_sort(Solution *solution);

/* The value of a column that belongs in `others`. */
double solution_amount(const Solution *solution, Choice choice);
Sum solution_cost(const Solution *solution, const Shape *shape);

/* Replace what their lists held. The ids ascend, and `x` has their values. */
void solution_list_columns(const Solution *solution, const Shape *shape, Ids *ids, Reals *x);
void solution_list_cells(const Solution *solution, const Shape *shape, Cells *cells, Reals *extra);

static inline bool is_extra(Choice choice)
{
    return choice.line < 0;
}

/* Its column in the instance. Sitting out has none. */
static inline int64_t choice_id(const Shape *shape, Choice choice)
{
    return (is_extra(choice) ? shape_lines(shape) : choice.line) * shape->tasks + choice.task;
}

static inline Choice extra_choice(const Shape *shape, int64_t id, ExtraColumn column)
{
    return (Choice){column.is_integer ? INTEGER_EXTRA : CONTINUOUS_EXTRA,
                    (int32_t)(id - shape_cells(shape)), column.cost};
}

#endif
