/* The certificate states how many derivations it has, and what they prove, before them. So they go
 * to a temporary file first. The model is the checker's first node, before anything is priced out.
 */
#include "formats/vipr/certificate.h"

#include <inttypes.h>
#include <unistd.h>

#include "base/error.h"
#include "base/sort.h"
#include "formats/io/temporary.h"
#include "formats/vipr/objective.h"
#include "verify/proof/root.h"

/* The model, and the facts that the first bound draws from it. */
enum { BYTES_PER_COLUMN = 1700 };

typedef struct {
    const Instance *instance;
    const Proof *proof;
    const Lemma *lemma; /* null if nothing bounds the cost */
    ProofNode model;
    Bounds bounds;
    int64_t constraints; /* of the model */
    Objective objective;
    Sum *x, cost; /* of the schedule; the cost is over the objective's scale */
    Ledger ledger;
    Pool pool;
} Certificate;

static bool is_of_cost_alone(const Proof *proof, int lemma)
{
    bool is_plain = lemma == NO_THEOREM || !proof->lemma[lemma].question.counts_changes;
    for (int aim = 0; aim < AIM_KINDS; aim++)
        is_plain &= !(proof->has_schedule && proof->aims.seeks[aim]);
    return is_plain || FAIL("it has an aim beside the cost, and a certificate has one objective");
}

static bool build_model(Certificate *c)
{
    const CostForm original = {0};
    Total bound;
    bool is_too_large;
    int64_t columns;
    if (!rap_column_count(&c->instance->rap, &columns))
        return false;
    if (columns > memory_available() / BYTES_PER_COLUMN)
        return FAIL("its instance has %" PRId64 " columns, and each would take %d bytes of memory",
                    columns, BYTES_PER_COLUMN);
    if (!root_price((RootPricing){&c->instance->rap, &original}, &c->model, &bound, &is_too_large))
        return is_too_large && FAIL("its instance is too large to be held whole");
    c->constraints = c->ledger.count = bounds_init(&c->bounds, &c->model);
    c->objective = objective_new(&c->pool, c->model.matrix, c->lemma ? &c->lemma->form : &original);
    return true;
}

static bool is_met(const Certificate *c, const Fact *fact)
{
    Sum slack = sum_negated(fact->rhs);
    for (int64_t at = 0; at < fact->row.count; at++)
        sum_add_multiple(&slack, &c->x[fact->row.column[at]], fact->sign * fact->row.value[at]);
    return sum_lower(&slack) >= 0;
}

/* A proof lists only the cells. The rules' own columns follow from them. */
static bool complete_schedule(Certificate *c)
{
    const Rap *rap = &c->instance->rap;
    const Ids *ids = &c->model.matrix->column_id, *cells = &c->proof->schedule;
    for (const RowFamily *f = rap->families.at; f < rap->families.at + rap->families.count; f++)
        if (f->columns > 0 && !f->methods->column_value)
            return FAIL("a rule has columns whose values do not follow from the schedule");
    c->x = NEW(&c->pool, Sum, ids->count);
    for (int64_t at = 0; at < ids->count; at++) {
        const int64_t id = ids->at[at];
        const double x = id < shape_cells(&rap->shape) ? ids_find(cells->at, cells->count, id) >= 0
                                                       : rap_extra_column_value(rap, id, cells);
        c->x[at] = sum_of(x);
        sum_add_multiple(&c->cost, &c->objective.cost[at], x);
    }
    c->ledger.is_inexact |= c->cost.lost != 0;
    for (int64_t slot = 0; slot < c->bounds.slot.count; slot++)
        if (c->bounds.slot.at[slot] && !is_met(c, c->bounds.slot.at[slot]))
            return FAIL("its schedule meets a rule only as far as decimals are rounded");
    return true;
}

static double goal_of(const Certificate *c)
{
    return c->lemma ? c->lemma->goal.high : -INFINITY;
}

static bool derive(Certificate *c, StepSource source, int lemma)
{
    int64_t absurdity;
    if (goal_of(c) == -INFINITY)
        return true;
    if (goal_of(c) == INFINITY)
        return refute(&c->bounds, &c->ledger, source, lemma, &absurdity);
    return objective_prove(&c->objective, &c->bounds, &c->ledger, source, c->proof, lemma,
                           shape_lines(&c->instance->rap.shape));
}

static bool write_derivations(Certificate *c, StepSource source, int lemma, Source *derivations)
{
    if (!temporary_nameless(&derivations->descriptor))
        return false;
    FILE *stream = c->ledger.stream = fdopen(dup(derivations->descriptor), "w");
    if (!stream)
        return temporary_close(stream);
    const bool derived = derive(c, source, lemma);
    derivations->size = ftello(stream);
    return temporary_close(stream) && derived &&
           (!c->ledger.is_inexact ||
            FAIL("its numbers differ too much in size for their sums to be written exactly"));
}

static void write_variables(Certificate *c, FILE *stream)
{
    const ProofMatrix *m = c->model.matrix;
    int64_t integers = 0;
    fprintf(stream, "VAR %" PRId64 "\n", m->column_id.count);
    for (int64_t at = 0; at < m->column_id.count; at++) {
        fprintf(stream, "%s\n", rap_column_name(&c->instance->rap, m->column_id.at[at]).text);
        integers += m->is_integer.at[at];
    }
    fprintf(stream, "INT %" PRId64 "\n", integers);
    for (int64_t at = 0; at < m->column_id.count; at++)
        if (m->is_integer.at[at])
            fprintf(stream, "%" PRId64 "\n", at);
    fputs("OBJ min\n", stream);
    objective_put_terms(&c->ledger, c->objective.cost, m->column_id.count, c->objective.scale);
    fputc('\n', stream);
}

/* An equation is two inequalities, since viprchk does not round a sum of equations. */
static void write_constraints(Certificate *c, FILE *stream)
{
    const Rap *rap = &c->instance->rap;
    const ProofMatrix *m = c->model.matrix;
    const int64_t bounds = objective_slot(&c->bounds);
    fprintf(stream, "CON %" PRId64 " %" PRId64 "\n", c->constraints, bounds);
    for (int64_t slot = 0; slot < c->bounds.slot.count; slot++) {
        if (!c->bounds.slot.at[slot])
            continue;
        const ShortName name = slot < bounds
                                   ? rap_column_name(rap, m->column_id.at[slot / 2])
                                   : rap_row_name(rap, m->row_id.at[(slot - bounds) / 2 - 1]);
        fprintf(stream, "%s.%s", name.text, slot % 2 == LOWER ? "min" : "max");
        ledger_put_inequality(&c->ledger, c->bounds.slot.at[slot]);
        fputc('\n', stream);
    }
}

static void write_claims(Certificate *c, FILE *stream)
{
    const bool has_schedule = c->proof->has_schedule;
    fputs(goal_of(c) == INFINITY ? "RTP infeas" : "RTP range", stream);
    if (goal_of(c) == -INFINITY)
        fputs(" -inf", stream);
    if (isfinite(goal_of(c)))
        ledger_put_number(&c->ledger, &c->objective.bound, c->objective.scale);
    if (has_schedule)
        ledger_put_number(&c->ledger, &c->cost, c->objective.scale);
    else if (goal_of(c) < INFINITY)
        fputs(" inf", stream);
    fprintf(stream, "\nSOL %d\n", has_schedule);
    if (has_schedule) {
        fputs("schedule", stream);
        objective_put_terms(&c->ledger, c->x, c->model.x.count, 1);
        fputc('\n', stream);
    }
}

static void write_head(Certificate *c, FILE *stream)
{
    c->ledger.stream = stream;
    fprintf(stream,
            "%% The repeated assignment problem with the fingerprint %016" PRIx64 ".\n"
            "%% Its rows and columns have the names that rapdump --format lp explains.\n%s"
            "VER 1.0\n",
            c->instance->fingerprint,
            c->instance->maximize ? "% It is a maximization, so its objective is negated.\n" : "");
    write_variables(c, stream);
    write_constraints(c, stream);
    write_claims(c, stream);
    fprintf(stream, "DER %" PRId64 "\n", c->ledger.count - c->constraints);
}

bool vipr_write(FILE *stream, const Instance *instance, ProofFile *file,
                const Conclusion *conclusion)
{
    const Proof *proof = &file->head.proof;
    const int lemma = conclusion->rests_on[AIM_KINDS];
    Certificate c = {instance, proof, lemma == NO_THEOREM ? NULL : &proof->lemma[lemma]};
    Source derivations = {.name = "a temporary file", .descriptor = -1};
    bool written = is_of_cost_alone(proof, lemma) && build_model(&c) &&
                   (!proof->has_schedule || complete_schedule(&c)) &&
                   write_derivations(&c, proof_steps(file), lemma, &derivations);
    if (written) {
        write_head(&c, stream);
        written = source_copy(&derivations, stream);
    }
    source_close(&derivations);
    ledger_free(&c.ledger);
    bounds_free(&c.bounds);
    node_free(&c.model);
    pool_free(&c.pool);
    return written || FAIL_IN("%s: no VIPR certificate", file->container.source->name);
}
