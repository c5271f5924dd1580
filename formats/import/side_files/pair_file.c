/* Without known headings, the first row is taken for a grid's header. This refuses a first row that
 * holds agents or tasks, which would be lost. */
#include "formats/import/side_files/pair_file.h"

#include "formats/import/columns/census.h"
#include "formats/import/columns/unused.h"
#include "formats/sheet/numeral.h"

static bool check_grid(PairFile *file)
{
    const Header *header = &file->placements.columns.header;
    const SheetRow *top = &file->sheet.head.at[header->row];
    ShapeIndex *known = &file->builder->known;
    SheetEntry first = row_entry(top, 0), second = row_entry(top, 1);
    bool is_data = name_index_find(&known->agents, first) >= 0 ||
                   name_index_find(&known->agents, second) >= 0 ||
                   name_index_find(&known->tasks, second) >= 0;
    bool numbers_rounds =
        numeral_is_integer(second, &(int64_t){0}) && name_index_find(&known->agents, first) < 0;
    return header->fit[ROLE_AGENT] > FITS_LOOSELY || !is_data || numbers_rounds ||
           FAIL("it needs a header, such as agent,task or round,agent,task") ||
           FAIL_IN_LINE(&file->sheet, top->line);
}

/* A list has one agent and one task in a row, so the names under "Student 2" would be lost. In a
 * bare list the same goes for any heading that is no remark. */
static bool check_for_names(PairFile *file, bool is_plan)
{
    const Sheet *sheet = &file->sheet;
    const Header *header = &file->placements.columns.header;
    ShapeIndex *known = &file->builder->known;
    for (int32_t column = 0; column < sheet->head.at[header->row].used; column++) {
        const SheetEntry heading = heading_at(sheet, header, column);
        const Words words = words_of(heading);
        const bool continues =
            words.meanings & MEANS_NUMBER &&
            words_only_mean(&words, MEANS_AGENT | MEANS_TASK | MEANS_NAME | MEANS_NUMBER);
        if (header_uses(header, column) ||
            headings_ignore(&file->builder->settings->headings, heading, column) ||
            !(continues || (!is_plan && !heads_description(&words))))
            continue;
        const Census census = census_of_column(sheet, header->row, column);
        const int64_t names = MAX(count_known(sheet, header->row, column, &known->agents),
                                  count_known(sheet, header->row, column, &known->tasks));
        if (census_is_text(&census) && is_most(names, census.filled))
            return refuse_column(sheet, header, column, "holds further names",
                                 "give each agent and task a row of its own");
    }
    return true;
}

/* A whole plan may have gained any columns. A bare list is checked, since a column such as "Times"
 * or "When" would qualify its rows. */
bool pair_file_open(RapBuilder *builder, const InputFile *input, unsigned needed, PairFile *file)
{
    const Headings *headings = &builder->settings->headings;
    const PlanColumns *columns = &file->placements.columns;
    *file = (PairFile){builder};
    if (!input_sheet_open(input, (CsvDialect){0}, &file->sheet) ||
        !placements_read(&file->sheet, headings, needed, &builder->known, &file->placements))
        return false;
    builder->renamed |= columns->header.renamed;
    const bool is_plan = (file->placements.has_rounds || builder->known.rounds.count == 1) &&
                         !(needed & WITH(ROLE_TASK));
    return (columns->is_grid ? check_grid(file) : check_for_names(file, is_plan)) &&
           unused_columns_pass(
               &file->sheet, &columns->header,
               (UnusedColumns){headings, is_plan ? 0 : HEED_LIMITS | HEED_NUMBERS | HEED_ANSWERS,
                               .advice = "if it gives the round, say --columns round=HEADING",
                               .taken = &columns->rounds, .notices = builder->notices});
}

bool pair_file_close(PairFile *file, bool read)
{
    placements_free(&file->placements);
    sheet_free(&file->sheet);
    return read;
}
