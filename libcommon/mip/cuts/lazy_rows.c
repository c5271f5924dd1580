#include "mip/cuts/lazy_rows.h"

#include "base/sort.h"
#include "inclusion/rap/extra_rows.h"

/* These rows count integers, so an integer point that violates one does so by 1. */
static const double least_violation = 0.01;

/* The columns with a value, fixed or not. `place` is each one's in the core, or -1. */
typedef struct {
    Ids ids;
    Reals x;
    Indices place;
} Columns;

static void add_column(const Core *core, Choice choice, double x, int32_t place, Columns *columns)
{
    if (choice.task == NO_TASK)
        return;
    APPEND(columns->ids, choice_id(&core->rap->shape, choice));
    APPEND(columns->x, x);
    APPEND(columns->place, place);
}

static Columns list_columns(const Core *core)
{
    Columns columns = {0};
    for (int32_t column = 0; column < core->lp.columns; column++)
        add_column(core, core->choice[column], core->point.x[column], column, &columns);
    for (int64_t at = 0; at < core->taken.count; at++)
        add_column(core, core->taken.at[at], 1, -1, &columns);
    for (int64_t at = 0; at < core->raised.count; at++)
        add_column(core, core->raised.at[at].choice, core->raised.at[at].amount, -1, &columns);
    return columns;
}

/* A row that has a fraction or a continuous column was never left out. */
static Ids list_violated_rows(const Core *core, const Columns *columns)
{
    Ids rows = {0}, own = {0};
    const Restriction point = {.columns = columns->ids, .point = {.x = columns->x.at}};
    list_violated_extra_rows(core->rap, &point, least_violation, &rows);
    ids_sort_unique(&rows);
    for (int32_t row = 0; row < core->lp.rows; row++)
        APPEND(own, core->origin[row].id);
    ids_sort(&own);
    int64_t count = 0;
    for (int64_t at = 0; at < rows.count; at++)
        if (ids_find(own.at, own.count, rows.at[at]) < 0)
            rows.at[count++] = rows.at[at];
    rows.count = count;
    free(own.at);
    return rows;
}

void find_lazy_rows(const Core *core, Cuts *cuts)
{
    Columns columns = list_columns(core);
    Ids rows = list_violated_rows(core, &columns);
    const int64_t first = cuts->count;
    for (int64_t at = 0; at < rows.count; at++)
        APPEND(*cuts,
               (Cut){STEP_PROPAGATE, rows.at[at], .bounds = rap_row_range(core->rap, rows.at[at])});
    if (rows.count == 0)
        columns.ids.count = 0;
    ExtraTerms extra = extra_terms_of(core->rap, &columns.ids, NULL);
    for (int64_t column = 0; column < columns.ids.count && extra.terms.count > 0; column++) {
        for (int64_t at = extra.start.at[column]; at < extra.start.at[column + 1]; at++) {
            const Term term = extra.terms.at[at];
            const int64_t number = ids_find(rows.at, rows.count, term.row);
            if (number < 0 || term.value == 0)
                continue;
            Cut *cut = &cuts->at[first + number];
            const double fixed = term.value * columns.x.at[column];
            if (columns.place.at[column] >= 0)
                APPEND(cut->columns, (Entry){columns.place.at[column], term.value});
            else
                cut->bounds = (Range){cut->bounds.lower - fixed, cut->bounds.upper - fixed};
        }
    }
    extra_terms_free(&extra);
    free(rows.at);
    free(columns.ids.at);
    free(columns.x.at);
    free(columns.place.at);
}
