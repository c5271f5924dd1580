/* The steps of a proof that no schedule costs less than some goal.
 *
 * A proof works on nodes. Node 0 holds every schedule, and each step narrows a node, splits it, or
 * gives it one more row. A node is closed once none of its schedules can cost less than the goal.
 * Rows and columns have the instance's ids, and a derived row takes an id above all of its node's.
 * formats/SPEC.md says exactly what each step must show. */
#ifndef MODEL_STEPS_H
#define MODEL_STEPS_H

#include <stdatomic.h>

#include "base/memory.h"

/* The numbers are those in the files. */
typedef enum {
    STEP_BOUND,     /* multipliers for `rows` give a bound, and price out what lies beyond it */
    STEP_RAY,       /* the same with every cost taken as 0, so that a bound above 0 closes it */
    STEP_PROPAGATE, /* each of `rows` in turn tightens the bounds of its columns */
    STEP_BRANCH,    /* the node keeps `columns` <= limit, and `child` takes the rest */
    STEP_CUT,       /* `columns` <= limit, by multipliers for `rows`, and rounding */
    STEP_ENUMERATE, /* `columns` <= limit, by trying all their values that `rows` allow */
    STEP_CLOSE,     /* the node is closed, and is forgotten */
    STEP_KINDS
} StepKind;

/* A row with its multiplier, or a column with its coefficient. A multiplier is positive on a row's
 * lower bound, and one that needs more than a double is two entries in a row. */
typedef struct {
    int64_t id;
    double value;
} Entry;

typedef LIST(Entry) Entries;

typedef struct {
    const Entry *at;
    int64_t count;
} EntrySpan;

/* What a kind has no use for is 0. */
typedef struct {
    StepKind kind;
    int64_t node, child;
    int64_t row; /* the id of the row that it adds; a branch on one column adds none */
    double limit;
    int64_t first, rows, columns; /* its entries: so many rows from `first` on, and then columns */
} Step;

/* A run of steps. Starts as {0}. */
typedef struct {
    Step *at;
    int64_t count, capacity;
    Entries entries;
} Steps;

/* Appends a step without entries. Its rows are then added, and after them its columns. */
void steps_begin(Steps *steps, Step step);
void steps_add_row(Steps *steps, int64_t id, double multiplier);
void steps_add_column(Steps *steps, int64_t id, double coefficient);

void steps_append(Steps *steps, const Steps *more);

/* Forgets all but the first so many. */
void steps_truncate(Steps *steps, int64_t count);
void steps_free(Steps *steps);

static inline EntrySpan step_rows(const Steps *steps, const Step *step)
{
    return (EntrySpan){step->rows > 0 ? steps->entries.at + step->first : NULL, step->rows};
}

static inline EntrySpan step_columns(const Steps *steps, const Step *step)
{
    return (EntrySpan){step->columns > 0 ? steps->entries.at + step->first + step->rows : NULL,
                       step->columns};
}

extern const char *const step_kind_words[STEP_KINDS];

/* Where steps wait, outside memory, until it is known whether the proof will need them. One thread
 * may append while another reads the steps that were there before. */
typedef struct StepStore StepStore;
struct StepStore {
    bool (*append)(StepStore *store, const Steps *steps);
    void (*close)(StepStore *store);
    atomic_int users;
};

/* Gives a store with one user, or null with the reason set. */
typedef StepStore *StoreOpener(void);

/* Both accept null. The last release closes it. */
StepStore *step_store_hold(StepStore *store);
void step_store_release(StepStore *store);

#endif
