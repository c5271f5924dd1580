#include "model/listed_rows.h"

#include <stdio.h>

#include "base/sort.h"
#include "model/rap.h"

/* The entries are ordered by line, then by row, then by task, so that a run of them is a segment.
 * Each of the family's own columns counts as a further line. */
typedef struct {
    ShortName name;
    const Range *bounds;
    const ExtraColumn *columns;
    int64_t entries, *line, *row;
    int32_t *task;
    double *value;
    Pool pool;
} Matrix;

static void list_segments(const RowFamily *family, const Rap *rap, int32_t round, int32_t agent,
                          Segments *segments)
{
    const Matrix *m = family->data;
    const int64_t line = agent_row(&rap->shape, round, agent);
    for (int64_t at = ids_lower_bound(m->line, m->entries, line), end = at;
         at < m->entries && m->line[at] == line; at = end) {
        while (end < m->entries && m->line[end] == line && m->row[end] == m->row[at])
            end++;
        APPEND(*segments, (Segment){.row = m->row[at],
                                    .count = (int32_t)(end - at),
                                    .tasks = m->task + at,
                                    .values = m->value + at});
    }
}

static Range row_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)rap;
    return ((const Matrix *)family->data)->bounds[row];
}

static ExtraColumn own_column(const RowFamily *family, const Rap *rap, int64_t column, Terms *terms)
{
    const Matrix *m = family->data;
    const int64_t line = shape_lines(&rap->shape) + column;
    for (int64_t at = ids_lower_bound(m->line, m->entries, line);
         at < m->entries && m->line[at] == line; at++)
        APPEND(*terms, (Term){m->row[at], m->value[at]});
    return m->columns[column];
}

static ShortName numbered(const RowFamily *family, const Rap *rap, int64_t number)
{
    (void)rap;
    ShortName name;
    snprintf(name.text, sizeof name.text, "%.100s%lld", ((const Matrix *)family->data)->name.text,
             (long long)number + 1);
    return name;
}

static void matrix_free(void *matrix)
{
    pool_free(&((Matrix *)matrix)->pool);
    free(matrix);
}

static int64_t line_of(const Shape *shape, int64_t column)
{
    return column < shape_cells(shape) ? column / shape->tasks
                                       : shape_lines(shape) + column - shape_cells(shape);
}

static int by_line_row_and_column(const void *left, const void *right)
{
    const int64_t *a = left, *b = right;
    int key = a[0] != b[0] ? 0 : a[1] != b[1] ? 1 : 2;
    return (a[key] > b[key]) - (a[key] < b[key]);
}

static void fill_matrix(const Shape *shape, const ListedRows *rows, Matrix *m)
{
    struct {
        int64_t key[3];
        double value;
    } *sorted = memory_resize(NULL, m->entries, sizeof *sorted);
    for (int64_t at = 0; at < m->entries; at++) {
        ListedEntry entry = rows->entries.at[at];
        sorted[at].key[0] = line_of(shape, entry.column);
        sorted[at].key[1] = entry.row;
        sorted[at].key[2] = entry.column;
        sorted[at].value = entry.value;
    }
    qsort(sorted, (size_t)m->entries, sizeof *sorted, by_line_row_and_column);
    m->line = NEW(&m->pool, int64_t, m->entries);
    m->row = NEW(&m->pool, int64_t, m->entries);
    m->task = NEW(&m->pool, int32_t, m->entries);
    m->value = NEW(&m->pool, double, m->entries);
    for (int64_t at = 0; at < m->entries; at++) {
        m->line[at] = sorted[at].key[0];
        m->row[at] = sorted[at].key[1];
        m->task[at] = (int32_t)(sorted[at].key[2] % shape->tasks);
        m->value[at] = sorted[at].value;
    }
    free(sorted);
}

RowFamily listed_rows_family(const Shape *shape, ListedRows rows)
{
    static const RowFamilyMethods methods = {list_segments, row_bounds, numbered,
                                             own_column,    numbered,   matrix_free};
    Matrix *m = memory_resize(NULL, 1, sizeof *m);
    *m = (Matrix){.entries = rows.entries.count};
    snprintf(m->name.text, sizeof m->name.text, "%s", rows.name);
    m->bounds = pool_adopt(&m->pool, rows.bounds.at);
    m->columns = pool_adopt(&m->pool, rows.columns.at);
    fill_matrix(shape, &rows, m);
    free(rows.entries.at);
    return (RowFamily){&methods, m, rows.bounds.count, rows.columns.count};
}
