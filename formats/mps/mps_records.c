#include "formats/mps/mps_records.h"

#include <ctype.h>
#include <string.h>

#include "base/error.h"

enum { CACHED_NAMES = 10000 };

static bool same_span(Span a, Span b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.at, b.at, (size_t)a.length) == 0);
}

/* Fortran writes 1.5D+03. */
static bool take_number(Span word, double *value)
{
    if (number_parse(word.at, word.length, value))
        return true;
    char copy[64];
    int64_t length = word.length <= COUNT_OF(copy) ? word.length : 0;
    for (int64_t at = 0; at < length; at++)
        copy[at] = toupper((uint8_t)word.at[at]) == 'D' ? 'e' : word.at[at];
    return number_parse(copy, length, value) || span_number(word, value);
}

/* In a dense column each row follows the last, which spares a search of a table that is too
 * large for the cache. */
int32_t mps_find_row(const MpsModel *model, Span name, int32_t last)
{
    const Names *names = &model->row_names;
    if (names->count > CACHED_NAMES && last + 1 < names->count) {
        const char *next = names_at(names, last + 1);
        if (strncmp(next, name.at, (size_t)name.length) == 0 && next[name.length] == '\0')
            return last + 1;
    }
    return names_find(names, name.at, name.length);
}

static bool find_row(MpsModel *model, Span name, int32_t *row)
{
    *row = model->last_row = mps_find_row(model, name, model->last_row);
    return *row >= 0 || FAIL("row \"%.*s\" is not listed under ROWS", SHOWN(name));
}

bool mps_take_sense(MpsModel *model, const MpsRecord *record)
{
    static const char *const senses[] = {"min",      "max",      "minimize", "maximize",
                                         "minimise", "maximise", "minimum",  "maximum"};
    int sense = span_choice(record->word[0], senses, COUNT_OF(senses));
    model->builder.maximize = sense % 2 == 1;
    return (sense >= 0 && record->count == 1) ||
           FAIL("the sense \"%.*s\" is neither MIN nor MAX", SHOWN(record->word[0]));
}

bool mps_take_objective_name(MpsModel *model, const MpsRecord *record)
{
    model->objective_name = record->word[0];
    return model->rows.count == 0 || FAIL("OBJNAME must come before ROWS");
}

bool mps_take_row(MpsModel *model, const MpsRecord *record)
{
    if (record->count != 2)
        return FAIL("a row needs a type and a name");
    Span name = record->word[1];
    char type = (char)toupper((uint8_t)record->word[0].at[0]);
    if (record->word[0].length != 1 || !strchr("NLGE", type))
        return FAIL("the row type \"%.*s\" is not N, L, G or E", SHOWN(record->word[0]));
    if (!name_fits(&model->row_names, name))
        return false;
    int32_t row = names_intern(&model->row_names, name.at, name.length);
    if (row < model->rows.count)
        return FAIL("row \"%.*s\" is listed twice", SHOWN(name));
    APPEND(model->rows, (MpsRow){type, type == 'N' ? -1 : model->constraints++, NAN, NAN});
    bool is_wanted = model->objective_name.length == 0 || same_span(name, model->objective_name);
    if (type == 'N' && model->objective < 0 && is_wanted)
        model->objective = row;
    else if (type == 'N')
        model->builder.notes.free_rows++;
    return true;
}

static bool take_marker(MpsModel *model, Span marker)
{
    if (span_begins(marker, "'SOS"))
        return FAIL("%.*s: special ordered sets are not linear, and cannot be read", SHOWN(marker));
    model->in_integers = span_is(marker, "'INTORG'");
    return model->in_integers || span_is(marker, "'INTEND'") ||
           FAIL("the marker %.*s is unknown", SHOWN(marker));
}

bool mps_select_column(MpsModel *model, Span name)
{
    if (same_span(name, model->current_name))
        return true;
    const int64_t known = model->builder.columns.count;
    if (!builder_intern_column(&model->builder, name, &model->current_column))
        return false;
    model->current_name = name;
    if (model->current_column == known)
        model->builder.columns.at[known].integer = model->in_integers;
    return true;
}

static bool take_entry(MpsModel *model, Span row_name, Span number)
{
    int32_t row;
    double value;
    if (!find_row(model, row_name, &row) || !take_number(number, &value))
        return false;
    if (!isfinite(value))
        return FAIL("a coefficient cannot be infinite");
    if (row == model->objective) {
        LpColumn *column = &model->builder.columns.at[model->current_column];
        if (column->has_cost)
            return FAIL("column \"%.*s\" has two costs", SHOWN(model->current_name));
        column->cost = value;
        column->has_cost = true;
    } else if (model->rows.at[row].place >= 0) {
        APPEND(model->builder.entries,
               (MatrixEntry){model->rows.at[row].place, model->current_column, value});
    }
    return true;
}

/* In the fixed format a blank name continues the column before it. */
bool mps_take_column(MpsModel *model, const MpsRecord *record)
{
    if (record->count >= 3 && span_is(record->word[record->count - 2], "'MARKER'"))
        return take_marker(model, record->word[record->count - 1]);
    int first = record->count % 2;
    bool continues =
        model->builder.notes.fixed && model->builder.columns.count > 0 && record->count <= 4;
    if (first == 0 && !continues)
        return FAIL("a column's name needs one or two pairs of a row and a number after it");
    if (first == 1 && !mps_select_column(model, record->word[0]))
        return false;
    for (int at = first; at < record->count; at += 2)
        if (!take_entry(model, record->word[at], record->word[at + 1]))
            return false;
    return true;
}

/* Only the first set that is named counts. */
static bool is_ignored(MpsModel *model, Span *first_set, Span set)
{
    if (first_set->length == 0)
        *first_set = set;
    bool ignored = !same_span(*first_set, set);
    model->builder.notes.ignored_lines += ignored;
    return ignored;
}

static bool take_row_values(MpsModel *model, const MpsRecord *record, bool are_ranges)
{
    int first = record->count % 2;
    if (record->count < 2 || record->count > 5)
        return FAIL("one or two pairs of a row and a number are needed here");
    for (int at = first; at < record->count; at += 2) {
        int32_t row;
        double value;
        if (!find_row(model, record->word[at], &row) || !take_number(record->word[at + 1], &value))
            return false;
        if (first == 1 &&
            is_ignored(model, are_ranges ? &model->range_set : &model->rhs_set, record->word[0]))
            return true;
        double *target = are_ranges ? &model->rows.at[row].range : &model->rows.at[row].rhs;
        if (!isnan(*target) && *target != value)
            return FAIL("row \"%.*s\" already has another value", SHOWN(record->word[at]));
        *target = value;
    }
    return true;
}

bool mps_take_rhs(MpsModel *model, const MpsRecord *record)
{
    return take_row_values(model, record, false);
}

bool mps_take_range(MpsModel *model, const MpsRecord *record)
{
    return take_row_values(model, record, true);
}

/* Those before FR take a number. */
typedef enum { UP, UI, LO, LI, FX, FR, MI, PL, BV } BoundType;

static void apply_bound(LpColumn *column, BoundType type, double value)
{
    if (type == UP || type == UI || type == FX)
        column->upper = value;
    if (type == LO || type == LI || type == FX)
        column->lower = value;
    if (type == FR || type == PL)
        column->upper = INFINITY;
    if (type == FR || type == MI)
        column->lower = -INFINITY;
    if (type == BV) {
        column->lower = 0;
        column->upper = 1;
    }
    column->has_bounds = true;
    column->has_lower |= type != UP && type != UI && type != PL;
    column->integer |= type == UI || type == LI || type == BV;
}

/* TYPE [SET] COLUMN [NUMBER]. Some writers put a number even where none is needed. */
bool mps_take_bound(MpsModel *model, const MpsRecord *record)
{
    static const char *const types[] = {"UP", "UI", "LO", "LI", "FX", "FR", "MI", "PL", "BV"};
    const Span *word = record->word;
    int type = span_choice(word[0], types, COUNT_OF(types));
    if (span_is(word[0], "SC") || span_is(word[0], "SI"))
        return FAIL("%.*s: semi-continuous bounds are not linear, and cannot be read",
                    SHOWN(word[0]));
    if (type < 0)
        return FAIL("the bound type \"%.*s\" is unknown", SHOWN(word[0]));
    if (record->count < (type < FR ? 3 : 2) || record->count > 4)
        return FAIL("a bound needs a type, a set, a column%s", type < FR ? " and a number" : "");
    bool has_set = record->count == 4 || (record->count == 3 && type >= FR &&
                                          (builder_find_column(&model->builder, word[2]) >= 0 ||
                                           builder_find_column(&model->builder, word[1]) < 0));
    int32_t column = builder_find_column(&model->builder, word[1 + has_set]);
    double value = 0;
    if (column < 0)
        return FAIL("column \"%.*s\" is not listed under COLUMNS", SHOWN(word[1 + has_set]));
    if (type < FR && !take_number(word[2 + has_set], &value))
        return false;
    if (!has_set || !is_ignored(model, &model->bound_set, word[1]))
        apply_bound(&model->builder.columns.at[column], (BoundType)type, bound_or_infinity(value));
    return true;
}

static double rhs_of(const MpsRow *row)
{
    return isnan(row->rhs) ? 0 : row->rhs;
}

/* A range reaches up from a G row's right-hand side, down from an L row's, and from an E row's by
 * its sign. */
static Range range_of(const MpsRow *row)
{
    double rhs = bound_or_infinity(rhs_of(row));
    double width = !isnan(row->range) ? bound_or_infinity(fabs(row->range))
                   : row->type == 'E' ? 0
                                      : INFINITY;
    if (row->type == 'G' || (row->type == 'E' && row->range > 0))
        return (Range){rhs, width == INFINITY ? INFINITY : rhs + width};
    return (Range){width == INFINITY ? -INFINITY : rhs - width, rhs};
}

static bool add_rows(MpsModel *model)
{
    for (int32_t row = 0; row < model->rows.count; row++) {
        const char *name = names_at(&model->row_names, row);
        if (model->rows.at[row].place >= 0 &&
            !builder_add_row(&model->builder, (Span){name, (int64_t)strlen(name)},
                             range_of(&model->rows.at[row])))
            return false;
    }
    return true;
}

/* By old custom, a marked integer without bounds is binary, and a negative upper bound frees a
 * column from the lower bound of zero that it was never given. */
static void apply_default_bounds(LpColumn *column)
{
    if (column->upper < 0 && !column->has_lower)
        column->lower = -INFINITY;
    if (column->integer && !column->has_bounds)
        column->upper = 1;
}

bool mps_model_finish(MpsModel *model, Instance *instance)
{
    if (model->objective < 0 && model->objective_name.length > 0)
        return FAIL("OBJNAME \"%.*s\" is not an N row", SHOWN(model->objective_name));
    LpBuilder *builder = &model->builder;
    for (int32_t column = 0; column < builder->columns.count; column++)
        apply_default_bounds(&builder->columns.at[column]);
    if (model->objective >= 0) /* its right-hand side is the constant, moved across */
        builder->constant = -rhs_of(&model->rows.at[model->objective]);
    if (!add_rows(model) || !builder_finish(builder, instance))
        return false;
    instance->maximize = builder->maximize != model->negated;
    return true;
}

void mps_model_free(MpsModel *model)
{
    names_free(&model->row_names);
    free(model->rows.at);
    builder_free(&model->builder);
}
