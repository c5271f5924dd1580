/* What is known about a problem. The numbers are those in the files. */
#ifndef MODEL_STATUS_H
#define MODEL_STATUS_H

typedef enum {
    STATUS_LIMIT, /* nothing is settled yet */
    STATUS_OPTIMAL,
    STATUS_INFEASIBLE,
    STATUS_UNBOUNDED,
    STATUS_FEASIBLE,
    STATUS_INVALID,
    STATUS_COUNT
} Status;

static inline const char *status_word(Status status)
{
    static const char *const words[STATUS_COUNT] = {"limit",     "optimal",  "infeasible",
                                                    "unbounded", "feasible", "invalid"};
    return words[status];
}

#endif
