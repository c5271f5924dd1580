#include "formats/dump/text_write.h"

#include <inttypes.h>

#include "formats/dump/keywords.h"
#include "formats/dump/rule_records.h"

/* What it takes to say which row or column a place in an LP or a point is. */
typedef struct {
    RecordWriter *records;
    bool maximize;
    const Shape *shape;        /* null for a general LP */
    const Ids *rows, *columns; /* null where places are ids */
} TextWriter;

void text_write_cell(RecordWriter *records, Cell cell)
{
    if (cell.round >= 0)
        record_number(records, "round", cell.round + 1);
    if (cell.agent >= 0)
        record_number(records, "agent", cell.agent + 1);
    if (cell.task >= 0)
        record_number(records, "task", cell.task + 1);
}

static void put_row(const TextWriter *dump, int64_t place)
{
    int64_t id = dump->rows ? dump->rows->at[place] : place;
    if (!dump->shape) {
        record_number(dump->records, "row", (double)(id + 1));
        return;
    }
    RowMeaning meaning = shape_row_meaning(dump->shape, id);
    record_word(dump->records, "row", row_kind_words[meaning.kind]);
    text_write_cell(dump->records, meaning.cell);
    if (meaning.kind == ROW_EXTRA)
        record_number(dump->records, "row-number", (double)(id - first_extra_row(dump->shape) + 1));
}

static void put_column(const TextWriter *dump, int64_t place)
{
    int64_t id = dump->columns ? dump->columns->at[place] : place;
    if (!dump->shape) {
        record_number(dump->records, "column", (double)(id + 1));
    } else if (id < shape_cells(dump->shape)) {
        text_write_cell(dump->records, cell_of(dump->shape, id));
    } else {
        record_word(dump->records, "column", row_kind_words[ROW_EXTRA]);
        record_number(dump->records, "column-number", (double)(id - shape_cells(dump->shape) + 1));
    }
}

static void write_names(RecordWriter *records, const char *type, const Names *names, const Ids *ids)
{
    for (int32_t at = 0; at < names->count; at++) {
        record_begin(records, type);
        record_number(records, "number", (double)((ids ? ids->at[at] : at) + 1));
        record_word(records, "name", names_at(names, at));
        record_end(records);
    }
}

static void write_shape_names(RecordWriter *records, const Shape *shape)
{
    write_names(records, "round-name", &shape->round_names, NULL);
    write_names(records, "agent-name", &shape->agent_names, NULL);
    write_names(records, "task-name", &shape->task_names, NULL);
}

static void write_lp_names(const TextWriter *dump, const Lp *lp)
{
    if (dump->shape)
        return;
    write_names(dump->records, "row-name", &lp->row_names, dump->rows);
    write_names(dump->records, "column-name", &lp->column_names, dump->columns);
}

static void write_extra_names(const TextWriter *dump, bool by_row, const Names *names)
{
    const int64_t first = (by_row ? dump->rows : dump->columns)->count - names->count;
    for (int32_t at = 0; at < names->count; at++) {
        record_begin(dump->records, by_row ? "row-name" : "column-name");
        (by_row ? put_row : put_column)(dump, first + at);
        record_word(dump->records, "name", names_at(names, at));
        record_end(dump->records);
    }
}

static void end_with_value(RecordWriter *records, double value)
{
    record_number(records, "value", value);
    record_end(records);
}

static void end_with_range(RecordWriter *records, double lower, double upper)
{
    record_number(records, "lower", lower);
    record_number(records, "upper", upper);
    record_end(records);
}

static void write_lp(const TextWriter *dump, const Lp *lp)
{
    RecordWriter *records = dump->records;
    setting_number(records, "constant", in_users_sense(dump->maximize, lp->offset));
    for (int32_t column = 0; column < lp->columns; column++) {
        record_begin(records, "cost");
        put_column(dump, column);
        end_with_value(records, in_users_sense(dump->maximize, lp->cost[column]));
    }
    for (int32_t column = 0; column < lp->columns; column++) {
        record_begin(records, "bounds");
        put_column(dump, column);
        end_with_range(records, lp->lower[column], lp->upper[column]);
    }
    for (int32_t row = 0; row < lp->rows; row++) {
        record_begin(records, "range");
        put_row(dump, row);
        end_with_range(records, lp->row_lower[row], lp->row_upper[row]);
    }
    for (int32_t column = 0; column < lp->columns; column++) {
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++) {
            record_begin(records, "entry");
            put_row(dump, lp->index[at]);
            put_column(dump, column);
            end_with_value(records, lp->value[at]);
        }
    }
}

static void write_limits(RecordWriter *records, const Rap *rap)
{
    const Shape *shape = &rap->shape;
    setting_number(records, "max-repeats", rap->max_repeats);
    setting_flag(records, "allow-idle", rap->allow_idle);
    setting_number(records, "decimals", rap->decimals);
    write_shape_names(records, shape);
    for (int32_t at = 0; at < shape->rounds * shape->tasks; at++) {
        if (rap->task_min[at] == 0 && rap->task_max[at] == 1)
            continue;
        record_begin(records, "capacity");
        text_write_cell(records, (Cell){at / shape->tasks, -1, at % shape->tasks});
        end_with_range(records, rap->task_min[at], rap->task_max[at]);
    }
    for (int64_t at = 0; at < rap->history.count; at++) {
        record_begin(records, "history");
        text_write_cell(records,
                        shape_row_meaning(shape, first_pair_row(shape) + rap->history.at[at]).cell);
        record_end(records);
    }
    for (int64_t at = 0; at < rap->pins.count; at++) {
        record_begin(records, "pin");
        text_write_cell(records, cell_of(shape, rap->pins.at[at]));
        record_end(records);
    }
}

/* The costs as they are stored, with those that a pin rules out. */
static bool write_costs(RecordWriter *records, const Rap *rap, bool maximize)
{
    CostReader reader = {0};
    for (int64_t number = 0; number < shape_lines(&rap->shape); number++) {
        CostLine line = costs_line(&rap->costs, &reader, number % rap->costs.lines);
        Cell cell = shape_row_meaning(&rap->shape, number).cell;
        for (int32_t at = 0; at < line.count; at++) {
            if (line_cost(&line, at) == INFINITY)
                continue;
            cell.task = line_task(&line, at);
            record_begin(records, "cost");
            text_write_cell(records, cell);
            end_with_value(records, in_users_sense(maximize, line_cost(&line, at)));
        }
    }
    return cost_reader_close(&reader);
}

void text_write_origin(RecordWriter *records, Kind kind, ProblemType type, bool maximize,
                       const Shape *shape)
{
    setting_word(records, "kind", kind_word(kind));
    setting_word(records, "family", problem_type_words[type]);
    setting_word(records, "sense", sense_words[maximize]);
    if (type == PROBLEM_RAP) {
        setting_number(records, "agents", shape->agents);
        setting_number(records, "tasks", shape->tasks);
        setting_number(records, "rounds", shape->rounds);
    }
    if (kind != KIND_INSTANCE && shape->extra_rows + shape->extra_columns > 0) {
        setting_number(records, "extra-rows", (double)shape->extra_rows);
        setting_number(records, "extra-columns", (double)shape->extra_columns);
    }
}

void text_write_fingerprint(RecordWriter *records, uint64_t fingerprint)
{
    char digits[17];
    snprintf(digits, sizeof digits, "%016" PRIx64, fingerprint);
    setting_word(records, "fingerprint", digits);
}

bool text_write_instance(RecordWriter *records, const Instance *instance)
{
    const Rap *rap = &instance->rap;
    text_write_origin(records, KIND_INSTANCE, instance->type, instance->maximize, &rap->shape);
    if (instance->type == PROBLEM_RAP) {
        write_limits(records, rap);
        rule_records_write(records, &rap->rules);
        return write_costs(records, rap, instance->maximize);
    }
    TextWriter dump = {records, instance->maximize};
    write_lp_names(&dump, &instance->lp);
    write_lp(&dump, &instance->lp);
    return true;
}

static void write_state(RecordWriter *records, const Restriction *r)
{
    text_write_fingerprint(records, r->fingerprint);
    setting_word(records, "strategy", strategy_words[r->parameters.strategy]);
    setting_number(records, "cycle", (double)r->parameters.cycle);
    setting_number(records, "accuracy", r->parameters.accuracy);
    setting_flag(records, "elastic", r->parameters.elastic);
    setting_number(records, "typical-cost", r->parameters.typical_cost);
    setting_number(records, "cost-spread", r->parameters.cost_spread);
    setting_number(records, "weight", r->parameters.weight);
    if (r->parameters.precision > 0)
        setting_number(records, "precision", r->parameters.precision);
    if (r->parameters.widening > 0)
        setting_number(records, "widening", r->parameters.widening);
    setting_word(records, "status", status_word(r->status));
    if (!isnan(r->objective))
        setting_number(records, "objective", in_users_sense(r->maximize, r->objective));
    if (r->bound != -INFINITY)
        setting_number(records, "bound", in_users_sense(r->maximize, r->bound));
    if (r->parts > 0 || r->violations > 0) {
        setting_number(records, "part", r->part);
        setting_number(records, "parts", r->parts);
        setting_number(records, "objections", (double)r->violations);
    }
    setting_flag(records, "basis", r->point.has_basis);
}

/* What stands by row is a dual, and so has a sense. */
static void write_nonzeros(const TextWriter *dump, const char *type, bool by_row,
                           const double *value)
{
    for (int64_t at = 0; at < (by_row ? dump->rows : dump->columns)->count; at++) {
        if (value[at] == 0)
            continue;
        record_begin(dump->records, type);
        (by_row ? put_row : put_column)(dump, at);
        end_with_value(dump->records, in_users_sense(by_row && dump->maximize, value[at]));
    }
}

static void write_point(const TextWriter *dump, const Point *point)
{
    RecordWriter *records = dump->records;
    for (int64_t row = 0; row < dump->rows->count; row++) {
        record_begin(records, "row");
        put_row(dump, row);
        record_number(records, "dual", in_users_sense(dump->maximize, point->y[row]));
        if (point->has_basis)
            record_word(records, "basis", basis_words[point->row_basis[row]]);
        record_end(records);
    }
    for (int64_t column = 0; column < dump->columns->count; column++) {
        record_begin(records, "column");
        put_column(dump, column);
        record_number(records, "value", point->x[column]);
        if (point->has_basis)
            record_word(records, "basis", basis_words[point->column_basis[column]]);
        record_end(records);
    }
    write_nonzeros(dump, "ray", false, point->ray);
    write_nonzeros(dump, "row-tail", true, point->y_tail);
    write_nonzeros(dump, "column-tail", false, point->x_tail);
}

void text_write_restriction(RecordWriter *records, const Restriction *restriction)
{
    const Restriction *r = restriction;
    TextWriter dump = {records, r->maximize, r->type == PROBLEM_RAP ? &r->shape : NULL, &r->rows,
                       &r->columns};
    text_write_origin(records, r->kind, r->type, r->maximize, &r->shape);
    write_state(records, r);
    write_shape_names(records, &r->shape);
    write_lp_names(&dump, &r->lp);
    write_extra_names(&dump, true, &r->extra_row_names);
    write_extra_names(&dump, false, &r->extra_column_names);
    write_point(&dump, &r->point);
    if (r->kind == KIND_RESTRICTED_LP)
        write_lp(&dump, &r->lp);
}
