/* Each row's activity is summed without rounding. It may miss a bound by the rounding  of its own
 * terms that are not integers, since an extra column may have to hold a sum of costs in one double.
 */
#include "verify/family.h"

#include "base/sort.h"
#include "model/tolerance.h"

/* The products that make up one family's activities, in any order. */
typedef struct {
    Ids rows;
    Reals coefficients, values;
} Products;

static void add_products(Products *products, const Terms *terms, double value)
{
    for (int64_t at = 0; at < terms->count; at++) {
        APPEND(products->rows, terms->at[at].row);
        APPEND(products->coefficients, terms->at[at].value);
        APPEND(products->values, value);
    }
}

static void take_cells(const Rap *rap, const RowFamily *family, const Ids *ids, Products *products)
{
    Segments segments = {0};
    Terms terms = {0};
    for (int64_t at = 0; at < ids->count; at++) {
        Cell cell = cell_of(&rap->shape, ids->at[at]);
        segments.count = terms.count = 0;
        family->methods->list_segments(family, rap, cell.round, cell.agent, &segments);
        segments_list_terms(&segments, cell.task, &terms);
        add_products(products, &terms, 1);
    }
    free(segments.at);
    free(terms.at);
}

static void take_columns(const Rap *rap, const RowFamily *family, const double *extra,
                         Products *products, Audit *audit)
{
    Terms terms = {0};
    for (int64_t number = 0; extra && number < family->columns; number++) {
        const int64_t id = family->first_column + number;
        const double value = extra[id - shape_cells(&rap->shape)];
        if (value == 0)
            continue;
        terms.count = 0;
        ExtraColumn column = family->methods->column(family, rap, number, &terms);
        if (!(value > 0 && value <= column.upper) || (column.is_integer && value != rint(value)))
            audit_record(audit, &(Breach){BREACH_EXTRA_COLUMN, .id = id, .amount = value,
                                          .limit = column.upper});
        sum_add_product(&audit->cost, column.cost, value);
        add_products(products, &terms, value);
    }
    free(terms.at);
}

static void check_activities(const Rap *rap, const RowFamily *family, const Products *products,
                             Audit *audit)
{
    Pool pool = {0};
    const int32_t count = (int32_t)products->rows.count;
    const int32_t *order = order_by_id(&pool, products->rows.at, count);
    int32_t next = 0;
    for (int64_t row = 0; family->holds_at_zero ? next < count : row < family->rows; row++) {
        row = family->holds_at_zero ? products->rows.at[order[next]] : row;
        Sum activity = {0};
        double slack = 0;
        for (; next < count && products->rows.at[order[next]] == row; next++) {
            const double coefficient = products->coefficients.at[order[next]];
            const double value = products->values.at[order[next]];
            sum_add_product(&activity, coefficient, value);
            if (coefficient != rint(coefficient) || value != rint(value))
                slack += ROUNDING_TOLERANCE * fabs(coefficient * value);
        }
        const Range bounds = family->methods->row_bounds(family, rap, row);
        const bool is_under = sum_lower(&activity) < bounds.lower - slack;
        if (is_under || sum_upper(&activity) > bounds.upper + slack)
            audit_record(audit, &(Breach){BREACH_EXTRA_ROW, .id = family->first_row + row,
                                          .amount = sum_value(&activity),
                                          .limit = is_under ? bounds.lower : bounds.upper});
    }
    pool_free(&pool);
}

void verify_family(const Rap *rap, const RowFamily *family, const Ids *ids, const double *extra,
                   Audit *audit)
{
    Products products = {0};
    if (family->rows > 0)
        take_cells(rap, family, ids, &products);
    take_columns(rap, family, extra, &products, audit);
    check_activities(rap, family, &products, audit);
    free(products.rows.at);
    free(products.coefficients.at);
    free(products.values.at);
}
