#include "formats/binary/shared_fields.h"

#include <inttypes.h>

#include "base/error.h"

void shape_write(Writer *writer, const Shape *shape)
{
    field_write(writer, "SHAP", ITEM_INT32,
                (const int32_t[]){shape->agents, shape->tasks, shape->rounds}, 3);
    field_write_names(writer, "ANAM", &shape->agent_names);
    field_write_names(writer, "TNAM", &shape->task_names);
    field_write_names(writer, "KNAM", &shape->round_names);
}

bool shape_read(const Container *container, Shape *shape)
{
    int32_t size[3];
    if (!field_read(container, "SHAP", ITEM_INT32, size, 3))
        return false;
    *shape = (Shape){.agents = size[0], .tasks = size[1], .rounds = size[2]};
    return field_read_names(container, "ANAM", &shape->agent_names) &&
           field_read_names(container, "TNAM", &shape->task_names) &&
           field_read_names(container, "KNAM", &shape->round_names) && shape_validate(shape);
}

void lp_names_write(Writer *writer, const Lp *lp)
{
    field_write_names(writer, "RNAM", &lp->row_names);
    field_write_names(writer, "CNAM", &lp->column_names);
}

bool lp_names_read(const Container *container, int64_t rows, int64_t columns, Lp *lp)
{
    if (!field_read_names(container, "RNAM", &lp->row_names) ||
        !field_read_names(container, "CNAM", &lp->column_names))
        return false;
    if ((lp->row_names.count != 0 && lp->row_names.count != rows) ||
        (lp->column_names.count != 0 && lp->column_names.count != columns))
        return FAIL("the names do not match the rows and columns in number");
    return true;
}

/* Lower bounds are stored negated, so that a missing one is the +infinity that packs well. */
static void write_lower_bounds(Writer *writer, const char *tag, const double *lower, int32_t count)
{
    double *negated = memory_resize(NULL, count, sizeof *negated);
    for (int32_t at = 0; at < count; at++)
        negated[at] = -lower[at];
    field_write(writer, tag, ITEM_REAL, negated, count);
    free(negated);
}

static bool read_lower_bounds(const Container *container, const char *tag, double *lower,
                              int32_t count)
{
    if (!field_read(container, tag, ITEM_REAL, lower, count))
        return false;
    for (int32_t at = 0; at < count; at++)
        lower[at] = 0 - lower[at];
    return true;
}

void lp_write(Writer *writer, const Lp *lp)
{
    int64_t entries = lp->start[lp->columns];
    int32_t *length = memory_resize(NULL, lp->columns, sizeof *length);
    for (int32_t column = 0; column < lp->columns; column++)
        length[column] = (int32_t)(lp->start[column + 1] - lp->start[column]);
    field_write(writer, "LPSZ", ITEM_INT64, (const int64_t[]){lp->rows, lp->columns, entries}, 3);
    field_write(writer, "CLEN", ITEM_INT32, length, lp->columns);
    field_write(writer, "AROW", ITEM_INT32, lp->index, entries);
    field_write(writer, "AVAL", ITEM_REAL, lp->value, entries);
    field_write(writer, "OFFS", ITEM_REAL, &lp->offset, 1);
    field_write(writer, "CVAL", ITEM_REAL, lp->cost, lp->columns);
    write_lower_bounds(writer, "CLOW", lp->lower, lp->columns);
    field_write(writer, "CUPP", ITEM_REAL, lp->upper, lp->columns);
    write_lower_bounds(writer, "RLOW", lp->row_lower, lp->rows);
    field_write(writer, "RUPP", ITEM_REAL, lp->row_upper, lp->rows);
    lp_names_write(writer, lp);
    free(length);
}

static bool read_starts(const Container *container, int64_t entries, Lp *lp)
{
    if (!field_read(container, "CLEN", ITEM_INT64, lp->start + 1, lp->columns))
        return false;
    for (int32_t column = 0; column < lp->columns; column++) {
        if (lp->start[column + 1] < 0 || lp->start[column + 1] > lp->rows)
            return FAIL("column %d has an impossible length", column + 1);
        lp->start[column + 1] += lp->start[column];
    }
    return lp->start[lp->columns] == entries ||
           FAIL("the columns' lengths do not add up to the %" PRId64 " entries", entries);
}

bool lp_read(const Container *container, Lp *lp)
{
    int32_t size[3];
    if (!field_read(container, "LPSZ", ITEM_INT32, size, 3))
        return false;
    int32_t rows = size[0], columns = size[1], entries = size[2];
    if (rows > MAX_LP_SIZE || columns > MAX_LP_SIZE || entries > MAX_LP_ENTRIES)
        return FAIL("an LP of %d rows, %d columns and %d entries is beyond the limits", rows,
                    columns, entries);
    if (!field_can_hold(container, "RUPP", rows) || !field_can_hold(container, "CVAL", columns) ||
        !field_can_hold(container, "AVAL", entries))
        return false;
    *lp = lp_new(rows, columns, entries);
    return read_starts(container, entries, lp) &&
           field_read(container, "AROW", ITEM_INT32, lp->index, entries) &&
           field_read(container, "AVAL", ITEM_REAL, lp->value, entries) &&
           field_read(container, "OFFS", ITEM_REAL, &lp->offset, 1) &&
           field_read(container, "CVAL", ITEM_REAL, lp->cost, columns) &&
           read_lower_bounds(container, "CLOW", lp->lower, columns) &&
           field_read(container, "CUPP", ITEM_REAL, lp->upper, columns) &&
           read_lower_bounds(container, "RLOW", lp->row_lower, rows) &&
           field_read(container, "RUPP", ITEM_REAL, lp->row_upper, rows) &&
           lp_names_read(container, rows, columns, lp) && lp_validate(lp);
}
