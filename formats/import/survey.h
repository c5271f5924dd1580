/* What the two searches for a frame share: that for the header, and that for the name column. */
#ifndef FORMATS_IMPORT_SURVEY_H
#define FORMATS_IMPORT_SURVEY_H

#include "formats/import/frame.h"
#include "formats/import/stripe.h"

typedef struct {
    CostParser *parser;
    Table *table;
    const ImportSettings *settings;
    Frame *frame;
    int32_t margin, width; /* the empty columns on the left, and the end of the filled ones */
} Survey;

static inline const Row *row_at(const Survey *survey, int64_t number)
{
    return &survey->table->head.at[number];
}

/* Whether a heading is one that stands above the agents. */
bool is_corner(const Survey *survey, Field field);

/* In the whole table, from a row of its head. */
int64_t count_rows(Table *table, int64_t first_row);

/* Whether numbers at the edge may be labels. The stripe is `length` long, and one of `across`.
 * 1, 2, 3 is also a common row of costs. It is taken for one if the matrix is tiny, or if it is
 * square and the next stripe is like it: a ranking, or ascending. */
bool may_be_labels(const Stripe *stripe, const Stripe *next, bool apart, int64_t length,
                   int64_t across);

/* Sets the frame's columns, once its rows are known. */
bool find_name_column(const Survey *survey);

#endif
