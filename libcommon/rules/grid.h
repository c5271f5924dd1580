/* What the kinds share in stating their rows. A family's rows are the points of a grid, numbered
 * with the task last, so that one segment covers a line's tasks. Nothing is stored for a row. */
#ifndef RULES_GRID_H
#define RULES_GRID_H

#include "rules/kinds.h"

/* The product, or more than MAX_ID if it is that large. */
int64_t grid_size(int64_t a, int64_t b, int64_t c);

/* Takes the last coordinate, of which there are `size`, off a point's number. */
static inline int32_t grid_pop(int64_t *number, int64_t size)
{
    const int32_t last = (int32_t)(*number % size);
    *number /= size;
    return last;
}

/* A row for each of the rule's tasks, in the grid's line `line`. */
static inline Segment segment_per_task(const Rule *rule, int64_t line, double value)
{
    const Members tasks = selection_united(rule->tasks);
    return (Segment){line * tasks.count, true, tasks.count, tasks.at, value};
}

/* One set of agents on one task in one round, for the kinds that take them so. Companies are the
 * points of a grid of the rule's rounds, sets of agents and tasks. */
typedef struct {
    int32_t round, set, task;
    int64_t r, t; /* the places of the round and the task among the rule's */
} Company;

int64_t count_companies(const Rule *rule);
Company company_of(const Rule *rule, int64_t number);

/* How many of the set's agents the task has. The cells are ascending ids. */
int32_t company_size(const Rap *rap, const Rule *rule, Company company, const Ids *cells);
ShortName company_name(const RowFamily *family, const Rap *rap, const char *part, int64_t number);

/* How many of the ascending ids are `first` plus one of the tasks. With a line's first cell, these
 * are the line's placements. With an agent's first pair, they are its history. */
int32_t count_tasks_held(const Shape *shape, const Ids *ids, int64_t first, Members tasks);

/* One of the rule's sets of rounds, of agents and of tasks. */
typedef struct {
    int32_t rounds, agents, tasks;
} Sets;

/* Appends a line's cells, by the rule's weights, to a row for each set of tasks from `row` on. */
void list_task_sets(const Rule *rule, int32_t round, int32_t agent, int64_t row,
                    Segments *segments);

/* The sum of the sets' cells, by the rule's weights: in a plan, and at most. */
double sum_held(const Rap *rap, const Rule *rule, Sets sets, const Ids *cells);
double most_held(const Rap *rap, const Rule *rule, Sets sets);
ShortName sets_name(const RowFamily *family, const Rap *rap, const char *part, Sets sets);

/* Whether one of the rule's agents may take several tasks in one of these rounds. */
bool has_several_tasks(const Rap *rap, const Rule *rule, const Selection *rounds);

static inline Range range_of_limits(int32_t min, int32_t max)
{
    return (Range){min > 0 ? (double)min : -INFINITY, max < NO_MAX ? (double)max : INFINITY};
}

/* By how much an amount is over the max, or negative if it is short of the min. */
static inline double excess_over(int32_t min, int32_t max, double amount)
{
    return amount < min ? amount - min : max < NO_MAX ? fmax(amount - max, 0) : 0;
}

static inline double excess_over_limits(const Rule *rule, double amount)
{
    return excess_over(rule->min, rule->max, amount);
}

/* One coordinate in a name. The letter is r, a or t for a round, an agent or a task, a capital for
 * a set of them, and 0 for nothing to say. */
typedef struct {
    char letter;
    int32_t number;
    const char *label; /* or null */
} NameKey;

NameKey member_key(const Shape *shape, char letter, int32_t member);
NameKey set_key(const Shape *shape, char letter, const Selection *selection, int32_t set);

/* The member at a place in the selection's list, or where sets overlap, the place itself as p for
 * a round and q for an agent. */
NameKey place_key(const Shape *shape, char letter, const Selection *selection, int32_t place);

/* Such as "count2_a3_T1.Ann.Surgical": the kind, the rule's number, the part and the coordinates,
 * which make it unique, and then their names as far as every solver can read them. */
ShortName rule_row_name(const RowFamily *family, const Rap *rap, const char *part,
                        const NameKey keys[4]);

#endif
