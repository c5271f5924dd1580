/* A hint goes in, and the first column set comes out. The hint's rows and columns are matched with
 * the instance's (match.c). Then it is tried on the new data, and either completed or dropped for
 * the plain seed (rap_start.c, lp_start.c). At last its basis is repaired, if it has one. */
#include "inclusion/warm/warm.h"

#include "base/sort.h"
#include "inclusion/stages.h"
#include "inclusion/warm/match.h"
#include "inclusion/warm/starts.h"
#include "lp/dual_simplex/factor.h"
#include "lp/scaling.h"

static uint8_t status_after_repair(uint8_t before, bool is_basic)
{
    return is_basic ? BASIS_BASIC : before == BASIS_BASIC ? BASIS_LOWER : before;
}

/* The factorisation does all of it: a column that finds no pivot leaves the basis, and a row that
 * gets none has its slack made basic. */
void basis_repair(const Lp *lp, Point *point)
{
    Pool pool = {0};
    bool *is_basic = NEW(&pool, bool, (int64_t)lp->columns + lp->rows);
    bool *slack_is_basic = is_basic + lp->columns;
    for (int32_t column = 0; column < lp->columns; column++)
        is_basic[column] = point->column_basis[column] == BASIS_BASIC;
    for (int32_t row = 0; row < lp->rows; row++)
        slack_is_basic[row] = point->row_basis[row] == BASIS_BASIC;

    Scaled scaled = scaled_new(lp);
    Factor factor = {0};
    factor_build(&factor, &scaled.lp, is_basic, NEW(&pool, int32_t, lp->rows));
    factor_free(&factor);
    scaled_free(&scaled);

    for (int32_t at = 0; at < lp->columns; at++)
        point->column_basis[at] = status_after_repair(point->column_basis[at], is_basic[at]);
    for (int32_t at = 0; at < lp->rows; at++)
        point->row_basis[at] = status_after_repair(point->row_basis[at], slack_is_basic[at]);
    pool_free(&pool);
}

/* Rows and columns may have gone and coefficients changed, and a solver drops a basis that is one
 * short or singular. */
static bool repair_set_basis(const Instance *instance, Restriction *set)
{
    if (!stage_restrict(instance, set))
        return false;
    basis_repair(&set->lp, &set->point);
    restriction_replace(set, restriction_carry_over(set, ids_union(&set->rows, &(Ids){0}),
                                                    ids_union(&set->columns, &(Ids){0})));
    return true;
}

static bool start_from_hint(const Instance *instance, Strategy strategy, const Restriction *hint,
                            Restriction *set, bool *is_used)
{
    if (!hint_match(hint, instance, set))
        return false;
    set->parameters.strategy = strategy;
    return instance->type == PROBLEM_RAP ? rap_start_from_hint(instance, hint, set, is_used)
                                         : lp_start_from_hint(instance, hint, set, is_used);
}

bool warm_seed(const Instance *instance, Strategy strategy, const Restriction *hint,
               Restriction *set, bool *is_used)
{
    *set = (Restriction){0};
    *is_used = false;
    if (hint->type == instance->type && !start_from_hint(instance, strategy, hint, set, is_used))
        return false;
    if (*is_used)
        return !set->point.has_basis || repair_set_basis(instance, set);
    restriction_free(set);
    return stage_seed(instance, strategy, set);
}
