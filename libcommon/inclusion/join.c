/* The parts of a pricing go in, and the next cycle's column set comes out. Each part brings its
 * rows and columns, its count of violations and its share of the bound. Once all are there, their
 * totals decide whether the set is final, and otherwise how accurate the next solve must be. */
#include "inclusion/join.h"

#include "base/error.h"
#include "base/sort.h"
#include "base/sum.h"
#include "model/tolerance.h"

/* A rough solve is worth repeating at the same accuracy while more than this share of the rows
 * brings in a column. */
static const double many_violations = 0.02;
static const double tightening = 0.1, finest_accuracy = 0.9e-7;

/* After so many cycles only exact solves follow, which ensures that the loop ends. */
enum { LAST_ROUGH_CYCLE = 60 };

static double next_accuracy(const Restriction *set)
{
    double accuracy = set->parameters.accuracy;
    int64_t rows = set->type == PROBLEM_RAP ? first_pair_row(&set->shape) : set->rows.count;
    if ((double)set->violations <= many_violations * (double)rows)
        accuracy *= tightening;
    const double finest =
        set->parameters.accuracy < FINE_ACCURACY ? finest_accuracy : FINE_ACCURACY;
    return accuracy < finest || set->parameters.cycle > LAST_ROUGH_CYCLE ? 0 : accuracy;
}

/* Whether pricing bears out the dual's status. A general LP's objects to anything that its
 * certificate would, and may have no bound. A RAP's ray proves its case as soon as its bound is
 * positive, whatever columns could still enter. */
static bool is_final(const Restriction *set)
{
    if (set->type == PROBLEM_LP)
        return set->violations == 0 && set->status <= STATUS_UNBOUNDED;
    if (set->status == STATUS_INFEASIBLE)
        return set->bound > 0;
    double scale = fmax(fabs(set->objective), set->parameters.typical_cost);
    return set->status == STATUS_OPTIMAL && set->violations == 0 &&
           fabs(set->objective - set->bound) <= PRICING_SHARE * GAP_TOLERANCE * scale;
}

void column_set_end_pricing(Restriction *set)
{
    bool final = is_final(set);
    if (set->status == STATUS_INFEASIBLE || set->status == STATUS_UNBOUNDED)
        set->bound = -INFINITY; /* what was summed belongs to the ray, not to the objective */
    set->parameters.accuracy = final ? 0 : next_accuracy(set);
    set->status = final ? set->status : STATUS_LIMIT;
    set->part = set->parts = 0;
    set->violations = 0;
}

static bool from_one_pricing(const Restriction *a, const Restriction *b)
{
    return a->parts == b->parts && a->parameters.cycle == b->parameters.cycle &&
           a->status == b->status &&
           (a->objective == b->objective || (isnan(a->objective) && isnan(b->objective)));
}

/* Sums the parts' shares. A part that was retried and so comes twice counts once. */
static void add_up_parts(const Restriction *sets, int32_t count, Restriction *joined)
{
    Pool pool = {0};
    int32_t parts = sets[0].parts, present = 0;
    const Restriction **by_part = NEW(&pool, const Restriction *, parts + 1);
    for (int32_t at = 0; at < count; at++) {
        if (!from_one_pricing(&sets[0], &sets[at]) || by_part[sets[at].part])
            continue;
        by_part[sets[at].part] = &sets[at];
        present++;
    }
    if (present == parts) {
        joined->status = sets[0].status;
        joined->bound = 0;
        for (int32_t part = 1; part <= parts; part++) {
            joined->bound = add_down(joined->bound, by_part[part]->bound);
            joined->violations += by_part[part]->violations;
        }
        column_set_end_pricing(joined);
    }
    pool_free(&pool);
}

static void take_values(const Ids *ids, const double *value, const uint8_t *basis,
                        const Ids *joined_ids, double *joined_value, uint8_t *joined_basis)
{
    for (int64_t at = 0; at < ids->count; at++) {
        int64_t place = ids_lower_bound(joined_ids->at, joined_ids->count, ids->at[at]);
        joined_value[place] = value[at];
        joined_basis[place] = basis[at];
    }
}

static void add_ids(Ids *all, const Ids *more)
{
    Ids wider = ids_union(all, more);
    free(all->at);
    *all = wider;
}

static bool same_origin(const Restriction *a, const Restriction *b)
{
    return a->fingerprint == b->fingerprint && a->type == b->type &&
           a->shape.agents == b->shape.agents && a->shape.tasks == b->shape.tasks &&
           a->shape.rounds == b->shape.rounds;
}

bool column_sets_join(const Restriction *sets, int32_t count, Restriction *joined)
{
    for (int32_t at = 1; at < count; at++)
        if (!same_origin(&sets[0], &sets[at]))
            return FAIL("column set %d belongs to another instance than the first", at + 1);
    Ids rows = {0}, columns = {0};
    for (int32_t at = 0; at < count; at++) {
        add_ids(&rows, &sets[at].rows);
        add_ids(&columns, &sets[at].columns);
    }
    *joined = restriction_carry_over(&sets[0], rows, columns);

    Point *point = &joined->point;
    bool all_alike = true;
    for (int32_t at = count - 1; at >= 0; at--) {
        const Restriction *set = &sets[at];
        take_values(&set->rows, set->point.y, set->point.row_basis, &rows, point->y,
                    point->row_basis);
        take_values(&set->columns, set->point.x, set->point.column_basis, &columns, point->x,
                    point->column_basis);
        joined->parameters.cycle = MAX(joined->parameters.cycle, set->parameters.cycle);
        joined->parameters.elastic |= set->parts > 0 && set->parameters.elastic;
        joined->parameters.precision = MAX(joined->parameters.precision, set->parameters.precision);
        joined->parameters.widening = MAX(joined->parameters.widening, set->parameters.widening);
        all_alike = all_alike && from_one_pricing(&sets[0], set);
    }
    if (sets[0].parts > 0) {
        add_up_parts(sets, count, joined);
    } else if (all_alike) {
        joined->status = sets[0].status;
        joined->bound = sets[0].bound;
    }
    return true;
}
