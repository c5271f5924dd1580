#include "formats/mps/cplex_write.h"

enum { WRAP_AFTER = 72 };

typedef struct {
    FILE *stream;
    const Export *export;
    int width;           /* of the line so far */
    const char *heading; /* of a section that has no line yet */
    int64_t any_column;  /* stands in an empty row, times zero; -1 until one is seen */
    bool has_row;
} Page;

static void put(Page *page, const char *text)
{
    for (; *text; text++) {
        putc_unlocked(*text, page->stream);
        page->width = *text == '\n' ? 0 : page->width + 1;
    }
}

static void put_column_name(Page *page, int64_t column)
{
    put(page, " ");
    put(page,
        column < 0 ? "constant" : export_column_name(page->export, column, &(NumberText){{0}}));
}

static void put_term(Page *page, double value, int64_t column)
{
    put(page, page->width > WRAP_AFTER ? "\n " : "");
    put(page, value < 0 ? " -" : " +");
    if (fabs(value) != 1) {
        put(page, " ");
        put(page, number_text(fabs(value)).text);
    }
    put_column_name(page, column);
}

/* Zero costs too, so that every column exists and keeps its place. */
static void put_cost(void *context, const Vector *column)
{
    Page *page = context;
    page->any_column = column->key;
    put_term(page, in_users_sense(page->export->maximize, column->cost), column->key);
}

static void put_constraint(Page *page, const Vector *row, const char *name, const char *relation,
                           double side)
{
    if (name)
        page->width = fprintf(page->stream, " %s:", name);
    if (row->terms == 0)
        put_term(page, 0, page->any_column);
    for (int64_t term = 0; term < row->terms; term++)
        put_term(page, vector_value(row, term), row->term_key[term]);
    put(page, relation);
    put(page, number_text(side).text);
    put(page, "\n");
    page->has_row = true;
}

static void put_row(void *context, const Vector *row)
{
    Page *page = context;
    NumberText buffer;
    const char *name = export_row_name(page->export, row->key, &buffer);
    Range range = row->range;
    if (range.lower == range.upper) {
        put_constraint(page, row, name, " = ", range.lower);
        return;
    }
    char second[128];
    if (range.lower != -INFINITY) {
        put_constraint(page, row, name, " >= ", range.lower);
        /* No other name holds an apostrophe. */
        snprintf(second, sizeof second, "%s'", name);
        name = second;
    }
    if (range.upper != INFINITY)
        put_constraint(page, row, name, " <= ", range.upper);
}

static void begin_line(Page *page)
{
    put(page, page->heading);
    page->heading = "";
}

static void put_bounds(void *context, const Vector *column)
{
    Page *page = context;
    NumberText buffer, lower = number_text(column->range.lower);
    Range range = column->range;
    if (range.lower == 0 && range.upper == INFINITY)
        return;
    const char *name = export_column_name(page->export, column->key, &buffer);
    begin_line(page);
    if (range.lower == range.upper)
        fprintf(page->stream, " %s = %s\n", name, lower.text);
    else if (range.upper != INFINITY)
        fprintf(page->stream, " %s <= %s <= %s\n", lower.text, name, number_text(range.upper).text);
    else if (range.lower != -INFINITY)
        fprintf(page->stream, " %s >= %s\n", name, lower.text);
    else
        fprintf(page->stream, " %s free\n", name);
}

static void put_binary(void *context, const Vector *column)
{
    Page *page = context;
    if (column->key == page->export->constant_key)
        return;
    begin_line(page);
    put_column_name(page, column->key);
    put(page, "\n");
}

static bool put_sections(Page *page)
{
    const Export *export = page->export;
    fprintf(page->stream, "%s\n %s:", export->maximize ? "Maximize" : "Minimize",
            export_objective_name(export));
    if (!export_walk_columns(export, put_cost, page))
        return false;
    if (page->any_column < 0)
        put_term(page, 0, page->any_column);
    put(page, "\nSubject To\n");
    if (!export_walk_rows(export, put_row, page))
        return false;
    if (!page->has_row) /* glpsol wants one */
        put_constraint(page, &(Vector){0}, NULL, " >= ", 0);
    page->heading = "Bounds\n";
    if (!export_walk_columns(export, put_bounds, page))
        return false;
    page->heading = "Binaries\n";
    if (export->integer && !export_walk_columns(export, put_binary, page))
        return false;
    put(page, "End\n");
    return true;
}

bool cplex_write(FILE *stream, Export export)
{
    export_begin(&export, DIALECT_CPLEX);
    export_write_legend(&export, stream, '\\');
    bool written = put_sections(&(Page){stream, &export, .any_column = -1});
    export_end(&export);
    return written;
}
