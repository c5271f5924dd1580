/* CPLEX LP as Gurobi, HiGHS and people write it, rewritten line for line as GLPK reads it. */
#ifndef FORMATS_MPS_CPLEX_DIALECT_H
#define FORMATS_MPS_CPLEX_DIALECT_H

#include <stdbool.h>
#include <stdio.h>

#include "base/memory.h"

/* The sense comes first, and later some line holds just the heading of a section. */
bool looks_like_cplex(const Bytes *text);

/* What is not linear, and what GLPK would only stumble on, is refused with its place. */
bool cplex_rewrite(const char *name, const Bytes *text, FILE *stream);

/* GLPK takes no constant, no empty sum and no model without rows, so the rewriting makes up columns
 * and a row. Such a column's cost is a constant of the objective. */
bool cplex_is_made_up(const char *name);

/* Turns rewritten names back into the user's, in place. */
void cplex_restore_names(char *text);

#endif
