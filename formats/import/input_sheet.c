#include "formats/import/input_sheet.h"

#include <string.h>

#include "formats/import/columns/roles.h"
#include "formats/sheet/numeral.h"

bool row_lacks_corner(const Sheet *sheet, int64_t row)
{
    const SheetRow *header = &sheet->head.at[row];
    for (int64_t below = row + 1; below < sheet->head.count; below++)
        if (sheet->head.at[below].used != header->entries.count + 1)
            return false;
    return row + 1 < sheet->head.count && header->used == header->entries.count &&
           row_entry(header, 0).length > 0;
}

void row_add_corner(Sheet *sheet, int64_t row)
{
    SheetRow *header = &sheet->head.at[row];
    SheetEntry *entries = NEW(&sheet->pool, SheetEntry, header->entries.count + 1);
    entries[0] = entry_of("");
    memcpy(entries + 1, header->entries.at, (size_t)header->entries.count * sizeof *entries);
    header->entries.at = entries;
    header->entries.count++;
    header->used++;
}

/* R quotes its headings and its rows' names. Without quotes, the names must count from 1. A lone
 * heading may be a title, unless spaces separate the entries as in R's write.table. */
static bool has_row_names(const Sheet *sheet)
{
    const SheetEntry corner = row_entry(&sheet->head.at[0], 0);
    const Words words = words_of(corner);
    const bool may_be_text = corner.quoted && role_fit(ROLE_AGENT, &words) == FITS_NOT;
    for (int64_t row = 1, number; row < sheet->head.count; row++) {
        const SheetEntry first = row_entry(&sheet->head.at[row], 0);
        const bool is_number = numeral_is_integer(first, &number);
        if (!(first.quoted ? is_number || may_be_text
                           : is_number && number == row && sheet->head.count > 2))
            return false;
    }
    return (row_filled(&sheet->head.at[0]) > 1 || (corner.quoted && sheet->separator == ' ')) &&
           !numeral_parse(corner, &(Numeral){0});
}

bool input_sheet_open(const InputFile *input, CsvDialect dialect, Sheet *sheet)
{
    if (!csv_open(input->name, &input->text, dialect, sheet))
        return false;
    if (row_lacks_corner(sheet, 0) && has_row_names(sheet))
        row_add_corner(sheet, 0);
    return true;
}
