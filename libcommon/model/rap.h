/* A repeated assignment problem: costs, capacities, and any further families of rows. It is always
 * held as a minimisation. */
#ifndef MODEL_RAP_H
#define MODEL_RAP_H

#include "model/costs.h"
#include "model/row_family.h"

enum { MAX_DECIMALS = 15 };

/* The agents', tasks' and pairs' rows come first, in the order of RowKind, and then the pins'. */
enum { PAPER_FAMILIES = 3, STANDARD_FAMILIES = 4 };

/* What the agents of one round need and its tasks offer. */
typedef struct {
    int64_t places;             /* the sum of task_max */
    int64_t load_min, load_max; /* the sums of the agents' */
} RoundTotals;

struct Rap {
    Shape shape;
    Costs costs;
    int32_t decimals; /* digits after the point if the user wrote all costs alike, else 0 */
    int32_t max_repeats;
    bool allow_idle;              /* in a round with fewer places than needed, fill every place */
    int32_t *task_min, *task_max; /* by round * tasks + task */
    int32_t *load_min, *load_max; /* by line: how many tasks an agent takes; null if always one */
    Ids history;                  /* pair ids, ascending, once for each earlier occurrence */
    Ids pins;                     /* cell ids, ascending */
    Rules rules;                  /* rap_complete turns them into loads and families */
    bool rules_set_loads;         /* the loads come from rules; set by rap_complete */
    Indices blocks;               /* the rules whose stays count as one repeat; likewise */
    RowFamilies families;         /* append to add rows, and then call rap_complete */
    FamilyIndex family_index;     /* set by rap_complete */
    RoundTotals *totals;          /* by round; set by rap_complete */
    bool is_view;
    Pool pool;
};

/* Takes over a valid shape, and sets the defaults: 0 to 1 agents a task, no repeats. The caller
 * then fills in the costs and whatever else applies, and calls rap_complete. */
void rap_init(Rap *rap, Shape shape);

/* Gives every line a load of its own, at first exactly one task, unless it has one already. */
void rap_init_loads(Rap *rap);

/* Validates the fields, which must be in order already, derives the rest, and numbers the families'
 * rows and columns. It may be called again after a change. */
bool rap_complete(Rap *rap);
void rap_free(Rap *rap);

/* The same RAP with only the rules that `keep` marks, or with all if it is null. The view borrows
 * the names, costs, capacities, history and pins, so it must be freed first, and rap_free leaves
 * those alone. Families may be appended to it. It fails only where rap_complete does. */
bool rap_view(const Rap *whole, const bool *keep, Rap *view);

/* Whether it has only the paper's three families, and each agent takes one task in a round. */
static inline bool rap_is_plain(const Rap *rap)
{
    return !rap->load_max && rap->shape.extra_rows + rap->shape.extra_columns == 0;
}

/* The cells that an agent may take in a round. An absence leaves none. Where the agent takes one
 * task at most, a pin leaves one, and clashing pins leave none. */
CostLine rap_line(const Rap *rap, CostReader *reader, int64_t line);

/* INFINITY if forbidden, or ruled out by a pin. */
double rap_cost(const Rap *rap, CostReader *reader, Cell cell);

/* How often the pair may still occur, after the history. A `block` rule's stay counts once. */
int32_t rap_repeats_left(const Rap *rap, int64_t pair);

/* The upper bound of the pair's row: in how many rounds at most it occurs. It differs from the
 * repeats that are left only under a `block`. */
int32_t rap_pair_limit(const Rap *rap, int64_t pair);

/* Returns their number, and the place of the first in rap->pins. */
int64_t rap_pins_on_line(const Rap *rap, int64_t line, int64_t *first);

/* The row whose lower bound of 1 keeps a pinned cell: the pin's own, or without loads the agent's.
 */
int64_t rap_pin_row(const Rap *rap, int64_t cell);

/* How many different tasks the agent takes in the round. */
Range rap_load(const Rap *rap, int64_t line);

/* Whether the agent may sit the round out. */
static inline bool rap_may_idle(const Rap *rap, int64_t line)
{
    return rap_load(rap, line).lower == 0;
}

/* Whether the agent may take several tasks in the round. Only then do its cells need the bound
 * x <= 1, which otherwise follows from its row. */
static inline bool rap_takes_several(const Rap *rap, int64_t line)
{
    return rap->load_max && rap->load_max[line] > 1;
}

/* How many agents a task takes. Where places are no more than needed, every place is filled. */
Range rap_task_range(const Rap *rap, int32_t round, int32_t task);

/* Whether the row follows from its round's others: the last task's, where places equal the loads.
 */
bool rap_row_is_redundant(const Rap *rap, int64_t row);

/* The size of the whole LP, less the redundant rows. */
int64_t rap_row_count(const Rap *rap);
bool rap_column_count(const Rap *rap, int64_t *count);

/* The scale against which an objective near zero is judged: the median, over a sample of lines,
 * of a line's least nonzero |cost|. A few huge "never" costs do not move it. */
bool rap_typical_cost(const Rap *rap, double *typical);

/* Visits the lines in runs that share a block, on all threads. Runs are numbered in the order of
 * their lines, so that results can be joined the same way at any thread count. */
typedef struct {
    int64_t number, first_line, end_line;
    CostReader *reader;
    int thread;
} LineRun;

typedef bool RunFunction(void *context, const LineRun *run);
int64_t rap_runs(const Rap *rap);
bool rap_for_runs(const Rap *rap, int64_t first_run, int64_t end_run, RunFunction *function,
                  void *context);

#endif
