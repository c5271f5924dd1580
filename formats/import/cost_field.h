/* From the fields of one table to costs. */
#ifndef FORMATS_IMPORT_COST_FIELD_H
#define FORMATS_IMPORT_COST_FIELD_H

#include "formats/import/draft.h"

/* A short field that was read before. A table full of NA, x and gaps is read by looking them up,
 * since branches on what each cell holds would mostly be mispredicted. */
typedef struct {
    uint32_t key;
    double cost;
} ShortField;

/* A cost such as 1,234, which is held as 1.234 until the table shows its decimal mark. */
typedef struct {
    int64_t place; /* in the draft's costs */
    char mark;
} Doubt;

typedef struct {
    Draft *draft;
    const Table *table;
    Roster words;
    Reals word_costs;
    bool some_word_is_a_number;
    ShortField *recent; /* by a hash of the key */

    char mark;         /* the decimal mark, once it is known, */
    int64_t mark_line; /* and the line that showed it, or zero if the user did */
    uint32_t currency;
    int64_t first_cost; /* this table's, in the draft */
    LIST(Doubt) doubts;
    struct {
        Field field;
        int64_t line;
    } first_doubt[2]; /* with a point, and with a comma */
    Pool pool;
} CostParser;

typedef enum { HOLDS_NOTHING, HOLDS_NUMBER, HOLDS_WORD, HOLDS_TEXT, CONTENTS } Content;

CostParser cost_parser_new(Draft *draft, const Table *table);
void cost_parser_free(CostParser *parser);

/* A word stands for a cost or forbids the cell. Text is whatever cannot be a cost. */
Content cost_parser_content(CostParser *parser, Field field);

/* Appends the costs in these fields of the table's current row to the draft. The reason does not
 * name the place. */
bool cost_parser_append(CostParser *parser, const Field *fields, int32_t count);

/* After the last row: settles the doubts or refuses them, and describes the table in a notice. */
bool cost_parser_finish(CostParser *parser, const char *layout);

#endif
