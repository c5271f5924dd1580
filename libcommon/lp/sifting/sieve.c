/* Duals go in, and the columns of the next working set come out. A column's merit is its reduced
 * cost for each unit that it gives to its rows, and the least is the best. A sample of the columns
 * says which merit goes with a rank, so one pass over the matrix is enough and nothing is sorted.
 * No two columns tie, so the threads' results join to the same choice however the work was shared.
 */
#include "lp/sifting/sieve.h"

#include <math.h>
#include <string.h>

#include "base/random.h"
#include "base/sort.h"
#include "base/threads.h"

enum { BLOCK = 8192, PER_ROW = 3, SAMPLES_BELOW_RANK = 48 };
enum { RESTS, WORKS, ALWAYS_WORKS, NEVER_WORKS };

/* Such a bound stands for none, and resting there would swamp the rows. */
static const double huge_bound = 1e7;

/* Merit in the high half, and in the low one the column's number times an odd one, which spreads
 * ties over the LP. */
typedef uint64_t Key;
static const uint32_t scrambler = 0x9E3779B1, unscrambler = 0x0E8B2F51;

/* One thread's best keys in each row, the worst of them first. */
typedef struct {
    Key *bar, *others;
} Leaders;

typedef struct {
    const Sieve *sieve;
    Demand demand;
    Key to_enter, to_stay;
    Leaders *leaders;
} Pass;

static int64_t blocks_of(const Lp *lp)
{
    return (lp->columns + BLOCK - 1) / BLOCK;
}

static bool measure_block(void *context, int64_t block, int thread)
{
    (void)thread;
    const Sieve *sieve = context;
    const Lp *lp = sieve->lp;
    for (int32_t column = (int32_t)block * BLOCK; column < MIN(lp->columns, (block + 1) * BLOCK);
         column++) {
        const double lower = lp->lower[column], upper = lp->upper[column];
        double size = 0;
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
            size += fabs(lp->value[at]) * sieve->row_factor[lp->index[at]];
        sieve->per_size[column] = (float)((isfinite(lower) ? 1 : -1) / MAX(size, 1e-30));
        sieve->state[column] = fabs(isfinite(lower) ? lower : upper) >= huge_bound ? ALWAYS_WORKS
                               : lower == upper                                    ? NEVER_WORKS
                                                                                   : RESTS;
    }
    return true;
}

Sieve sieve_new(const Lp *lp)
{
    Sieve sieve = {lp};
    double *factor = sieve.row_factor = NEW(&sieve.pool, double, lp->rows);
    sieve.per_size = NEW(&sieve.pool, float, lp->columns);
    sieve.state = NEW(&sieve.pool, uint8_t, lp->columns);
    for (int64_t at = 0; at < lp->start[lp->columns]; at++)
        if (fabs(lp->value[at]) > factor[lp->index[at]])
            factor[lp->index[at]] = fabs(lp->value[at]);
    for (int32_t row = 0; row < lp->rows; row++)
        factor[row] = isnormal(factor[row]) ? 1 / factor[row] : 1;
    sieve.rests_at_zero = true;
    for (int32_t column = 0; column < lp->columns; column++)
        sieve.rests_at_zero &= lp_rest_value(lp, column) == 0;
    threads_for_each(blocks_of(lp), measure_block, &sieve);
    return sieve;
}

static inline Key key_of(const Lp *lp, const float *per_size, const double *y, int32_t column)
{
    const float merit = (float)lp_reduced_cost(lp, y, column) * per_size[column];
    uint32_t bits;
    memcpy(&bits, &merit, sizeof bits);
    bits ^= (0U - (bits >> 31)) | 1U << 31;
    return (Key)bits << 32 | (uint32_t)((uint32_t)column * scrambler);
}

static Key key_at_rank(const Sieve *sieve, const double *y, int64_t rank)
{
    const Lp *lp = sieve->lp;
    if (rank >= lp->columns)
        return UINT64_MAX;
    const int64_t stride = MAX(rank / SAMPLES_BELOW_RANK, 1), count = lp->columns / stride;
    Pool pool = {0};
    double *sample = NEW(&pool, double, count);
    for (int64_t at = 0; at < count; at++) {
        const int64_t column = at * stride + (int64_t)(random_draw(1, (uint64_t)at) % (Key)stride);
        const Key key = sieve->state[column] == NEVER_WORKS
                            ? UINT64_MAX
                            : key_of(lp, sieve->per_size, y, (int32_t)column);
        sample[at] = (double)(key >> 11);
    }
    const Key key = (Key)reals_select(sample, count, MIN(rank / stride, count - 1)) << 11;
    pool_free(&pool);
    return key;
}

/* For a key below the row's bar. */
static void admit(Leaders leaders, int32_t row, Key key)
{
    Key *place = &leaders.bar[row], *others = leaders.others + (int64_t)row * (PER_ROW - 1);
    for (int at = 0; at < PER_ROW - 1 && others[at] > key; at++) {
        *place = others[at];
        place = &others[at];
    }
    *place = key;
}

static Leaders leaders_new(Pool *pool, const bool *is_active, int32_t rows)
{
    Leaders leaders = {NEW(pool, Key, rows), NEW(pool, Key, (int64_t)rows * (PER_ROW - 1))};
    memset(leaders.others, -1, (size_t)rows * (PER_ROW - 1) * sizeof(Key));
    for (int32_t row = 0; row < rows; row++)
        leaders.bar[row] = is_active[row] ? UINT64_MAX : 0;
    return leaders;
}

static bool price_block(void *context, int64_t block, int thread)
{
    const Pass pass = *(const Pass *)context;
    const Lp lp = *pass.sieve->lp;
    const Leaders leaders = pass.leaders[thread];
    const float *per_size = pass.sieve->per_size;
    uint8_t *state = pass.sieve->state;
    const int32_t end = (int32_t)MIN(lp.columns, (block + 1) * BLOCK);
    for (int32_t column = (int32_t)block * BLOCK; column < end; column++) {
        if (state[column] > WORKS)
            continue;
        const Key key = key_of(&lp, per_size, pass.demand.y, column);
        for (int64_t at = lp.start[column], last = lp.start[column + 1]; at < last; at++)
            if (key < leaders.bar[lp.index[at]])
                admit(leaders, lp.index[at], key);
        state[column] = key < (state[column] == WORKS ? pass.to_stay : pass.to_enter);
    }
    return true;
}

static Key leader_at(Leaders leaders, int32_t row, int at)
{
    return at == 0 ? leaders.bar[row] : leaders.others[(int64_t)row * (PER_ROW - 1) + at - 1];
}

static void take_leaders(const Pass *pass, int threads, int32_t row)
{
    const Leaders all = pass->leaders[0];
    for (int thread = 1; thread < threads; thread++)
        for (int at = 0; at < PER_ROW; at++)
            if (leader_at(pass->leaders[thread], row, at) < all.bar[row])
                admit(all, row, leader_at(pass->leaders[thread], row, at));
    for (int at = 0; at < PER_ROW; at++)
        if (leader_at(all, row, at) != UINT64_MAX)
            pass->sieve->state[(uint32_t)((uint32_t)leader_at(all, row, at) * unscrambler)] = WORKS;
}

Ids sieve_choose(Sieve *sieve, Demand demand)
{
    const Lp *lp = sieve->lp;
    const int threads = threads_count();
    Pool pool = {0};
    Pass pass = {sieve, demand, key_at_rank(sieve, demand.y, demand.best),
                 key_at_rank(sieve, demand.y, demand.good), NEW(&pool, Leaders, threads)};
    for (int thread = 0; thread < threads; thread++)
        pass.leaders[thread] = leaders_new(&pool, demand.is_active, lp->rows);
    threads_for_each(blocks_of(lp), price_block, &pass);
    for (int32_t row = 0; row < lp->rows; row++)
        if (demand.is_active[row])
            take_leaders(&pass, threads, row);
    for (int64_t at = 0; at < demand.used->count; at++)
        sieve->state[demand.used->at[at]] = MAX(sieve->state[demand.used->at[at]], WORKS);
    Ids columns = {0};
    for (int32_t column = 0; column < lp->columns; column++)
        if (sieve->state[column] == WORKS || sieve->state[column] == ALWAYS_WORKS)
            APPEND(columns, column);
    pool_free(&pool);
    return columns;
}
