/* Each row's activity is held as an interval, whose ends are rounded outward. The agents' and
 * tasks' rows are all summed. Of the others there may be millions, so the terms of x are sorted by
 * row, and a row without a term is looked at only if its family says that zero may violate it. */
#include "verify/rap_point.h"

#include "base/sort.h"
#include "base/sum.h"
#include "model/tolerance.h"

/* By how much a row's activity, or a column's value, passes a bound. */
typedef struct {
    double size, value, bound;
    bool is_row;
    int64_t id;
} Violation;

typedef struct {
    const Rap *rap;
    Range *activity;   /* by agent and task row */
    Ids row;           /* each other term's row, */
    LIST(Range) share; /* and its value */
    Violation worst;
} Check;

static void note(Check *check, Violation violation)
{
    if (!(violation.size <= check->worst.size))
        check->worst = violation;
}

static Range interval_sum(Range a, Range b)
{
    return (Range){add_down(a.lower, b.lower), add_up(a.upper, b.upper)};
}

static void add_term(Check *check, Term term, double x)
{
    Range share = {-multiply_up(-x, term.value), multiply_up(x, term.value)};
    if (term.row < first_pair_row(&check->rap->shape)) {
        check->activity[term.row] = interval_sum(check->activity[term.row], share);
    } else {
        APPEND(check->row, term.row);
        APPEND(check->share, share);
    }
}

static void check_row(Check *check, int64_t row, Range activity)
{
    Range bounds = rap_row_range(check->rap, row);
    note(check, (Violation){add_up(bounds.lower, -activity.lower), activity.lower, bounds.lower,
                            true, row});
    note(check, (Violation){add_up(activity.upper, -bounds.upper), activity.upper, bounds.upper,
                            true, row});
}

static void check_rows(Check *check, Pool *pool)
{
    const Rap *rap = check->rap;
    for (int64_t row = 0; row < first_pair_row(&rap->shape); row++)
        check_row(check, row, check->activity[row]);
    const int32_t *order = order_by_id(pool, check->row.at, (int32_t)check->row.count);
    int64_t *summed = NEW(pool, int64_t, check->row.count), count = 0;
    for (int64_t at = 0; at < check->row.count;) {
        const int64_t row = summed[count++] = check->row.at[order[at]];
        Range activity = {0};
        for (; at < check->row.count && check->row.at[order[at]] == row; at++)
            activity = interval_sum(activity, check->share.at[order[at]]);
        check_row(check, row, activity);
    }
    for (int64_t number = PAPER_FAMILIES; number < rap->families.count; number++) {
        const RowFamily *family = &rap->families.at[number];
        for (int64_t row = family->first_row;
             !family->holds_at_zero && row < family->first_row + family->rows; row++)
            if (ids_find(summed, count, row) < 0)
                check_row(check, row, (Range){0, 0});
    }
}

static bool refuse(const Rap *rap, Violation violation, Verdict *verdict)
{
    const Shape *shape = &rap->shape;
    const char *direction = violation.value < violation.bound ? "below" : "above";
    if (violation.id >= (violation.is_row ? first_extra_row(shape) : shape_cells(shape)))
        return verdict_refuse(
            verdict, "%s %s comes to %.10g, %s %g", violation.is_row ? "row" : "column",
            (violation.is_row ? rap_row_name : rap_column_name)(rap, violation.id).text,
            violation.value, direction, violation.bound);
    Cell cell = violation.is_row ? shape_row_meaning(shape, violation.id).cell
                                 : cell_of(shape, violation.id);
    return verdict_refuse(verdict, "the sum over round %s, agent %s, task %s comes to %.10g, %s %g",
                          cell.round < 0 ? "any" : LABEL(&shape->round_names, cell.round),
                          cell.agent < 0 ? "any" : LABEL(&shape->agent_names, cell.agent),
                          cell.task < 0 ? "any" : LABEL(&shape->task_names, cell.task),
                          violation.value, direction, violation.bound);
}

bool verify_rap_point(const Rap *rap, const Restriction *dual, const double *x, Verdict *verdict)
{
    Pool pool = {0};
    Check check = {rap, NEW(&pool, Range, first_pair_row(&rap->shape))};
    Terms terms = {0};
    for (int64_t at = 0; at < dual->columns.count; at++) {
        const double given = dual->point.x[at];
        note(&check, (Violation){fabs(given - x[at]), given, x[at], false, dual->columns.at[at]});
        if (x[at] == 0)
            continue;
        rap_column_terms(rap, dual->columns.at[at], &terms);
        for (int64_t term = 0; term < terms.count; term++)
            add_term(&check, terms.at[term], x[at]);
    }
    check_rows(&check, &pool);
    free(terms.at);
    free(check.row.at);
    free(check.share.at);
    pool_free(&pool);
    verdict->violation = check.worst.size;
    return check.worst.size <= FEASIBILITY_TOLERANCE || refuse(rap, check.worst, verdict);
}
