/* A RAP's optimal dual, extended to every row and cell of the whole LP. */
#ifndef PLAN_SENSITIVITY_PRICES_H
#define PLAN_SENSITIVITY_PRICES_H

#include "inclusion/rap/extra_rows.h"
#include "plan/sensitivity/lp_sensitivity.h"

/* Of the minimisation. */
typedef struct {
    const Instance *instance;
    const Restriction *dual;
    double *y;        /* of the agents' and the tasks' rows, by id */
    ExtraDuals extra; /* of the extra rows */
    double optimum;
    double least_total; /* of a plan: the optimum, rounded up if totals are integers */
    double noise;       /* in a price */
    int64_t fractional; /* columns */
    bool has_integer_costs;
    Pool pool;
} Prices;

/* The dual must be proven optimal. Fails only if costs cannot be read. Free in any case. */
bool prices_new(const Instance *instance, const Restriction *dual, Prices *prices);
void prices_free(Prices *prices);

double price_of_row(const Prices *prices, int64_t row);

/* What a plan costs at least, if it costs `extra` more than the optimum at least. */
double prices_least_total(const Prices *prices, double extra);

/* Without noise; 0 for a column that the dual leaves out. */
double value_of_column(const Prices *prices, int64_t column);

/* One line's cells at a time. Starts as {prices}. */
typedef struct {
    const Prices *prices;
    CostLine cells;
    Reals reduced; /* by entry of `cells`; INFINITY if forbidden */
    CostReader reader;
    Reals price;
    Segments segments;
} PricedLine;

void priced_line_read(PricedLine *line, int64_t number);

/* Fails if some costs could not be read. */
bool priced_line_close(PricedLine *line);

/* The most columns, and the most rows, of a RAP whose ranges are computed. Each basic column takes
 * a pass over the whole LP. */
enum { MOST_RANGED = 250000 };

/* The ranges in the whole LP, whose columns are the allowed ones, in the order of their ids. Unless
 * the state says that they are known, there are no margins. Free the pool in any case. */
bool prices_find_ranges(const Prices *prices, LpSensitivity *ranges);

#endif
