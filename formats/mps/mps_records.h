/* What the records of each MPS section mean. A record is a data line, split into its words; each
 * function here takes one into the model. */
#ifndef FORMATS_MPS_MPS_RECORDS_H
#define FORMATS_MPS_MPS_RECORDS_H

#include "formats/mps/lp_builder.h"

enum { MOST_WORDS = 6 };

/* In the fixed format a word may hold spaces, and one that is left blank does not count. */
typedef struct {
    int count;
    Span word[MOST_WORDS];
} MpsRecord;

typedef struct {
    char type;
    int32_t place;     /* in the LP; -1 for an N row */
    double rhs, range; /* NAN until given */
} MpsRow;

/* Starts as {.objective = -1}. Its spans point into the text. The rows, N rows among them, reach
 * the builder only at the end, when their right-hand sides and ranges are known. */
typedef struct {
    LpBuilder builder;
    Names row_names;
    LIST(MpsRow) rows;
    int32_t constraints, objective, current_column, last_row;
    Span objective_name, current_name, rhs_set, range_set, bound_set;
    bool negated, in_integers;
} MpsModel;

bool mps_take_sense(MpsModel *model, const MpsRecord *record);
bool mps_take_objective_name(MpsModel *model, const MpsRecord *record);
bool mps_take_row(MpsModel *model, const MpsRecord *record);
bool mps_take_column(MpsModel *model, const MpsRecord *record);
bool mps_take_rhs(MpsModel *model, const MpsRecord *record);
bool mps_take_range(MpsModel *model, const MpsRecord *record);
bool mps_take_bound(MpsModel *model, const MpsRecord *record);

/* The row's number, or -1. `last` is the one that was found before. */
int32_t mps_find_row(const MpsModel *model, Span name, int32_t last);

/* Makes it the current column, which is added if it is new. */
bool mps_select_column(MpsModel *model, Span name);

bool mps_model_finish(MpsModel *model, Instance *instance);
void mps_model_free(MpsModel *model);

#endif
