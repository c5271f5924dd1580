#include "model/restriction.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/error.h"
#include "base/sort.h"

/* Beyond any honest primal or dual value, and small enough that sums of products stay finite. */
static const double max_value = 1e150;

Restriction restriction_new(const Instance *instance)
{
    return (Restriction){
        .kind = KIND_COLUMN_SET,
        .fingerprint = instance->fingerprint,
        .type = instance->type,
        .maximize = instance->maximize,
        .shape = shape_copy(&instance->rap.shape),
        .parameters = {.typical_cost = 1, .cost_spread = 1},
        .point = point_new(0, 0),
        .objective = NAN,
        .bound = -INFINITY,
    };
}

static void carry_values(const Ids *old_ids, const double *old_value, const uint8_t *old_basis,
                         const Ids *ids, double *value, uint8_t *basis)
{
    const Ids before = *old_ids, after = *ids;
    for (int64_t at = 0, old = 0; at < after.count && old < before.count;) {
        int64_t common = 0;
        while (common < MIN(after.count - at, before.count - old) &&
               after.at[at + common] == before.at[old + common])
            common++;
        if (common > 0) {
            memcpy(value + at, old_value + old, (size_t)common * sizeof *value);
            memcpy(basis + at, old_basis + old, (size_t)common);
            at += common;
            old += common;
        } else if (after.at[at] < before.at[old]) {
            at++;
        } else {
            old++;
        }
    }
}

Restriction restriction_carry_over(const Restriction *from, Ids rows, Ids columns)
{
    Restriction set = {
        .kind = KIND_COLUMN_SET,
        .fingerprint = from->fingerprint,
        .type = from->type,
        .maximize = from->maximize,
        .shape = shape_copy(&from->shape),
        .parameters = from->parameters,
        .rows = rows,
        .columns = columns,
        .point = point_new((int32_t)rows.count, (int32_t)columns.count),
        .objective = from->objective,
        .bound = -INFINITY,
    };
    const Point *old = &from->point;
    set.point.has_basis = old->has_basis;
    carry_values(&from->rows, old->y, old->row_basis, &rows, set.point.y, set.point.row_basis);
    carry_values(&from->columns, old->x, old->column_basis, &columns, set.point.x,
                 set.point.column_basis);
    return set;
}

Restriction restriction_copy_as_dual(const Restriction *from, const Ids *more_columns)
{
    Restriction dual = restriction_carry_over(from, ids_union(&from->rows, &(Ids){0}),
                                              ids_union(&from->columns, more_columns));
    dual.kind = KIND_DUAL;
    return dual;
}

Point restriction_whole_point(const Restriction *restriction, const Lp *lp)
{
    const Point *part = &restriction->point;
    Point whole = point_new(lp->rows, lp->columns);
    for (int32_t column = 0; column < lp->columns; column++)
        whole.x[column] = lp_rest_value(lp, column);
    for (int64_t at = 0; at < restriction->columns.count; at++) {
        int64_t column = restriction->columns.at[at];
        whole.x[column] = part->x[at];
        whole.x_tail[column] = part->x_tail[at];
        whole.ray[column] = part->ray[at];
    }
    for (int64_t at = 0; at < restriction->rows.count; at++) {
        whole.y[restriction->rows.at[at]] = part->y[at];
        whole.y_tail[restriction->rows.at[at]] = part->y_tail[at];
    }
    return whole;
}

int32_t restriction_standard_rows(const Restriction *r)
{
    return (int32_t)ids_lower_bound(r->rows.at, r->rows.count, first_extra_row(&r->shape));
}

int32_t restriction_cells(const Restriction *r)
{
    return (int32_t)ids_lower_bound(r->columns.at, r->columns.count, shape_cells(&r->shape));
}

ShortName restriction_extra_name(const Restriction *r, bool is_row, int64_t place)
{
    const Names *names = is_row ? &r->extra_row_names : &r->extra_column_names;
    const Ids *ids = is_row ? &r->rows : &r->columns;
    const int64_t first = is_row ? first_extra_row(&r->shape) : shape_cells(&r->shape);
    ShortName name;
    if (names->count > 0)
        snprintf(name.text, sizeof name.text, "%s",
                 names_at(names, (int32_t)(place - ids->count + names->count)));
    else
        snprintf(name.text, sizeof name.text, "extra%" PRId64, ids->at[place] - first + 1);
    return name;
}

static bool validate_extra_names(const Names *names, int64_t count)
{
    return names->count == 0 || names->count == count ||
           FAIL("the names do not match the extra rows and columns in number");
}

static bool validate_sizes(const char *what, const double *value, int64_t count)
{
    for (int64_t at = 0; at < count; at++)
        if (!(fabs(value[at]) <= max_value))
            return FAIL("%s has the value %g", what, value[at]);
    return true;
}

static bool validate_members(const char *what, const Ids *ids, int64_t end, const double *value,
                             const uint8_t *basis)
{
    for (int64_t at = 0; at < ids->count; at++) {
        int64_t id = ids->at[at];
        if (id < 0 || id >= end)
            return FAIL("%s id %" PRIu64 " is out of range", what, (uint64_t)id + 1);
        if (at > 0 && id <= ids->at[at - 1])
            return FAIL("%s id %" PRId64 " is repeated or out of order", what, id + 1);
        if (!(fabs(value[at]) <= max_value))
            return FAIL("%s id %" PRId64 " has the value %g", what, id + 1, value[at]);
        if (basis[at] > BASIS_UPPER)
            return FAIL("%s id %" PRId64 " has an unknown basis status", what, id + 1);
    }
    return true;
}

static bool validate_ids(const Restriction *restriction, int64_t rows, int64_t columns)
{
    const Point *point = &restriction->point;
    return validate_members("row", &restriction->rows, rows, point->y, point->row_basis) &&
           validate_members("column", &restriction->columns, columns, point->x,
                            point->column_basis);
}

static bool is_scale(double value)
{
    return value > 0 && value <= max_value;
}

static bool validate_parameters(const Parameters *parameters)
{
    if (parameters->strategy > STRATEGY_2)
        return FAIL("unknown strategy %u", (unsigned)parameters->strategy);
    if (parameters->cycle < 0 || parameters->cycle > MAX_CYCLE)
        return FAIL("cycle %" PRId64 " is out of range", parameters->cycle);
    if (!(parameters->accuracy >= 0 && parameters->accuracy <= 1))
        return FAIL("accuracy %g is not between 0 and 1", parameters->accuracy);
    if (parameters->precision < 0 || parameters->precision > MAX_PRECISION)
        return FAIL("the precision is not a whole number from 0 to %d", MAX_PRECISION);
    if (!(parameters->widening >= 0 && parameters->widening <= 1))
        return FAIL("widening %g is not between 0 and 1", parameters->widening);
    if (!is_scale(parameters->typical_cost) || !is_scale(parameters->cost_spread) ||
        !(parameters->weight == 0 || is_scale(parameters->weight)))
        return FAIL("a cost scale or the primal weight is not a positive number");
    return true;
}

bool restriction_validate(const Restriction *restriction)
{
    const Restriction *r = restriction;
    if (!validate_parameters(&r->parameters))
        return false;
    if (r->status >= STATUS_COUNT)
        return FAIL("unknown status %u", (unsigned)r->status);
    if (isnan(r->bound) || (r->status == STATUS_OPTIMAL && !isfinite(r->objective)))
        return FAIL("the objective or the bound is not a number");
    if (r->parts < 0 || r->parts > MAX_PARTS || r->part < (r->parts > 0) || r->part > r->parts ||
        r->violations < 0 || r->violations > INT64_MAX / MAX_PARTS)
        return FAIL("part %d of %d is impossible", r->part, r->parts);
    if (!validate_sizes("the ray", r->point.ray, r->columns.count) ||
        !validate_sizes("a tail", r->point.x_tail, r->columns.count) ||
        !validate_sizes("a tail", r->point.y_tail, r->rows.count))
        return false;
    if (r->kind == KIND_RESTRICTED_LP && !lp_validate(&r->lp))
        return false;
    if (r->type == PROBLEM_LP)
        return validate_ids(r, MAX_LP_SIZE, MAX_LP_SIZE) &&
               validate_extra_names(&r->extra_row_names, 0) &&
               validate_extra_names(&r->extra_column_names, 0);
    return shape_validate(&r->shape) &&
           validate_ids(r, shape_rows(&r->shape), shape_columns(&r->shape)) &&
           validate_extra_names(&r->extra_row_names,
                                r->rows.count - restriction_standard_rows(r)) &&
           validate_extra_names(&r->extra_column_names, r->columns.count - restriction_cells(r));
}

bool restriction_fits(const Restriction *restriction, const Instance *instance)
{
    const Shape *ours = &restriction->shape, *theirs = &instance->rap.shape;
    if (!instance_has_fingerprint(instance, restriction->fingerprint))
        return false;
    if (restriction->type != instance->type || restriction->maximize != instance->maximize ||
        ours->agents != theirs->agents || ours->tasks != theirs->tasks ||
        ours->rounds != theirs->rounds || ours->extra_rows != theirs->extra_rows ||
        ours->extra_columns != theirs->extra_columns)
        return FAIL("its sizes or sense differ from the instance's");
    return instance->type == PROBLEM_RAP ||
           validate_ids(restriction, instance->lp.rows, instance->lp.columns);
}

void restriction_free(Restriction *restriction)
{
    shape_free(&restriction->shape);
    free(restriction->rows.at);
    free(restriction->columns.at);
    point_free(&restriction->point);
    lp_free(&restriction->lp);
    names_free(&restriction->extra_row_names);
    names_free(&restriction->extra_column_names);
    *restriction = (Restriction){0};
}

const char *kind_word(Kind kind)
{
    static const char *const words[] = {"instance", "column-set", "restricted-lp", "dual", "proof"};
    return words[kind];
}

const char *kind_phrase(Kind kind)
{
    static const char *const phrases[] = {"an instance", "a column set", "a restricted LP",
                                          "a dual", "a proof"};
    return phrases[kind];
}
