/* Walks an LP by column or by row, and hands each to a writer. A RAP's are computed from its costs
 * and its families of rows as they are needed. A general LP is transposed for a walk by row. */
#include "formats/mps/export.h"

#include "base/sort.h"
#include "lp/matrix.h"

Export export_of_instance(const Instance *instance)
{
    if (instance->type == PROBLEM_LP)
        return (Export){.lp = &instance->lp, .maximize = instance->maximize};
    return (Export){
        .rap = &instance->rap, .shape = &instance->rap.shape, .maximize = instance->maximize};
}

Export export_of_restricted_lp(const Restriction *restriction)
{
    return (Export){.lp = &restriction->lp,
                    .shape = restriction->type == PROBLEM_RAP ? &restriction->shape : NULL,
                    .rows = &restriction->rows,
                    .columns = &restriction->columns,
                    .restriction = restriction,
                    .maximize = restriction->maximize};
}

bool export_column_is_extra(const Export *export, int64_t key)
{
    return export->shape && key != export->constant_key &&
           (export->columns ? export->columns->at[key] : key) >= shape_cells(export->shape);
}

typedef struct {
    const Export *export;
    VectorVisitor *visit;
    void *context;
    CostReader reader;
    Ids keys, cells;
    Reals values;
    Segments segments;
    Terms terms;
} Walk;

static bool end_walk(Walk *walk)
{
    free(walk->keys.at);
    free(walk->cells.at);
    free(walk->values.at);
    free(walk->segments.at);
    free(walk->terms.at);
    return cost_reader_close(&walk->reader);
}

/* Visits a column with the terms in walk->terms, and empties that list. */
static void visit_rap_column(Walk *walk, int64_t column, double cost, double upper)
{
    const int64_t terms = walk->terms.count;
    RESERVE(walk->keys, terms);
    RESERVE(walk->values, terms);
    for (int64_t at = 0; at < terms; at++) {
        walk->keys.at[at] = walk->terms.at[at].row;
        walk->values.at[at] = walk->terms.at[at].value;
    }
    walk->visit(walk->context,
                &(Vector){column, cost, {0, upper}, terms, walk->keys.at, walk->values.at});
    walk->terms.count = 0;
}

static void walk_rap_columns(Walk *walk)
{
    const Rap *rap = walk->export->rap;
    const Shape *shape = &rap->shape;
    for (int64_t number = 0; number < shape_lines(shape); number++) {
        CostLine line = rap_line(rap, &walk->reader, number);
        Cell cell = shape_row_meaning(shape, number).cell;
        rap_extra_segments(rap, number, &walk->segments);
        for (int32_t at = 0; at < line.count; at++) {
            if (line_cost(&line, at) == INFINITY)
                continue;
            cell.task = line_task(&line, at);
            APPEND(walk->terms, (Term){number, 1});
            APPEND(walk->terms, (Term){pair_row(shape, cell.agent, cell.task), 1});
            if (!rap_row_is_redundant(rap, task_row(shape, cell.round, cell.task)))
                APPEND(walk->terms, (Term){task_row(shape, cell.round, cell.task), 1});
            segments_list_terms(&walk->segments, cell.task, &walk->terms);
            visit_rap_column(walk, cell_id(shape, cell), line_cost(&line, at),
                             rap_takes_several(rap, number) ? 1 : INFINITY);
        }
    }
    for (int64_t id = shape_cells(shape); id < shape_columns(shape); id++) {
        const ExtraColumn column = rap_extra_column(rap, id, &walk->terms);
        visit_rap_column(walk, id, column.cost, column.upper);
    }
}

/* Lists the allowed cells of `count` lines as task * count + (the line's place among them). */
static void gather_by_task(Walk *walk, int64_t first_line, int64_t step, int32_t count)
{
    walk->cells.count = 0;
    for (int32_t place = 0; place < count; place++) {
        CostLine line = rap_line(walk->export->rap, &walk->reader, first_line + place * step);
        for (int32_t at = 0; at < line.count; at++)
            if (line_cost(&line, at) != INFINITY)
                APPEND(walk->cells, (int64_t)line_task(&line, at) * count + place);
    }
    ids_sort(&walk->cells);
}

/* Visits a row with the columns in walk->keys, and empties that list. */
static void visit_rap_row(Walk *walk, int64_t row)
{
    const Rap *rap = walk->export->rap;
    Vector vector = {row, 0, rap_row_range(rap, row), walk->keys.count, walk->keys.at};
    if (!rap_row_is_redundant(rap, row))
        walk->visit(walk->context, &vector);
    walk->keys.count = 0;
}

static void walk_task_rows(Walk *walk, int32_t round)
{
    const Shape *shape = walk->export->shape;
    const Ids *cells = &walk->cells;
    gather_by_task(walk, agent_row(shape, round, 0), 1, shape->agents);
    int64_t at = 0;
    for (int32_t task = 0; task < shape->tasks; task++) {
        for (; at < cells->count && cells->at[at] / shape->agents == task; at++) {
            Cell cell = {round, (int32_t)(cells->at[at] % shape->agents), task};
            APPEND(walk->keys, cell_id(shape, cell));
        }
        visit_rap_row(walk, task_row(shape, round, task));
    }
}

/* A pair that no round allows gets no row: a sparse instance would be little else. */
static void walk_pair_rows(Walk *walk, int32_t agent)
{
    const Shape *shape = walk->export->shape;
    const Ids *cells = &walk->cells;
    gather_by_task(walk, agent, shape->agents, shape->rounds);
    for (int64_t at = 0; at < cells->count; at++) {
        Cell cell = {(int32_t)(cells->at[at] % shape->rounds), agent,
                     (int32_t)(cells->at[at] / shape->rounds)};
        APPEND(walk->keys, cell_id(shape, cell));
        if (at + 1 == cells->count || cells->at[at + 1] / shape->rounds != cell.task)
            visit_rap_row(walk, pair_row(shape, agent, cell.task));
    }
}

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

/* A family gives its terms column by column. So they are gathered and then sorted by row. */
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
        const Range bounds = family->methods->row_bounds(family, rap, row);
        visit(context,
              &(Vector){family->first_row + row, 0, bounds, keys.count, keys.at, values.at});
    }
    free(keys.at);
    free(values.at);
}

/* Leaves out a row that has no terms and is met. */
static void walk_extra_rows(const Rap *rap, CostReader *reader, VectorVisitor *visit, void *context)
{
    for (int64_t number = PAPER_FAMILIES; number < rap->families.count; number++) {
        Coefficients all = gather(rap, &rap->families.at[number], reader);
        walk_family(rap, &rap->families.at[number], &all, visit, context);
        free(all.at);
    }
}

static void walk_rap_rows(Walk *walk)
{
    const Shape *shape = walk->export->shape;
    for (int64_t line = 0; line < shape_lines(shape); line++) {
        gather_by_task(walk, line, 1, 1);
        for (int64_t at = 0; at < walk->cells.count; at++)
            APPEND(walk->keys, line * shape->tasks + walk->cells.at[at]);
        visit_rap_row(walk, line);
    }
    for (int32_t round = 0; round < shape->rounds; round++)
        walk_task_rows(walk, round);
    for (int32_t agent = 0; agent < shape->agents; agent++)
        walk_pair_rows(walk, agent);
    walk_extra_rows(walk->export->rap, &walk->reader, walk->visit, walk->context);
}

static void walk_lp_columns(Walk *walk, const Lp *lp)
{
    for (int32_t column = 0; column < lp->columns; column++) {
        walk->keys.count = 0;
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
            APPEND(walk->keys, lp->index[at]);
        Vector vector = {.key = column,
                         .cost = lp->cost[column],
                         .range = {lp->lower[column], lp->upper[column]},
                         .terms = walk->keys.count,
                         .term_key = walk->keys.at,
                         .term_value = lp->value + lp->start[column]};
        walk->visit(walk->context, &vector);
    }
}

bool export_walk_rows(const Export *export, VectorVisitor *visit, void *context)
{
    Walk walk = {export, visit, context};
    if (export->rap) {
        walk_rap_rows(&walk);
    } else {
        Lp transposed = lp_transpose(export->lp);
        walk_lp_columns(&walk, &transposed);
        lp_free(&transposed);
    }
    return end_walk(&walk);
}

bool export_walk_columns(const Export *export, VectorVisitor *visit, void *context)
{
    Walk walk = {export, visit, context};
    if (export->rap)
        walk_rap_columns(&walk);
    else
        walk_lp_columns(&walk, export->lp);
    if (export->constant_key >= 0)
        visit(context, &(Vector){export->constant_key, export->lp->offset, {1, 1}});
    return end_walk(&walk);
}
