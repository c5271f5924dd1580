/* The four stages of a cycle, for either family of instance. Each is a pure function of its
 * arguments: it gives the same bits whether they come from memory or from a file. */
#ifndef INCLUSION_STAGES_H
#define INCLUSION_STAGES_H

#include "model/restriction.h"

typedef enum { METHOD_AUTO, METHOD_SIMPLEX, METHOD_PDHG } Method;

typedef struct {
    Method method;
    bool cold;   /* ignore the warm start */
    bool vertex; /* an exact solve must end on a basis */
} SolveOptions;

/* Part `number`, from 1, of `count`. {1, 1} is the whole. */
typedef struct {
    int32_t number, count;
} Part;

/* Free each stage's result in any case. */
bool stage_seed(const Instance *instance, Strategy strategy, Restriction *set);

/* Turns a column set into its restricted LP. */
bool stage_restrict(const Instance *instance, Restriction *restriction);

/* Turns a restricted LP into its dual. */
bool stage_solve(const SolveOptions *options, Restriction *restriction);

bool stage_price(const Instance *instance, const Restriction *dual, Part part, Restriction *next);

#endif
