#include "mip/heuristics/replicas/replicas.h"

#include "base/watch.h"
#include "lp/row_matrix.h"
#include "mip/heuristics/replicas/messages.h"

/* A sweep costs about as much as so many steps of PDHG. A column takes 200 bytes. */
enum { SWEEPS_BETWEEN_LOOKS = 32, STEPS_PER_SWEEP = 10, MOST_COLUMNS = 200000, CACHE_LINE = 64 };

/* A run ends at this feedback. The growth itself grows, and faster once a replica has frozen, since
 * those that freeze late seldom do well. */
static const double last_feedback = 0.35, acceleration = 1.0005, late_acceleration = 1.005;

/* A replica is not rounded before this share of the lines has a column that it wants. */
static const double nearly_frozen = 0.97;

/* In temperatures: no gain is larger, so that floats keep the small differences. */
static const double greatest_gain = 1000, greatest_exponent = 30;

bool suits_replicas(const Core *core)
{
    bool suits = core->is_plain && core->lp.columns <= MOST_COLUMNS;
    for (int32_t row = 0; suits && row < core->lp.rows; row++)
        suits = core->lp.row_upper[row] == 1;
    return suits;
}

/* Zeroed, and begun on a cache line. */
static Lanes *new_lanes(Pool *pool, int64_t count)
{
    char *block = NEW(pool, char, count *(int64_t)sizeof(Lanes) + CACHE_LINE);
    return (Lanes *)(void *)(block + -(uintptr_t)block % CACHE_LINE);
}

static void list_rows(const Lp *lp, Pool *pool, Messages *m)
{
    const RowMatrix matrix = row_matrix_of(pool, lp);
    int64_t longest = 0;
    m->row_start = matrix.start;
    m->row_term = NEW(pool, int32_t, lp->start[lp->columns]);
    for (int32_t row = 0; row < lp->rows; row++) {
        longest = MAX(longest, matrix.start[row + 1] - matrix.start[row]);
        for (int64_t at = matrix.start[row]; at < matrix.start[row + 1]; at++) {
            const int32_t column = matrix.column[at];
            int32_t place = 0;
            while (lp->index[lp->start[column] + place] != row)
                place++;
            m->row_term[at] = TERMS * column + place;
        }
    }
    m->offer = new_lanes(pool, longest);
}

static float idle_weight(const Core *core, ReplicaSettings settings, int32_t row)
{
    const double y = core->point.y[row] / (settings.temperature * core->scale.spread);
    if (core->lp.row_lower[row] > 0)
        return settings.is_sum_product ? 0 : -INFINITY;
    const double most = settings.is_sum_product ? greatest_exponent : greatest_gain;
    const double gain = fmax(-most, fmin(y, most));
    return (float)(settings.is_sum_product ? exp(gain) : gain * settings.temperature);
}

static float first_gain(const Core *core, ReplicaSettings settings, const Replica *replica,
                        int32_t column, double gain)
{
    for (int at = 0; at < PARENTS; at++)
        gain += settings.pull / PARENTS * core_value_in(core, replica->parent[at], column);
    gain = fmax(-greatest_gain, fmin(gain, greatest_gain));
    return (float)(gain * (settings.is_sum_product ? 1 / log(2) : settings.temperature));
}

/* The costs are the reduced ones, so a row that takes nothing pays its dual, and the first messages
 * say nothing. */
static Messages start_messages(const Core *core, ReplicaSettings settings, const Replica *replicas,
                               Random *random, Pool *pool)
{
    const Lp *lp = &core->lp;
    Messages m = {.rows = lp->rows,
                  .columns = lp->columns,
                  .idle = new_lanes(pool, lp->rows),
                  .term = new_lanes(pool, TERMS * (int64_t)lp->columns),
                  .gain = new_lanes(pool, lp->columns),
                  .feedback = new_lanes(pool, lp->columns)};
    list_rows(lp, pool, &m);
    for (int32_t row = 0; row < lp->rows; row++) {
        const float weight = idle_weight(core, settings, row);
        for (int lane = 0; lane < REPLICAS; lane++)
            m.idle[row].at[lane] = weight;
    }
    for (int32_t column = 0; column < lp->columns; column++) {
        const double loss = lp_reduced_cost(lp, core->point.y, column) /
                            (settings.temperature * core->scale.spread);
        for (int lane = 0; lane < REPLICAS; lane++) {
            m.gain[column].at[lane] = first_gain(core, settings, &replicas[lane], column,
                                                 settings.noise * random_fraction(random) - loss);
            for (int at = 0; at < TERMS; at++)
                m.term[TERMS * column + at].at[lane] = settings.is_sum_product;
        }
    }
    return m;
}

/* Above zero if the replica wants the column. */
static inline float belief_of(const Messages *m, bool is_sum_product, int64_t column, int lane)
{
    const Lanes *term = m->term + TERMS * column;
    return is_sum_product ? product_of_terms(term, lane) - 1 : sum_of_terms(term, lane);
}

/* Returns how many replicas are valid. A valid one is kept as it is. */
static int round_replicas(const Core *core, const Messages *m, bool is_sum_product, bool is_last,
                          Replica *replicas)
{
    Pool pool = {0};
    double *value = NEW(&pool, double, m->columns), *x = NEW(&pool, double, m->columns);
    int32_t wanted[REPLICAS] = {0}, valid = 0;
    for (int32_t column = 0; column < m->columns; column++)
        for (int lane = 0; lane < REPLICAS; lane++)
            wanted[lane] += belief_of(m, is_sum_product, column, lane) > 0;
    for (int lane = 0; lane < REPLICAS; lane++) {
        Replica *replica = &replicas[lane];
        if (!replica->is_valid && (is_last || wanted[lane] >= nearly_frozen * core->lines)) {
            for (int32_t column = 0; column < m->columns; column++)
                value[column] = belief_of(m, is_sum_product, column, lane);
            replica->is_valid = core_round(core, value, x);
            if (replica->is_valid || is_last)
                core_write(core, x, &replica->solution);
        }
        valid += replica->is_valid;
    }
    pool_free(&pool);
    return valid;
}

void run_replicas(const Core *core, ReplicaSettings settings, Random *random,
                  Replica replicas[REPLICAS], int64_t *work)
{
    Pool pool = {0};
    const Messages m = start_messages(core, settings, replicas, random, &pool);
    for (int lane = 0; lane < REPLICAS; lane++)
        replicas[lane].is_valid = false;
    bool is_last = false;
    for (int valid = 0; valid < REPLICAS && !is_last;) {
        for (int sweep = 0; sweep < SWEEPS_BETWEEN_LOOKS && !watch_stopped(); sweep++) {
            if (settings.is_sum_product)
                sum_product_sweep(&m, (float)settings.feedback);
            else
                max_sum_sweep(&m, (float)settings.feedback, (float)settings.sharpness);
            settings.feedback += settings.growth;
            settings.growth *= valid > 0 ? late_acceleration : acceleration;
            *work += STEPS_PER_SWEEP * (int64_t)m.columns;
        }
        if (settings.is_sum_product)
            sum_product_rescale(&m);
        is_last = settings.feedback >= last_feedback || watch_stopped();
        valid = round_replicas(core, &m, settings.is_sum_product, is_last, replicas);
    }
    pool_free(&pool);
}
