/* A dual as the table kind,name,value,price,low,high. A RAP's is written line by line, since it may
 * have more columns than memory would hold as text. */
#include <string.h>

#include "base/sort.h"
#include "formats/report/dual/dual_report.h"
#include "formats/report/dual/margins.h"
#include "model/tolerance.h"
#include "plan/sensitivity/noise.h"

enum { ROWS_AT_ONCE = 1024 };

/* A vertex has this share of the noise of any other point. */
static const double vertex_share = 1e-3;

typedef struct {
    FILE *stream;
    bool maximize;
    Table table;
} Listing;

static Listing listing_begin(FILE *stream, bool maximize)
{
    Listing listing = {stream, maximize};
    table_headings(&listing.table, "kind|name|value|price|low|high");
    return listing;
}

static void listing_add(Listing *listing, bool is_column, const char *name, Margin margin)
{
    Table *table = &listing->table;
    margin = margin_in_users_sense(listing->maximize, is_column, margin);
    table_text(table, is_column ? "column" : "row");
    table_text(table, name);
    table_real(table, margin.value);
    table_real(table, margin.price);
    table_real(table, margin.low);
    table_real(table, margin.high);
    if (table_rows(table) >= ROWS_AT_ONCE)
        table_flush_csv(listing->stream, table);
}

static void listing_end(Listing *listing)
{
    table_flush_csv(listing->stream, &listing->table);
    table_free(&listing->table);
}

void lp_report_write_csv(FILE *stream, const Instance *instance, const LpSensitivity *margins)
{
    const Lp *lp = &instance->lp;
    Listing listing = listing_begin(stream, instance->maximize);
    for (int32_t column = 0; column < lp->columns; column++)
        listing_add(&listing, true, LABEL(&lp->column_names, column), margins->columns[column]);
    for (int32_t row = 0; row < lp->rows; row++)
        listing_add(&listing, false, LABEL(&lp->row_names, row), margins->rows[row]);
    listing_end(&listing);
}

typedef struct {
    char text[4 * MAX_NAME_BYTES];
} LongName;

/* Such as "Ann / Oncology / Spring", or "load: agent 3 / round 1": the parts that the cell has. */
static const char *cell_name(const Shape *shape, const char *kind, Cell cell, LongName *name)
{
    const Names *names[] = {&shape->agent_names, &shape->task_names, &shape->round_names};
    const char *nouns[] = {"agent ", "task ", "round "};
    const int32_t members[] = {cell.agent, cell.task, cell.round};
    char *const start = stpcpy(name->text, kind), *end = start;
    for (int at = 0; at < COUNT_OF(members); at++) {
        if (members[at] < 0)
            continue;
        end = stpcpy(end, end > start ? " / " : "");
        end = stpcpy(end, names[at]->count > 0 ? "" : nouns[at]);
        end = stpcpy(end, LABEL(names[at], members[at]));
    }
    return name->text;
}

/* `ranged` is null if there are no ranges. */
static Margin rap_margin(const Prices *prices, double value, double price, const Margin *ranged)
{
    const double noise =
        (ranged ? vertex_share : 1) * prices->noise + SOLVE_TOLERANCE * fabs(price);
    return (Margin){ranged ? ranged->value : value, without_noise(price, noise),
                    .low = ranged ? ranged->low : NAN, .high = ranged ? ranged->high : NAN};
}

static bool list_columns(Listing *listing, const Prices *prices, const Margin *ranged)
{
    const Rap *rap = &prices->instance->rap;
    const Shape *shape = &rap->shape;
    PricedLine line = {prices};
    LongName name;
    for (int64_t number = 0; number < shape_lines(shape); number++) {
        priced_line_read(&line, number);
        for (int32_t at = 0; at < line.cells.count; at++) {
            const int64_t id = number * shape->tasks + line_task(&line.cells, at);
            if (line.reduced.at[at] != INFINITY)
                listing_add(listing, true, cell_name(shape, "", cell_of(shape, id), &name),
                            rap_margin(prices, value_of_column(prices, id), line.reduced.at[at],
                                       ranged ? ranged++ : NULL));
        }
    }
    Terms terms = {0};
    for (int64_t id = shape_cells(shape); id < shape_columns(shape); id++) {
        double reduced = rap_extra_column(rap, id, &terms).cost;
        for (int64_t at = 0; at < terms.count; at++)
            reduced -= terms.at[at].value * price_of_row(prices, terms.at[at].row);
        listing_add(
            listing, true, rap_column_name(rap, id).text,
            rap_margin(prices, value_of_column(prices, id), reduced, ranged ? ranged++ : NULL));
    }
    free(terms.at);
    return priced_line_close(&line);
}

/* Each term of each column in use, times the column's value, by rows. */
static Terms products_of(const Prices *prices)
{
    const Restriction *dual = prices->dual;
    Terms terms = {0}, products = {0};
    for (int64_t column = 0; column < dual->columns.count; column++) {
        if (dual->point.x[column] == 0)
            continue;
        rap_column_terms(&prices->instance->rap, dual->columns.at[column], &terms);
        for (int64_t at = 0; at < terms.count; at++)
            APPEND(products, (Term){terms.at[at].row, terms.at[at].value * dual->point.x[column]});
    }
    Pool pool = {0};
    int64_t *rows = NEW(&pool, int64_t, products.count);
    for (int64_t at = 0; at < products.count; at++)
        rows[at] = products.at[at].row;
    const int32_t *order = order_by_id(&pool, rows, (int32_t)products.count);
    terms.count = 0;
    for (int64_t at = 0; at < products.count; at++)
        APPEND(terms, products.at[order[at]]);
    free(products.at);
    pool_free(&pool);
    return terms;
}

static void list_rows(Listing *listing, const Prices *prices, const Margin *ranged)
{
    const Rap *rap = &prices->instance->rap;
    const char *kinds[] = {
        [ROW_AGENT] = "load: ", [ROW_TASK] = "places: ", [ROW_PAIR] = "repeats: "};
    const Terms products = products_of(prices);
    LongName name;
    for (int64_t row = 0, next = 0; row < shape_rows(&rap->shape); row++) {
        const RowMeaning meaning = shape_row_meaning(&rap->shape, row);
        double activity = 0;
        for (; next < products.count && products.at[next].row == row; next++)
            activity += products.at[next].value;
        listing_add(listing, false,
                    meaning.kind == ROW_EXTRA
                        ? rap_row_name(rap, row).text
                        : cell_name(&rap->shape, kinds[meaning.kind], meaning.cell, &name),
                    rap_margin(prices, without_noise(activity, 2 * FEASIBILITY_TOLERANCE),
                               price_of_row(prices, row), ranged ? &ranged[row] : NULL));
    }
    free(products.at);
}

bool rap_report_write_csv(FILE *stream, const Prices *prices, const LpSensitivity *ranges)
{
    Listing listing = listing_begin(stream, prices->instance->maximize);
    const bool read = list_columns(&listing, prices, ranges->columns);
    if (read)
        list_rows(&listing, prices, ranges->rows);
    listing_end(&listing);
    return read;
}
