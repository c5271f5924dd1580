/* Writes an LP in the part of the CPLEX LP format that clp, glpsol and HiGHS all read. A ranged row
 * becomes two rows, and the objective's constant is the cost of a column that is fixed at 1. */
#include "formats/mps/cplex_write.h"

enum { WRAP_AFTER = 72 };

typedef struct {
    FILE *stream;
    const Export *export;
    int width;           /* of the line so far */
    const char *heading; /* of a section that has no line yet */
    int64_t any_column;  /* stands in an empty row, times zero; -1 until one is seen */
    bool has_row, lists_generals;
} CplexWriter;

static void put(CplexWriter *writer, const char *text)
{
    for (; *text; text++) {
        putc_unlocked(*text, writer->stream);
        writer->width = *text == '\n' ? 0 : writer->width + 1;
    }
}

static void put_column_name(CplexWriter *writer, int64_t column)
{
    put(writer, " ");
    put(writer,
        column < 0 ? "constant" : export_column_name(writer->export, column, &(ShortName){{0}}));
}

static void put_term(CplexWriter *writer, double value, int64_t column)
{
    put(writer, writer->width > WRAP_AFTER ? "\n " : "");
    put(writer, value < 0 ? " -" : " +");
    if (fabs(value) != 1) {
        put(writer, " ");
        put(writer, number_text(fabs(value)).text);
    }
    put_column_name(writer, column);
}

/* Zero costs too, so that every column exists and keeps its place. */
static void put_cost(void *context, const Vector *column)
{
    CplexWriter *writer = context;
    writer->any_column = column->key;
    put_term(writer, in_users_sense(writer->export->maximize, column->cost), column->key);
}

static void put_constraint(CplexWriter *writer, const Vector *row, const char *name,
                           const char *relation, double rhs)
{
    if (name)
        writer->width = fprintf(writer->stream, " %s:", name);
    if (row->terms == 0)
        put_term(writer, 0, writer->any_column);
    for (int64_t term = 0; term < row->terms; term++)
        put_term(writer, vector_value(row, term), row->term_key[term]);
    put(writer, relation);
    put(writer, number_text(rhs).text);
    put(writer, "\n");
    writer->has_row = true;
}

static void put_row(void *context, const Vector *row)
{
    CplexWriter *writer = context;
    ShortName buffer;
    const char *name = export_row_name(writer->export, row->key, &buffer);
    Range range = row->range;
    if (range.lower == range.upper) {
        put_constraint(writer, row, name, " = ", range.lower);
        return;
    }
    char second[sizeof buffer.text + 1];
    if (range.lower != -INFINITY) {
        put_constraint(writer, row, name, " >= ", range.lower);
        /* No other name holds an apostrophe. */
        snprintf(second, sizeof second, "%s'", name);
        name = second;
    }
    if (range.upper != INFINITY)
        put_constraint(writer, row, name, " <= ", range.upper);
}

static void begin_line(CplexWriter *writer)
{
    put(writer, writer->heading);
    writer->heading = "";
}

static void put_bounds(void *context, const Vector *column)
{
    CplexWriter *writer = context;
    ShortName buffer;
    NumberText lower = number_text(column->range.lower);
    Range range = column->range;
    if (range.lower == 0 && range.upper == INFINITY)
        return;
    const char *name = export_column_name(writer->export, column->key, &buffer);
    begin_line(writer);
    if (range.lower == range.upper)
        fprintf(writer->stream, " %s = %s\n", name, lower.text);
    else if (range.upper != INFINITY)
        fprintf(writer->stream, " %s <= %s <= %s\n", lower.text, name,
                number_text(range.upper).text);
    else if (range.lower != -INFINITY)
        fprintf(writer->stream, " %s >= %s\n", name, lower.text);
    else
        fprintf(writer->stream, " %s free\n", name);
}

/* The cells are binary. The extra columns are general integers, and so keep their bounds. */
static void put_integer(void *context, const Vector *column)
{
    CplexWriter *writer = context;
    if (column->key == writer->export->constant_key ||
        export_column_is_extra(writer->export, column->key) != writer->lists_generals)
        return;
    begin_line(writer);
    put_column_name(writer, column->key);
    put(writer, "\n");
}

static bool put_sections(CplexWriter *writer)
{
    const Export *export = writer->export;
    fprintf(writer->stream, "%s\n %s:", export->maximize ? "Maximize" : "Minimize",
            export_objective_name(export));
    if (!export_walk_columns(export, put_cost, writer))
        return false;
    if (writer->any_column < 0)
        put_term(writer, 0, writer->any_column);
    put(writer, "\nSubject To\n");
    if (!export_walk_rows(export, put_row, writer))
        return false;
    if (!writer->has_row) /* glpsol wants one */
        put_constraint(writer, &(Vector){0}, NULL, " >= ", 0);
    writer->heading = "Bounds\n";
    if (!export_walk_columns(export, put_bounds, writer))
        return false;
    writer->heading = "Binaries\n";
    if (export->integer && !export_walk_columns(export, put_integer, writer))
        return false;
    writer->heading = "Generals\n";
    writer->lists_generals = true;
    if (export->integer && export->shape->extra_columns > 0 &&
        !export_walk_columns(export, put_integer, writer))
        return false;
    put(writer, "End\n");
    return true;
}

bool cplex_write(FILE *stream, Export export)
{
    export_begin(&export, DIALECT_CPLEX);
    export_write_legend(&export, stream, '\\');
    bool written = put_sections(&(CplexWriter){stream, &export, .any_column = -1});
    export_end(&export);
    return written;
}
