#include "formats/csv/timetable.h"

#include "formats/csv/cast.h"
#include "formats/csv/numeral.h"
#include "formats/csv/series.h"

static bool gather_names(const Table *table, const Placements *placements, Shape *shape)
{
    Pool pool = {0};
    Cast cast = cast_new();
    bool gathered = placements->header.roles != 0 ||
                    FAIL("%s: it is neither a dual, nor a trace, nor a schedule, whose header has "
                         "the word \"agent\"",
                         table->name);
    for (int64_t at = 0; gathered && at < placements->list.count; at++) {
        const Placement *placement = &placements->list.at[at];
        int32_t member;
        gathered =
            (roster_intern(&cast.agents, placement->agent, &member) &&
             (!placements->has_rounds || roster_intern(&cast.rounds, placement->round, &member)) &&
             (means_no_task(placement->task) ||
              roster_intern(&cast.tasks, placement->task, &member))) ||
            FAIL_IN_LINE(table, placement->line);
    }
    roster_sort(&pool, &cast.rounds, series_numbers(&pool, &cast.rounds.names));
    roster_sort(&pool, &cast.agents, numbers_up_to(&pool, &cast.agents.names, MAX_AGENTS));
    *shape = (Shape){cast.agents.count,
                     cast.tasks.count,
                     MAX(cast.rounds.count, 1),
                     names_copy(&cast.agents.names),
                     names_copy(&cast.tasks.names),
                     names_copy(&cast.rounds.names)};
    cast_free(&cast);
    pool_free(&pool);
    return gathered && (shape->tasks > 0 || FAIL("%s: the schedule places nobody", table->name)) &&
           (shape_validate(shape) || FAIL_IN("%s", table->name));
}

/* A schedule's costs have no thousands, so 1,234 is a decimal. */
static bool read_cost(Field field, Timetable *timetable, double *cost)
{
    Numeral numeral = {NAN};
    if (field.length > 0 && !(numeral_parse(field, &numeral) && fabs(numeral.value) <= MAX_COST))
        return FAIL("cost \"%s\" is not a number", excerpt_of(field).text);
    if (field.length > 0) {
        bool agrees = !timetable->has_costs || timetable->decimals == numeral.decimals;
        timetable->decimals = agrees ? MIN(MAX(numeral.decimals, 0), MAX_DECIMALS) : 0;
        timetable->has_costs = true;
    }
    *cost = numeral.value;
    return true;
}

static bool place(const Placement *placement, Cell cell, bool with_cost, Timetable *timetable)
{
    const Shape *shape = &timetable->shape;
    const int64_t line = agent_row(shape, cell.round, cell.agent);
    if (timetable->schedule.task[line] != NO_TASK)
        return FAIL("agent %s is placed twice in round %s", LABEL(&shape->agent_names, cell.agent),
                    LABEL(&shape->round_names, cell.round));
    timetable->schedule.task[line] = cell.task;
    return !with_cost || read_cost(placement->cost, timetable, &timetable->schedule.cost[line]);
}

static bool place_all(const Table *table, const Placements *placements, bool with_costs,
                      Timetable *timetable)
{
    Cast cast = cast_of(&timetable->shape);
    bool placed = true;
    timetable->schedule = schedule_new(&timetable->shape);
    for (int64_t at = 0; placed && at < placements->list.count; at++) {
        const Placement *placement = &placements->list.at[at];
        Cell cell;
        placed = cast_find_cell(&cast, table, placements, at, &cell) &&
                 (cell.task == NO_TASK || place(placement, cell, with_costs, timetable) ||
                  FAIL_IN_LINE(table, placement->line));
    }
    cast_free(&cast);
    return placed;
}

static bool take_costs(const Instance *instance, Timetable *timetable)
{
    const Shape *shape = &timetable->shape;
    CostReader reader = {0};
    timetable->has_costs = true;
    timetable->maximize = instance->maximize;
    timetable->decimals = instance->rap.decimals;
    for (int32_t line = 0; line < shape_lines(shape); line++) {
        Cell cell = {line / shape->agents, line % shape->agents, timetable->schedule.task[line]};
        double cost = cell.task == NO_TASK ? 0 : rap_cost(&instance->rap, &reader, cell);
        timetable->schedule.cost[line] =
            cost == INFINITY ? NAN : in_users_sense(instance->maximize, cost);
    }
    return cost_reader_close(&reader);
}

bool timetable_read(Table *table, const Instance *instance, Timetable *timetable)
{
    Placements placements;
    *timetable = (Timetable){.shape = instance ? shape_copy(&instance->rap.shape) : (Shape){0}};
    bool read = placements_read(table, &(Headings){0},
                                timetable->shape.rounds > 1 ? WITH(ROLE_ROUND) : 0, &placements) &&
                (instance || gather_names(table, &placements, &timetable->shape)) &&
                place_all(table, &placements, !instance, timetable) &&
                (!instance || take_costs(instance, timetable));
    free(placements.list.at);
    return read;
}

void timetable_free(Timetable *timetable)
{
    shape_free(&timetable->shape);
    schedule_free(&timetable->schedule);
}
