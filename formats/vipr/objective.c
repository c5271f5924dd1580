/* A lemma's costs are integers times some power of two, so their sum either reaches the goal or is
 * at least that power below it. The steps refute the second case. The bound is then rounded up to
 * the granule. Last, for each reduced penalty, it is rounded to a least number of penalties paid,
 * and those get their full price back. This is what judge_cost does in verify/proof/costs.c. */
#include "formats/vipr/objective.h"

#include <float.h>
#include <inttypes.h>

#include "base/error.h"
#include "formats/vipr/combination.h"
#include "verify/proof/costs.h"

/* value * x >= rhs. The certificate has it with both sides over the divisor. */
typedef struct {
    Sum *value;
    Sum rhs;
    double divisor;
    int64_t number;
} Claim;

typedef struct {
    Bounds *bounds;
    Ledger *ledger;
    const CostForm *form;
    int64_t variables, lines;
    Pool pool;
} Prover;

/* The cost after the first so many penalties are reduced. */
static double cost_after(CostForm form, int penalties, double cost)
{
    form.penalties = penalties;
    return cost_in_form(&form, cost);
}

/* How often a cost holds one of the penalties; 0 if that is not reduced. */
static double times_paid(const CostForm *form, int penalty, double cost)
{
    const double saving = form->penalty[penalty].original - form->penalty[penalty].reduced;
    const double saved = cost_after(*form, penalty, cost) - cost_after(*form, penalty + 1, cost);
    return saving > 0 ? rint(saved / saving) : 0;
}

static double scale_of(const CostForm *form)
{
    return form->granule.digits > 0 ? form->granule.scale : 1;
}

/* A cost in the form, as a multiple of the granule, and times the scale. */
static Sum scaled_multiple(const CostForm *form, double cost)
{
    const Granule granule = form->granule;
    Sum scaled = {0};
    if (granule.digits == 0 || cost == rint(cost))
        sum_add_product(&scaled, cost, scale_of(form));
    else
        sum_add_product(&scaled, rint(fabs(cost) * granule.scale / granule.digits),
                        copysign(granule.digits, cost));
    return scaled;
}

static Sum saving_of(Penalty penalty)
{
    Sum saving = sum_of(penalty.original);
    sum_add(&saving, -penalty.reduced);
    return saving;
}

/* Adds times * price * scale. */
static void add_payments(Sum *sum, double times, Sum price, double scale)
{
    Sum paid = {0};
    sum_add_multiple(&paid, &price, times);
    sum_add_multiple(sum, &paid, scale);
}

Objective objective_new(Pool *pool, const ProofMatrix *model, const CostForm *form)
{
    const Objective o = {NEW(pool, Sum, model->cost.count), scale_of(form)};
    for (int64_t column = 0; column < model->cost.count; column++) {
        const double cost = model->cost.at[column];
        o.cost[column] = scaled_multiple(form, cost_in_form(form, cost));
        for (int at = 0; at < form->penalties; at++)
            add_payments(&o.cost[column], times_paid(form, at, cost), saving_of(form->penalty[at]),
                         o.scale);
    }
    return o;
}

void objective_put_terms(Ledger *ledger, const Sum *value, int64_t variables, double divisor)
{
    int64_t count = 0;
    for (int64_t column = 0; column < variables; column++)
        count += value[column].count > 0;
    fprintf(ledger->stream, " %" PRId64, count);
    for (int64_t column = 0; column < variables; column++)
        if (value[column].count > 0)
            ledger_put_term(ledger, column, &value[column], divisor);
}

/* All but the reason. Its sense is 'G' or 'L'. */
static int64_t begin_claim(const Prover *p, Claim claim, char sense)
{
    const int64_t number = ledger_begin(p->ledger);
    fprintf(p->ledger->stream, " %c", sense);
    ledger_put_number(p->ledger, &claim.rhs, claim.divisor);
    objective_put_terms(p->ledger, claim.value, p->variables, claim.divisor);
    return number;
}

static void put_multiplier(const Prover *p, int64_t number, double a, double b, double divisor)
{
    Sum product = {0};
    sum_add_product(&product, a, b);
    ledger_put_term(p->ledger, number, &product, divisor);
}

/* Gives the form's costs with the power of two as their divisor, and those that are not 0. */
static bool list_costs(Prover *p, Claim *claim, SparseRow *row)
{
    const ProofMatrix *model = p->bounds->model;
    int32_t *column = NEW(&p->pool, int32_t, p->variables);
    double *value = NEW(&p->pool, double, p->variables);
    *row = (SparseRow){column, value};
    *claim = (Claim){NEW(&p->pool, Sum, p->variables), .divisor = 1};
    for (int32_t at = 0; at < p->variables; at++) {
        const double cost = cost_in_form(p->form, model->cost.at[at]);
        if (model->cost.at[at] != 0 && !model->is_integer.at[at])
            return FAIL(
                "a rule charges for a fraction of a miss, and VIPR can split only integers");
        if (cost == 0)
            continue;
        claim->value[at] = sum_of(cost);
        claim->divisor = fmin(claim->divisor, lowest_bit(cost));
        column[row->count] = at;
        value[row->count++] = cost;
    }
    return true;
}

static bool prove_goal(Prover *p, StepSource source, int lemma, Total goal, Claim *reached)
{
    SparseRow costs;
    if (!list_costs(p, reached, &costs))
        return false;
    const Sum exact_goal = total_as_sum(goal);
    reached->rhs = sum_rounded_up(&exact_goal, reached->divisor);
    Claim below = *reached;
    sum_add(&below.rhs, -below.divisor);
    below.number = begin_claim(p, below, 'L');
    ledger_end_assumption(p->ledger);

    Fact cutoff = {ledger_begin(p->ledger), costs, -1, sum_negated(below.rhs)};
    ledger_put_inequality(p->ledger, &cutoff);
    ledger_begin_sum(p->ledger, false, 1);
    put_multiplier(p, below.number, below.divisor, 1, 1);
    ledger_end_sum(p->ledger);
    int64_t absurdity;
    p->bounds->slot.at[objective_slot(p->bounds) + UPPER] = &cutoff;
    const bool refuted = refute(p->bounds, p->ledger, source, lemma, &absurdity);
    p->bounds->slot.at[objective_slot(p->bounds) + UPPER] = NULL;
    if (!refuted)
        return false;

    const int64_t above = begin_claim(p, *reached, 'G');
    ledger_end_assumption(p->ledger);
    reached->number = begin_claim(p, *reached, 'G');
    ledger_end_cases(p->ledger, (Case){absurdity, below.number}, (Case){above, above});
    return true;
}

/* An agent pays for the residuals of only so many of its cells in a round. */
static void cancel_by_lines(const Prover *p)
{
    Bounds *b = p->bounds;
    for (int64_t row = 0; row < b->row_id.count && b->row_id.at[row] < p->lines; row++) {
        const int64_t slot = b->row_slot.at[row] + UPPER;
        const Fact *load = b->slot.at[slot];
        if (!load)
            continue;
        double most = 0;
        for (int64_t at = 0; at < load->row.count; at++)
            most = fmax(most, sum_upper(combination_residual(b, load->row.column[at])));
        if (most > 0 && -sum_value(&load->rhs) < (double)load->row.count)
            combination_add(b, slot, sum_of(most));
    }
}

/* Completes a claim whose values are near those of `factor` times an earlier one. */
static void derive_claim(const Prover *p, Claim from, double factor, bool rounds, Claim *claim)
{
    Bounds *b = p->bounds;
    combination_begin(b);
    sum_add_multiple(&b->total, &from.rhs, factor);
    for (int32_t column = 0; column < p->variables; column++) {
        sum_add_multiple(combination_residual(b, column), &from.value[column], factor);
        sum_add_multiple(combination_residual(b, column), &claim->value[column], -1);
    }
    cancel_by_lines(p);
    combination_cancel(b);
    claim->rhs = rounds ? sum_rounded_up(&b->total, claim->divisor) : sum_certain(&b->total);
    claim->number = begin_claim(p, *claim, 'G');
    ledger_begin_sum(p->ledger, rounds, 1 + b->premises.count);
    put_multiplier(p, from.number, factor, from.divisor, claim->divisor);
    for (int64_t at = 0; at < b->premises.count; at++)
        ledger_put_premise(p->ledger, &b->premises.at[at], 1, claim->divisor);
    ledger_end_sum(p->ledger);
}

static Claim round_to_granule(Prover *p, Claim goal)
{
    Claim multiple = {NEW(&p->pool, Sum, p->variables), .divisor = p->form->granule.digits};
    for (int64_t column = 0; column < p->variables; column++)
        multiple.value[column] = scaled_multiple(p->form, sum_value(&goal.value[column]));
    derive_claim(p, goal, scale_of(p->form), true, &multiple);
    return multiple;
}

/* The least integer whose product with both factors reaches the sum. */
static double least_times(const Sum *sum, double price, double scale)
{
    const double quotient = sum_lower(sum) / scale / price;
    return ceil(quotient - 2 * DBL_EPSILON * fabs(quotient));
}

static void restore_penalty(Prover *p, int number, Claim *cost)
{
    const Penalty penalty = p->form->penalty[number];
    const double scale = scale_of(p->form);
    const Sum saving = saving_of(penalty);
    Claim paid = {NEW(&p->pool, Sum, p->variables), .divisor = scale};
    Claim times = {NEW(&p->pool, Sum, p->variables), .divisor = 1};
    for (int64_t column = 0; column < p->variables; column++) {
        const double count = times_paid(p->form, number, p->bounds->model->cost.at[column]);
        times.value[column] = sum_of(count);
        add_payments(&paid.value[column], count, sum_of(penalty.reduced), scale);
    }
    derive_claim(p, *cost, 1, false, &paid);
    const double least = least_times(&paid.rhs, penalty.reduced, scale);
    times.rhs = sum_of(least);
    times.number = begin_claim(p, times, 'G');
    ledger_begin_sum(p->ledger, true, 1);
    put_multiplier(p, paid.number, 1, 1, penalty.reduced);
    ledger_end_sum(p->ledger);

    const Claim reduced = *cost;
    for (int64_t column = 0; column < p->variables; column++)
        add_payments(&cost->value[column], sum_value(&times.value[column]), saving, scale);
    add_payments(&cost->rhs, least, saving, scale);
    cost->divisor = scale;
    cost->number = begin_claim(p, *cost, 'G');
    ledger_begin_sum(p->ledger, false, 2);
    put_multiplier(p, reduced.number, reduced.divisor, 1, scale);
    ledger_put_term(p->ledger, times.number, &saving, 1);
    ledger_end_sum(p->ledger);
}

static bool has_integer_costs(const Objective *o, int64_t variables)
{
    for (int64_t column = 0; column < variables; column++)
        if (o->cost[column].count > 0 && lowest_bit(o->cost[column].part[0]) < 1)
            return false;
    return o->scale == 1;
}

bool objective_prove(Objective *o, Bounds *bounds, Ledger *ledger, StepSource source,
                     const Proof *proof, int lemma, int64_t lines)
{
    const CostForm *form = &proof->lemma[lemma].form;
    Prover p = {bounds, ledger, form, bounds->model->cost.count, lines};
    Claim claim;
    const bool proven = prove_goal(&p, source, lemma, proof->lemma[lemma].goal, &claim);
    if (proven) {
        claim = form->granule.digits > 0 ? round_to_granule(&p, claim) : claim;
        for (int at = form->penalties - 1; at >= 0; at--)
            if (form->penalty[at].reduced < form->penalty[at].original)
                restore_penalty(&p, at, &claim);
        const bool rounds = has_integer_costs(o, p.variables);
        o->bound = rounds ? sum_rounded_up(&claim.rhs, 1) : claim.rhs;
        ledger_begin(ledger);
        fputs(" G", ledger->stream);
        ledger_put_number(ledger, &o->bound, o->scale);
        fputs(" OBJ", ledger->stream);
        ledger_begin_sum(ledger, rounds, 1);
        put_multiplier(&p, claim.number, claim.divisor, 1, o->scale);
        ledger_end_sum(ledger);
    }
    pool_free(&p.pool);
    return proven;
}
