/* A repeated assignment problem in the wide model. It is always held as a minimisation. */
#ifndef MODEL_RAP_H
#define MODEL_RAP_H

#include "model/costs.h"
#include "model/shape.h"

enum { MAX_DECIMALS = 15 };

typedef struct {
    double lower, upper;
} Range;

typedef struct {
    Shape shape;
    Costs costs;
    int32_t decimals; /* digits after the point if the user wrote all costs alike, else 0 */
    int32_t max_repeats;
    bool allow_idle;              /* in a round with fewer places than agents, fill every place */
    int32_t *task_min, *task_max; /* by round * tasks + task */
    Ids history;                  /* pair ids, ascending, once for each earlier occurrence */
    Ids pins;                     /* cell ids, ascending */
    int64_t *places;              /* by round, the sum of task_max; set by rap_complete */
    Pool pool;
} Rap;

/* Takes over a valid shape, and sets the defaults: 0 to 1 agents a task, no repeats. The caller
 * then fills in the costs and whatever else applies, and calls rap_complete. */
void rap_init(Rap *rap, Shape shape);

/* Validates the fields, which must be in order already, and derives the rest. */
bool rap_complete(Rap *rap);
void rap_free(Rap *rap);

/* The cells that an agent may take in a round. A pin leaves one; clashing pins leave none. */
CostLine rap_line(const Rap *rap, CostReader *reader, int64_t line);

/* INFINITY if forbidden, or ruled out by a pin. */
double rap_cost(const Rap *rap, CostReader *reader, Cell cell);

/* How often the pair may still occur. */
int32_t rap_pair_limit(const Rap *rap, int64_t pair);

/* Whether the agent may sit the round out. */
bool rap_may_idle(const Rap *rap, int64_t line);

/* How many agents a task takes. Where places are no more than agents, every place is filled. */
Range rap_task_range(const Rap *rap, int32_t round, int32_t task);
Range rap_row_range(const Rap *rap, int64_t row);

/* Whether the row follows from its round's others: the last task's, where places equal agents. */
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
