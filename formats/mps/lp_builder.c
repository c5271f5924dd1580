#include "formats/mps/lp_builder.h"

#include "base/error.h"

bool name_fits(const Names *names, Span name)
{
    if (name.length > MAX_NAME_BYTES)
        return FAIL("a name is longer than %d bytes", MAX_NAME_BYTES);
    return names->count < MAX_LP_SIZE ||
           FAIL("there are more than %d rows or columns", MAX_LP_SIZE);
}

bool builder_intern_column(LpBuilder *builder, Span name, int32_t *column)
{
    if (!name_fits(&builder->column_names, name))
        return false;
    *column = names_intern(&builder->column_names, name.at, name.length);
    if (*column == builder->columns.count)
        APPEND(builder->columns, (LpColumn){.upper = INFINITY});
    return true;
}

bool builder_add_row(LpBuilder *builder, Span name, Range bounds)
{
    if (!name_fits(&builder->row_names, name))
        return false;
    names_add(&builder->row_names, name.at, name.length);
    APPEND(builder->rows, bounds);
    return true;
}

static void drop_zeros(MatrixEntries *entries)
{
    int64_t kept = 0;
    for (int64_t at = 0; at < entries->count; at++)
        if (entries->at[at].value != 0)
            entries->at[kept++] = entries->at[at];
    entries->count = kept;
}

static void fill_rows_and_columns(LpBuilder *builder, Lp *lp)
{
    for (int32_t row = 0; row < lp->rows; row++) {
        lp->row_lower[row] = builder->rows.at[row].lower;
        lp->row_upper[row] = builder->rows.at[row].upper;
    }
    for (int32_t at = 0; at < lp->columns; at++) {
        const LpColumn *column = &builder->columns.at[at];
        lp->cost[at] = in_users_sense(builder->maximize, column->cost);
        lp->lower[at] = column->lower;
        lp->upper[at] = column->upper;
        builder->notes.integers += column->integer;
    }
    lp->row_names = builder->row_names;
    lp->column_names = builder->column_names;
    builder->row_names = builder->column_names = (Names){0};
}

bool builder_finish(LpBuilder *builder, Instance *instance)
{
    *instance = (Instance){.type = PROBLEM_LP, .maximize = builder->maximize};
    drop_zeros(&builder->entries);
    if (builder->entries.count > MAX_LP_ENTRIES)
        return FAIL("there are more than %d coefficients", MAX_LP_ENTRIES);
    Lp *lp = &instance->lp;
    MatrixEntry twice;
    bool distinct = lp_from_entries((int32_t)builder->rows.count, (int32_t)builder->columns.count,
                                    &builder->entries, lp, &twice);
    fill_rows_and_columns(builder, lp);
    lp->offset = in_users_sense(builder->maximize, builder->constant);
    if (!distinct)
        return FAIL("column \"%s\" has two coefficients in row \"%s\"",
                    names_at(&lp->column_names, twice.column), names_at(&lp->row_names, twice.row));
    return lp_validate(lp);
}

void builder_free(LpBuilder *builder)
{
    names_free(&builder->row_names);
    names_free(&builder->column_names);
    free(builder->rows.at);
    free(builder->columns.at);
    free(builder->entries.at);
}
