/* An instance while its files are being read, before its sizes are known. */
#ifndef FORMATS_IMPORT_DRAFT_H
#define FORMATS_IMPORT_DRAFT_H

#include "formats/csv/cast.h"
#include "formats/import/import.h"

enum { DECIMALS_UNSEEN = -2, DECIMALS_MIXED = -1 };

/* Cells of one agent in one round: a row of a matrix, or successive lines of a list. */
typedef struct {
    int32_t round, agent, count;
    int32_t file;
    int64_t first_task, first_cost; /* in the draft's lists; a matrix's rows share their tasks */
    int64_t line;                   /* of the first cell */
} CellRun;

typedef struct {
    const ImportSettings *settings;
    const Sheets *sheets;
    int32_t file;      /* the one being read */
    CostLayout layout; /* of the files so far */
    bool lists_rounds; /* if not, each file is a round */
    Cast cast;
    int32_t room_for_tasks; /* the columns, filled or not, of the narrowest matrix without names */

    LIST(CellRun) runs;
    Indices tasks;
    Reals costs; /* in the user's sense; NAN where empty, INFINITY where forbidden */
    int32_t decimals;
    Cells forbidden; /* by the side files, with round -1 for every round */

    unsigned renamed; /* the roles for which some file had the user's heading */
    Names *notices;
    Names described; /* the forms of file that a notice has described */
} Draft;

void draft_free(Draft *draft);
void draft_notice(Draft *draft, const char *format, ...) PRINTF_LIKE(2, 3);

/* Gives the cell the cost that was appended last. */
void draft_place_last_cost(Draft *draft, Cell cell, int64_t line);

/* Notes that a cost was written with so many digits after its decimal mark. */
static inline void draft_note_decimals(Draft *draft, int32_t decimals)
{
    if (decimals != draft->decimals)
        draft->decimals = draft->decimals == DECIMALS_UNSEEN ? decimals : DECIMALS_MIXED;
}

/* Notes which of the user's headings a list has, and tells which columns it does not use. */
void draft_note_header(Draft *draft, const Table *table, const Header *header);

/* Whether a row or a column of this name only sums up the others. */
static inline bool is_summary(Field name)
{
    return field_is_among(name,
                          "total|totals|total:|totals:|grand total|total result|sum|sum:|subtotal|"
                          "average|summe|gesamt|gesamtergebnis|somme|total général|totale|totaal");
}

/* The readers of each layout, which add the draft's current file. */
bool matrix_read(Draft *draft, Table *table);
bool is_long_layout(const Draft *draft, const Table *table);
bool long_read(Draft *draft, Table *table);
bool orlib_read(Draft *draft, const Sheet *sheet);

/* Once the costs are read: settles the number of rounds, and puts numbered members in order. */
bool draft_settle_cast(Draft *draft);

/* Names that are just the numbers from 1, in order, are left out. */
Shape draft_shape(const Draft *draft);

/* The cost table, as a minimisation. Refuses a cell that has two costs. */
bool draft_assemble(const Draft *draft, Costs *costs);

#endif
