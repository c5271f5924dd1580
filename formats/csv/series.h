/* Names that are numbers, or differ in a number, and so have an order of their own. */
#ifndef FORMATS_CSV_SERIES_H
#define FORMATS_CSV_SERIES_H

#include "formats/csv/roster.h"

/* The numbers in names that differ in one number alone, as "Week 2" and "Week 10" do; or null. */
int64_t *series_numbers(Pool *pool, const Names *names);

/* The names as numbers, if there are any and all are numbers from 1 to `most`; or null. */
int64_t *numbers_up_to(Pool *pool, const Names *names, int64_t most);

/* Sorts a roster by its keys, unless they are null. Returns each member's new number. */
const int32_t *roster_sort(Pool *pool, Roster *roster, const int64_t *keys);

#endif
