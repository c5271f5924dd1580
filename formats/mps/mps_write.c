/* Writes an LP as MPS, one section at a time, each from a walk over its rows or its columns. Words
 * are padded to the columns of the fixed format, and run over them where they must. */
#include "formats/mps/mps_write.h"

#include <string.h>

#include "base/error.h"

enum { NAME_WIDTH = 8, NUMBER_WIDTH = 12 };

typedef struct {
    FILE *stream;
    const Export *export;
    const char *heading; /* of a section that has no record yet */
    bool has_ranges, has_bounds;
    int64_t crossed_row; /* or -1 */
} MpsWriter;

static void put_padded(const MpsWriter *writer, const char *text, int width)
{
    for (; *text; text++, width--)
        putc_unlocked(*text, writer->stream);
    for (; width > 0; width--)
        putc_unlocked(' ', writer->stream);
}

/* Without the zero before its point, a number may just fit the fixed format. */
static void put_number(const MpsWriter *writer, double value)
{
    NumberText number = number_text(value);
    char *zero = number.text + (value < 0);
    if (*zero == '0' && strlen(number.text) > NUMBER_WIDTH)
        memmove(zero, zero + 1, strlen(zero));
    put_padded(writer, number.text, 0);
}

/* A value of NAN is left out. */
static void put_record(MpsWriter *writer, const char *code, const char *first, const char *second,
                       double value)
{
    put_padded(writer, writer->heading, 0);
    writer->heading = "";
    put_padded(writer, " ", 0);
    put_padded(writer, code, 3);
    put_padded(writer, first, second ? NAME_WIDTH : 0);
    if (second) {
        put_padded(writer, "  ", 0);
        put_padded(writer, second, isnan(value) ? 0 : NAME_WIDTH);
    }
    if (!isnan(value)) {
        put_padded(writer, "  ", 0);
        put_number(writer, value);
    }
    put_padded(writer, "\n", 0);
}

/* A row as MPS states it. A ranged G row reaches up from `rhs` by `width`, an L row down. */
typedef struct {
    const char *type;
    double rhs, width;
} RowForm;

/* Of the widths next to upper - lower, it takes one from which a reader gets the exact bounds. */
static RowForm row_form(Range range)
{
    if (range.lower == range.upper)
        return (RowForm){"E", range.lower};
    if (range.lower == -INFINITY)
        return range.upper == INFINITY ? (RowForm){"N"} : (RowForm){"L", range.upper};
    if (range.upper == INFINITY)
        return (RowForm){"G", range.lower};
    double width = range.upper - range.lower;
    const double widths[] = {strtod(number_rounded(width, NUMBER_WIDTH - 2).text, NULL), width,
                             nextafter(width, 0), nextafter(width, INFINITY)};
    for (int at = 0; at < COUNT_OF(widths); at++) {
        if (range.lower + widths[at] == range.upper)
            return (RowForm){"G", range.lower, widths[at]};
        if (range.upper - widths[at] == range.lower)
            return (RowForm){"L", range.upper, widths[at]};
    }
    return (RowForm){"G", range.lower, width};
}

static void put_row_record(MpsWriter *writer, const char *set, int64_t row, double value)
{
    put_record(writer, "", set, export_row_name(writer->export, row, &(ShortName){{0}}), value);
}

static void put_row(void *context, const Vector *row)
{
    MpsWriter *writer = context;
    RowForm form = row_form(row->range);
    ShortName buffer;
    writer->has_ranges |= form.width != 0;
    if (form.width < 0)
        writer->crossed_row = row->key;
    put_record(writer, form.type, export_row_name(writer->export, row->key, &buffer), NULL, NAN);
}

static void put_rhs(void *context, const Vector *row)
{
    double rhs = row_form(row->range).rhs;
    if (rhs != 0)
        put_row_record(context, "RHS", row->key, rhs);
}

static void put_range(void *context, const Vector *row)
{
    double width = row_form(row->range).width;
    if (width != 0)
        put_row_record(context, "RNG", row->key, width);
}

static void put_column(void *context, const Vector *column)
{
    MpsWriter *writer = context;
    ShortName buffer;
    const char *name = export_column_name(writer->export, column->key, &buffer);
    writer->has_bounds |= column->range.lower != 0 || column->range.upper != INFINITY;
    if (column->cost != 0 || column->terms == 0)
        put_record(writer, "", name, export_objective_name(writer->export), column->cost);
    for (int64_t term = 0; term < column->terms; term++)
        put_row_record(writer, name, column->term_key[term], vector_value(column, term));
}

/* Readers differ on what a negative upper bound does to a lower one that is not stated. */
static void put_bounds(void *context, const Vector *column)
{
    MpsWriter *writer = context;
    ShortName buffer;
    const char *name = export_column_name(writer->export, column->key, &buffer);
    double lower = column->range.lower, upper = column->range.upper;
    if (writer->export->integer && !export_column_is_extra(writer->export, column->key))
        upper = fmin(upper, 1);
    if (lower == upper) {
        put_record(writer, "FX", "BND", name, lower);
        return;
    }
    if (lower == -INFINITY)
        put_record(writer, upper == INFINITY ? "FR" : "MI", "BND", name, NAN);
    if (upper != INFINITY)
        put_record(writer, "UP", "BND", name, upper);
    if (lower != -INFINITY && (lower != 0 || upper < 0))
        put_record(writer, "LO", "BND", name, lower);
}

static void put_marker(const MpsWriter *writer, const char *marker)
{
    if (writer->export->integer)
        fprintf(writer->stream, "    MARKER    'MARKER'                 '%s'\n", marker);
}

static bool put_sections(MpsWriter *writer)
{
    const Export *export = writer->export;
    writer->heading = "ROWS\n";
    put_record(writer, "N", export_objective_name(export), NULL, NAN);
    if (!export_walk_rows(export, put_row, writer))
        return false;
    if (writer->crossed_row >= 0)
        return FAIL("MPS cannot state row %s, whose bounds cross: use --format lp",
                    export_row_name(export, writer->crossed_row, &(ShortName){{0}}));
    fputs("COLUMNS\n", writer->stream);
    put_marker(writer, "INTORG");
    if (!export_walk_columns(export, put_column, writer))
        return false;
    put_marker(writer, "INTEND");
    fputs("RHS\n", writer->stream);
    if (!export_walk_rows(export, put_rhs, writer))
        return false;
    writer->heading = "RANGES\n";
    if (writer->has_ranges && !export_walk_rows(export, put_range, writer))
        return false;
    writer->heading = "BOUNDS\n";
    if ((writer->has_bounds || export->integer) && !export_walk_columns(export, put_bounds, writer))
        return false;
    fputs("ENDATA\n", writer->stream);
    return true;
}

bool mps_write(FILE *stream, Export export)
{
    export_begin(&export, DIALECT_MPS);
    if (export.maximize)
        fputs(MPS_NEGATED_MARK "\n* The objective below is the negative of one to be maximized.\n",
              stream);
    export_write_legend(&export, stream, '*');
    /* The word FREE stops clp from guessing at words by their columns. */
    fprintf(stream, "NAME          %-8s  FREE\n", export.shape ? "RAP" : "LP");
    bool written = put_sections(&(MpsWriter){stream, &export, .crossed_row = -1});
    export_end(&export);
    return written;
}
