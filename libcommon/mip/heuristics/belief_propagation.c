#include "mip/heuristics/belief_propagation.h"

#include "base/sort.h"
#include "base/watch.h"
#include "mip/core/propagation.h"

/* A sweep costs about as much as so many steps of PDHG. */
enum { SWEEPS_BETWEEN_LOOKS = 8, STEPS_PER_SWEEP = 8 };

/* In spreads: the most of a belief that is fed back, and the most that a row insists on its choice.
 * Without the second limit, a few rows that cannot agree drive all beliefs to infinity. */
static const double strongest_belief = 10, strongest_message = 10;

/* The growth itself grows, so that a run which does not freeze ends soon, at this feedback. */
static const double acceleration = 1.001, last_feedback = 1;

/* The least and the most of a row's columns that may be 1, and their number. */
typedef struct {
    int32_t need, room, loose;
} RowCount;

/* All are gains: the larger, the more a column is wanted. */
typedef struct {
    const Core *core;
    RowMatrix rows;
    RowCount *count;
    double sharpness;
    double *belief;   /* by column: its own gain, its feedback and its rows' messages */
    double *feedback; /* by column */
    double *message;  /* by entry, row after row */
    double *offer, *scratch;
} Beliefs;

/* Where a row would draw the line among the offers if it were alone. */
typedef struct {
    double last_in;   /* the least offer that it takes */
    double displaced; /* what goes if one more must come in */
    double next;      /* what comes if one must go */
} Threshold;

static inline Threshold threshold_of_one(const double *offer, int32_t count, bool needed)
{
    double first = needed ? -INFINITY : 0, second = first;
    for (int32_t at = 0; at < count; at++) {
        double lesser = MIN(first, offer[at]);
        second = MAX(second, lesser);
        first = MAX(first, offer[at]);
    }
    return (Threshold){first, first, second};
}

static Threshold threshold_of_many(const double *offer, RowCount row, double *scratch)
{
    int32_t positive = 0;
    for (int32_t at = 0; at < row.loose; at++) {
        positive += offer[at] > 0;
        scratch[at] = -offer[at];
    }
    if (positive > row.need && positive < row.room)
        return (Threshold){0, 0, 0};
    const int32_t taken = positive <= row.need ? row.need : row.room;
    if (taken == 0)
        return (Threshold){0, 0, 0};
    double last_in = -reals_select(scratch, row.loose, taken - 1), next = -INFINITY;
    int32_t within = 0;
    for (int32_t at = 0; at < row.loose; at++) {
        double outside = offer[at] < last_in ? offer[at] : -INFINITY;
        next = MAX(next, outside);
        within += offer[at] >= last_in;
    }
    next = within > taken ? last_in : next;
    return (Threshold){last_in, taken == row.room ? last_in : MIN(last_in, 0),
                       taken == row.need ? next : MAX(next, 0)};
}

static void update_row(Beliefs *b, int32_t row)
{
    const RowCount count = b->count[row];
    const int32_t *column = b->rows.column + b->rows.start[row];
    double *restrict message = b->message + b->rows.start[row];
    double *restrict offer = b->offer, *restrict belief = b->belief;
    for (int32_t at = 0; at < count.loose; at++)
        offer[at] = belief[column[at]] - message[at];
    Threshold threshold = count.room == 1 ? threshold_of_one(offer, count.loose, count.need > 0)
                                          : threshold_of_many(offer, count, b->scratch);
    threshold.next =
        MAX(threshold.next, threshold.displaced - strongest_message * b->core->scale.spread);
    const double blur = (1 - b->sharpness) * (threshold.displaced - threshold.next) / 2;
    const double to[2] = {blur - threshold.displaced, -blur - threshold.next};
    for (int32_t at = 0; at < count.loose; at++) {
        message[at] = to[offer[at] >= threshold.last_in];
        belief[column[at]] = offer[at] + message[at];
    }
}

static void reinforce(Beliefs *b, double share, double agility)
{
    const Core *core = b->core;
    const double most = strongest_belief * core->scale.spread;
    double *restrict belief = b->belief, *restrict feedback = b->feedback;
    for (int32_t column = 0; column < core->lp.columns; column++) {
        double capped = MIN(most, belief[column]);
        double change = agility * (share * MAX(-most, capped) - feedback[column]);
        feedback[column] += change;
        belief[column] += change;
    }
}

/* The first messages are the LP's duals. */
static void start_beliefs(Beliefs *b, BeliefSettings settings, Random *random)
{
    const Core *core = b->core;
    for (int32_t column = 0; column < core->lp.columns; column++) {
        double guided = core_value_in(core, settings.guide, column);
        double noise = guided * settings.pull + settings.noise * random_fraction(random);
        b->belief[column] =
            noise * core->scale.spread - lp_reduced_cost(&core->lp, core->point.y, column);
    }
    for (int32_t row = 0; row < core->lp.rows; row++) {
        b->count[row] =
            (RowCount){(int32_t)MAX(core->lp.row_lower[row], 0), (int32_t)core->lp.row_upper[row],
                       (int32_t)(b->rows.start[row + 1] - b->rows.start[row])};
        for (int64_t at = b->rows.start[row]; at < b->rows.start[row + 1]; at++)
            b->message[at] = core->point.y[row];
    }
}

bool propagate_beliefs(const Core *core, BeliefSettings settings, Random *random,
                       Solution *solution, int64_t *work)
{
    const Lp *lp = &core->lp;
    Pool pool = {0};
    Beliefs b = {.core = core,
                 .rows = row_matrix_of(&pool, lp),
                 .count = NEW(&pool, RowCount, lp->rows),
                 .sharpness = settings.sharpness,
                 .belief = NEW(&pool, double, lp->columns),
                 .feedback = NEW(&pool, double, lp->columns),
                 .message = NEW(&pool, double, lp->start[lp->columns]),
                 .offer = NEW(&pool, double, lp->columns),
                 .scratch = NEW(&pool, double, lp->columns)};
    double *x = NEW(&pool, double, lp->columns);
    start_beliefs(&b, settings, random);
    bool frozen;
    do {
        for (int sweep = 0; sweep < SWEEPS_BETWEEN_LOOKS && !watch_stopped(); sweep++) {
            for (int32_t row = 0; row < lp->rows; row++)
                update_row(&b, row);
            reinforce(&b, settings.feedback, settings.agility);
            settings.feedback += settings.growth;
            settings.growth *= acceleration;
            *work += STEPS_PER_SWEEP * (int64_t)lp->columns;
        }
        frozen = core_round(core, b.belief, x);
    } while (!frozen && settings.feedback < last_feedback && !watch_stopped());
    core_write(core, x, solution);
    pool_free(&pool);
    return frozen;
}
