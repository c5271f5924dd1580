#include "formats/mps/mps_model.h"

#include <ctype.h>
#include <string.h>

#include "base/error.h"

enum { CACHED_NAMES = 10000 };

static bool same_span(Span a, Span b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.at, b.at, (size_t)a.length) == 0);
}

/* Fortran writes 1.5D+03. */
static bool take_number(Span field, double *value)
{
    if (number_parse(field.at, field.length, value))
        return true;
    char copy[64];
    int64_t length = field.length <= COUNT_OF(copy) ? field.length : 0;
    for (int64_t at = 0; at < length; at++)
        copy[at] = toupper((uint8_t)field.at[at]) == 'D' ? 'e' : field.at[at];
    return number_parse(copy, length, value) || span_number(field, value);
}

static bool intern(Names *names, Span name, int32_t *number)
{
    if (name.length > MAX_NAME_BYTES)
        return FAIL("a name is longer than %d bytes", MAX_NAME_BYTES);
    if (names->count == MAX_LP_SIZE)
        return FAIL("there are more than %d rows or columns", MAX_LP_SIZE);
    *number = names_intern(names, name.at, name.length);
    return true;
}

/* In a dense column each row follows the last, which spares a search of a table that is too
 * large for the cache. */
static bool find_row(MpsModel *model, Span name, int32_t *row)
{
    const Names *names = &model->row_names;
    *row = model->last_row + 1;
    const char *next =
        *row < names->count && names->count > CACHED_NAMES ? names_at(names, *row) : "";
    if (strncmp(next, name.at, (size_t)name.length) != 0 || next[name.length] != '\0')
        *row = names_find(names, name.at, name.length);
    model->last_row = *row;
    return *row >= 0 || FAIL("row \"%.*s\" is not listed under ROWS", SHOWN(name));
}

bool mps_take_sense(MpsModel *model, const Card *card)
{
    static const char *const words[] = {"min",      "max",      "minimize", "maximize",
                                        "minimise", "maximise", "minimum",  "maximum"};
    int word = span_choice(card->field[0], words, COUNT_OF(words));
    model->maximize = word % 2 == 1;
    return (word >= 0 && card->count == 1) ||
           FAIL("the sense \"%.*s\" is neither MIN nor MAX", SHOWN(card->field[0]));
}

bool mps_take_objective_name(MpsModel *model, const Card *card)
{
    model->objective_name = card->field[0];
    return model->rows.count == 0 || FAIL("OBJNAME must come before ROWS");
}

bool mps_take_row(MpsModel *model, const Card *card)
{
    if (card->count != 2)
        return FAIL("a row needs a type and a name");
    Span name = card->field[1];
    char type = (char)toupper((uint8_t)card->field[0].at[0]);
    if (card->field[0].length != 1 || !strchr("NLGE", type))
        return FAIL("the row type \"%.*s\" is not N, L, G or E", SHOWN(card->field[0]));
    int32_t row;
    if (!intern(&model->row_names, name, &row))
        return false;
    if (row < model->rows.count)
        return FAIL("row \"%.*s\" is listed twice", SHOWN(name));
    APPEND(model->rows, (MpsRow){type, type == 'N' ? -1 : model->constraints++, NAN, NAN});
    bool is_wanted = model->objective_name.length == 0 || same_span(name, model->objective_name);
    if (type == 'N' && model->objective < 0 && is_wanted)
        model->objective = row;
    else if (type == 'N')
        model->notes.free_rows++;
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

static bool select_column(MpsModel *model, Span name)
{
    if (same_span(name, model->current_name))
        return true;
    model->current_name = name;
    if (!intern(&model->column_names, name, &model->current_column))
        return false;
    if (model->current_column == model->columns.count)
        APPEND(model->columns, (MpsColumn){.upper = INFINITY, .integer = model->in_integers});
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
        MpsColumn *column = &model->columns.at[model->current_column];
        if (column->has_cost)
            return FAIL("column \"%.*s\" has two costs", SHOWN(model->current_name));
        column->cost = value;
        column->has_cost = true;
    } else if (model->rows.at[row].place >= 0 && value != 0) {
        APPEND(model->entries, (Entry){model->rows.at[row].place, model->current_column, value});
    }
    return true;
}

/* In the fixed format a blank name continues the column before it. */
bool mps_take_column(MpsModel *model, const Card *card)
{
    if (card->count >= 3 && span_is(card->field[card->count - 2], "'MARKER'"))
        return take_marker(model, card->field[card->count - 1]);
    int first = card->count % 2;
    bool continues = model->notes.fixed && model->columns.count > 0 && card->count <= 4;
    if (first == 0 && !continues)
        return FAIL("a column's name needs one or two pairs of a row and a number after it");
    if (first == 1 && !select_column(model, card->field[0]))
        return false;
    for (int at = first; at < card->count; at += 2)
        if (!take_entry(model, card->field[at], card->field[at + 1]))
            return false;
    return true;
}

/* Only the first set that is named counts. */
static bool is_ignored(MpsModel *model, Span *first_set, Span set)
{
    if (first_set->length == 0)
        *first_set = set;
    bool ignored = !same_span(*first_set, set);
    model->notes.ignored_cards += ignored;
    return ignored;
}

static bool take_row_values(MpsModel *model, const Card *card, bool are_ranges)
{
    int first = card->count % 2;
    if (card->count < 2 || card->count > 5)
        return FAIL("one or two pairs of a row and a number are needed here");
    for (int at = first; at < card->count; at += 2) {
        int32_t row;
        double value;
        if (!find_row(model, card->field[at], &row) || !take_number(card->field[at + 1], &value))
            return false;
        if (first == 1 &&
            is_ignored(model, are_ranges ? &model->range_set : &model->side_set, card->field[0]))
            return true;
        double *target = are_ranges ? &model->rows.at[row].range : &model->rows.at[row].side;
        if (!isnan(*target) && *target != value)
            return FAIL("row \"%.*s\" already has another value", SHOWN(card->field[at]));
        *target = value;
    }
    return true;
}

bool mps_take_side(MpsModel *model, const Card *card)
{
    return take_row_values(model, card, false);
}

bool mps_take_range(MpsModel *model, const Card *card)
{
    return take_row_values(model, card, true);
}

/* Those before FR take a number. */
typedef enum { UP, UI, LO, LI, FX, FR, MI, PL, BV } BoundType;

static void apply_bound(MpsColumn *column, BoundType type, double value)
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

static int32_t find_column(const MpsModel *model, Span name)
{
    return names_find(&model->column_names, name.at, name.length);
}

/* TYPE [SET] COLUMN [NUMBER]. Some writers put a number even where none is needed. */
bool mps_take_bound(MpsModel *model, const Card *card)
{
    static const char *const types[] = {"UP", "UI", "LO", "LI", "FX", "FR", "MI", "PL", "BV"};
    const Span *field = card->field;
    int type = span_choice(field[0], types, COUNT_OF(types));
    if (span_is(field[0], "SC") || span_is(field[0], "SI"))
        return FAIL("%.*s: semi-continuous bounds are not linear, and cannot be read",
                    SHOWN(field[0]));
    if (type < 0)
        return FAIL("the bound type \"%.*s\" is unknown", SHOWN(field[0]));
    if (card->count < (type < FR ? 3 : 2) || card->count > 4)
        return FAIL("a bound needs a type, a set, a column%s", type < FR ? " and a number" : "");
    bool has_set = card->count == 4 ||
                   (card->count == 3 && type >= FR &&
                    (find_column(model, field[2]) >= 0 || find_column(model, field[1]) < 0));
    int32_t column = find_column(model, field[1 + has_set]);
    double value = 0;
    if (column < 0)
        return FAIL("column \"%.*s\" is not listed under COLUMNS", SHOWN(field[1 + has_set]));
    if (type < FR && !take_number(field[2 + has_set], &value))
        return false;
    if (!has_set || !is_ignored(model, &model->bound_set, field[1]))
        apply_bound(&model->columns.at[column], (BoundType)type, mps_bound(value));
    return true;
}

static double side_of(const MpsRow *row)
{
    return isnan(row->side) ? 0 : row->side;
}

/* A range reaches up from a G row's side, down from an L row's, and from an E row's by its sign. */
static Range range_of(const MpsRow *row)
{
    double side = mps_bound(side_of(row));
    double width = !isnan(row->range) ? mps_bound(fabs(row->range))
                   : row->type == 'E' ? 0
                                      : INFINITY;
    if (row->type == 'G' || (row->type == 'E' && row->range > 0))
        return (Range){side, width == INFINITY ? INFINITY : side + width};
    return (Range){width == INFINITY ? -INFINITY : side - width, side};
}

static void fill_rows(const MpsModel *model, Lp *lp)
{
    for (int32_t row = 0; row < model->rows.count; row++) {
        int32_t place = model->rows.at[row].place;
        if (place < 0)
            continue;
        const char *name = names_at(&model->row_names, row);
        Range range = range_of(&model->rows.at[row]);
        names_add(&lp->row_names, name, (int64_t)strlen(name));
        lp->row_lower[place] = range.lower;
        lp->row_upper[place] = range.upper;
    }
}

/* By old custom, a marked integer without bounds is binary, and a negative upper bound frees a
 * column from the lower bound of zero that it was never given. */
static void fill_columns(MpsModel *model, Lp *lp)
{
    for (int32_t at = 0; at < lp->columns; at++) {
        const MpsColumn *column = &model->columns.at[at];
        lp->cost[at] = in_users_sense(model->maximize, column->cost);
        lp->lower[at] = column->upper < 0 && !column->has_lower ? -INFINITY : column->lower;
        lp->upper[at] = column->integer && !column->has_bounds ? 1 : column->upper;
        model->notes.integers += column->integer;
    }
    lp->column_names = model->column_names;
    model->column_names = (Names){0};
}

bool mps_model_finish(MpsModel *model, Instance *instance)
{
    if (model->objective < 0 && model->objective_name.length > 0)
        return FAIL("OBJNAME \"%.*s\" is not an N row", SHOWN(model->objective_name));
    if (model->entries.count > MAX_LP_ENTRIES)
        return FAIL("there are more than %d coefficients", MAX_LP_ENTRIES);
    Lp *lp = &instance->lp;
    Entry twice;
    bool distinct = lp_from_entries(model->constraints, (int32_t)model->columns.count,
                                    &model->entries, lp, &twice);
    instance->family = FAMILY_LP;
    instance->maximize = model->maximize != model->negated;
    fill_rows(model, lp);
    fill_columns(model, lp);
    if (model->objective >= 0) /* its right-hand side is the constant, moved across */
        lp->offset = in_users_sense(model->maximize, -side_of(&model->rows.at[model->objective]));
    if (!distinct)
        return FAIL("column \"%s\" has two coefficients in row \"%s\"",
                    names_at(&lp->column_names, twice.column), names_at(&lp->row_names, twice.row));
    return lp_validate(lp);
}

void mps_model_free(MpsModel *model)
{
    names_free(&model->row_names);
    names_free(&model->column_names);
    free(model->rows.at);
    free(model->columns.at);
    free(model->entries.at);
}
