/* The lines of the text may come in any order, so it is read in two steps. text_parse.c collects
 * the settings and the records of each type. This file then builds the instance or the restriction
 * from them, with text_match.c to put each record in its place, and validates the result. */
#include "formats/dump/text_read.h"

#include <inttypes.h>

#include "base/error.h"
#include "base/sort.h"
#include "formats/binary/instance_file.h"
#include "formats/binary/restriction_file.h"
#include "formats/dump/rule_records.h"
#include "formats/dump/text_match.h"
#include "lp/matrix.h"

static bool build_shape_names(const ParsedText *parsed, Shape *shape)
{
    return gather_names(parsed, RECORD_ROUND_NAME, (Subjects){NULL, shape->rounds},
                        &shape->round_names) &&
           gather_names(parsed, RECORD_AGENT_NAME, (Subjects){NULL, shape->agents},
                        &shape->agent_names) &&
           gather_names(parsed, RECORD_TASK_NAME, (Subjects){NULL, shape->tasks},
                        &shape->task_names);
}

static bool build_lp_names(const ParsedText *parsed, Subjects rows, Subjects columns, Lp *lp)
{
    return parsed->head.type == PROBLEM_RAP ||
           (gather_names(parsed, RECORD_ROW_NAME, rows, &lp->row_names) &&
            gather_names(parsed, RECORD_COLUMN_NAME, columns, &lp->column_names));
}

/* A RAP's restriction names only its extra rows or columns, which follow the first `others`. */
static bool build_extra_names(const ParsedText *parsed, RecordType type, const Ids *ids,
                              int32_t others, Names *names)
{
    if (parsed->head.type != PROBLEM_RAP || parsed->head.kind == KIND_COLUMN_SET ||
        others == ids->count)
        return true;
    const Ids extra = {ids->at + others, ids->count - others};
    return gather_names(parsed, type, (Subjects){&extra, extra.count, type == RECORD_ROW_NAME},
                        names);
}

static void to_minimisation(const ParsedText *parsed, double *value, int64_t count)
{
    for (int64_t at = 0; at < count; at++)
        value[at] = in_users_sense(parsed->head.maximize, value[at]);
}

static bool build_matrix(const ParsedText *parsed, Subjects rows, Subjects columns, Lp *lp)
{
    const RecordTable *table = &parsed->table[RECORD_ENTRY];
    MatrixEntries entries = {0};
    bool built = true;
    for (int64_t at = 0; built && at < table->id.count; at++) {
        MatrixEntry entry = {(int32_t)place_among(rows, table->id.at[at]),
                             (int32_t)place_among(columns, table->column.at[at]),
                             table->value.at[at]};
        APPEND(entries, entry);
        if (entry.row < 0 || entry.column < 0)
            built = refuse_record(parsed, RECORD_ENTRY, true, table->id.at[at],
                                  "speaks of a row or column that is not listed");
    }
    MatrixEntry twice;
    if (built &&
        !lp_from_entries((int32_t)rows.count, (int32_t)columns.count, &entries, lp, &twice))
        built = refuse_record(parsed, RECORD_ENTRY, true,
                              rows.ids ? rows.ids->at[twice.row] : twice.row,
                              "is given twice for one column");
    free(entries.at);
    return built;
}

static bool build_lp(const ParsedText *parsed, Subjects rows, Subjects columns, Lp *lp)
{
    if (!build_matrix(parsed, rows, columns, lp))
        return false;
    for (int32_t row = 0; row < lp->rows; row++) {
        lp->row_lower[row] = -INFINITY;
        lp->row_upper[row] = INFINITY;
    }
    for (int32_t column = 0; column < lp->columns; column++)
        lp->upper[column] = INFINITY;
    if (!scatter_records(parsed, RECORD_COST, columns, lp->cost, NULL) ||
        !scatter_records(parsed, RECORD_BOUNDS, columns, lp->lower, lp->upper) ||
        !scatter_records(parsed, RECORD_RANGE, rows, lp->row_lower, lp->row_upper))
        return false;
    to_minimisation(parsed, lp->cost, lp->columns);
    lp->offset = in_users_sense(parsed->head.maximize, parsed->constant);
    return build_lp_names(parsed, rows, columns, lp) && lp_validate(lp);
}

static int64_t end_of(const Ids *ids, int64_t end)
{
    for (int64_t at = 0; at < ids->count; at++)
        end = MAX(end, ids->at[at] + 1);
    return end;
}

/* Its size is the greatest row and column that it speaks of, in no fewer bytes than that. */
static bool build_general_instance(const ParsedText *parsed, int64_t bytes, Lp *lp)
{
    const RecordTable *table = parsed->table;
    int64_t rows = end_of(&table[RECORD_ENTRY].id, end_of(&table[RECORD_RANGE].id, 0));
    int64_t columns = end_of(&table[RECORD_ENTRY].column, end_of(&table[RECORD_BOUNDS].id, 0));
    rows = end_of(&table[RECORD_ROW_NAME].id, rows);
    columns = end_of(&table[RECORD_COLUMN_NAME].id, end_of(&table[RECORD_COST].id, columns));
    if (MAX(rows, columns) > bytes)
        return FAIL("it speaks of row or column %" PRId64
                    " but of few before it: number them from 1",
                    MAX(rows, columns));
    return build_lp(parsed, (Subjects){NULL, rows, true}, (Subjects){NULL, columns}, lp);
}

static bool build_capacities(const ParsedText *parsed, Rap *rap)
{
    const RecordTable *table = &parsed->table[RECORD_CAPACITY];
    Pool pool = {0};
    int32_t tasks = rap->shape.tasks;
    bool *given = NEW(&pool, bool, (int64_t)rap->shape.rounds *tasks), built = true;
    for (int64_t at = 0; built && at < table->id.count; at++) {
        int32_t id = (int32_t)table->id.at[at];
        double least = table->value.at[at], most = table->other.at[at];
        built = number_is_integer(least) && number_is_integer(most) && least >= 0 &&
                least <= most && most <= INT32_MAX &&
                (!given[id] || (least == rap->task_min[id] && most == rap->task_max[id]));
        if (!built) {
            error_set("\"capacity %d %d\" needs one whole minimum and maximum, in that order",
                      id / tasks + 1, id % tasks + 1);
            break;
        }
        given[id] = true;
        rap->task_min[id] = (int32_t)least;
        rap->task_max[id] = (int32_t)most;
    }
    pool_free(&pool);
    return built;
}

static bool build_costs(const ParsedText *parsed, Rap *rap)
{
    const RecordTable *table = &parsed->table[RECORD_COST];
    const Shape *shape = &rap->shape;
    Pool pool = {0};
    const int32_t *order = order_by_id(&pool, table->id.at, (int32_t)table->id.count);
    int64_t *start = NEW(&pool, int64_t, shape_lines(shape) + 1), count = 0;
    int32_t *task = NEW(&pool, int32_t, table->id.count);
    double *cost = NEW(&pool, double, table->id.count);
    bool built = true;
    for (int64_t at = 0; built && at < table->id.count; at++) {
        int64_t id = table->id.at[order[at]];
        if (at > 0 && id == table->id.at[order[at - 1]]) {
            built = records_agree(table, order[at - 1], order[at]) ||
                    refuse_record(parsed, RECORD_COST, false, id,
                                  "is given twice, with different values");
            continue;
        }
        start[id / shape->tasks + 1]++;
        task[count] = (int32_t)(id % shape->tasks);
        cost[count] = in_users_sense(parsed->head.maximize, table->value.at[order[at]]);
        built = fabs(cost[count++]) <= MAX_COST ||
                refuse_record(parsed, RECORD_COST, false, id, "is too large a cost");
    }
    for (int64_t line = 0; line < shape_lines(shape); line++)
        start[line + 1] += start[line];
    if (built)
        rap->costs =
            costs_build(shape_lines(shape), shape->agents, shape->tasks, start, task, cost);
    pool_free(&pool);
    return built;
}

static Ids take_ids(const ParsedText *parsed, RecordType type)
{
    const Ids *given = &parsed->table[type].id;
    Ids ids = {0};
    for (int64_t at = 0; at < given->count; at++)
        APPEND(ids, given->at[at]);
    (type == RECORD_HISTORY ? ids_sort : ids_sort_unique)(&ids);
    return ids;
}

static bool build_rap(const ParsedText *parsed, int64_t bytes, Rap *rap)
{
    if (first_pair_row(&parsed->head.shape) > MAX_TASKS + bytes)
        return FAIL("it has far too few costs for its agents, tasks and rounds");
    rap_init(rap, parsed->head.shape);
    rap->max_repeats = parsed->max_repeats;
    rap->allow_idle = parsed->allow_idle;
    rap->decimals = parsed->decimals;
    rap->history = take_ids(parsed, RECORD_HISTORY);
    rap->pins = take_ids(parsed, RECORD_PIN);
    return build_shape_names(parsed, &rap->shape) && build_capacities(parsed, rap) &&
           build_costs(parsed, rap) && rap_complete(rap);
}

static bool build_values(const ParsedText *parsed, RecordType type, Subjects subjects,
                         double *value, uint8_t *basis)
{
    Pool pool = {0};
    double *status = NEW(&pool, double, subjects.count);
    for (int64_t at = 0; at < subjects.count; at++)
        status[at] = basis[at];
    bool built = scatter_records(parsed, type, subjects, value, status);
    for (int64_t at = 0; at < subjects.count; at++)
        basis[at] = (uint8_t)status[at];
    pool_free(&pool);
    return built;
}

static bool build_restriction(const ParsedText *parsed, Restriction *r)
{
    *r = parsed->head;
    r->objective = in_users_sense(r->maximize, r->objective);
    r->bound = isnan(r->bound) ? -INFINITY : in_users_sense(r->maximize, r->bound);
    r->rows = take_ids(parsed, RECORD_ROW);
    r->columns = take_ids(parsed, RECORD_COLUMN);
    r->point = point_new((int32_t)r->rows.count, (int32_t)r->columns.count);
    r->point.has_basis = parsed->head.point.has_basis;
    Subjects rows = {&r->rows, r->rows.count, true}, columns = {&r->columns, r->columns.count};
    if (!build_shape_names(parsed, &r->shape) ||
        !build_values(parsed, RECORD_ROW, rows, r->point.y, r->point.row_basis) ||
        !build_values(parsed, RECORD_COLUMN, columns, r->point.x, r->point.column_basis) ||
        !scatter_records(parsed, RECORD_RAY, columns, r->point.ray, NULL) ||
        !scatter_records(parsed, RECORD_ROW_TAIL, rows, r->point.y_tail, NULL) ||
        !scatter_records(parsed, RECORD_COLUMN_TAIL, columns, r->point.x_tail, NULL))
        return false;
    to_minimisation(parsed, r->point.y, rows.count);
    to_minimisation(parsed, r->point.y_tail, rows.count);
    if (r->kind == KIND_RESTRICTED_LP && !build_lp(parsed, rows, columns, &r->lp))
        return false;
    if (r->kind == KIND_DUAL && !build_lp_names(parsed, rows, columns, &r->lp))
        return false;
    return build_extra_names(parsed, RECORD_ROW_NAME, &r->rows, restriction_standard_rows(r),
                             &r->extra_row_names) &&
           build_extra_names(parsed, RECORD_COLUMN_NAME, &r->columns, restriction_cells(r),
                             &r->extra_column_names) &&
           restriction_validate(r);
}

static bool build(const ParsedText *parsed, int64_t bytes, AnyFile *file)
{
    for (int type = 0; type < RECORD_TYPES; type++)
        if (parsed->table[type].id.count > MAX_LP_ENTRIES)
            return FAIL("it has more than %d records of one type", MAX_LP_ENTRIES);
    file->kind = parsed->head.kind;
    if (file->kind != KIND_INSTANCE)
        return build_restriction(parsed, &file->restriction);
    file->instance.type = parsed->head.type;
    file->instance.maximize = parsed->head.maximize;
    if (parsed->head.type == PROBLEM_RAP)
        return build_rap(parsed, bytes, &file->instance.rap);
    return build_general_instance(parsed, bytes, &file->instance.lp);
}

bool text_read(const char *name, const Bytes *text, AnyFile *file)
{
    *file = (AnyFile){0};
    ParsedText parsed;
    bool read = text_parse(name, text, &parsed) &&
                (build(&parsed, text->count, file) || FAIL_IN("%s", name));
    Rap *rap = &file->instance.rap;
    if (read && parsed.has_rules)
        read = rule_records_read(name, text, &rap->shape, &rap->rules) &&
               (rap_complete(rap) || FAIL_IN("%s", name));
    parsed_text_free(&parsed);
    return read;
}

/* The lines may come in any order, but all begin with a word in lower case. */
bool looks_like_dump_text(const Bytes *text)
{
    Scanner scanner = scanner_new(text);
    for (Span line; scanner_next(&scanner, &line);) {
        Span key = span_take_word(&line), value = span_trimmed(line);
        for (int kind = 0; kind < KIND_COUNT && span_is(key, "kind"); kind++)
            if (span_is(value, kind_word((Kind)kind)))
                return true;
        for (int64_t at = 0; at < key.length && key.at[0] != '#'; at++)
            if (key.at[at] != '-' && (key.at[at] < 'a' || key.at[at] > 'z'))
                return false;
    }
    return false;
}

bool any_file_write(FILE *stream, const AnyFile *file)
{
    if (file->kind == KIND_INSTANCE)
        return instance_write(stream, &file->instance);
    restriction_write(stream, &file->restriction);
    return true;
}

void any_file_free(AnyFile *file)
{
    instance_free(&file->instance);
    restriction_free(&file->restriction);
}
