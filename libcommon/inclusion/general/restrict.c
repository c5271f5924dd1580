/* The restrict stage for a general LP: copies the chosen rows and columns out of the whole. */
#include <string.h>

#include "inclusion/general/general_stages.h"
#include "verify/units.h"

static void copy_names(const Names *all, const Ids *ids, Names *names)
{
    for (int64_t at = 0; all->count > 0 && at < ids->count; at++) {
        const char *name = names_at(all, (int32_t)ids->at[at]);
        names_add(names, name, (int64_t)strlen(name));
    }
}

static int64_t count_entries(const Lp *whole, const Ids *columns, const int32_t *place_of_row)
{
    int64_t entries = 0;
    for (int64_t column = 0; column < columns->count; column++) {
        int64_t id = columns->at[column];
        for (int64_t at = whole->start[id]; at < whole->start[id + 1]; at++)
            entries += place_of_row[whole->index[at]] >= 0;
    }
    return entries;
}

static void copy_columns(const Lp *whole, const Ids *columns, const int32_t *place_of_row, Lp *lp)
{
    int64_t entries = 0;
    for (int32_t column = 0; column < lp->columns; column++) {
        int64_t id = columns->at[column];
        for (int64_t at = whole->start[id]; at < whole->start[id + 1]; at++) {
            if (place_of_row[whole->index[at]] >= 0) {
                lp->index[entries] = place_of_row[whole->index[at]];
                lp->value[entries++] = whole->value[at];
            }
        }
        lp->start[column + 1] = entries;
        lp->cost[column] = whole->cost[id];
        lp->lower[column] = whole->lower[id];
        lp->upper[column] = whole->upper[id];
    }
}

static void widen_row_bounds(const Lp *whole, const Restriction *set, Lp *lp)
{
    Units units = units_of(whole);
    for (int32_t row = 0; row < lp->rows; row++) {
        int32_t id = (int32_t)set->rows.at[row];
        lp->row_lower[row] -=
            set->parameters.widening * row_tolerance(&units, id, whole->row_lower[id]);
        lp->row_upper[row] +=
            set->parameters.widening * row_tolerance(&units, id, whole->row_upper[id]);
    }
    units_free(&units);
}

/* What the resting columns add to the rows and to the objective moves into the row bounds and the
 * objective's constant. */
static void copy_rows(const Lp *whole, const Restriction *set, Lp *lp)
{
    Pool pool = {0};
    double *rest = NEW(&pool, double, whole->columns), *taken = NEW(&pool, double, whole->rows);
    for (int32_t column = 0; column < whole->columns; column++)
        rest[column] = lp_rest_value(whole, column);
    for (int64_t at = 0; at < set->columns.count; at++)
        rest[set->columns.at[at]] = 0;
    lp_activities(whole, rest, taken);
    lp->offset = lp_objective(whole, rest);
    for (int32_t row = 0; row < lp->rows; row++) {
        int64_t id = set->rows.at[row];
        lp->row_lower[row] = whole->row_lower[id] - taken[id];
        lp->row_upper[row] = whole->row_upper[id] - taken[id];
    }
    pool_free(&pool);
}

bool general_restrict(const Instance *instance, Restriction *set)
{
    const Lp *whole = &instance->lp;
    Pool pool = {0};
    int32_t *place_of_row = NEW(&pool, int32_t, whole->rows);
    memset(place_of_row, -1, (size_t)whole->rows * sizeof *place_of_row);
    for (int32_t row = 0; row < set->rows.count; row++)
        place_of_row[set->rows.at[row]] = row;
    set->lp = lp_new((int32_t)set->rows.count, (int32_t)set->columns.count,
                     count_entries(whole, &set->columns, place_of_row));
    copy_columns(whole, &set->columns, place_of_row, &set->lp);
    copy_rows(whole, set, &set->lp);
    if (set->parameters.widening > 0)
        widen_row_bounds(whole, set, &set->lp);
    copy_names(&whole->row_names, &set->rows, &set->lp.row_names);
    copy_names(&whole->column_names, &set->columns, &set->lp.column_names);
    pool_free(&pool);
    return lp_validate(&set->lp) || FAIL_IN("the resting columns overflow the restricted LP");
}
