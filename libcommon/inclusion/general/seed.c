/* The first restriction of a general LP. Columns are left out of a wide LP, rows out of a tall one,
 * and both out of one that is wide but for rows that hold at rest, as a RAP is. Any other is taken
 * whole, since an optimal basis would need a good part of it anyway. */
#include "base/sort.h"
#include "inclusion/general/general_stages.h"
#include "lp/sifting/sifting.h"

/* Leaving out pays from these ratios of the larger dimension to the smaller one, and from this
 * length. */
enum { WIDE_RATIO = 4, NEARLY_WIDE_RATIO = 16, TALL_RATIO = 8, LEAST_LENGTH = 200 };

enum { ROWS_PER_COLUMN = 4 };

static bool is_long(int64_t length, int64_t breadth, int ratio)
{
    return length >= LEAST_LENGTH && length >= ratio * breadth;
}

/* The equations, and the rows that are violated while all columns rest. Returns their number. */
static int32_t choose_demanding_rows(const Lp *lp, bool *has_row)
{
    Pool pool = {0};
    double *activity = NEW(&pool, double, lp->rows);
    lp_rest_activities(lp, &(Ids){0}, activity);
    int32_t count = 0;
    for (int32_t row = 0; row < lp->rows; row++)
        count += has_row[row] = lp->row_lower[row] == lp->row_upper[row] ||
                                activity[row] < lp->row_lower[row] ||
                                activity[row] > lp->row_upper[row];
    pool_free(&pool);
    return count;
}

/* The equations, and an even sample of the rest. */
static void choose_sample_of_rows(const Lp *lp, bool *has_row)
{
    int64_t samples = MIN(lp->rows, ROWS_PER_COLUMN * (int64_t)lp->columns);
    for (int32_t row = 0; row < lp->rows; row++)
        has_row[row] = lp->row_lower[row] == lp->row_upper[row];
    for (int64_t sample = 0; sample < samples; sample++)
        has_row[sample * lp->rows / samples] = true;
}

/* All of them if `chosen` is null. */
static Ids ids_of(const bool *chosen, int32_t count)
{
    Ids ids = {0};
    for (int32_t id = 0; id < count; id++)
        if (!chosen || chosen[id])
            APPEND(ids, id);
    return ids;
}

/* Gives an empty set the columns and the point that sifting finds. Rows without a dual are left out
 * if that is asked for, or if the LP is only wide without them. But where sifting keeps most of the
 * columns, the LP was not wide after all, and its rows would come in a few at a time. */
static void seed_by_sifting(const Lp *lp, bool *has_row, Restriction *set)
{
    Restriction sifted = *set;
    point_free(&sifted.point);
    sifted.rows = ids_of(NULL, lp->rows);
    const bool is_wide = is_long(lp->columns, lp->rows, WIDE_RATIO);
    sifted.columns = sift_columns(lp, is_wide ? NULL : has_row, &sifted.point);
    for (int32_t row = 0; row < lp->rows; row++)
        has_row[row] |= sifted.point.y[row] != 0;
    const bool leaves_out = set->parameters.strategy == STRATEGY_2 ||
                            (!is_wide && sifted.columns.count <= lp->columns / 2);
    *set = restriction_carry_over(&sifted, ids_of(leaves_out ? has_row : NULL, lp->rows),
                                  ids_union(&sifted.columns, &(Ids){0}));
    restriction_free(&sifted);
}

static void seed_all_columns(const Lp *lp, bool *has_row, Restriction *set)
{
    const bool is_tall = is_long(lp->rows, lp->columns, TALL_RATIO);
    if (is_tall)
        choose_sample_of_rows(lp, has_row);
    Restriction empty = *set;
    *set = restriction_carry_over(&empty, ids_of(is_tall ? has_row : NULL, lp->rows),
                                  ids_of(NULL, lp->columns));
    restriction_free(&empty);
}

/* Strategy 1 starts from nothing, and strategy 2 leaves out rows and columns whatever the shape. */
bool general_seed(const Instance *instance, Strategy strategy, Restriction *set)
{
    const Lp *lp = &instance->lp;
    *set = restriction_new(instance);
    set->parameters.strategy = strategy;
    if (strategy == STRATEGY_1)
        return true;
    Pool pool = {0};
    bool *has_row = NEW(&pool, bool, lp->rows);
    const int32_t demanding = choose_demanding_rows(lp, has_row);
    const bool is_wide = is_long(lp->columns, lp->rows, WIDE_RATIO) ||
                         (demanding > 0 && lp->columns > lp->rows &&
                          is_long(lp->columns, demanding, NEARLY_WIDE_RATIO));
    if ((is_wide || strategy == STRATEGY_2) && !lp_has_crossed_bounds(lp))
        seed_by_sifting(lp, has_row, set);
    else
        seed_all_columns(lp, has_row, set);
    pool_free(&pool);
    return true;
}
