/* Works on the head of the sheet. It finds the header row first and then the name column, and
 * afterwards checks two other readings: that the sheet is a list of numbered cells and no matrix,
 * and that a row taken for a title is an agent without costs. Whatever was passed over gets a
 * notice. */
#include "formats/import/layouts/matrix/layout_detect.h"

#include "formats/import/layouts/matrix/detector.h"
#include "formats/sheet/numeral.h"

/* Above a column of names, `Spring,,,` may be a title or an agent who has no costs. */
static bool reconsider_titles(const LayoutDetector *detector)
{
    MatrixLayout *layout = detector->layout;
    for (; layout->header < 0 && layout->name_column >= 0 && layout->first_row > 0;
         layout->first_row--) {
        const SheetRow *row = row_at(detector, layout->first_row - 1);
        if (row->used != layout->first_column || row->entries.count < detector->width ||
            row->line + 1 < row[1].line)
            break;
        if (detector->settings->header == AUTO_DETECT)
            return FAIL("the row is ambiguous: is it a title, or an agent without costs? Say "
                        "--skip %" PRId64 " or --header no",
                        row->line) ||
                   FAIL_IN_LINE(detector->sheet, row->line);
    }
    return true;
}

/* Whether three or four columns of numbers list cells in order, as 1,1,5 then 1,2,3 do. */
static bool lists_numbered_cells(const LayoutDetector *detector)
{
    enum { LEAST_ROWS = 6 };
    int64_t last[3] = {0}, repeats = 0, first = detector->layout->first_row;
    if (detector->width < 3 || detector->width > 4 ||
        detector->sheet->head.count - first < LEAST_ROWS)
        return false;
    for (int64_t row = first; row < detector->sheet->head.count; row++) {
        int order = row == first;
        for (int32_t column = 0; column < detector->width - 1; column++) {
            int64_t number;
            if (!numeral_is_integer(row_entry(row_at(detector, row), column), &number))
                return false;
            order = order ? order : (number > last[column]) - (number < last[column]);
            repeats += column == 0 && order == 0;
            last[column] = number;
        }
        if (order <= 0)
            return false;
    }
    return 2 * repeats >= detector->sheet->head.count - first;
}

bool matrix_layout_detect(CostParser *parser, Sheet *sheet, MatrixLayout *layout)
{
    *layout = (MatrixLayout){.header = -1, .name_column = -1, .names = header_new(-1)};
    LayoutDetector detector = {parser, sheet, parser->builder->settings, layout};
    if (!header_row_detect(&detector))
        return false;
    if (detector.settings->layout == COSTS_CSV && lists_numbered_cells(&detector))
        return FAIL("%s: the layout is ambiguous: is it a matrix, or a list of cells? Say --format "
                    "matrix, or %s",
                    sheet->name,
                    layout->header >= 0 ? "--columns agent=HEADING,task=HEADING,cost=HEADING"
                                        : "--format long --header no");
    if (!name_column_detect(&detector) || !reconsider_titles(&detector))
        return false;
    if (layout->names.column[ROLE_AGENT] != layout->name_column ||
        layout->names.row != layout->header) {
        layout->names = header_new(layout->header);
        header_assign(
            &layout->names, ROLE_AGENT, layout->name_column,
            is_users_heading(&detector, heading_at(sheet, &layout->names, layout->name_column))
                ? FITS_BY_FLAG
                : FITS);
    }
    int64_t top = layout->header >= 0 ? layout->header : layout->first_row;
    if (top > 0)
        notice_add(parser->builder->notices,
                   "%s: what stands above line %" PRId64 " was taken for a title", sheet->name,
                   row_at(&detector, top)->line);
    return !sheet->failed;
}
