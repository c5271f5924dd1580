#include "mip/cuts/cut.h"

static const double visible_slack = 0.01;

static int compare_ids(const void *left, const void *right)
{
    const Entry *a = left, *b = right;
    return (a->id > b->id) - (a->id < b->id);
}

void entries_merge(Entries *entries, bool keeps_zeros)
{
    Entry *e = RESERVE(*entries, 1);
    qsort(e, (size_t)entries->count, sizeof *e, compare_ids);
    int64_t count = 0;
    for (int64_t at = 0; at < entries->count; at++) {
        if (count > 0 && e[count - 1].id == e[at].id)
            e[count - 1].value += e[at].value;
        else
            e[count++] = e[at];
        count -= !keeps_zeros && e[count - 1].value == 0;
    }
    entries->count = count;
}

static void record_cut(const Core *core, const Cut *cut, int64_t id, Steps *steps)
{
    double limit = cut->bounds.upper;
    for (int64_t at = 0; at < cut->columns.count; at++)
        limit += cut->columns.at[at].value * core->shift[cut->columns.at[at].id];
    steps_begin(steps, (Step){cut->proof, .row = id, .limit = limit});
    for (int64_t at = 0; at < cut->rows.count; at++)
        steps_add_row(steps, cut->rows.at[at].id, cut->rows.at[at].value);
    for (int64_t at = 0; at < cut->columns.count; at++)
        steps_add_column(steps, core_column_id(core, (int32_t)cut->columns.at[at].id),
                         cut->columns.at[at].value);
}

/* Adds the rows to `next`, each scaled by a power of two, and returns their entries by column. */
static Lp add_rows(Core *next, const Core *core, const Cuts *cuts, int64_t entries, Steps *steps)
{
    const int32_t columns = core->lp.columns;
    Lp by_column = lp_new(0, columns, entries);
    for (const Cut *cut = cuts->at; cut < cuts->at + cuts->count; cut++)
        for (int64_t at = 0; at < cut->columns.count; at++)
            by_column.start[cut->columns.at[at].id + 1] += cut->columns.at[at].value != 0;
    for (int32_t column = 0; column < columns; column++)
        by_column.start[column + 1] += by_column.start[column];
    int64_t *place = COPY(&by_column.pool, by_column.start, columns);
    for (const Cut *cut = cuts->at; cut < cuts->at + cuts->count; cut++) {
        double largest = 1;
        for (int64_t at = 0; at < cut->columns.count; at++)
            largest = fmax(largest, fabs(cut->columns.at[at].value));
        const bool is_derived = cut->proof != STEP_PROPAGATE;
        const RowOrigin origin = {is_derived ? next->next_row_id++ : cut->id,
                                  ldexp(1, -ilogb(largest)), true};
        const Range bounds = {cut->bounds.lower * origin.scale, cut->bounds.upper * origin.scale};
        const int32_t row = core_add_row(next, origin, bounds, 0);
        next->added_rows++;
        for (int64_t at = 0; at < cut->columns.count; at++) {
            const Entry e = cut->columns.at[at];
            if (e.value == 0)
                continue;
            by_column.index[place[e.id]] = row;
            by_column.value[place[e.id]++] = e.value * origin.scale;
        }
        if (is_derived && steps)
            record_cut(core, cut, origin.id, steps);
    }
    return by_column;
}

/* A row of the instance stays, or the search could go round in circles. */
static bool is_slack_cut(const Core *core, int32_t row, double activity)
{
    return core->origin[row].id >= shape_rows(&core->rap->shape) && core->point.y[row] == 0 &&
           core->origin[row].absorbed.high == 0 &&
           activity < core->lp.row_upper[row] - visible_slack;
}

void core_replace_cuts(Core *core, Cuts *cuts, Steps *steps)
{
    const Lp *lp = &core->lp;
    Pool pool = {0};
    double *activity = NEW(&pool, double, lp->rows);
    int32_t *place = NEW(&pool, int32_t, lp->rows);
    lp_activities(lp, core->point.x, activity);
    int64_t entries = 0;
    for (int64_t at = 0; at < cuts->count; at++)
        entries += cuts->at[at].columns.count;
    Core next = core_new_from(core, lp->rows + (int32_t)cuts->count, lp->columns,
                              lp->start[lp->columns] + entries);
    for (int32_t row = 0; row < lp->rows; row++)
        place[row] =
            is_slack_cut(core, row, activity[row])
                ? -1
                : core_copy_row(&next, core, row, (Range){lp->row_lower[row], lp->row_upper[row]});
    Lp added = add_rows(&next, core, cuts, entries, steps);
    for (int32_t column = 0; column < lp->columns; column++) {
        core_copy_entries(&next, core, column, place);
        for (int64_t at = added.start[column]; at < added.start[column + 1]; at++)
            core_add_entry(&next, added.index[at], added.value[at]);
        core_end_column(&next, core->choice[column], lp->cost[column], lp->upper[column],
                        core->point.x[column]);
    }
    for (int64_t at = 0; at < cuts->count; at++) {
        free(cuts->at[at].columns.at);
        free(cuts->at[at].rows.at);
    }
    free(cuts->at);
    lp_free(&added);
    pool_free(&pool);
    core_free(core);
    *core = next;
}
