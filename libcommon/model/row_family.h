/* Rows as data. Every row of a RAP's LP belongs to a family, which says which rows a cell lies in
 * and with what coefficients, and gives each row's bounds and name. A family computes these when
 * asked, so it may stand for millions of rows. It may also bring columns of its own, such as slacks
 * and switches, which lie in its rows alone.
 *
 * The agents', tasks' and pairs' rows are the first three families of every RAP. The inner loops
 * know those by heart, and ask only the others, whose rows and columns are called extra. */
#ifndef MODEL_ROW_FAMILY_H
#define MODEL_ROW_FAMILY_H

#include "model/rule.h"

typedef struct RowFamily RowFamily;

/* A missing bound is infinite. */
typedef struct {
    double lower, upper;
} Range;

/* Some coefficients on one line's cells. A cell lies in a row through one segment at most. */
typedef struct {
    int64_t row;       /* in which all these cells lie, */
    bool row_per_task; /* or, if this is set, the first of them, and each next in the next row */
    int32_t count;
    const int32_t *tasks; /* ascending; null for the first `count` tasks */
    double value;         /* each coefficient, */
    const double *values; /* unless this lists them */
} Segment;

typedef LIST(Segment) Segments;

/* One coefficient of a column. */
typedef struct {
    int64_t row;
    double value;
} Term;

typedef LIST(Term) Terms;

/* A column beside the cells. Its lower bound is 0. */
typedef struct {
    double cost;     /* as the instance holds it, so to be minimised */
    double upper;    /* finite */
    bool is_integer; /* in a schedule */
} ExtraColumn;

/* For exports and messages. */
typedef struct {
    char text[128];
} ShortName;

/* Rows and columns are numbered from 0 within the family. Threads may call these at once. What a
 * segment points to must last as long as the family. */
typedef struct {
    /* Appends the segments of one agent's line in one round. They may hold forbidden cells. */
    void (*list_segments)(const RowFamily *family, const Rap *rap, int32_t round, int32_t agent,
                          Segments *segments);
    Range (*row_bounds)(const RowFamily *family, const Rap *rap, int64_t row);
    ShortName (*row_name)(const RowFamily *family, const Rap *rap, int64_t row);

    /* Null if it has no columns. The first appends the column's terms, in ascending rows. */
    ExtraColumn (*column)(const RowFamily *family, const Rap *rap, int64_t column, Terms *terms);
    ShortName (*column_name)(const RowFamily *family, const Rap *rap, int64_t column);

    void (*free)(void *data); /* may be null */

    /* Null if unknown. The column's best value beside a schedule's cells, given by ascending ids:
     * if any values meet the family's rows, these do, and at the least cost. */
    double (*column_value)(const RowFamily *family, const Rap *rap, int64_t column,
                           const Ids *cells);
} RowFamilyMethods;

struct RowFamily {
    const RowFamilyMethods *methods;
    void *data;
    int64_t rows, columns;
    bool holds_at_zero; /* every row's bounds admit 0, so a row without a column in use is met */
    const Rule *rule;   /* that it stands for, if any */
    bool is_borrowed;   /* from the RAP that this one is a view of */
    int64_t first_row, first_column; /* their ids in the RAP; set by rap_complete */
};

typedef LIST(RowFamily) RowFamilies;

/* Which extra families to ask about an agent's lines. A rules file may have a line for each agent,
 * and then nearly all families have nothing to say of any one. */
typedef struct {
    Indices for_all; /* the numbers of those that select many agents */
    Ids for_few;     /* of the others, agent * families + number, ascending */
} FamilyIndex;

/* For rap_complete. */
void rap_index_families(Rap *rap);

void row_family_free(const RowFamily *family);

static inline int32_t segment_task(const Segment *segment, int32_t at)
{
    return segment->tasks ? segment->tasks[at] : at;
}

static inline Term segment_term(const Segment *segment, int32_t at)
{
    return (Term){segment->row + (segment->row_per_task ? at : 0),
                  segment->values ? segment->values[at] : segment->value};
}

/* Appends the terms of one task's cell, in the order of the segments. */
void segments_list_terms(const Segments *segments, int32_t task, Terms *terms);

/* The rest asks all of a RAP's families, and speaks in the RAP's ids. Each replaces what its list
 * held. */

/* The segments of the extra rows on a line. */
void rap_extra_segments(const Rap *rap, int64_t line, Segments *segments);

/* Every term of a cell or of an extra column, in ascending rows. */
void rap_column_terms(const Rap *rap, int64_t column, Terms *terms);

/* `terms` may be null. */
ExtraColumn rap_extra_column(const Rap *rap, int64_t column, Terms *terms);

/* By the column's family, which must have the method column_value. */
double rap_extra_column_value(const Rap *rap, int64_t column, const Ids *cells);

Range rap_row_range(const Rap *rap, int64_t row);
const RowFamily *rap_family_of_row(const Rap *rap, int64_t row);
ShortName rap_row_name(const Rap *rap, int64_t row);
ShortName rap_column_name(const Rap *rap, int64_t column);

/* Whether the cell's id is among the ascending ones. */
bool cells_hold(const Shape *shape, const Ids *cells, Cell cell);

/* Orders terms by row. */
void terms_sort(Terms *terms);

#endif
