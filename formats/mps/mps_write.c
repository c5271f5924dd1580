#include "formats/mps/mps_write.h"

#include <string.h>

#include "base/error.h"

enum { NAME_WIDTH = 8, NUMBER_WIDTH = 12 };

typedef struct {
    FILE *stream;
    const Export *export;
    const char *heading; /* of a section that has no card yet */
    bool has_ranges, has_bounds;
    int64_t crossed_row; /* or -1 */
} Deck;

static void put_field(const Deck *deck, const char *text, int width)
{
    for (; *text; text++, width--)
        putc_unlocked(*text, deck->stream);
    for (; width > 0; width--)
        putc_unlocked(' ', deck->stream);
}

/* Without the zero before its point, a number may just fit the fixed format. */
static void put_number(const Deck *deck, double value)
{
    NumberText number = number_text(value);
    char *zero = number.text + (value < 0);
    if (*zero == '0' && strlen(number.text) > NUMBER_WIDTH)
        memmove(zero, zero + 1, strlen(zero));
    put_field(deck, number.text, 0);
}

/* A value of NAN leaves its field out. */
static void put_card(Deck *deck, const char *code, const char *first, const char *second,
                     double value)
{
    put_field(deck, deck->heading, 0);
    deck->heading = "";
    put_field(deck, " ", 0);
    put_field(deck, code, 3);
    put_field(deck, first, second ? NAME_WIDTH : 0);
    if (second) {
        put_field(deck, "  ", 0);
        put_field(deck, second, isnan(value) ? 0 : NAME_WIDTH);
    }
    if (!isnan(value)) {
        put_field(deck, "  ", 0);
        put_number(deck, value);
    }
    put_field(deck, "\n", 0);
}

/* A row as MPS states it. A ranged G row reaches up from its side by `width`, an L row down. */
typedef struct {
    const char *type;
    double side, width;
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

static void put_row_card(Deck *deck, const char *set, int64_t row, double value)
{
    put_card(deck, "", set, export_row_name(deck->export, row, &(NumberText){{0}}), value);
}

static void put_row(void *context, const Vector *row)
{
    Deck *deck = context;
    RowForm form = row_form(row->range);
    NumberText buffer;
    deck->has_ranges |= form.width != 0;
    if (form.width < 0)
        deck->crossed_row = row->key;
    put_card(deck, form.type, export_row_name(deck->export, row->key, &buffer), NULL, NAN);
}

static void put_side(void *context, const Vector *row)
{
    double side = row_form(row->range).side;
    if (side != 0)
        put_row_card(context, "RHS", row->key, side);
}

static void put_range(void *context, const Vector *row)
{
    double width = row_form(row->range).width;
    if (width != 0)
        put_row_card(context, "RNG", row->key, width);
}

static void put_column(void *context, const Vector *column)
{
    Deck *deck = context;
    NumberText buffer;
    const char *name = export_column_name(deck->export, column->key, &buffer);
    deck->has_bounds |= column->range.lower != 0 || column->range.upper != INFINITY;
    if (column->cost != 0 || column->terms == 0)
        put_card(deck, "", name, export_objective_name(deck->export), column->cost);
    for (int64_t term = 0; term < column->terms; term++)
        put_row_card(deck, name, column->term_key[term], vector_value(column, term));
}

/* Readers differ on what a negative upper bound does to a lower one that is not stated. */
static void put_bounds(void *context, const Vector *column)
{
    Deck *deck = context;
    NumberText buffer;
    const char *name = export_column_name(deck->export, column->key, &buffer);
    double lower = column->range.lower, upper = column->range.upper;
    if (deck->export->integer)
        upper = fmin(upper, 1);
    if (lower == upper) {
        put_card(deck, "FX", "BND", name, lower);
        return;
    }
    if (lower == -INFINITY)
        put_card(deck, upper == INFINITY ? "FR" : "MI", "BND", name, NAN);
    if (upper != INFINITY)
        put_card(deck, "UP", "BND", name, upper);
    if (lower != -INFINITY && (lower != 0 || upper < 0))
        put_card(deck, "LO", "BND", name, lower);
}

static void put_marker(const Deck *deck, const char *marker)
{
    if (deck->export->integer)
        fprintf(deck->stream, "    MARKER    'MARKER'                 '%s'\n", marker);
}

static bool put_sections(Deck *deck)
{
    const Export *export = deck->export;
    deck->heading = "ROWS\n";
    put_card(deck, "N", export_objective_name(export), NULL, NAN);
    if (!export_walk_rows(export, put_row, deck))
        return false;
    if (deck->crossed_row >= 0)
        return FAIL("MPS cannot state row %s, whose bounds cross: use --format lp",
                    export_row_name(export, deck->crossed_row, &(NumberText){{0}}));
    fputs("COLUMNS\n", deck->stream);
    put_marker(deck, "INTORG");
    if (!export_walk_columns(export, put_column, deck))
        return false;
    put_marker(deck, "INTEND");
    fputs("RHS\n", deck->stream);
    if (!export_walk_rows(export, put_side, deck))
        return false;
    deck->heading = "RANGES\n";
    if (deck->has_ranges && !export_walk_rows(export, put_range, deck))
        return false;
    deck->heading = "BOUNDS\n";
    if ((deck->has_bounds || export->integer) && !export_walk_columns(export, put_bounds, deck))
        return false;
    fputs("ENDATA\n", deck->stream);
    return true;
}

bool mps_write(FILE *stream, Export export)
{
    export_begin(&export, DIALECT_MPS);
    if (export.maximize)
        fputs(MPS_NEGATED_MARK "\n* The objective below is the negative of one to be maximized.\n",
              stream);
    export_write_legend(&export, stream, '*');
    /* The word FREE stops clp from guessing at fields by their columns. */
    fprintf(stream, "NAME          %-8s  FREE\n", export.shape ? "RAP" : "LP");
    bool written = put_sections(&(Deck){stream, &export, .crossed_row = -1});
    export_end(&export);
    return written;
}
