/* A family gives its terms column by column. So they are gathered, one family at a time, and sorted
 * by row. */
#include "formats/mps/export_extra_rows.h"

typedef struct {
    int64_t row, column;
    double value;
} Coefficient;

typedef LIST(Coefficient) Coefficients;

static int by_row_and_column(const void *left, const void *right)
{
    const Coefficient *a = left, *b = right;
    return a->row != b->row ? (a->row > b->row) - (a->row < b->row)
                            : (a->column > b->column) - (a->column < b->column);
}

/* Empties the list of terms. */
static void add_column(Coefficients *all, int64_t column, Terms *terms)
{
    for (int64_t at = 0; at < terms->count; at++)
        APPEND(*all, (Coefficient){terms->at[at].row, column, terms->at[at].value});
    terms->count = 0;
}

static Coefficients gather(const Rap *rap, const RowFamily *family, CostReader *reader)
{
    const Shape *shape = &rap->shape;
    Coefficients all = {0};
    Segments segments = {0};
    Terms terms = {0};
    for (int64_t number = 0; family->rows > 0 && number < shape_lines(shape); number++) {
        const Cell cell = {(int32_t)number / shape->agents, (int32_t)number % shape->agents};
        segments.count = 0;
        family->methods->list_segments(family, rap, cell.round, cell.agent, &segments);
        const CostLine line = segments.count > 0 ? rap_line(rap, reader, number) : (CostLine){0};
        for (int32_t at = 0; at < line.count; at++) {
            if (line_cost(&line, at) != INFINITY)
                segments_list_terms(&segments, line_task(&line, at), &terms);
            add_column(&all, number * shape->tasks + line_task(&line, at), &terms);
        }
    }
    for (int64_t number = 0; number < family->columns; number++) {
        family->methods->column(family, rap, number, &terms);
        add_column(&all, family->first_column + number, &terms);
    }
    free(segments.at);
    free(terms.at);
    RESERVE(all, 1);
    qsort(all.at, (size_t)all.count, sizeof *all.at, by_row_and_column);
    return all;
}

static void walk_family(const Rap *rap, const RowFamily *family, const Coefficients *all,
                        VectorVisitor *visit, void *context)
{
    Ids keys = {0};
    Reals values = {0};
    for (int64_t row = 0, at = 0; family->holds_at_zero ? at < all->count : row < family->rows;
         row++) {
        row = family->holds_at_zero ? all->at[at].row : row;
        for (keys.count = values.count = 0; at < all->count && all->at[at].row == row; at++) {
            APPEND(keys, all->at[at].column);
            APPEND(values, all->at[at].value);
        }
        const Range sides = family->methods->row_bounds(family, rap, row);
        visit(context,
              &(Vector){family->first_row + row, 0, sides, keys.count, keys.at, values.at});
    }
    free(keys.at);
    free(values.at);
}

void export_walk_extra_rows(const Rap *rap, CostReader *reader, VectorVisitor *visit, void *context)
{
    for (int64_t number = PAPER_FAMILIES; number < rap->families.count; number++) {
        Coefficients all = gather(rap, &rap->families.at[number], reader);
        walk_family(rap, &rap->families.at[number], &all, visit, context);
        free(all.at);
    }
}
