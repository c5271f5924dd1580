/* The loop offers each point that it passes, and the cheapest one that meets every row is
 * remembered. When the run ends on a gap or a limit, that point is paired with the newest duals,
 * and the checker says what the two prove together. A general LP's duals are first repaired, since
 * one column that prices out would otherwise leave no bound. */
#include "inclusion/anytime.h"

#include "base/watch.h"
#include "lp/dual_repair.h"
#include "verify/rap_point.h"

static bool is_rap(const Anytime *anytime)
{
    return anytime->instance->type == PROBLEM_RAP;
}

static bool is_feasible(const Anytime *anytime, const Restriction *offered, PointTrust trust)
{
    Verdict verdict = verdict_new();
    if (trust == POINT_FEASIBLE)
        return true;
    if (!is_rap(anytime) ||
        !verify_rap_point(&anytime->instance->rap, offered, offered->point.x, &verdict))
        return false;
    return trust == POINT_OWN ||
           (verify_dual(anytime->instance, offered, &verdict) &&
            (verdict.status == STATUS_FEASIBLE || verdict.status == STATUS_OPTIMAL));
}

void anytime_offer(Anytime *anytime, const Restriction *offered, PointTrust trust)
{
    if (!(offered->objective < anytime->objective) || !is_feasible(anytime, offered, trust))
        return;
    anytime->objective = offered->objective;
    anytime->columns.count = anytime->x.count = 0;
    for (int64_t at = 0; is_rap(anytime) && at < offered->columns.count; at++) {
        APPEND(anytime->columns, offered->columns.at[at]);
        APPEND(anytime->x, offered->point.x[at]);
    }
}

void anytime_free(Anytime *anytime)
{
    free(anytime->columns.at);
    free(anytime->x.at);
}

static double relative_gap(double objective, double bound, const Parameters *parameters)
{
    const double gap = fabs(objective - bound) / fmax(fabs(objective), parameters->typical_cost);
    return isfinite(gap) ? gap : NAN;
}

double anytime_gap(const Anytime *anytime, double bound, const Parameters *parameters)
{
    return relative_gap(anytime->objective, bound, parameters);
}

static void take_best_point(const Anytime *best, Restriction *dual)
{
    for (int64_t at = 0, used = 0; at < dual->columns.count; at++) {
        const bool is_used =
            used < best->columns.count && best->columns.at[used] == dual->columns.at[at];
        dual->point.x[at] = is_used ? best->x.at[used++] : 0;
    }
    dual->point.has_basis &= dual->objective == best->objective;
    dual->objective = best->objective;
}

/* A left-out row has no place for a dual, so it is made free. */
static void repair_included_duals(const Lp *lp, Restriction *dual)
{
    Point whole = restriction_whole_point(dual, lp);
    Lp relaxed = *lp;
    relaxed.row_upper = NEW(&whole.pool, double, lp->rows);
    for (int32_t row = 0; row < lp->rows; row++)
        relaxed.row_upper[row] = INFINITY;
    for (int64_t at = 0; at < dual->rows.count; at++)
        relaxed.row_upper[dual->rows.at[at]] = lp->row_upper[dual->rows.at[at]];
    repair_duals(&relaxed, whole.y);
    for (int64_t at = 0; at < dual->rows.count; at++)
        dual->point.y[at] = whole.y[dual->rows.at[at]];
    point_free(&whole);
}

/* A copy with the best chance of a small gap. A RAP's has the best point as its x, and a general
 * LP's has duals that are repaired to give a bound. */
static Restriction best_dual(const Anytime *anytime, const Restriction *newest)
{
    Restriction dual = restriction_copy_as_dual(newest, &anytime->columns);
    if (!is_rap(anytime)) {
        dual.lp.row_names = names_copy(&newest->lp.row_names);
        dual.lp.column_names = names_copy(&newest->lp.column_names);
        repair_included_duals(&anytime->instance->lp, &dual);
    } else if (anytime->objective < INFINITY) {
        take_best_point(anytime, &dual);
    }
    return dual;
}

/* Raises the outcome's bound by the checker's. The verdict is invalid if a stop cuts it short. */
static Restriction judge_best_dual(const Anytime *anytime, Outcome *outcome, Verdict *verdict)
{
    Restriction dual = best_dual(anytime, &outcome->dual);
    dual.status = STATUS_OPTIMAL;
    if (!isfinite(dual.objective) || !verify_dual(anytime->instance, &dual, verdict))
        *verdict = verdict_new();
    outcome->bound = fmax(outcome->bound, verdict->bound);
    return dual;
}

static void replace_dual(Outcome *outcome, Restriction dual)
{
    restriction_free(&outcome->dual);
    outcome->dual = dual;
}

bool anytime_conclude(const Anytime *anytime, double gap, Outcome *outcome)
{
    if (is_rap(anytime) && anytime->is_own &&
        !(anytime_gap(anytime, outcome->bound, &outcome->dual.parameters) <= gap))
        return false;
    Verdict verdict;
    Restriction dual = judge_best_dual(anytime, outcome, &verdict);
    if (!verdict_is_within(&verdict, gap)) {
        restriction_free(&dual);
        return false;
    }
    replace_dual(outcome, dual);
    outcome_take_verdict(outcome, &verdict);
    return true;
}

/* An exact solution with its basis is worth more, to whoever looks at it or resumes from it, than
 * an older point that is feasible. */
static bool gives_way(const Anytime *anytime, const Restriction *newest)
{
    return is_rap(anytime) && anytime->objective < INFINITY &&
           (!newest->point.has_basis || newest->objective == anytime->objective);
}

static void claim_feasible(Outcome *outcome)
{
    outcome->dual.status = STATUS_LIMIT;
    outcome->is_feasible = true;
    outcome->objective = outcome->dual.objective;
    outcome->gap = relative_gap(outcome->objective, outcome->bound, &outcome->dual.parameters);
}

bool anytime_snapshot(const Anytime *anytime, const Restriction *newest, Outcome *outcome)
{
    if (!anytime->is_own || !gives_way(anytime, newest))
        return false;
    outcome->dual = best_dual(anytime, newest);
    claim_feasible(outcome);
    return true;
}

void anytime_end_at_limit(Anytime *anytime, Outcome *outcome)
{
    anytime_offer(anytime, &outcome->dual, anytime->is_own ? POINT_OWN : POINT_FOREIGN);
    if (is_rap(anytime) && !gives_way(anytime, &outcome->dual))
        return;
    Verdict verdict;
    Restriction dual = judge_best_dual(anytime, outcome, &verdict);
    const bool is_vouched_for = is_rap(anytime) && anytime->is_own && watch_overdue();
    if (verdict.status == STATUS_INVALID && !is_vouched_for) {
        restriction_free(&dual);
        return;
    }
    replace_dual(outcome, dual);
    claim_feasible(outcome);
}
