/* A point and its residuals go in, and the point at the next restart comes out. A plain PDHG step
 * T circles round the optimum. Halpern's iteration damps that by pulling each iterate back towards
 * the start z0 of the epoch, and reflection makes the step twice as long:
 *
 *   z <- lambda * (2 T(z) - z) + (1 - lambda) * z0,   lambda = k / (k + 1) in step k.
 *
 * The epoch ends when the fixed-point residual |T(z) - z| has fallen enough. This is Lu and Yang's
 * restarted reflected Halpern PDHG, r2HPDHG. The steps work on offsets from z0, in single
 * precision.
 *
 * Each member of a team has its own share of the columns and of the rows, which stays in its cache.
 * Sums are formed by fixed blocks, so that they do not depend on the shares. */
#include "lp/pdhg/epoch.h"

#include <string.h>

#include "base/threads.h"
#include "base/watch.h"

enum { STEPS_BETWEEN_LOOKS = 40, LAYERS_PER_THREAD = 400 };

/* Restart when the fixed-point residual falls to the first share of its start, or to the second
 * and then rises. */
static const double sufficient_fall = 0.2, necessary_fall = 0.8;

/* Where an epoch starts. Offsets of the duals are in units of the primal weight. */
typedef struct {
    const Lp *lp;
    const Residuals *residuals;
    Point *point;
    double weight;
} Anchor;

/* Huge values are kept finite, and tiny ones from becoming slow subnormals. */
static const float largest = 1e25F, tiniest = 1e-25F;

/* The loops over lanes have no branches, so that compilers vectorise them. */
static void narrow(const double *wide, float *to)
{
#pragma GCC unroll 1
    for (int lane = 0; lane < LANES; lane++) {
        float value = (float)wide[lane];
        value = MIN(value, largest);
        value = MAX(value, -largest);
        to[lane] = fabsf(value) < tiniest ? 0 : value;
    }
}

/* Whether an offset has reached a bound's, but for single precision. */
static inline bool arrives(float offset, float bound)
{
    return fabsf(offset - bound) <= 1e-6F * fabsf(bound);
}

/* Sets z to zero, and states the shifts and bounds of kernel.h relative to the anchor. */
static void offsets_load(const Anchor *anchor, const PackedVariables *packed, Slices share)
{
    const Lp lp = *anchor->lp;
    const HalfStep half = packed->half;
    const double per_weight = 1 / anchor->weight, *x = anchor->point->x, *y = anchor->point->y;
    const double *reduced = anchor->residuals->reduced, *activity = anchor->residuals->activity;
    for (int32_t slice = share.first; slice < share.end; slice++) {
        const int32_t first = slice * LANES;
        double shift[LANES] = {0}, lower[LANES] = {0}, upper[LANES] = {0};
        bool is_simple = true;
        for (int lane = 0; lane < MIN(LANES, packed->count - first); lane++) {
            const int32_t at = packed->member[first + lane];
            const double step = half.step[first + lane];
            if (half.is_rows) {
                shift[lane] = -y[at] * per_weight;
                lower[lane] = step * (lp.row_lower[at] - activity[at]);
                upper[lane] = step * (lp.row_upper[at] - activity[at]);
            } else {
                shift[lane] = step * reduced[at] * per_weight;
                lower[lane] = lp.lower[at] - x[at];
                upper[lane] = lp.upper[at] - x[at];
            }
            is_simple &= upper[lane] == (half.is_rows ? lower[lane] : INFINITY);
        }
        half.is_simple[slice] = is_simple;
        narrow(shift, half.shift + first);
        narrow(lower, half.lower + first);
        narrow(upper, half.upper + first);
        memset(half.z + first, 0, LANES * sizeof *half.z);
    }
}

/* Moves the point to the last step's own result, which is halfway between that step's start,
 * lambda * before, and its reflection z. */
static void offsets_store(const Anchor *anchor, const PackedVariables *packed, Slices share,
                          float lambda)
{
    const Lp lp = *anchor->lp;
    const HalfStep half = packed->half;
    const double weight = anchor->weight;
    double *x = anchor->point->x, *y = anchor->point->y;
    const int32_t end = MIN(share.end * LANES, packed->count);
    for (int32_t place = share.first * LANES; place < end; place++) {
        const int32_t at = packed->member[place];
        const float offset = (half.z[place] + lambda * packed->before[place]) / 2;
        if (half.is_rows) {
            const double moved = y[at] + weight * offset;
            const bool wrong_sign = isinf(choose(moved > 0, lp.row_lower[at], lp.row_upper[at]));
            y[at] = choose(wrong_sign | arrives(offset, half.shift[place]), 0, moved + 0.0);
        } else {
            const double lower = lp.lower[at], upper = lp.upper[at];
            double moved = x[at] + offset;
            moved = choose((moved < lower) | arrives(offset, half.lower[place]), lower, moved);
            moved = choose((moved > upper) | arrives(offset, half.upper[place]), upper, moved);
            x[at] = moved + 0.0;
        }
    }
}

static float halpern_lambda(int64_t step)
{
    return (float)((double)step / (double)(step + 1));
}

/* The steps between two looks at the residual. */
typedef struct {
    Anchor anchor;
    PackedVariables *halves[2]; /* the columns, which move first, and the rows */
    int64_t first_step, end_step;
} Batch;

/* The first slice of a member's share, with about as many layers and slices as each other share. */
static int32_t share_start(const HalfStep *half, int member, int members)
{
    int64_t wanted = ((int64_t)half->first_layer[half->slices] + half->slices) * member / members;
    int32_t slice = 0;
    while ((int64_t)half->first_layer[slice] + slice < wanted)
        slice = MIN(slice + BLOCK_SLICES, half->slices);
    return slice;
}

static Slices share_of(const PackedVariables *packed, int member, int members)
{
    return (Slices){share_start(&packed->half, member, members),
                    share_start(&packed->half, member + 1, members)};
}

/* Gives each block the square of z + factor * before, in the steps' norm. Scaling up for a while
 * keeps the squares of tiny offsets in range. */
static void measure(const PackedVariables *packed, Slices share, float factor)
{
    for (int32_t first = share.first; first < share.end; first += BLOCK_SLICES) {
        float lanes[LANES] = {0};
        for (int32_t slice = first; slice < MIN(first + BLOCK_SLICES, share.end); slice++) {
            const float *z = packed->half.z + slice * LANES, *norm = packed->norm + slice * LANES;
            const float *before = packed->before + slice * LANES;
#pragma GCC unroll 1
            for (int lane = 0; lane < LANES; lane++) {
                const float length = (z[lane] + factor * before[lane]) * 0x1p30F;
                lanes[lane] += length * length * norm[lane];
            }
        }
        double sum = 0;
        for (int lane = 0; lane < LANES; lane++)
            sum += lanes[lane];
        packed->squares[first / BLOCK_SLICES] = sum * 0x1p-60;
    }
}

static double sum_of_squares(const PackedVariables *packed)
{
    double sum = 0;
    for (int32_t slice = 0; slice < packed->half.slices; slice += BLOCK_SLICES)
        sum += packed->squares[slice / BLOCK_SLICES];
    return sum;
}

/* Keeps each half's z from before the last step, and measures that step. */
static void run_batch(void *context, Team *team, int member, int members)
{
    const Batch batch = *(const Batch *)context;
    Slices shares[2];
    for (int at = 0; at < 2; at++) {
        shares[at] = share_of(batch.halves[at], member, members);
        if (batch.first_step == 0)
            offsets_load(&batch.anchor, batch.halves[at], shares[at]);
    }
    for (int64_t step = batch.first_step; step < batch.end_step; step++) {
        for (int at = 0; at < 2; at++) {
            const PackedVariables *packed = batch.halves[at];
            const Slices share = shares[at];
            if (step == batch.end_step - 1)
                memcpy(packed->before + share.first * LANES, packed->half.z + share.first * LANES,
                       (size_t)(share.end - share.first) * LANES * sizeof *packed->before);
            team_wait(team, members);
            half_step_run(&packed->half, batch.halves[1 - at]->half.z, halpern_lambda(step), share);
        }
    }
    for (int at = 0; at < 2; at++)
        measure(batch.halves[at], shares[at], -halpern_lambda(batch.end_step - 1));
}

/* Moves the point, and measures twice the move. */
static void restart(void *context, Team *team, int member, int members)
{
    (void)team;
    const Batch *batch = context;
    const float lambda = halpern_lambda(batch->end_step - 1);
    for (int at = 0; at < 2; at++) {
        const Slices share = share_of(batch->halves[at], member, members);
        offsets_store(&batch->anchor, batch->halves[at], share, lambda);
        measure(batch->halves[at], share, lambda);
    }
}

Epoch epoch_run(const Lp *lp, const Residuals *residuals, double weight, int64_t most_steps,
                WorkingSet *working, Point *point)
{
    const int team_size = (int)MIN(working->layers / LAYERS_PER_THREAD, MAX_THREADS);
    Batch batch = {{lp, residuals, point, weight}, {&working->columns, &working->rows}, 0, 1};
    for (double first = 0, previous = 0;;) {
        threads_run_team(team_size, run_batch, &batch);
        double residual = sqrt(sum_of_squares(&working->rows) + sum_of_squares(&working->columns));
        if (batch.end_step == 1)
            first = residual;
        else if (residual <= sufficient_fall * first ||
                 (residual <= necessary_fall * first && residual > previous) ||
                 batch.end_step >= most_steps || watch_stopped())
            break;
        previous = residual;
        batch.first_step = batch.end_step;
        batch.end_step += STEPS_BETWEEN_LOOKS - batch.end_step % STEPS_BETWEEN_LOOKS;
    }
    threads_run_team(team_size, restart, &batch);
    return (Epoch){batch.end_step, sqrt(sum_of_squares(&working->columns)) / 2,
                   sqrt(sum_of_squares(&working->rows)) / 2};
}
