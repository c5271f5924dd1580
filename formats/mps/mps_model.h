/* The meaning of MPS cards, once mps_read.c has split them into fields. */
#ifndef FORMATS_MPS_MPS_MODEL_H
#define FORMATS_MPS_MPS_MODEL_H

#include "formats/mps/mps_read.h"
#include "formats/text/scanner.h"
#include "lp/matrix.h"

enum { MOST_FIELDS = 6 };

/* The fields that are not blank. */
typedef struct {
    int count;
    Span field[MOST_FIELDS];
} Card;

typedef struct {
    char type;
    int32_t place;      /* in the LP; -1 for an N row */
    double side, range; /* NAN until given */
} MpsRow;

typedef struct {
    double cost, lower, upper;
    bool has_cost, has_lower, has_bounds, integer;
} MpsColumn;

/* Starts as {.objective = -1}. Its spans point into the text. */
typedef struct {
    Names row_names, column_names;
    LIST(MpsRow) rows;
    LIST(MpsColumn) columns;
    Entries entries;
    int32_t constraints, objective, current_column, last_row;
    Span objective_name, current_name, side_set, range_set, bound_set;
    bool maximize, negated, in_integers;
    ModelNotes notes;
} MpsModel;

bool mps_take_sense(MpsModel *model, const Card *card);
bool mps_take_objective_name(MpsModel *model, const Card *card);
bool mps_take_row(MpsModel *model, const Card *card);
bool mps_take_column(MpsModel *model, const Card *card);
bool mps_take_side(MpsModel *model, const Card *card);
bool mps_take_range(MpsModel *model, const Card *card);
bool mps_take_bound(MpsModel *model, const Card *card);

bool mps_model_finish(MpsModel *model, Instance *instance);
void mps_model_free(MpsModel *model);

#endif
