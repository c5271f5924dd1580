/* The headings speak first. Then the cells do: a column of the known tasks' names is the task
 * column, and the only column of numbers that is left is the max. */
#include "formats/import/side_files/capacity_columns.h"

#include "formats/import/columns/census.h"
#include "formats/import/columns/unused.h"
#include "formats/sheet/numeral.h"

static const unsigned wanted =
    WITH(ROLE_TASK) | WITH(ROLE_MIN) | WITH(ROLE_MAX) | WITH(ROLE_ROUND) | WITH(ROLE_OPEN);

static bool is_free(const RapBuilder *builder, const Sheet *sheet, const Header *header,
                    int32_t column)
{
    return !header_uses(header, column) &&
           !headings_ignore(&builder->settings->headings, heading_at(sheet, header, column),
                            column);
}

/* A file of two columns needs no headings if it lists most of the tasks from row `top` on. */
static bool lists_places(RapBuilder *builder, const Sheet *sheet, int64_t top)
{
    const SheetRow *first = &sheet->head.at[top];
    NameIndex *tasks = &builder->known.tasks;
    return top < sheet->head.count && first->used == 2 &&
           name_index_find(tasks, row_entry(first, 0)) >= 0 &&
           numeral_is_integer(row_entry(first, 1), &(int64_t){0}) &&
           is_most(count_known(sheet, top - 1, 0, tasks), MIN(tasks->count, HEAD_ROWS));
}

static int32_t round_of_heading(NameIndex *rounds, SheetEntry heading)
{
    const int32_t round = name_index_find(rounds, heading);
    return round >= 0 ? round
                      : name_index_find(rounds, words_trimmed(heading, MEANS_LIMIT | MEANS_AGENT));
}

static RoundColumns *columns_of_round(CapacityColumns *columns, int32_t round)
{
    for (int64_t at = 0; at < columns->of_round.count; at++)
        if (columns->of_round.at[at].round == round)
            return &columns->of_round.at[at];
    APPEND(columns->of_round, (RoundColumns){round, -1, -1});
    return &columns->of_round.at[columns->of_round.count - 1];
}

static void find_round_columns(RapBuilder *builder, const Sheet *sheet, CapacityColumns *columns,
                               Indices *taken)
{
    const Header *header = &columns->header;
    for (int32_t column = 0; column < sheet->head.at[header->row].used; column++) {
        const SheetEntry heading = heading_at(sheet, header, column);
        const int32_t round = round_of_heading(&builder->known.rounds, heading);
        if (round < 0 || !is_free(builder, sheet, header, column))
            continue;
        RoundColumns *own = columns_of_round(columns, round);
        int32_t *slot = words_of(heading).meanings & MEANS_MIN ? &own->min : &own->max;
        if (*slot < 0) {
            *slot = column;
            APPEND(*taken, column);
        }
    }
}

/* Beside a column of maximums, a round's column of 0 and 1 may only say whether the task is open.
 */
static bool may_be_switch(const Sheet *sheet, const Header *header, int32_t column)
{
    int64_t ones = 0;
    for (int64_t row = header->row + 1, number; row < sheet->head.count; row++) {
        const SheetEntry entry = row_entry(&sheet->head.at[row], column);
        if (!numeral_is_integer(entry, &number) || number > 1)
            return false;
        ones += number;
    }
    return ones > 1 && header->column[ROLE_MAX] >= 0;
}

/* An empty cell leaves a task open, but in a column that never says no, it may be the no. */
static bool check_gaps(const Sheet *sheet, const Header *header, int32_t column)
{
    int64_t gaps = 0, yeses = 0;
    for (int64_t row = header->row + 1; row < sheet->head.count; row++) {
        const SheetEntry entry = row_entry(&sheet->head.at[row], column);
        gaps += entry.length == 0;
        yeses += reply_of(entry) == REPLY_YES;
    }
    return gaps == 0 || yeses == 0 || header->row + 1 + gaps + yeses < sheet->head.count ||
           refuse_column(sheet, header, column, "says only yes or nothing",
                         "write open or closed in its empty cells");
}

static void take_lone_numbers(RapBuilder *builder, const Sheet *sheet, Header *header)
{
    const unsigned other = MEANS_MIN | MEANS_TRAIT | MEANS_COST | MEANS_SCORE | MEANS_NUMBER |
                           MEANS_SEASON | MEANS_TIME;
    int32_t lone = -1, count = 0;
    for (int32_t column = 0; column < sheet->head.at[header->row].used; column++) {
        const Census census = census_of_column(sheet, header->row, column);
        const Words words = words_of(heading_at(sheet, header, column));
        const bool describes = column < header->column[ROLE_TASK] ||
                               (heads_description(&words) &&
                                !entry_is_among(heading_at(sheet, header, column), "n|number"));
        if (is_free(builder, sheet, header, column) && is_most(census.numbers, census.filled) &&
            !describes) {
            lone = words.meanings & other && !entry_is_among(heading_at(sheet, header, column), "0")
                       ? -1
                       : column;
            count++;
        }
    }
    if (count != 1 || lone < 0)
        return;
    header_assign(header, ROLE_MAX, lone, FITS_LOOSELY);
    notice_add(builder->notices, "%s: the column \"%s\" was read as the most that a task takes",
               sheet->name, column_title(heading_at(sheet, header, lone), lone).text);
}

static bool find_limits(RapBuilder *builder, Sheet *sheet, CapacityColumns *columns)
{
    const Headings *headings = &builder->settings->headings;
    Header *header = &columns->header;
    Indices taken = {0};
    if (header->column[ROLE_ROUND] < 0)
        find_round_columns(builder, sheet, columns, &taken);
    if (header->column[ROLE_MAX] < 0 && taken.count == 0 && headings->of[ROLE_MAX].length == 0)
        take_lone_numbers(builder, sheet, header);
    bool found = columns->asks_if_closed || check_gaps(sheet, header, header->column[ROLE_OPEN]);
    for (int64_t at = 0; found && at < taken.count; at++)
        found = check_gaps(sheet, header, taken.at[at]);
    for (int64_t at = 0; found && at < taken.count; at++)
        found = !may_be_switch(sheet, header, taken.at[at]) ||
                taken.at[at] == header->column[ROLE_MAX] ||
                words_of(heading_at(sheet, header, taken.at[at])).meanings & MEANS_LIMIT ||
                refuse_column(
                    sheet, header, taken.at[at], "holds only 0 and 1",
                    "write open and closed, or if they are places, add \"max\" to the heading");
    const bool has_max = taken.count > 0 || builder->settings->gives_usual_capacity;
    found = found &&
            unused_columns_pass(
                sheet, header,
                (UnusedColumns){headings, HEED_LIMITS | HEED_NUMBERS | HEED_ANSWERS,
                                .advice = "to obey it, say --columns min=HEADING, max=HEADING or "
                                          "open=HEADING, or head it with a round's name",
                                .taken = &taken, .notices = builder->notices}) &&
            header_require(
                sheet, headings, header,
                has_max && (taken.count > 0 || header->roles & (WITH(ROLE_MIN) | WITH(ROLE_OPEN)))
                    ? 0
                    : WITH(ROLE_MAX));
    free(taken.at);
    return found;
}

/* A column "Day" that names none of the rounds, beside each task once, only describes the tasks. */
static bool describes_tasks(RapBuilder *builder, const Sheet *sheet, const Header *header)
{
    return header->fit[ROLE_ROUND] < FITS_EXACTLY &&
           count_known(sheet, header->row, header->column[ROLE_ROUND], &builder->known.rounds) ==
               0 &&
           !has_repeats(sheet, header->row, header->column[ROLE_TASK]);
}

static bool is_closure(const Sheet *sheet, const Header *header, Role role)
{
    const Words words = words_of(heading_at(sheet, header, header->column[role]));
    return heads_closure(&words);
}

static bool check_upright(RapBuilder *builder, const Sheet *sheet, const Header *header)
{
    const SheetRow *top = &sheet->head.at[first_full_row(sheet)];
    int32_t tasks = 0;
    for (int32_t column = 0; builder->known.tasks.names.count > 0 && column < top->used; column++)
        tasks += name_index_find(&builder->known.tasks, row_entry(top, column)) >= 0;
    return header->roles & WITH(ROLE_TASK) || tasks < 2 ||
           FAIL("the tasks stand side by side, but a capacity file has a row for each: task,max") ||
           FAIL_IN_LINE(sheet, top->line);
}

bool capacity_columns_find(RapBuilder *builder, Sheet *sheet, CapacityColumns *columns)
{
    const Headings *headings = &builder->settings->headings;
    Header *header = &columns->header;
    *columns = (CapacityColumns){header_find(sheet, headings, wanted, &builder->known)};
    const SheetRow *first = &sheet->head.at[0];
    if (header->row < 0 && lists_places(builder, sheet, 0)) {
        header_assign(header, ROLE_TASK, 0, FITS_LOOSELY);
        header_assign(header, ROLE_MAX, 1, FITS_LOOSELY);
        sheet_seek(sheet, 0);
        return true;
    }
    /* R and pandas write no heading above a vector's names. */
    if (header->row < 0 && first->used == 2 && row_filled(first) == 1 &&
        lists_places(builder, sheet, 1))
        header->row = 0;
    header_match_cells(sheet, headings, ROLE_TASK, &builder->known.tasks, header);
    header_match_cells(sheet, headings, ROLE_ROUND, &builder->known.rounds, header);
    if (describes_tasks(builder, sheet, header) ||
        (header->fit[ROLE_ROUND] < FITS_EXACTLY && is_closure(sheet, header, ROLE_ROUND)))
        header_assign(header, ROLE_ROUND, -1, FITS_NOT);
    columns->asks_if_closed = is_closure(sheet, header, ROLE_OPEN);
    builder->renamed |= header->renamed;
    return check_upright(builder, sheet, header) &&
           header_require(sheet, headings, header, WITH(ROLE_TASK)) &&
           find_limits(builder, sheet, columns);
}
