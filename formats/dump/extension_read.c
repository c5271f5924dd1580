#include "formats/dump/extension_read.h"

#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "base/sort.h"
#include "formats/dump/text_match.h"
#include "lp/matrix.h"

/* An entry's id is its row, and it speaks of a column too. */
static const struct {
    RecordType type;
    bool is_row;
} records[] = {{RECORD_COST, false}, {RECORD_BOUNDS, false},  {RECORD_COLUMN_NAME, false},
               {RECORD_RANGE, true}, {RECORD_ROW_NAME, true}, {RECORD_ENTRY, true}};

typedef struct {
    const Lp *old;
    ParsedText parsed;
    Ids rows, columns; /* the new ones, ascending */
} Extension;

static bool may_begin_line(Span word)
{
    bool may = word.length == 0 || word.at[0] == '#';
    for (int at = 0; at < COUNT_OF(records); at++)
        may |= span_is(word, record_type_word(records[at].type));
    return may;
}

/* The settings go last, so that the lines keep their numbers. */
static bool parse(const char *name, const Bytes *text, ParsedText *parsed)
{
    static const char settings[] = "kind instance\nfamily lp\n";
    Scanner scanner = scanner_new(text);
    Bytes whole = {0};
    bool known = true;
    for (Span line; known && scanner_next(&scanner, &line);) {
        bytes_append(&whole, line.at, line.length);
        APPEND(whole, '\n');
        Span word = span_take_word(&line);
        known = may_begin_line(word) ||
                FAIL("%s:%" PRId64 ": \"%.*s\" is none of cost, bounds, range, entry, column-name "
                     "and row-name; remarks begin with # or go to standard error",
                     name, scanner.line, SHOWN(word));
    }
    bytes_append(&whole, settings, sizeof settings);
    whole.count--;
    known = known && text_parse(name, &whole, parsed);
    free(whole.at);
    return known;
}

static bool note_entry(Extension *e, int64_t row, int64_t column)
{
    if (row >= e->old->rows)
        APPEND(e->rows, row);
    if (column >= e->old->columns)
        APPEND(e->columns, column);
    return row >= e->old->rows || column >= e->old->columns ||
           FAIL("\"entry %" PRId64 " %" PRId64 "\" would change what exists: an entry needs a new "
                "row, from %d, or a new column, from %d",
                row + 1, column + 1, e->old->rows + 1, e->old->columns + 1);
}

static bool note_subject(Extension *e, RecordType type, bool is_row, int64_t id)
{
    const int32_t first_new = is_row ? e->old->rows : e->old->columns;
    Ids *ids = is_row ? &e->rows : &e->columns;
    APPEND(*ids, id);
    return id >= first_new ||
           FAIL("\"%s %" PRId64 "\" would change what exists: new %ss are numbered from %d",
                record_type_word(type), id + 1, is_row ? "row" : "column", first_new + 1);
}

static bool leaves_no_gap(const char *what, Ids *ids, int32_t first_new)
{
    ids_sort_unique(ids);
    for (int64_t at = 0; at < ids->count; at++)
        if (ids->at[at] != first_new + at)
            return FAIL("it speaks of %s %" PRId64 " but not of %s %" PRId64
                        ": number new %ss from %d, without gaps",
                        what, ids->at[at] + 1, what, first_new + at + 1, what, first_new + 1);
    return true;
}

static bool list_new_subjects(Extension *e)
{
    for (int kind = 0; kind < COUNT_OF(records); kind++) {
        const RecordType type = records[kind].type;
        const RecordTable *table = &e->parsed.table[type];
        for (int64_t at = 0; at < table->id.count; at++)
            if (type == RECORD_ENTRY
                    ? !note_entry(e, table->id.at[at], table->column.at[at])
                    : !note_subject(e, type, records[kind].is_row, table->id.at[at]))
                return false;
    }
    return leaves_no_gap("row", &e->rows, e->old->rows) &&
           leaves_no_gap("column", &e->columns, e->old->columns);
}

/* An old column's new entries lie in new rows, so they go behind its others. */
static void append_entries(const Lp *from, int32_t column, Lp *to)
{
    const int64_t first = from->start[column], count = from->start[column + 1] - first;
    int64_t *end = &to->start[column + 1];
    memcpy(to->index + *end, from->index + first, (size_t)count * sizeof *to->index);
    memcpy(to->value + *end, from->value + first, (size_t)count * sizeof *to->value);
    *end += count;
}

static bool build_matrix(const Extension *e, Lp *grown)
{
    const RecordTable *table = &e->parsed.table[RECORD_ENTRY];
    const int64_t size = e->old->start[e->old->columns] + table->id.count;
    if (size > MAX_LP_ENTRIES)
        return FAIL("the LP would have over %d entries", MAX_LP_ENTRIES);
    *grown = lp_new(e->old->rows + (int32_t)e->rows.count,
                    e->old->columns + (int32_t)e->columns.count, size);
    MatrixEntries entries = {0};
    for (int64_t at = 0; at < table->id.count; at++)
        APPEND(entries, (MatrixEntry){(int32_t)table->id.at[at], (int32_t)table->column.at[at],
                                      table->value.at[at]});
    Lp added;
    MatrixEntry twice;
    bool built = lp_from_entries(grown->rows, grown->columns, &entries, &added, &twice) ||
                 FAIL("\"entry %d %d\" is given twice", twice.row + 1, twice.column + 1);
    for (int32_t column = 0; built && column < grown->columns; column++) {
        grown->start[column + 1] = grown->start[column];
        if (column < e->old->columns)
            append_entries(e->old, column, grown);
        append_entries(&added, column, grown);
    }
    lp_free(&added);
    free(entries.at);
    return built;
}

/* Fills `all` with the old values and then the default, and returns where the new ones begin. */
static double *continued(double *all, int32_t count, const double *old, int32_t old_count,
                         double by_default)
{
    for (int32_t at = 0; at < count; at++)
        all[at] = at < old_count ? old[at] : by_default;
    return all + old_count;
}

/* Once any row, or any column, has a name, those without one are named by their numbers. */
static bool build_names(const ParsedText *parsed, RecordType type, Subjects added, const Names *old,
                        int32_t old_count, Names *all)
{
    Names given = {0};
    bool gathered = gather_names(parsed, type, added, &given);
    for (int32_t at = 0; old->count + given.count > 0 && at < old_count + added.count; at++) {
        NumberText number;
        const char *name = at >= old_count && given.count > 0
                               ? names_at(&given, at - old_count)
                               : label_of(at < old_count ? old : &given, at, &number);
        names_add(all, name, (int64_t)strlen(name));
    }
    names_free(&given);
    return gathered;
}

static bool build_columns(const Extension *e, bool maximize, Lp *lp)
{
    const Lp *old = e->old;
    const Subjects added = {&e->columns, e->columns.count};
    double *cost = continued(lp->cost, lp->columns, old->cost, old->columns, 0);
    double *lower = continued(lp->lower, lp->columns, old->lower, old->columns, 0);
    double *upper = continued(lp->upper, lp->columns, old->upper, old->columns, INFINITY);
    if (!scatter_records(&e->parsed, RECORD_COST, added, cost, NULL))
        return false;
    for (int64_t at = 0; at < added.count; at++)
        cost[at] = in_users_sense(maximize, cost[at]);
    lp->offset = old->offset;
    return scatter_records(&e->parsed, RECORD_BOUNDS, added, lower, upper) &&
           build_names(&e->parsed, RECORD_COLUMN_NAME, added, &old->column_names, old->columns,
                       &lp->column_names);
}

/* A row without a range would ask for nothing, and most likely comes of a wrong number. */
static bool build_rows(const Extension *e, Lp *lp)
{
    const Lp *old = e->old;
    const Subjects added = {&e->rows, e->rows.count, true};
    double *lower = continued(lp->row_lower, lp->rows, old->row_lower, old->rows, NAN);
    double *upper = continued(lp->row_upper, lp->rows, old->row_upper, old->rows, NAN);
    if (!scatter_records(&e->parsed, RECORD_RANGE, added, lower, upper))
        return false;
    for (int32_t row = old->rows; row < lp->rows; row++)
        if (isnan(lp->row_lower[row]))
            return FAIL("row %d is new, so it needs a record \"range %d LOWER UPPER\"", row + 1,
                        row + 1);
    return build_names(&e->parsed, RECORD_ROW_NAME, added, &old->row_names, old->rows,
                       &lp->row_names);
}

bool extension_read(const char *name, const Bytes *text, const Instance *instance, Lp *grown)
{
    *grown = (Lp){0};
    Extension e = {&instance->lp};
    bool read =
        parse(name, text, &e.parsed) && ((list_new_subjects(&e) && build_matrix(&e, grown) &&
                                          build_columns(&e, instance->maximize, grown) &&
                                          build_rows(&e, grown) && lp_validate(grown)) ||
                                         FAIL_IN("%s", name));
    parsed_text_free(&e.parsed);
    free(e.rows.at);
    free(e.columns.at);
    return read;
}
