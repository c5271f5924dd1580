/* What a row or a column of a table's head holds, for telling labels from costs. */
#ifndef FORMATS_IMPORT_STRIPE_H
#define FORMATS_IMPORT_STRIPE_H

#include "formats/import/cost_field.h"

typedef struct {
    int64_t length, holding[CONTENTS];
    bool quoted;      /* every field is */
    bool distinct;    /* every field is a whole number, and no two are equal */
    bool consecutive; /* and each is one more than the last */
    bool ascending;   /* no number is below zero or an earlier one */
    double greatest;  /* of the numbers, or zero */
    int64_t least;    /* of distinct numbers */
} Stripe;

/* From a column to the row's last filled field, and from a row to the end of the head. */
Stripe stripe_along(CostParser *parser, const Row *row, int32_t first_column);
Stripe stripe_down(CostParser *parser, int64_t first_row, int32_t column);

/* Whether it runs 0, 1, 2, ... or 1, 2, 3, ... */
static inline bool stripe_counts(const Stripe *stripe)
{
    return stripe->consecutive && stripe->length >= 2 && (stripe->least == 0 || stripe->least == 1);
}

static inline bool stripe_is_text(const Stripe *stripe)
{
    return stripe->holding[HOLDS_TEXT] > stripe->holding[HOLDS_NUMBER];
}

/* Whether it holds numbers like years or staff numbers: far above all those of the head that lie
 * from this row down and from this column on. */
bool stripe_stands_apart(const Stripe *stripe, const Table *table, int64_t first_row,
                         int32_t first_column);

#endif
