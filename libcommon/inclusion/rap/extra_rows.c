#include "inclusion/rap/extra_rows.h"

#include <float.h>

#include "base/sort.h"
#include "lp/residuals.h"

ExtraTerms extra_terms_of(const Rap *rap, const Ids *columns, const double *x)
{
    const Shape *shape = &rap->shape;
    ExtraTerms extra = {0};
    Segments segments = {0};
    Terms own = {0};
    APPEND(extra.start, 0);
    for (int64_t at = 0, line = -1; at < columns->count; at++) {
        int64_t id = columns->at[at];
        own.count = 0;
        if ((!x || x[at] != 0) && id >= shape_cells(shape)) {
            rap_extra_column(rap, id, &own);
        } else if (!x || x[at] != 0) {
            if (id / shape->tasks != line)
                rap_extra_segments(rap, line = id / shape->tasks, &segments);
            segments_list_terms(&segments, (int32_t)(id - line * shape->tasks), &own);
            terms_sort(&own);
        }
        for (int64_t term = 0; term < own.count; term++)
            APPEND(extra.terms, own.at[term]);
        APPEND(extra.start, extra.terms.count);
    }
    free(segments.at);
    free(own.at);
    return extra;
}

void extra_terms_free(ExtraTerms *extra)
{
    free(extra->start.at);
    free(extra->terms.at);
}

/* The extra rows in which x has a term, ascending, and their activities. */
static void add_up_activities(const Rap *rap, const Restriction *set, Ids *rows, Reals *activity)
{
    Pool pool = {0};
    ExtraTerms extra = extra_terms_of(rap, &set->columns, set->point.x);
    int64_t *row = NEW(&pool, int64_t, extra.terms.count);
    double *share = NEW(&pool, double, extra.terms.count);
    for (int64_t column = 0; column < set->columns.count; column++) {
        for (int64_t at = extra.start.at[column]; at < extra.start.at[column + 1]; at++) {
            row[at] = extra.terms.at[at].row;
            share[at] = extra.terms.at[at].value * set->point.x[column];
        }
    }
    const int32_t *order = order_by_id(&pool, row, (int32_t)extra.terms.count);
    for (int64_t at = 0; at < extra.terms.count; at++) {
        if (at == 0 || row[order[at]] != row[order[at - 1]]) {
            APPEND(*rows, row[order[at]]);
            APPEND(*activity, 0);
        }
        activity->at[activity->count - 1] += share[order[at]];
    }
    extra_terms_free(&extra);
    pool_free(&pool);
}

void list_violated_extra_rows(const Rap *rap, const Restriction *set, double tolerance, Ids *rows)
{
    Ids used = {0};
    Reals activity = {0};
    if (rap->shape.extra_rows > 0)
        add_up_activities(rap, set, &used, &activity);
    for (int64_t at = 0; at < used.count; at++) {
        Range bounds = rap_row_range(rap, used.at[at]);
        if (fmax(bounds.lower - activity.at[at], activity.at[at] - bounds.upper) > tolerance)
            APPEND(*rows, used.at[at]);
    }
    for (int64_t number = PAPER_FAMILIES; number < rap->families.count; number++) {
        const RowFamily *family = &rap->families.at[number];
        for (int64_t row = 0; !family->holds_at_zero && row < family->rows; row++) {
            Range bounds = family->methods->row_bounds(family, rap, row);
            if (miss_of(0, bounds.lower, bounds.upper) > fmax(tolerance, 0) &&
                ids_find(used.at, used.count, family->first_row + row) < 0)
                APPEND(*rows, family->first_row + row);
        }
    }
    free(used.at);
    free(activity.at);
}

Ids list_needed_extra_columns(const Rap *rap, const Ids *rows)
{
    Ids needed = {0};
    Terms terms = {0};
    for (int64_t id = shape_cells(&rap->shape); id < shape_columns(&rap->shape); id++) {
        bool is_needed = rap_extra_column(rap, id, &terms).cost < 0;
        for (int64_t at = 0; at < terms.count && !is_needed; at++)
            is_needed = ids_find(rows->at, rows->count, terms.at[at].row) >= 0;
        if (is_needed)
            APPEND(needed, id);
    }
    free(terms.at);
    return needed;
}

ExtraDuals extra_duals_of(const Rap *rap, const Restriction *dual)
{
    ExtraDuals duals = {0};
    for (int64_t at =
             ids_lower_bound(dual->rows.at, dual->rows.count, first_extra_row(&rap->shape));
         at < dual->rows.count; at++) {
        double y = dual->point.y[at];
        Range bounds = rap_row_range(rap, dual->rows.at[at]);
        if (y != 0 && isfinite(y > 0 ? bounds.lower : bounds.upper)) {
            APPEND(duals.rows, dual->rows.at[at]);
            APPEND(duals.y, y);
        }
    }
    return duals;
}

void extra_duals_free(ExtraDuals *duals)
{
    free(duals->rows.at);
    free(duals->y.at);
}

/* At least price + term, even if the term was rounded itself. */
static inline double raised_by(double price, double term)
{
    return price + (term + 2 * DBL_EPSILON * (MIN(fabs(price), DBL_MAX) + fabs(term)));
}

/* Returns whether it changed a price. */
static bool add_segment(Segment segment, const ExtraDuals *duals, double *price)
{
    const int64_t end = segment.row + (segment.row_per_task ? segment.count : 1);
    bool changed = false;
    for (int64_t at = ids_lower_bound(duals->rows.at, duals->rows.count, segment.row);
         at < duals->rows.count && duals->rows.at[at] < end; at++) {
        const int32_t first = (int32_t)(duals->rows.at[at] - segment.row);
        const int32_t last = segment.row_per_task ? first : segment.count - 1;
        const double y = duals->y.at[at];
        for (int32_t place = first; place <= last; place++) {
            double *sum = &price[segment_task(&segment, place)];
            *sum = raised_by(*sum, y * segment_term(&segment, place).value);
        }
        changed = true;
    }
    return changed;
}

bool add_extra_prices(const Rap *rap, const ExtraDuals *duals, int64_t line, Segments *segments,
                      double *price)
{
    if (duals->rows.count == 0)
        return false;
    bool changed = false;
    rap_extra_segments(rap, line, segments);
    for (int64_t at = 0; at < segments->count; at++)
        changed |= add_segment(segments->at[at], duals, price);
    return changed;
}
