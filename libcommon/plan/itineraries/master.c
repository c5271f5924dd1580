#include "plan/itineraries/master.h"

#include "lp/simplex/simplex.h"
#include "plan/itineraries/personal_rules.h"

/* Any of the rows give a bound. A family that would bring them above this many is left out. */
enum { MOST_EXTRA_ROWS = 200000 };

/* A row is included once it is missed by this. */
static const double least_violation = 1e-6;

/* The itineraries keep a personal rule, so its rows are seldom violated. But rows with columns of
 * their own would be, until they were all included. */
static bool is_left_to_itineraries(const Rap *rap, const RowFamily *family)
{
    return family->columns > 0 && family->rule && rule_is_personal(rap, family->rule);
}

/* Lists the rows, and returns what to add to a RAP's row in each family; INT64_MIN if it is out. */
static int64_t *list_rows(Master *m, const Rap *rap, bool has_knapsack_rows, Pool *pool)
{
    for (; m->included < rap->shape.agents; m->included++)
        APPEND(m->rows, (MasterRow){{1, 1}, .place = m->included, .basis = BASIS_BASIC});
    int64_t *shift = NEW(pool, int64_t, rap->families.count), room = MOST_EXTRA_ROWS;
    for (int64_t number = 0; number < rap->families.count; number++) {
        const RowFamily *family = &rap->families.at[number];
        const int64_t size = MAX(family->rows, family->columns);
        const bool is_in =
            number == ROW_TASK ||
            (number >= PAPER_FAMILIES && size <= room && !is_left_to_itineraries(rap, family) &&
             (has_knapsack_rows || number + 1 < rap->families.count));
        shift[number] = is_in ? m->rows.count - family->first_row : INT64_MIN;
        room -= is_in && number != ROW_TASK ? size : 0;
        for (int64_t row = 0; is_in && row < family->rows; row++)
            APPEND(m->rows, (MasterRow){rap_row_range(rap, family->first_row + row),
                                        family->first_row + row, .place = -1});
    }
    return shift;
}

static MasterColumn column_of_terms(Master *m, const Rap *rap, const int64_t *shift,
                                    const Terms *terms, double cost)
{
    MasterColumn column = {m->terms.count, .cost = cost, .owner = OWNER_FAMILY};
    for (const Term *term = terms->at; term < terms->at + terms->count; term++) {
        const int64_t by = shift[rap_family_of_row(rap, term->row) - rap->families.at];
        if (by != INT64_MIN)
            APPEND(m->terms, (Term){term->row + by, term->value});
    }
    column.end_term = m->terms.count;
    return column;
}

Master master_new(const Knapsacks *k, bool has_knapsack_rows)
{
    const Rap *rap = k->rap;
    const Shape *shape = &rap->shape;
    Master m = {k, .items = memory_resize(NULL, k->task.count, sizeof *m.items)};
    Pool pool = {0};
    Terms terms = {0};
    const int64_t *shift = list_rows(&m, rap, has_knapsack_rows, &pool);
    for (int64_t line = 0; line < shape_lines(shape); line++)
        for (int64_t item = k->start[line]; item < k->start[line + 1]; item++) {
            rap_column_terms(rap, line * shape->tasks + k->task.at[item], &terms);
            m.items[item] = column_of_terms(&m, rap, shift, &terms, k->cost.at[item]);
            m.scale = fmax(m.scale, fabs(k->cost.at[item] - k->cost.at[k->start[line]]));
        }
    for (int64_t number = PAPER_FAMILIES; number < rap->families.count; number++) {
        const RowFamily *family = &rap->families.at[number];
        for (int64_t at = 0; shift[number] != INT64_MIN && at < family->columns; at++) {
            const ExtraColumn own = rap_extra_column(rap, family->first_column + at, &terms);
            APPEND(m.columns, column_of_terms(&m, rap, shift, &terms, own.cost));
            m.columns.at[m.own_columns++].upper = own.upper;
        }
    }
    m.penalty = m.scale = m.scale > 0 ? m.scale : 1;
    free(terms.at);
    pool_free(&pool);
    return m;
}

void master_free(Master *m)
{
    free(m->rows.at);
    free(m->columns.at);
    free(m->items);
    free(m->terms.at);
    free(m->taken.at);
}

void master_add_itinerary(Master *m, int32_t agent, const Ids *items)
{
    MasterColumn column = {m->terms.count, .first_item = m->taken.count, .upper = INFINITY,
                           .owner = agent, .is_chosen = true};
    Terms terms = {0};
    APPEND(terms, (Term){agent, 1});
    for (int64_t at = 0; at < items->count; at++) {
        const MasterColumn *item = &m->items[items->at[at]];
        for (int64_t term = item->first_term; term < item->end_term; term++)
            APPEND(terms, m->terms.at[term]);
        column.cost += item->cost;
        APPEND(m->taken, items->at[at]);
    }
    terms_sort(&terms);
    for (int64_t at = 0; at < terms.count; at++)
        if (at > 0 && terms.at[at].row == terms.at[at - 1].row)
            m->terms.at[m->terms.count - 1].value += terms.at[at].value;
        else
            APPEND(m->terms, terms.at[at]);
    column.end_term = m->terms.count;
    column.end_item = m->taken.count;
    APPEND(m->columns, column);
    free(terms.at);
}

double master_price(const Master *m, const MasterColumn *column, double share, double *size)
{
    double price = share * column->cost;
    *size += fabs(price);
    for (int64_t at = column->first_term + (column->owner >= 0); at < column->end_term; at++) {
        const double term = m->rows.at[m->terms.at[at].row].y * m->terms.at[at].value;
        price -= term;
        *size += fabs(term);
    }
    return price;
}

/* Its rows stay in their order, so that a column's do. Returns whether there were any. */
static bool include_violated_rows(Master *m)
{
    double *activity = memory_resize(NULL, m->rows.count, sizeof *activity);
    for (int64_t row = 0; row < m->rows.count; row++)
        activity[row] = 0;
    for (const MasterColumn *c = m->columns.at; c < m->columns.at + m->columns.count; c++)
        for (int64_t at = c->first_term; c->x != 0 && at < c->end_term; at++)
            activity[m->terms.at[at].row] += c->x * m->terms.at[at].value;
    const int32_t before = m->included;
    m->included = 0;
    for (int64_t number = 0; number < m->rows.count; number++) {
        MasterRow *row = &m->rows.at[number];
        const bool is_new =
            row->place < 0 && (activity[number] < row->bounds.lower - least_violation ||
                               activity[number] > row->bounds.upper + least_violation);
        for (int sign = -1; is_new && sign <= 1; sign += 2) {
            APPEND(m->columns, (MasterColumn){m->terms.count, m->terms.count + 1, .upper = INFINITY,
                                              .owner = OWNER_MISS});
            APPEND(m->terms, (Term){number, sign});
        }
        row->basis = is_new ? BASIS_BASIC : row->basis;
        row->place = is_new || row->place >= 0 ? m->included++ : -1;
    }
    free(activity);
    return m->included > before;
}

static int64_t count_entries(const Master *m, const MasterColumn *column)
{
    int64_t entries = 0;
    for (int64_t at = column->first_term; at < column->end_term; at++)
        entries += m->rows.at[m->terms.at[at].row].place >= 0;
    return entries;
}

/* `chosen` gets the master's column for each of the LP's. */
static Lp write_lp(const Master *m, Ids *chosen, Point *point)
{
    int64_t entries = 0;
    chosen->count = 0;
    for (int64_t at = 0; at < m->columns.count; at++) {
        const MasterColumn *c = &m->columns.at[at];
        const int64_t count =
            c->owner < 0 || c->is_chosen || c->basis == BASIS_BASIC ? count_entries(m, c) : 0;
        if (count > 0)
            APPEND(*chosen, at);
        entries += count;
    }
    Lp lp = lp_new(m->included, (int32_t)chosen->count, entries);
    *point = point_new(lp.rows, lp.columns);
    point->has_basis = true;
    for (const MasterRow *row = m->rows.at; row < m->rows.at + m->rows.count; row++)
        if (row->place >= 0) {
            lp.row_lower[row->place] = row->bounds.lower;
            lp.row_upper[row->place] = row->bounds.upper;
            point->row_basis[row->place] = row->basis;
        }
    for (int32_t column = 0; column < chosen->count; column++) {
        const MasterColumn *c = &m->columns.at[chosen->at[column]];
        int64_t next = lp.start[column];
        for (const Term *t = m->terms.at + c->first_term; t < m->terms.at + c->end_term; t++)
            if (m->rows.at[t->row].place >= 0) {
                lp.index[next] = m->rows.at[t->row].place;
                lp.value[next++] = t->value;
            }
        lp.start[column + 1] = next;
        lp.cost[column] = (c->owner == OWNER_MISS ? m->penalty : c->cost) / m->scale;
        lp.upper[column] = c->upper;
        point->column_basis[column] = c->basis;
    }
    return lp;
}

/* The work is guessed from how many columns have entered the basis. */
static void read_point(Master *m, const Lp *lp, const Ids *chosen, const Point *point)
{
    enum { WORK_PER_ENTRY = 20 };
    for (MasterRow *row = m->rows.at; row < m->rows.at + m->rows.count; row++)
        if (row->place >= 0) {
            row->y = point->y[row->place] * m->scale;
            row->basis = point->row_basis[row->place];
        }
    int64_t entered = 0;
    m->objective = m->missed = 0;
    for (int32_t column = 0; column < chosen->count; column++) {
        MasterColumn *c = &m->columns.at[chosen->at[column]];
        entered += c->basis != BASIS_BASIC && point->column_basis[column] == BASIS_BASIC;
        c->basis = point->column_basis[column];
        c->x = point->x[column];
        m->objective += c->x * lp->cost[column] * m->scale;
        m->missed += c->owner == OWNER_MISS ? c->x : 0;
    }
    const int64_t entries = lp->start[lp->columns], fill = (int64_t)lp->rows * lp->rows / 16;
    m->work +=
        entries * WORK_PER_ENTRY + (entries + fill) * entered + m->rows.count + m->columns.count;
}

bool master_solve(Master *m, bool by_dual)
{
    Ids chosen = {0};
    bool solved;
    do {
        Point point;
        Status status;
        Lp lp = write_lp(m, &chosen, &point);
        solved = simplex_solve_scaled(&lp, by_dual, &point, &status) && status == STATUS_OPTIMAL;
        read_point(m, &lp, &chosen, &point);
        point_free(&point);
        lp_free(&lp);
        by_dual = true;
    } while (solved && include_violated_rows(m));
    free(chosen.at);
    return solved;
}
