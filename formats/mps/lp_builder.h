/* Gathers the rows, columns and coefficients of a general LP while an MPS or CPLEX LP file is
 * read, and turns them into an instance at the end. */
#ifndef FORMATS_MPS_LP_BUILDER_H
#define FORMATS_MPS_LP_BUILDER_H

#include "formats/text/scanner.h"
#include "lp/matrix.h"
#include "model/instance.h"

/* What a reader changed or set aside, for the tool to tell the user. */
typedef struct {
    bool fixed;               /* the file is in MPS's fixed format */
    int32_t integers;         /* columns that were relaxed */
    int32_t free_rows;        /* N rows besides the objective, which were dropped */
    int64_t ignored_lines;    /* of a second RHS, RANGES or BOUNDS set */
    int64_t repeated_terms;   /* of a column that their row already had; they were added up */
    int32_t renamed_rows;     /* whose names earlier rows had */
    int32_t clipped_binaries; /* whose stated bounds reached beyond 0 or 1 */
    int32_t negative_uppers;  /* columns whose upper bound lies below an unstated lower one of 0 */
} ModelNotes;

typedef struct {
    double cost, lower, upper;
    bool has_cost, has_lower, has_bounds; /* whether the file has stated them */
    bool integer;
} LpColumn;

/* Starts as {0}. The costs and the constant are in the file's sense. */
typedef struct {
    Names row_names, column_names;
    LIST(Range) rows;
    LIST(LpColumn) columns;
    MatrixEntries entries;
    double constant;
    bool maximize;
    ModelNotes notes;
} LpBuilder;

/* A bound or a right-hand side as a file means it: for infinity, writers use 1e30, and some 1e20.
 */
static inline double bound_or_infinity(double value)
{
    return fabs(value) >= 1e20 ? copysign(INFINITY, value) : value + 0.0;
}

/* The column's number, or -1. */
static inline int32_t builder_find_column(const LpBuilder *builder, Span name)
{
    return names_find(&builder->column_names, name.at, name.length);
}

/* Finds the column, or adds it without a cost and with the bounds 0 and infinity. */
bool builder_intern_column(LpBuilder *builder, Span name, int32_t *column);

/* Whether a list of names can take this one. Sets a reason. */
bool name_fits(const Names *names, Span name);
bool builder_add_row(LpBuilder *builder, Span name, Range bounds);

/* Drops coefficients of zero, and refuses two in one place. Free the instance in any case. */
bool builder_finish(LpBuilder *builder, Instance *instance);
void builder_free(LpBuilder *builder);

#endif
