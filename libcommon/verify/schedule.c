/* Takes a list of cells, and tells each row of the RAP that they break. It shares no code with the
 * search. Loads, capacities and repeats are counted in integers, by sorting the cells once for each
 * kind of row. The cost is summed without rounding. */
#include "verify/schedule.h"

#include "base/sort.h"
#include "model/tally.h"
#include "rules/judge.h"
#include "verify/family.h"

static void record_cell(Audit *audit, BreachKind kind, Cell cell)
{
    audit_record(audit,
                 &(Breach){kind, .rounds = mention_one(cell.round),
                           .agents = mention_one(cell.agent), .tasks = mention_one(cell.task)});
}

/* By line, by round * tasks + task, or by pair; the members are the tasks, agents or rounds. */
static Tally tally_cells(const Shape *shape, const Ids *ids, RowKind kind)
{
    Tally tally = {0};
    for (int64_t at = 0; at < ids->count; at++) {
        const Cell c = cell_of(shape, ids->at[at]);
        if (kind == ROW_AGENT)
            tally_add(&tally, agent_row(shape, c.round, c.agent), c.task);
        else if (kind == ROW_TASK)
            tally_add(&tally, (int64_t)c.round * shape->tasks + c.task, c.agent);
        else
            tally_add(&tally, pair_id(shape, c.agent, c.task), c.round);
    }
    return tally;
}

/* Records a row of the paper's three kinds, with its cells' tasks, agents or rounds. */
static void record_row(const Shape *shape, int64_t row, const Indices *members, double limit,
                       Audit *audit)
{
    const RowMeaning meaning = shape_row_meaning(shape, row);
    const Mention listed = mention_of(members->at, members->count);
    const Cell cell = meaning.cell;
    audit_record(audit, &(Breach){meaning.kind == ROW_AGENT  ? BREACH_LOAD
                                  : meaning.kind == ROW_TASK ? BREACH_CAPACITY
                                                             : BREACH_REPEATS,
                                  .rounds = cell.round < 0 ? listed : mention_one(cell.round),
                                  .agents = cell.agent < 0 ? listed : mention_one(cell.agent),
                                  .tasks = cell.task < 0 ? listed : mention_one(cell.task),
                                  .amount = (double)members->count, .limit = limit});
}

static void check_lines(const Rap *rap, CostReader *reader, const Ids *ids, Audit *audit)
{
    const Shape *shape = &rap->shape;
    for (Tally g = tally_cells(shape, ids, ROW_AGENT); tally_next(&g);) {
        const double most = rap_load(rap, g.row).upper;
        if ((double)g.members.count > most)
            record_row(shape, g.row, &g.members, most, audit);
        CostLine line = costs_line(&rap->costs, reader, g.row % rap->costs.lines);
        for (int64_t at = 0; at < g.members.count; at++) {
            double cost = line_cost_of_task(&line, g.members.at[at]);
            if (cost < INFINITY)
                sum_add(&audit->cost, cost);
            else
                record_cell(audit, BREACH_FORBIDDEN,
                            cell_of(shape, g.row * shape->tasks + g.members.at[at]));
        }
    }
}

static void check_maximums(const Rap *rap, const Ids *ids, Audit *audit)
{
    const Shape *shape = &rap->shape;
    for (Tally g = tally_cells(shape, ids, ROW_TASK); tally_next(&g);)
        if (g.members.count > rap->task_max[g.row])
            record_row(shape, shape_lines(shape) + g.row, &g.members, rap->task_max[g.row], audit);
}

static void check_repeats(const Rap *rap, const Ids *ids, bool may_grow, Audit *audit)
{
    const Shape *shape = &rap->shape;
    for (Tally g = tally_cells(shape, ids, ROW_PAIR); tally_next(&g);) {
        const int32_t agent = (int32_t)(g.row / shape->tasks), limit = rap_repeats_left(rap, g.row);
        if (count_repeats(rap, agent, (int32_t)(g.row % shape->tasks), &g.members, may_grow) >
            limit)
            record_row(shape, first_pair_row(shape) + g.row, &g.members, limit, audit);
    }
}

/* Of the agents' rows, or of the tasks', which lie from `first` up to `end`. */
static void check_minimums(const Rap *rap, const Ids *ids, RowKind kind, int64_t first, int64_t end,
                           Audit *audit)
{
    Tally g = tally_cells(&rap->shape, ids, kind);
    bool more = tally_next(&g);
    for (int64_t row = first; row < end; row++) {
        const bool has_cells = more && first + g.row == row;
        const Indices *members = has_cells ? &g.members : &(Indices){0};
        const double least = rap_row_range(rap, row).lower;
        if ((double)members->count < least)
            record_row(&rap->shape, row, members, least, audit);
        more = has_cells ? tally_next(&g) : more;
    }
}

static void check_pins(const Rap *rap, const Ids *ids, Audit *audit)
{
    for (int64_t at = 0; at < rap->pins.count; at++)
        if (ids_find(ids->at, ids->count, rap->pins.at[at]) < 0)
            record_cell(audit, BREACH_PIN, cell_of(&rap->shape, rap->pins.at[at]));
}

/* The cells' ids, ascending and each once. */
static Ids distinct_ids(const Shape *shape, const Cells *cells, Audit *audit)
{
    Ids ids = {0};
    for (int64_t at = 0; at < cells->count; at++)
        APPEND(ids, cell_id(shape, cells->at[at]));
    ids_sort(&ids);
    for (int64_t at = 1; at < ids.count; at++)
        if (ids.at[at] == ids.at[at - 1])
            record_cell(audit, BREACH_LISTED_AGAIN, cell_of(shape, ids.at[at]));
    ids_sort_unique(&ids);
    return ids;
}

void verify_upper_limits(const Rap *rap, CostReader *reader, const Cells *cells, Audit *audit)
{
    Ids ids = distinct_ids(&rap->shape, cells, audit);
    check_lines(rap, reader, &ids, audit);
    check_maximums(rap, &ids, audit);
    check_repeats(rap, &ids, true, audit);
    free(ids.at);
}

bool verify_cells(const Rap *rap, const Cells *cells, const double *extra, Audit *audit)
{
    const Shape *shape = &rap->shape;
    CostReader reader = {0};
    Ids ids = distinct_ids(shape, cells, audit);
    check_lines(rap, &reader, &ids, audit);
    check_maximums(rap, &ids, audit);
    check_repeats(rap, &ids, false, audit);
    check_minimums(rap, &ids, ROW_AGENT, 0, shape_lines(shape), audit);
    check_minimums(rap, &ids, ROW_TASK, shape_lines(shape), first_pair_row(shape), audit);
    check_pins(rap, &ids, audit);
    judge_rules(rap, &ids, audit);
    for (int64_t number = STANDARD_FAMILIES; number < rap->families.count; number++)
        if (!rap->families.at[number].rule)
            verify_family(rap, &rap->families.at[number], &ids, extra, audit);
    free(ids.at);
    return cost_reader_close(&reader);
}

bool verify_schedule(const Rap *rap, const Schedule *schedule, Audit *audit)
{
    Cells cells = {0};
    for (int64_t line = 0; line < shape_lines(&rap->shape); line++)
        if (schedule->task[line] != NO_TASK)
            APPEND(cells, cell_of(&rap->shape, line * rap->shape.tasks + schedule->task[line]));
    bool read = verify_cells(rap, &cells, NULL, audit);
    free(cells.at);
    return read;
}
