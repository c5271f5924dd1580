/* The rules' rows against the rules' judges, by enumeration. On tiny instances every set of cells
 * is tried, and with it every value of the extra columns. The rows must admit exactly the plans
 * that the checker does, at the same least cost. The rows are evaluated here, from a dense matrix.
 */
#include <stdio.h>

#include "base/partition.h"
#include "base/sort.h"
#include "tests/unit/check.h"
#include "tests/unit/draw_rule.h"
#include "verify/schedule.h"

enum { QUICK_DRAWS = 3900, FULL_DRAWS = 130000, MOST_TRIALS = 3000 };

/* Agents, tasks and rounds. */
static const int32_t sizes[][3] = {{1, 1, 5}, {1, 2, 3}, {1, 2, 4}, {1, 3, 2},
                                   {1, 3, 3}, {2, 1, 3}, {2, 2, 2}, {2, 3, 1},
                                   {3, 1, 2}, {3, 2, 1}, {4, 2, 1}, {5, 1, 1}};

static bool one_in(Random *random, int32_t count)
{
    return random_below(random, count) == 0;
}

/* Every allowed cell costs 0. Most have a first `load` that leaves the agents free to sit out. */
static Rap draw_rap(Random *random, RuleKind kind)
{
    Rap rap;
    const int32_t *size = sizes[random_below(random, COUNT_OF(sizes))];
    rap_init(&rap, (Shape){size[0], size[1], size[2]});
    const Shape *shape = &rap.shape;
    double *cost = NEW(&rap.pool, double, shape_cells(shape));
    for (int64_t id = 0; id < shape_cells(shape); id++) {
        cost[id] = one_in(random, 30) ? INFINITY : 0;
        if (one_in(random, 40))
            APPEND(rap.pins, id);
    }
    rap.costs = costs_build(shape_lines(shape), shape->agents, shape->tasks, NULL, NULL, cost);
    rap.max_repeats = 1 + random_below(random, shape->rounds);
    rap.allow_idle = one_in(random, 4);
    for (int64_t pair = 0; pair < shape_pairs(shape); pair++)
        if (one_in(random, 8))
            APPEND(rap.history, pair);
    for (int32_t at = 0; at < shape->rounds * shape->tasks; at++) {
        rap.task_max[at] = one_in(random, 5) ? random_below(random, shape->agents) : shape->agents;
        rap.task_min[at] = rap.task_max[at] > 0 && one_in(random, 15);
    }
    if (!one_in(random, 4))
        CHECK(rules_add(
            &rap.rules, shape,
            (Rule){RULE_LOAD, .max = one_in(random, 2) || rule_kinds[kind].traits & NEEDS_ONE_SET
                                         ? 1
                                         : NO_MAX}));
    if (one_in(random, 3))
        draw_rule(random, &rap, one_in(random, 2) ? RULE_BLOCK : random_below(random, RULE_KINDS));
    draw_rule(random, &rap, kind);
    CHECK(rap_complete(&rap));
    return rap;
}

/* Extra columns that share rows form a component, whose values are tried on their own. */
typedef struct {
    Indices columns, rows;
} Component;

typedef struct {
    int32_t rows, cells, columns;
    double *entry;       /* by column * rows + row */
    ExtraColumn *column; /* the cells too */
    Range *bounds;
    Component *components; /* by row: each row is in one, and most are empty */
    Range *reach;          /* by row: what the extra columns can add to it */
    Range *activity;       /* by row: what it can still come to */
    int64_t trials;
    Pool pool;
} Matrix;

static void read_column(const Rap *rap, Matrix *m, int32_t id, Terms *terms)
{
    m->column[id] =
        id < m->cells
            ? (ExtraColumn){0, rap_cost(rap, &(CostReader){0}, cell_of(&rap->shape, id)) == 0, true}
            : rap_extra_column(rap, id, NULL);
    const double upper = m->column[id].upper;
    CHECK(m->column[id].is_integer && isfinite(upper) && upper >= 0 && upper == floor(upper));
    rap_column_terms(rap, id, terms);
    CHECK(terms->count > 0 || upper == 0);
    for (const Term *term = terms->at; term < terms->at + terms->count; term++) {
        CHECK(term->value != 0 && (term == terms->at || term[-1].row < term->row));
        if (CHECK(term->row < m->rows))
            m->entry[id * m->rows + term->row] = term->value;
    }
}

static Matrix matrix_of(const Rap *rap)
{
    Matrix m = {(int32_t)shape_rows(&rap->shape), (int32_t)shape_cells(&rap->shape),
                (int32_t)shape_columns(&rap->shape)};
    m.entry = NEW(&m.pool, double, m.rows *m.columns);
    m.column = NEW(&m.pool, ExtraColumn, m.columns);
    m.bounds = NEW(&m.pool, Range, m.rows);
    m.components = NEW(&m.pool, Component, m.rows);
    m.reach = NEW(&m.pool, Range, m.rows);
    m.activity = NEW(&m.pool, Range, m.rows);
    int32_t *parent = partition_new(&m.pool, m.rows), *first_row = NEW(&m.pool, int32_t, m.columns);
    Terms terms = {0};
    for (int32_t id = 0; id < m.columns; id++) {
        read_column(rap, &m, id, &terms);
        for (int64_t at = 0; id >= m.cells && at < terms.count; at++) {
            first_row[id] = (int32_t)terms.at[0].row;
            partition_join(parent, first_row[id], (int32_t)terms.at[at].row);
        }
    }
    free(terms.at);
    for (int32_t row = 0; row < m.rows; row++) {
        m.bounds[row] = rap_row_range(rap, row);
        CHECK(!rap_family_of_row(rap, row)->holds_at_zero ||
              (m.bounds[row].lower <= 0 && m.bounds[row].upper >= 0));
        Component *component = &m.components[partition_find(parent, row)];
        APPEND(component->rows, row);
    }
    for (int32_t id = m.cells; id < m.columns; id++) {
        Component *component = &m.components[partition_find(parent, first_row[id])];
        APPEND(component->columns, id);
        for (int32_t row = 0; row < m.rows; row++) {
            m.reach[row].lower += fmin(m.entry[id * m.rows + row] * m.column[id].upper, 0);
            m.reach[row].upper += fmax(m.entry[id * m.rows + row] * m.column[id].upper, 0);
        }
    }
    return m;
}

static void matrix_free(Matrix *m)
{
    for (int32_t row = 0; row < m->rows; row++) {
        free(m->components[row].rows.at);
        free(m->components[row].columns.at);
    }
    pool_free(&m->pool);
}

/* Narrows a column from its whole range to one value, or with a sign of -1 widens it again. Returns
 * whether all of the component's rows can still be met. */
static bool fix_column(Matrix *m, const Component *c, int32_t id, double value, double sign)
{
    bool can_be_met = true;
    for (const int32_t *row = c->rows.at; row < c->rows.at + c->rows.count; row++) {
        const double entry = m->entry[id * m->rows + *row], whole = entry * m->column[id].upper;
        Range *activity = &m->activity[*row];
        if (entry == 0)
            continue;
        activity->lower += sign * (value * entry - MIN(whole, 0));
        activity->upper += sign * (value * entry - MAX(whole, 0));
        can_be_met &=
            activity->upper >= m->bounds[*row].lower && activity->lower <= m->bounds[*row].upper;
    }
    return can_be_met;
}

/* The least cost at which the component's columns from `next` on meet its rows, or INFINITY. They
 * take every value that leaves the rows within reach, or if `given` is not null only those that it
 * has. Once the trials are used up, it is the least so far. */
static double least_cost(Matrix *m, const Component *c, int64_t next, const double *given)
{
    if (next == c->columns.count) {
        for (const int32_t *row = c->rows.at; row < c->rows.at + c->rows.count; row++)
            if (m->activity[*row].lower < m->bounds[*row].lower ||
                m->activity[*row].upper > m->bounds[*row].upper)
                return INFINITY;
        return 0;
    }
    const int32_t id = c->columns.at[next];
    double least = INFINITY;
    for (int value = 0; value <= m->column[id].upper; value++) {
        if (given ? given[id] != value : ++m->trials > MOST_TRIALS)
            continue;
        if (fix_column(m, c, id, value, 1))
            least = fmin(least, value * m->column[id].cost + least_cost(m, c, next + 1, given));
        fix_column(m, c, id, value, -1);
    }
    return least;
}

typedef struct {
    int64_t valid, invalid, penalised; /* plans; invalid counts only those that break a rule */
    int64_t enumerated, too_large;     /* components with columns */
} Coverage;

/* What the rows charge for the cells: with the families' own values of the extra columns, and with
 * the best of all values. */
static Range cost_by_rows(const Rap *rap, Matrix *m, const Ids *ids, Coverage *coverage)
{
    for (int32_t row = 0; row < m->rows; row++)
        m->activity[row] = m->reach[row];
    for (int64_t at = 0; at < ids->count; at++) {
        if (m->column[ids->at[at]].upper == 0)
            return (Range){INFINITY, INFINITY};
        for (int32_t row = 0; row < m->rows; row++) {
            m->activity[row].lower += m->entry[ids->at[at] * m->rows + row];
            m->activity[row].upper += m->entry[ids->at[at] * m->rows + row];
        }
    }
    Pool pool = {0};
    double *given = NEW(&pool, double, m->columns);
    Range cost = {0};
    for (const Component *c = m->components; c < m->components + m->rows && cost.lower < INFINITY;
         c++) {
        for (int64_t at = 0; at < c->columns.count; at++)
            given[c->columns.at[at]] = rap_extra_column_value(rap, c->columns.at[at], ids);
        const double own = least_cost(m, c, 0, given);
        cost.upper += own;
        m->trials = 0;
        const double best = least_cost(m, c, 0, NULL);
        cost.lower += m->trials <= MOST_TRIALS ? best : fmin(best, own);
        coverage->enumerated += c->columns.count > 0 && m->trials <= MOST_TRIALS;
        coverage->too_large += m->trials > MOST_TRIALS;
    }
    pool_free(&pool);
    return cost;
}

static bool same_cost(double a, double b)
{
    return a == b || fabs(a - b) <= 1e-14 * fmin(a, b);
}

static void try_every_plan(const Rap *rap, Coverage *coverage)
{
    Matrix m = matrix_of(rap);
    Ids ids = {0};
    Cells cells = {0};
    for (int plan = 0; plan < 1 << m.cells; plan++) {
        ids.count = cells.count = 0;
        for (int32_t id = 0; id < m.cells; id++) {
            if (plan >> id & 1) {
                APPEND(ids, id);
                APPEND(cells, cell_of(&rap->shape, id));
            }
        }
        Audit audit = {0};
        CHECK(verify_cells(rap, &cells, NULL, &audit));
        const double judged = audit.breaches > 0 ? INFINITY : sum_value(&audit.cost);
        const Range charged = cost_by_rows(rap, &m, &ids, coverage);
        CHECK(same_cost(charged.lower, judged) && same_cost(charged.upper, judged));
        coverage->valid += audit.breaches == 0;
        coverage->penalised += audit.breaches == 0 && judged > 0;
        coverage->invalid += audit.breaches > 0 &&
                             (audit.first.kind == BREACH_RULE || audit.first.kind == BREACH_LOAD);
    }
    free(ids.at);
    free(cells.at);
    matrix_free(&m);
}

/* The checker reads the loads that the rows do, so those are compared with the rules as written. */
static void check_loads(const Rap *rap)
{
    for (int32_t line = 0; rap->load_max && line < shape_lines(&rap->shape); line++) {
        const Rule *rule =
            rules_load_of(&rap->rules, line / rap->shape.agents, line % rap->shape.agents);
        for (int32_t taken = 0; taken <= rap->shape.tasks; taken++)
            CHECK((taken >= rap->load_min[line] && taken <= rap->load_max[line]) ==
                  (rule ? taken >= rule->min && taken <= rule->max : taken == 1));
    }
}

/* RAP_FULL=1 makes the run long. */
static void rows_admit_exactly_the_judged_plans_at_the_same_least_cost(void)
{
    const char *full = getenv("RAP_FULL");
    for (RuleKind kind = 0; kind < RULE_KINDS; kind++) {
        Coverage c = {0};
        for (int seed = kind; seed < (full && *full ? FULL_DRAWS : QUICK_DRAWS);
             seed += RULE_KINDS) {
            check_case("seed %d, %s", seed, rule_kind_names[kind]);
            Random random = {(uint64_t)seed};
            Rap rap = draw_rap(&random, kind);
            check_loads(&rap);
            try_every_plan(&rap, &c);
            rap_free(&rap);
        }
        printf("# %s: %lld valid plans, %lld of them with a penalty; %lld invalid\n",
               rule_kind_names[kind], (long long)c.valid, (long long)c.penalised,
               (long long)c.invalid);
        CHECK(c.valid > 500 && c.invalid > 500 && c.too_large <= c.enumerated / 10);
        CHECK(c.penalised > 100 || !rule_kinds[kind].soft.cases);
    }
}

/* One agent who may sit out, and one task. A load of 2 on a second, forbidden task calls for a flow
 * in place of windows. */
static Rap one_long_year(bool as_flow, int32_t rounds, Rule rule)
{
    Rap rap;
    rap_init(&rap, (Shape){1, 1 + as_flow, rounds});
    double *cost = NEW(&rap.pool, double, shape_cells(&rap.shape));
    for (int32_t round = 0; as_flow && round < rounds; round++)
        cost[2 * round + 1] = INFINITY;
    rap.costs = costs_build(rounds, 1, rap.shape.tasks, NULL, NULL, cost);
    rap.max_repeats = rounds;
    CHECK(rules_add(&rap.rules, &rap.shape, (Rule){RULE_LOAD, .max = 2}) &&
          rules_add(&rap.rules, &rap.shape, rule) && rap_complete(&rap));
    return rap;
}

/* The drawn instances are too short for a run of more than three to lie within them. A min of 40 is
 * beyond the windows. */
static void long_runs_are_judged_alike_in_both_forms(void)
{
    static const int32_t limits[][2] = {{4, 4}, {3, 6}, {5, NO_MAX},  {6, 7},
                                        {0, 5}, {3, 3}, {40, NO_MAX}, {8, 9}};
    Coverage c = {0};
    for (int at = 0; at < 4 * COUNT_OF(limits); at++) {
        const bool is_soft = at & 1, as_flow = at & 2;
        check_case("case %d", at);
        Rap rap = one_long_year(as_flow, as_flow ? 5 : 8,
                                (Rule){RULE_RUN, .min = limits[at / 4][0], .max = limits[at / 4][1],
                                       .is_soft = is_soft, .penalty = 1});
        try_every_plan(&rap, &c);
        rap_free(&rap);
    }
    CHECK(c.penalised > 1000 && c.invalid > 1000 && c.too_large <= c.enumerated / 10);
}

int main(void)
{
    RUN(rows_admit_exactly_the_judged_plans_at_the_same_least_cost);
    RUN(long_runs_are_judged_alike_in_both_forms);
    return check_done();
}
