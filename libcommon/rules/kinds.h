/* What the kinds of rule share. Each kind's file gives the family of rows that a rule stands for.
 * Its rows are the points of a grid, numbered with the task last, so that one segment covers a
 * line's tasks; nothing is stored for a row. */
#ifndef RULES_KINDS_H
#define RULES_KINDS_H

#include "model/rap.h"

/* A rule that says nothing gives a family without rows. */
RowFamily count_family(const Rap *rap, const Rule *rule);
RowFamily open_family(const Rap *rap, const Rule *rule);
RowFamily apart_family(const Rap *rap, const Rule *rule);
RowFamily together_family(const Rap *rap, const Rule *rule);
RowFamily before_family(const Rap *rap, const Rule *rule);
RowFamily block_family(const Rap *rap, const Rule *rule);
RowFamily stay_repeats_family(const Rap *rap, const Rule *rule);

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

/* One coordinate in a name. The letter is r, a or t for a round, an agent or a task, a capital for
 * a set of them, and 0 for nothing to say. */
typedef struct {
    char letter;
    int32_t number;
    const char *label; /* or null */
} NameKey;

NameKey member_key(const Shape *shape, char letter, int32_t member);
NameKey set_key(const Shape *shape, char letter, const Selection *selection, int32_t set);

/* Such as "count2_a3_T1.Ann.Surgical": the kind, the rule's number, the part and the coordinates,
 * which make it unique, and then their names as far as every solver can read them. */
ShortName rule_row_name(const RowFamily *family, const Rap *rap, const char *part,
                        const NameKey keys[4]);

#endif
