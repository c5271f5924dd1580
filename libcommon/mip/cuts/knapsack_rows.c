#include "mip/cuts/knapsack_rows.h"

#include "lp/row_matrix.h"

enum { NO_AGENT = -1 };

/* A group's entries in the row at hand, and the least and the most that it adds to the row. */
typedef struct {
    int64_t first, end;
    Range adds;
} Run;

typedef struct {
    int32_t literal;
    Size size;
} LiteralSize;

typedef struct {
    const Core *core;
    RowMatrix matrix;
    int32_t *agent;   /* by column; NO_AGENT unless it is a 0/1 column of one */
    double *heaviest; /* by agent: the most that it can put in the knapsack at hand */
    LIST(Run) runs;
    LIST(LiteralSize) sizes;
    Reals room;
    Ids row_id;
    KnapsackRows knapsacks;
    Pool pool;
} Builder;

static int32_t find_agent(const Core *core, int32_t column, int32_t line)
{
    const bool is_binary =
        core_is_integer(core, column) && core_upper(core, column) == 1 && core->shift[column] == 0;
    return is_binary && line >= 0 ? line % core->rap->shape.agents : NO_AGENT;
}

static void sort_columns_by_agent(Builder *b)
{
    const Core *core = b->core;
    KnapsackRows *k = &b->knapsacks;
    const int32_t *line = core_owning_lines(core, &b->pool);
    k->group = NEW(&k->pool, int32_t, k->columns);
    k->agent_start = NEW(&k->pool, int32_t, k->agents + 1);
    k->agent_column = NEW(&k->pool, int32_t, k->columns);
    for (int32_t column = 0; column < k->columns; column++) {
        k->group[column] = column < core_line_columns(core) ? core_line_of(core, column) : column;
        if ((b->agent[column] = find_agent(core, column, line[column])) != NO_AGENT)
            k->agent_start[b->agent[column]]++;
    }
    for (int32_t agent = 0; agent < k->agents; agent++)
        k->agent_start[agent + 1] += k->agent_start[agent];
    for (int32_t column = k->columns - 1; column >= 0; column--)
        if (b->agent[column] != NO_AGENT)
            k->agent_column[--k->agent_start[b->agent[column]]] = column;
}

static void list_runs(Builder *b, int32_t row, double sign)
{
    const Core *core = b->core;
    const RowMatrix *matrix = &b->matrix;
    b->runs.count = 0;
    for (int64_t at = matrix->start[row]; at < matrix->start[row + 1];) {
        const int32_t column = matrix->column[at], group = b->knapsacks.group[column];
        Run run = {at, at, {INFINITY, -INFINITY}};
        for (; at < matrix->start[row + 1] && b->knapsacks.group[matrix->column[at]] == group;
             at++) {
            const double value = sign * matrix->value[at] * core_upper(core, column);
            run.adds = (Range){MIN(run.adds.lower, value), MAX(run.adds.upper, value)};
        }
        run.end = at;
        if (column >= core_line_columns(core) ||
            run.end - run.first < core->line_start[group + 1] - core->line_start[group])
            run.adds = (Range){MIN(run.adds.lower, 0), MAX(run.adds.upper, 0)};
        APPEND(b->runs, run);
    }
}

static void add_size(Builder *b, int32_t literal, double amount)
{
    if (amount > 0)
        APPEND(b->sizes, (LiteralSize){literal, {(int32_t)b->room.count, amount}});
}

static void add_sizes_of_run(Builder *b, Run run, double sign)
{
    const Core *core = b->core;
    const int32_t *columns = b->matrix.column, group = b->knapsacks.group[columns[run.first]];
    for (int64_t at = run.first; at < run.end; at++)
        add_size(b, columns[at], sign * b->matrix.value[at] - run.adds.lower);
    if (columns[run.first] >= core_line_columns(core)) {
        add_size(b, b->knapsacks.columns + columns[run.first], -run.adds.lower);
        return;
    }
    int64_t at = run.first;
    for (int32_t column = core->line_start[group];
         run.adds.lower < 0 && column < core->line_start[group + 1]; column++) {
        if (at < run.end && columns[at] == column)
            at++;
        else
            add_size(b, column, -run.adds.lower);
    }
}

static int32_t agent_of_run(const Builder *b, const Run *run)
{
    return b->agent[b->matrix.column[run->first]];
}

/* For sign * the row's activity <= room. `heaviest` has a spare place for NO_AGENT. */
static void add_knapsack(Builder *b, int32_t row, double sign, double room)
{
    list_runs(b, row, sign);
    const Run *end = b->runs.at + b->runs.count;
    for (const Run *run = b->runs.at; run < end; run++) {
        room -= run->adds.lower;
        b->heaviest[agent_of_run(b, run)] += run->adds.upper - run->adds.lower;
    }
    const int64_t sizes = b->sizes.count;
    for (const Run *run = b->runs.at; run < end; run++)
        if (agent_of_run(b, run) != NO_AGENT && b->heaviest[agent_of_run(b, run)] > room)
            add_sizes_of_run(b, *run, sign);
    for (const Run *run = b->runs.at; run < end; run++)
        b->heaviest[agent_of_run(b, run)] = 0;
    if (b->sizes.count > sizes) {
        APPEND(b->room, room);
        APPEND(b->row_id, b->core->origin[row].id);
    }
}

static void sort_sizes_by_literal(Builder *b)
{
    KnapsackRows *k = &b->knapsacks;
    k->size_start = NEW(&k->pool, int64_t, 2 * (int64_t)k->columns + 1);
    k->size = NEW(&k->pool, Size, b->sizes.count);
    for (int64_t at = 0; at < b->sizes.count; at++)
        k->size_start[b->sizes.at[at].literal]++;
    for (int32_t literal = 0; literal < 2 * k->columns; literal++)
        k->size_start[literal + 1] += k->size_start[literal];
    for (int64_t at = b->sizes.count - 1; at >= 0; at--)
        k->size[--k->size_start[b->sizes.at[at].literal]] = b->sizes.at[at].size;
}

KnapsackRows knapsack_rows_of(const Core *core)
{
    const int32_t agents = core->rap->shape.agents;
    const Lp *lp = &core->lp;
    Builder b = {.core = core, .knapsacks = {.agents = agents, .columns = lp->columns}};
    b.matrix = row_matrix_of(&b.pool, lp);
    b.agent = NEW(&b.pool, int32_t, lp->columns);
    b.heaviest = NEW(&b.pool, double, agents + 1) + 1;
    RESERVE(b.runs, 1);
    sort_columns_by_agent(&b);
    for (int32_t row = core->lines; row < lp->rows - core->added_rows; row++) {
        if (lp->row_upper[row] < INFINITY)
            add_knapsack(&b, row, 1, lp->row_upper[row]);
        if (lp->row_lower[row] > -INFINITY)
            add_knapsack(&b, row, -1, -lp->row_lower[row]);
    }
    sort_sizes_by_literal(&b);
    b.knapsacks.count = (int32_t)b.room.count;
    b.knapsacks.room = pool_adopt(&b.knapsacks.pool, RESERVE(b.room, 1));
    b.knapsacks.row_id = pool_adopt(&b.knapsacks.pool, RESERVE(b.row_id, 1));
    free(b.runs.at);
    free(b.sizes.at);
    pool_free(&b.pool);
    return b.knapsacks;
}

void knapsack_rows_free(KnapsackRows *knapsacks)
{
    pool_free(&knapsacks->pool);
    *knapsacks = (KnapsackRows){0};
}
