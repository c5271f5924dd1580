/* One rounding shows that the slacks of all a combination's tight premises add up to 0. Showing it
 * of each by itself would repeat the whole combination each time. The sum is halved instead, as far
 * as is needed: the sum over a half is at most 0 because the other half's slacks are at least 0. So
 * n tight premises take n log n terms in all. The runs are numbered as in a binary heap. */
#include "formats/vipr/ledger.h"

#include <inttypes.h>

#include "base/number.h"

static const Sum one = {1, {1}};

void ledger_free(Ledger *ledger)
{
    free(ledger->dense.at);
}

static void put_count(const Ledger *l, int64_t count)
{
    fputc(' ', l->stream);
    fputs(number_text((double)count).text, l->stream);
}

void ledger_put_number(Ledger *l, const Sum *sum, double divisor)
{
    l->is_inexact |= sum->lost != 0;
    fputc(' ', l->stream);
    fraction_write(l->stream, sum->lost == 0 ? sum : &one, divisor);
}

void ledger_put_term(Ledger *l, int64_t index, const Sum *sum, double divisor)
{
    put_count(l, index);
    ledger_put_number(l, sum, divisor);
}

void ledger_put_inequality(Ledger *l, const Fact *fact)
{
    const Sum rhs = fact->sign > 0 ? fact->rhs : sum_negated(fact->rhs);
    fputs(fact->sign > 0 ? " G" : " L", l->stream);
    ledger_put_number(l, &rhs, 1);
    put_count(l, fact->row.count);
    for (int64_t at = 0; at < fact->row.count; at++) {
        const Sum value = sum_of(fact->row.value[at]);
        ledger_put_term(l, fact->row.column[at], &value, 1);
    }
}

int64_t ledger_begin(Ledger *l)
{
    fprintf(l->stream, "d%" PRId64, l->count);
    return l->count++;
}

void ledger_begin_sum(Ledger *l, bool rounds, int64_t multipliers)
{
    fputs(rounds ? " { rnd" : " { lin", l->stream);
    put_count(l, multipliers);
}

void ledger_put_premise(Ledger *l, const Premise *premise, double sign, double divisor)
{
    const Sum weight = sign == premise->fact->sign ? premise->weight : sum_negated(premise->weight);
    ledger_put_term(l, premise->fact->number, &weight, divisor);
}

/* The -1 says that any later constraint may refer to this one. */
void ledger_end_sum(Ledger *l)
{
    fputs(" } -1\n", l->stream);
}

void ledger_end_assumption(Ledger *l)
{
    fputs(" { asm } -1\n", l->stream);
}

void ledger_end_cases(Ledger *l, Case first, Case second)
{
    fprintf(l->stream, " { uns %" PRId64 " %" PRId64 " %" PRId64 " %" PRId64 " } -1\n",
            first.conclusion, first.assumption, second.conclusion, second.assumption);
}

/* The combination over the divisor, after the divisor is taken off the weights at these places,
 * which ascend. What that leaves uncancelled is minus the sum of those premises. */
static void put_combination(Ledger *l, const Fact *derived, const int64_t *places, int64_t count,
                            double divisor)
{
    const Combination *c = derived->from;
    ledger_begin_sum(l, derived->is_integer, c->count);
    for (int64_t at = 0, next = 0; at < c->count; at++) {
        Premise premise = c->premise[at];
        if (next < count && places[next] == at) {
            sum_add(&premise.weight, -divisor);
            next++;
        }
        ledger_put_premise(l, &premise, derived->sign, divisor);
    }
    ledger_end_sum(l);
}

/* The tight premises from `first` up to `end`. */
typedef struct {
    int64_t number, first, end;
} Run;

/* That their slacks add up to at most 0. */
static void put_run(Ledger *l, const Combination *c, Run run)
{
    Indices columns = {0};
    Reals values = {0};
    Sum rhs = {0};
    for (int64_t at = run.first; at < run.end; at++) {
        const Fact *fact = c->premise[c->tight.at[at]].fact;
        sum_add_multiple(&rhs, &fact->rhs, -1);
        for (int64_t term = 0; term < fact->row.count; term++) {
            const int32_t column = fact->row.column[term];
            while (l->dense.count <= column)
                APPEND(l->dense, 0);
            l->dense.at[column] += fact->sign * fact->row.value[term];
            APPEND(columns, column);
        }
    }
    for (int64_t at = 0; at < columns.count; at++) {
        const int32_t column = columns.at[at];
        if (l->dense.at[column] == 0)
            continue;
        columns.at[values.count] = column;
        APPEND(values, l->dense.at[column]);
        l->dense.at[column] = 0;
    }
    ledger_put_inequality(l, &(Fact){.row = {columns.at, values.at, values.count}, -1, rhs});
    free(columns.at);
    free(values.at);
}

static void put_halving(Ledger *l, const Combination *c, Run whole, Run other_half, double sign)
{
    ledger_begin_sum(l, false, 1 + other_half.end - other_half.first);
    ledger_put_premise(l, &(Premise){&(Fact){c->part[whole.number] - 1, .sign = -1}, one}, sign, 1);
    for (int64_t at = other_half.first; at < other_half.end; at++)
        ledger_put_premise(l, &(Premise){c->premise[c->tight.at[at]].fact, one}, sign, 1);
    ledger_end_sum(l);
}

/* The combination has at least two tight premises. */
static void write_by_tightness(Ledger *l, Fact *fact)
{
    Combination *c = fact->from;
    Run run = {1, 0, c->tight.count};
    if (c->part[run.number] == 0) {
        c->part[run.number] = 1 + ledger_begin(l);
        put_run(l, c, run);
        put_combination(l, &(Fact){.sign = -1, .is_integer = true, .from = c}, c->tight.at,
                        c->tight.count, c->least_tight);
    }
    while (fact->number == UNWRITTEN) {
        const int64_t middle = (run.first + run.end) / 2;
        const Run halves[] = {{2 * run.number, run.first, middle},
                              {2 * run.number + 1, middle, run.end}};
        const Run half = halves[fact->place >= middle], other = halves[fact->place < middle];
        if (half.end - half.first == 1) {
            fact->number = ledger_begin(l);
            ledger_put_inequality(l, fact);
            put_halving(l, c, run, other, fact->sign);
        } else if (c->part[half.number] == 0) {
            c->part[half.number] = 1 + ledger_begin(l);
            put_run(l, c, half);
            put_halving(l, c, run, other, -1);
        }
        run = half;
    }
}

static void write_fact(Ledger *l, Fact *fact)
{
    if (fact->from && fact->ground == BY_TIGHTNESS) {
        write_by_tightness(l, fact);
        return;
    }
    fact->number = ledger_begin(l);
    ledger_put_inequality(l, fact);
    if (!fact->from)
        ledger_end_assumption(l);
    else if (fact->ground == BY_SUM)
        put_combination(l, fact, NULL, 0, 1);
    else
        put_combination(l, fact, &fact->place, 1,
                        sum_lower(&fact->from->premise[fact->place].weight));
}

/* Chains of propagation can be too long for recursion. */
int64_t ledger_enter(Ledger *l, Fact *fact)
{
    LIST(Fact *) waiting = {0};
    APPEND(waiting, fact);
    while (waiting.count > 0) {
        Fact *last = waiting.at[waiting.count - 1];
        Combination *c = last->from;
        if (last->number != UNWRITTEN)
            waiting.count--;
        else if (c && c->written < c->count)
            APPEND(waiting, c->premise[c->written++].fact);
        else
            write_fact(l, last);
    }
    free(waiting.at);
    return fact->number;
}
