#include "mip/core/completion.h"

#include "base/sort.h"
#include "inclusion/rap/extra_rows.h"
#include "lp/dual_simplex/dual_simplex.h"
#include "model/tolerance.h"

enum { PIVOTS_PER_ROW = 50 };

/* The extra rows that the solution's columns lie in, and any others that it might miss. */
typedef struct {
    const Rap *rap;
    Ids rows;
    Sum *activity; /* by row */
    double *size;  /* of a row's terms that are not integers */
    Terms terms;   /* of the column last looked up, with places in `rows` for its rows */
    Pool pool;
} Activities;

static void look_up(Activities *a, Choice choice)
{
    rap_extra_column(a->rap, choice_id(&a->rap->shape, choice), &a->terms);
    for (int64_t at = 0; at < a->terms.count; at++)
        a->terms.at[at].row = ids_find(a->rows.at, a->rows.count, a->terms.at[at].row);
}

static void add_term(Activities *a, int64_t place, double coefficient, double x)
{
    sum_add_product(&a->activity[place], coefficient, x);
    if (coefficient != rint(coefficient) || x != rint(x))
        a->size[place] += fabs(coefficient * x);
}

static void add_to_pick(Activities *a, Pick *pick, double change)
{
    look_up(a, pick->choice);
    pick->amount += change;
    for (const Term *term = a->terms.at; term < a->terms.at + a->terms.count; term++)
        add_term(a, term->row, term->value, change);
}

static Activities add_up_rows(const Rap *rap, const Solution *solution, const Picks *reals)
{
    Activities a = {.rap = rap};
    Ids columns = {0};
    Reals x = {0};
    solution_list_columns(solution, &rap->shape, &columns, &x);
    ExtraTerms extra = extra_terms_of(rap, &columns, NULL);
    list_violated_extra_rows(rap, &(Restriction){0}, 0, &a.rows);
    for (int64_t at = 0; at < extra.terms.count; at++)
        APPEND(a.rows, extra.terms.at[at].row);
    for (int64_t at = 0; at < reals->count; at++) {
        rap_extra_column(rap, choice_id(&rap->shape, reals->at[at].choice), &a.terms);
        for (int64_t term = 0; term < a.terms.count; term++)
            APPEND(a.rows, a.terms.at[term].row);
    }
    ids_sort_unique(&a.rows);
    a.activity = NEW(&a.pool, Sum, a.rows.count);
    a.size = NEW(&a.pool, double, a.rows.count);
    for (int64_t column = 0; column < columns.count; column++) {
        for (int64_t at = extra.start.at[column]; at < extra.start.at[column + 1]; at++) {
            const int64_t place = ids_find(a.rows.at, a.rows.count, extra.terms.at[at].row);
            add_term(&a, place, extra.terms.at[at].value, x.at[column]);
        }
    }
    extra_terms_free(&extra);
    free(columns.at);
    free(x.at);
    return a;
}

/* Gives the extra columns the values that their families know, within their bounds. Of the rest,
 * the integer ones keep theirs, and the continuous ones are listed with a value of 0. */
static Picks derive_extra_columns(const Rap *rap, Solution *solution)
{
    const Shape *shape = &rap->shape;
    Picks reals = {0}, others = {0};
    Ids cells = {0};
    Reals x = {0};
    solution_list_columns(solution, shape, &cells, &x);
    cells.count = ids_lower_bound(cells.at, cells.count, shape_cells(shape));
    for (int64_t at = 0; at < solution->others.count; at++)
        if (!is_extra(solution->others.at[at].choice))
            APPEND(others, solution->others.at[at]);
    for (int64_t number = PAPER_FAMILIES; number < rap->families.count; number++) {
        const RowFamily *family = &rap->families.at[number];
        for (int64_t id = family->first_column; id < family->first_column + family->columns; id++) {
            const ExtraColumn column = rap_extra_column(rap, id, NULL);
            Pick pick = {extra_choice(shape, id, column)};
            if (family->methods->column_value)
                pick.amount = fmin(rap_extra_column_value(rap, id, &cells), column.upper);
            else if (pick.choice.line == INTEGER_EXTRA)
                pick.amount = solution_amount(solution, pick.choice);
            else
                APPEND(reals, pick);
            if (pick.amount != 0)
                APPEND(others, pick);
        }
    }
    free(solution->others.at);
    solution->others = others;
    free(cells.at);
    free(x.at);
    return reals;
}

/* The LP in which only these columns move. */
static Lp lp_of_columns(Activities *a, const Pick *picks, int32_t count)
{
    int64_t entries = 0;
    for (int32_t column = 0; column < count; column++) {
        look_up(a, picks[column].choice);
        entries += a->terms.count;
    }
    Lp lp = lp_new((int32_t)a->rows.count, count, entries);
    for (int32_t row = 0; row < lp.rows; row++) {
        const Range bounds = rap_row_range(a->rap, a->rows.at[row]);
        lp.row_lower[row] = bounds.lower - sum_value(&a->activity[row]);
        lp.row_upper[row] = bounds.upper - sum_value(&a->activity[row]);
    }
    for (int32_t column = 0; column < count; column++) {
        const Choice choice = picks[column].choice;
        look_up(a, choice);
        lp.cost[column] = choice.cost;
        lp.upper[column] = rap_extra_column(a->rap, choice_id(&a->rap->shape, choice), NULL).upper;
        lp.start[column + 1] = lp.start[column] + a->terms.count;
        for (int64_t at = 0; at < a->terms.count; at++) {
            lp.index[lp.start[column] + at] = (int32_t)a->terms.at[at].row;
            lp.value[lp.start[column] + at] = a->terms.at[at].value;
        }
    }
    return lp;
}

/* If the LP has no solution, the rows will show it. */
static void solve_for_real_columns(Activities *a, Pick *picks, int32_t count)
{
    Lp lp = lp_of_columns(a, picks, count);
    double least_cost = 1;
    for (int32_t column = 0; column < count; column++)
        least_cost = lp.cost[column] != 0 ? fmin(least_cost, fabs(lp.cost[column])) : least_cost;
    Point point = point_new(lp.rows, lp.columns);
    DualSimplex simplex;
    dual_simplex_open(&simplex, &lp, lp.upper, &point, least_cost);
    dual_simplex_solve(&simplex, INFINITY, PIVOTS_PER_ROW * ((int64_t)lp.rows + 1));
    dual_simplex_restore_costs(&simplex);
    dual_simplex_solve(&simplex, INFINITY, PIVOTS_PER_ROW * ((int64_t)lp.rows + 1));
    dual_simplex_get_point(&simplex, &point);
    for (int32_t column = 0; column < count; column++)
        add_to_pick(a, &picks[column], point.x[column]);
    dual_simplex_close(&simplex);
    point_free(&point);
    lp_free(&lp);
}

/* Half the checker's tolerance leaves room for the rounding of these differences. */
static bool meets_rows(const Activities *a)
{
    for (int64_t at = 0; at < a->rows.count; at++) {
        const Range bounds = rap_row_range(a->rap, a->rows.at[at]);
        if (fmax(bounds.lower - sum_lower(&a->activity[at]),
                 sum_upper(&a->activity[at]) - bounds.upper) > ROUNDING_TOLERANCE / 2 * a->size[at])
            return false;
    }
    return true;
}

bool solution_complete(const Rap *rap, Solution *solution)
{
    if (rap->shape.extra_rows + rap->shape.extra_columns == 0)
        return true;
    Picks reals = derive_extra_columns(rap, solution);
    Activities a = add_up_rows(rap, solution, &reals);
    if (reals.count > 0)
        solve_for_real_columns(&a, reals.at, (int32_t)reals.count);
    for (int64_t at = 0; at < reals.count; at++)
        APPEND(solution->others, reals.at[at]);
    free(reals.at);
    solution_sort(solution);
    const bool met = meets_rows(&a);
    free(a.rows.at);
    free(a.terms.at);
    pool_free(&a.pool);
    return met;
}
