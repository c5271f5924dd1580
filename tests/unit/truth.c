#include "tests/unit/truth.h"

#include <float.h>

#include "model/tolerance.h"
#include "tests/unit/check.h"
#include "tests/unit/every_schedule.h"
#include "tests/unit/oracle.h"

enum { MOST_STEPS = 40000, MOST_SCHEDULES = 1000, MOST_TERMS = 512, COST = AIM_KINDS };

/* Two decimals that tie may differ as doubles, by this share of their terms. */
static const double decimal_tie = 12 * DBL_EPSILON;

/* A sum of products a * times, with integer times. */
typedef struct {
    int count;
    double a[MOST_TERMS], times[MOST_TERMS];
    double rounded, size;
    bool has_fraction;
} Products;

static void clear(Products *p)
{
    p->count = 0;
    p->rounded = p->size = 0;
    p->has_fraction = false;
}

static void add(Products *p, double a, double times)
{
    if (p->count == MOST_TERMS)
        abort();
    p->a[p->count] = a;
    p->times[p->count++] = times;
    p->rounded += a * times;
    p->size += fabs(a * times);
    p->has_fraction |= a != rint(a);
}

/* Negative, zero or positive, as the sum is below, at or above the value. Doubles decide where they
 * are exact or far from a tie. */
static int compare(const Products *p, double value)
{
    if (isinf(value) || (!p->has_fraction && p->size < 0x1p53) ||
        fabs(p->rounded - value) > 1e-12 * p->size)
        return (p->rounded > value) - (p->rounded < value);
    mpq_t sum;
    mpq_init(sum);
    for (int at = 0; at < p->count; at++)
        rational_add_product(sum, p->a[at], p->times[at]);
    const int order = rational_compare(sum, value);
    mpq_clear(sum);
    return order;
}

static void note_schedule(void *truth, const Cells *cells)
{
    Truth *t = truth;
    const Shape *shape = &t->rap->shape;
    Ids ids = {0};
    for (int64_t at = 0; at < cells->count; at++) {
        APPEND(ids, cell_id(shape, cells->at[at]));
        APPEND(t->values, (Entry){ids.at[at], 1});
    }
    for (int64_t id = shape_cells(shape); id < shape_columns(shape); id++) {
        const double value = t->cost.at[id] != 0 ? rap_extra_column_value(t->rap, id, &ids) : 0;
        if (value != 0)
            APPEND(t->values, (Entry){id, value});
    }
    APPEND(t->end, t->values.count);
    free(ids.at);
}

bool truth_open(Truth *t, const Rap *rap)
{
    const Shape *shape = &rap->shape;
    *t = (Truth){rap};
    RESERVE(t->values, 1);
    for (int64_t id = 0; id < shape_columns(shape); id++)
        APPEND(t->cost, id < shape_cells(shape)
                            ? rap_cost(rap, &(CostReader){0}, cell_of(shape, id))
                            : rap_extra_column(rap, id, NULL).cost);
    return visit_every_schedule(rap, MOST_STEPS, note_schedule, t) &&
           t->end.count <= MOST_SCHEDULES;
}

void truth_free(Truth *t)
{
    free(t->cost.at);
    free(t->values.at);
    free(t->end.at);
}

static EntrySpan values_of(const Truth *t, int64_t schedule)
{
    const int64_t first = schedule > 0 ? t->end.at[schedule - 1] : 0;
    return (EntrySpan){t->values.at + first, t->end.at[schedule] - first};
}

static EntrySpan cells_of(const Truth *t, int64_t schedule)
{
    EntrySpan cells = values_of(t, schedule);
    while (cells.count > 0 && cells.at[cells.count - 1].id >= shape_cells(&t->rap->shape))
        cells.count--;
    return cells;
}

void truth_list_cells(const Truth *t, int64_t schedule, Ids *ids)
{
    const EntrySpan cells = cells_of(t, schedule);
    for (ids->count = 0; ids->count < cells.count;)
        APPEND(*ids, cells.at[ids->count].id);
}

static bool is_change(const Aims *aims, int64_t cell)
{
    return ids_find(aims->earlier_plan.at, aims->earlier_plan.count, cell) < 0;
}

/* Whether the schedule's value in the aim is at most the limit. */
static bool keeps(const Truth *t, const Aims *aims, int64_t schedule, int aim, double limit)
{
    if (limit == INFINITY)
        return true;
    const Shape *shape = &t->rap->shape;
    const EntrySpan cells = cells_of(t, schedule);
    const double unit = granule_unit(aims->granule);
    for (int32_t agent = 0; agent < (aim == AIM_WORST_AGENT ? shape->agents : 1); agent++) {
        Products total;
        clear(&total);
        for (const Entry *cell = cells.at; cell < cells.at + cells.count; cell++) {
            const double cost = t->cost.at[cell->id];
            if (aim == AIM_WORST_PLACEMENT && cost > limit)
                return false;
            if (aim == AIM_CHANGES)
                add(&total, is_change(aims, cell->id), 1);
            if (aim == AIM_WORST_AGENT && cell_of(shape, cell->id).agent == agent)
                add(&total, unit > 0 ? rint(cost / unit) : cost, 1);
        }
        if (aim != AIM_WORST_PLACEMENT && compare(&total, limit) > 0)
            return false;
    }
    return true;
}

static bool is_in_question(const Truth *t, const Aims *aims, int64_t schedule, const Question *q)
{
    for (int aim = 0; aim < AIM_KINDS; aim++)
        if (!keeps(t, aims, schedule, aim, q->most[aim]))
            return false;
    return true;
}

static void add_cost(const Truth *t, const double *cost, int64_t schedule, double sign, Products *p)
{
    const EntrySpan values = values_of(t, schedule);
    for (const Entry *e = values.at; e < values.at + values.count; e++)
        add(p, cost[e->id], sign * e->value);
}

bool truth_admits_bound(const Truth *t, const Aims *aims, const Lemma *lemma, Total bound)
{
    Pool pool = {0};
    double *cost = COPY(&pool, t->cost.at, t->cost.count);
    for (int64_t id = 0; id < t->cost.count; id++) {
        if (lemma->question.counts_changes)
            cost[id] = id < shape_cells(&t->rap->shape) && is_change(aims, id);
        cost[id] = cost_in_form(&lemma->form, cost[id]);
    }
    bool holds = !isnan(bound.high);
    for (int64_t schedule = 0; holds && schedule < t->end.count; schedule++) {
        if (!is_in_question(t, aims, schedule, &lemma->question))
            continue;
        Products p;
        clear(&p);
        add_cost(t, cost, schedule, 1, &p);
        add(&p, bound.low, -1);
        holds = compare(&p, bound.high) >= 0;
    }
    pool_free(&pool);
    return holds;
}

/* Returns its number, or -1. */
static int64_t find_schedule(const Truth *t, const Ids *ids)
{
    for (int64_t schedule = 0; schedule < t->end.count; schedule++) {
        const EntrySpan cells = cells_of(t, schedule);
        int64_t same = 0;
        while (cells.count == ids->count && same < ids->count && cells.at[same].id == ids->at[same])
            same++;
        if (same == cells.count && same == ids->count)
            return schedule;
    }
    return -1;
}

static bool are_integers(const double *values, int64_t count)
{
    for (int64_t at = 0; at < count; at++)
        if (values[at] != rint(values[at]))
            return false;
    return true;
}

/* `held` has the limits of the earlier aims. Only a total that doubles cannot count has a
 * tolerance. */
static void judge_aim(const Truth *t, const Aims *aims, int64_t own, const Question *held, int aim,
                      Standing s)
{
    CHECK(keeps(t, aims, own, aim, s.value));
    CHECK(s.value == -INFINITY || !keeps(t, aims, own, aim, nextafter(s.value, -INFINITY)));
    CHECK(s.is_proven ? s.bound == s.value : s.bound < s.value);
    const double unit = granule_unit(aims->granule);
    const bool is_exact = aim != AIM_WORST_AGENT || !s.is_proven ||
                          (fabs(s.value) < 0x1p53 &&
                           (unit > 0 || are_integers(t->cost.at, shape_cells(&t->rap->shape))));
    double typical;
    CHECK(rap_typical_cost(t->rap, &typical));
    const double scale = fmax(fabs(s.value), unit > 0 ? rint(typical / unit) : typical);
    const double least = s.bound - (is_exact ? 0 : SCHEDULE_GAP_TOLERANCE * scale);
    for (int64_t other = 0; least > -INFINITY && other < t->end.count; other++)
        CHECK(!is_in_question(t, aims, other, held) ||
              !keeps(t, aims, other, aim, nextafter(least, -INFINITY)));
}

/* Where the costs are integers, nothing is allowed for. Else an optimum may lose a tie of decimals,
 * or without a granule lie within the tolerance. */
static void judge_costs(const Truth *t, const Proof *proof, int64_t own, const Question *held,
                        const Conclusion *c, double typical)
{
    const bool is_exact = are_integers(t->cost.at, t->cost.count) || !c->cost_is_proven;
    const bool has_granule = !is_exact && proof->lemma[c->rests_on[COST]].form.granule.digits > 0;
    const double tolerance = SCHEDULE_GAP_TOLERANCE * fmax(fabs(c->objective), typical);
    for (int64_t other = 0; other < t->end.count; other++) {
        if (!is_in_question(t, &proof->aims, other, held))
            continue;
        Products cost, saving;
        clear(&cost);
        add_cost(t, t->cost.at, other, 1, &cost);
        clear(&saving);
        if (c->cost_is_proven) {
            add_cost(t, t->cost.at, own, 1, &saving);
            add_cost(t, t->cost.at, other, -1, &saving);
        }
        const double tie = has_granule ? decimal_tie * saving.size : 0;
        CHECK(compare(&cost, c->bound - tie) >= 0);
        CHECK(compare(&saving, is_exact || has_granule ? tie : tolerance) <= 0);
    }
}

void truth_judge(const Truth *t, const Proof *proof, const Conclusion *c, double typical)
{
    const int64_t own = proof->has_schedule ? find_schedule(t, &proof->schedule) : -1;
    if (!CHECK(proof->has_schedule == (own >= 0)))
        return;
    CHECK((c->status == STATUS_OPTIMAL || c->status == STATUS_FEASIBLE) == (own >= 0));
    CHECK(c->status != STATUS_INFEASIBLE || t->end.count == 0);
    CHECK(c->status != STATUS_OPTIMAL || c->cost_is_proven);
    Question held = question_of_cost();
    for (int aim = 0; aim < AIM_KINDS && own >= 0; aim++) {
        if (!proof->aims.seeks[aim])
            continue;
        CHECK(c->status != STATUS_OPTIMAL || c->aims[aim].is_proven);
        judge_aim(t, &proof->aims, own, &held, aim, c->aims[aim]);
        held.most[aim] = c->aims[aim].value;
    }
    if (own >= 0) {
        Products cost;
        clear(&cost);
        add_cost(t, t->cost.at, own, 1, &cost);
        CHECK(compare(&cost, nextafter(c->objective, -INFINITY)) > 0 &&
              compare(&cost, nextafter(c->objective, INFINITY)) < 0);
    }
    judge_costs(t, proof, own, &held, c, typical);
}
