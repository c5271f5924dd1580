/* The main table of any file as CSV, under the user's names and in the user's sense. */
#ifndef FORMATS_DUMP_TABLE_WRITE_H
#define FORMATS_DUMP_TABLE_WRITE_H

#include <stdio.h>

#include "model/restriction.h"

/* A RAP as round,agent,task,cost; a general LP as record,row,column,value. Fails only if a cost
 * block cannot be fetched. */
bool table_write_instance(FILE *stream, const Instance *instance);

/* The included columns with their values, and the included rows with their duals. A RAP's column
 * set or dual lists no column at zero, so that a whole solution reads as a schedule. */
void table_write_columns(FILE *stream, const Restriction *restriction);
void table_write_rows(FILE *stream, const Restriction *restriction);

/* The columns at 1. Refuses a general LP, and a point that is not all 0 and 1. */
bool table_write_schedule(FILE *stream, const Restriction *restriction);

#endif
