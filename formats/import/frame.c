#include "formats/import/frame.h"

#include "formats/csv/numeral.h"
#include "formats/import/survey.h"

static int32_t leading_blanks(const Row *row)
{
    int32_t column = 0;
    while (row_field(row, column).length == 0)
        column++;
    return column;
}

/* Where spaces separate the fields, they would cut a comment into headings. */
static bool is_comment(const Survey *survey, const Row *row)
{
    return survey->table->separator == ' ' && row->start[0] == '#';
}

static bool is_cost(const Survey *survey, Field field)
{
    Content content = cost_parser_content(survey->parser, field);
    return content == HOLDS_NUMBER || content == HOLDS_WORD;
}

static bool has_cost(const Survey *survey, const Row *row)
{
    for (int32_t column = 0; column < row->used; column++)
        if (is_cost(survey, row_field(row, column)))
            return true;
    return false;
}

static void measure(Survey *survey, int64_t first_row, bool costs_only)
{
    survey->margin = MAX_ROW_FIELDS;
    survey->width = 0;
    for (int64_t number = first_row; number < survey->table->head.count; number++) {
        const Row *row = row_at(survey, number);
        if (!costs_only || (has_cost(survey, row) && !is_comment(survey, row))) {
            survey->margin = MIN(survey->margin, leading_blanks(row));
            survey->width = MAX(survey->width, row->used);
        }
    }
    survey->margin = MIN(survey->margin, survey->width);
}

/* Whether a row names tasks: it has a known corner, or beyond its corner more text than costs. */
static bool is_heading(const Survey *survey, const Row *row)
{
    int32_t first = leading_blanks(row);
    if (is_comment(survey, row))
        return false;
    if (row->used > first + 1 && is_corner(survey, row_field(row, first)))
        return true;
    if (row->used < survey->width - 1)
        return false;
    bool has_corner = first <= survey->margin && survey->width > survey->margin + 1;
    Stripe rest = stripe_along(survey->parser, row, first + has_corner);
    bool corner_is_cost = has_corner && is_cost(survey, row_field(row, first));
    return rest.holding[HOLDS_TEXT] > rest.holding[HOLDS_NUMBER] + corner_is_cost &&
           rest.holding[HOLDS_TEXT] >= rest.holding[HOLDS_WORD];
}

static int32_t labels_in(const Survey *survey, const Row *row)
{
    return row_filled(row) - (row_field(row, survey->margin).length > 0);
}

/* pandas writes the name of the values above each task. */
static bool repeats_one_label(const Survey *survey, const Row *row)
{
    bool repeats = row->used > survey->margin + 2;
    for (int32_t column = survey->margin + 2; repeats && column < row->used; column++)
        repeats = field_spells(row_field(row, column), row_field(row, column - 1));
    return repeats;
}

/* A title with many commas in it may be wider than the table. */
static bool is_better_heading(const Survey *survey, const Row *row, const Row *than)
{
    return labels_in(survey, row) > labels_in(survey, than) ||
           (labels_in(survey, row) == labels_in(survey, than) && repeats_one_label(survey, than) &&
            !has_cost(survey, row)) ||
           (than->used > row->fields.count && row->used >= survey->width && !has_cost(survey, row));
}

/* The fullest heading above the costs. Short rows such as `Year,2024` may stand above it. */
static int64_t find_heading(const Survey *survey)
{
    const Row *best = NULL;
    for (int64_t number = 0; number < survey->table->head.count; number++) {
        const Row *row = row_at(survey, number);
        if (!is_heading(survey, row)) {
            bool is_short = row_filled(row) <= 2 && row->used < survey->width;
            if (has_cost(survey, row) && (!is_short || (best && best->used >= survey->width)))
                break;
        } else if (!best || is_better_heading(survey, row, best)) {
            best = row;
        }
    }
    return best ? best - survey->table->head.at : -1;
}

static bool is_title(const Survey *survey, const Row *row)
{
    return is_comment(survey, row) || (row->start[0] == '#' && row->start[1] == ' ') ||
           (!has_cost(survey, row) && (row_filled(row) == 1 || row->used < survey->width - 1));
}

static bool refuse_first_row(const Survey *survey, const Row *row)
{
    return FAIL("the first row is ambiguous: is it a header, or costs? Say --header yes or "
                "--header no") ||
           FAIL_IN_LINE(survey->table, row->line);
}

/* Under an empty corner, labels run along the row and down the column. */
static bool judge_empty_corner(const Survey *survey, const Stripe *along, const Stripe *down,
                               bool *is_header)
{
    int64_t top = survey->frame->first_row;
    const Row *row = row_at(survey, top);
    bool empty_diagonal = row_field(row + 1, survey->margin + 1).length == 0;
    *is_header = stripe_is_text(down) || (stripe_counts(along) && stripe_counts(down) &&
                                          (along->least == 0 || !empty_diagonal));
    bool suspect = (stripe_counts(along) && along->length >= 3) ||
                   stripe_stands_apart(along, survey->table, top + 1, survey->margin + 1) ||
                   stripe_stands_apart(down, survey->table, top + 1, survey->margin + 1);
    return *is_header || !suspect || !along->distinct || !down->distinct ||
           refuse_first_row(survey, row);
}

/* Whether the first row, which is no heading, labels the tasks with numbers. */
static bool judge_first_row(const Survey *survey, bool *is_header)
{
    Table *table = survey->table;
    const int64_t top = survey->frame->first_row;
    const Row *row = row_at(survey, top);
    *is_header = false;
    if (top + 1 >= table->head.count)
        return true;
    Stripe down = stripe_down(survey->parser, top + 1, survey->margin);
    Field corner = row_field(row, survey->margin);
    int32_t first = survey->margin + (stripe_is_text(&down) || !is_cost(survey, corner));
    Stripe along = stripe_along(survey->parser, row, first);
    *is_header = along.quoted && along.distinct && !row_field(row + 1, row[1].used - 1).quoted;
    if (*is_header)
        return true;
    if (corner.length == 0)
        return judge_empty_corner(survey, &along, &down, is_header);
    bool apart = stripe_stands_apart(&along, table, top + 1, first);
    if (!apart && !stripe_counts(&along))
        return true;
    Stripe next = stripe_along(survey->parser, row + 1, first);
    if (may_be_labels(&along, &next, apart, along.length, count_rows(table, top)))
        return refuse_first_row(survey, row);
    if (along.length >= 3)
        draft_notice(survey->parser->draft,
                     "%s:%" PRId64 ": read as costs; if this row is a header, say --header yes",
                     table->name, row->line);
    return true;
}

/* Under such a header, pandas gives the heading of the names a row of its own. */
static bool names_the_index(const Survey *survey, int64_t number)
{
    if (number + 1 >= survey->table->head.count)
        return false;
    const Row *row = row_at(survey, number);
    return row->used == 1 && is_corner(survey, row_field(row, 0));
}

static bool find_header(Survey *survey)
{
    Frame *frame = survey->frame;
    const Ruling answer = survey->settings->header;
    measure(survey, 0, true);
    if (survey->width == 0)
        measure(survey, 0, false);
    frame->header = answer == RULING_NO ? -1 : find_heading(survey);
    if (frame->header < 0) {
        while (frame->first_row + 1 < survey->table->head.count &&
               is_title(survey, row_at(survey, frame->first_row)))
            frame->first_row++;
        measure(survey, frame->first_row, false);
        bool is_header = answer == RULING_YES;
        if (answer == RULING_AUTO && !judge_first_row(survey, &is_header))
            return false;
        if (!is_header)
            return true;
        frame->header = frame->first_row;
    }
    frame->first_row = frame->header + 1;
    frame->first_row += names_the_index(survey, frame->first_row);
    measure(survey, frame->header, false);
    return true;
}

/* Above a column of names, `Spring,,,` may be a title or an agent who has no costs. */
static bool reconsider_titles(const Survey *survey)
{
    Frame *frame = survey->frame;
    for (; frame->header < 0 && frame->name_column >= 0 && frame->first_row > 0;
         frame->first_row--) {
        const Row *row = row_at(survey, frame->first_row - 1);
        if (row->used != frame->first_column || row->fields.count < survey->width ||
            row->line + 1 < row[1].line)
            break;
        if (survey->settings->header == RULING_AUTO)
            return FAIL("the row is ambiguous: is it a title, or an agent without costs? Say "
                        "--skip %" PRId64 " or --header no",
                        row->line) ||
                   FAIL_IN_LINE(survey->table, row->line);
    }
    return true;
}

/* Whether three or four columns of numbers list cells in order, as 1,1,5 then 1,2,3 do. */
static bool lists_numbered_cells(const Survey *survey)
{
    enum { LEAST_ROWS = 6 };
    int64_t last[3] = {0}, repeats = 0, first = survey->frame->first_row;
    if (survey->width < 3 || survey->width > 4 || survey->table->head.count - first < LEAST_ROWS)
        return false;
    for (int64_t row = first; row < survey->table->head.count; row++) {
        int order = row == first;
        for (int32_t column = 0; column < survey->width - 1; column++) {
            int64_t number;
            if (!numeral_is_whole(row_field(row_at(survey, row), column), &number))
                return false;
            order = order ? order : (number > last[column]) - (number < last[column]);
            repeats += column == 0 && order == 0;
            last[column] = number;
        }
        if (order <= 0)
            return false;
    }
    return 2 * repeats >= survey->table->head.count - first;
}

bool frame_find(CostParser *parser, Table *table, Frame *frame)
{
    *frame = (Frame){.header = -1, .name_column = -1};
    Survey survey = {parser, table, parser->draft->settings, frame};
    if (!find_header(&survey))
        return false;
    if (survey.settings->layout == COSTS_CSV && lists_numbered_cells(&survey))
        return FAIL("%s: the layout is ambiguous: is it a matrix, or a list of cells? Say --format "
                    "matrix, or %s",
                    table->name,
                    frame->header >= 0 ? "--columns agent=HEADING,task=HEADING,cost=HEADING"
                                       : "--format long --header no");
    if (!find_name_column(&survey) || !reconsider_titles(&survey))
        return false;
    if (frame->name_column > survey.margin && frame->first_column > survey.margin)
        draft_notice(parser->draft,
                     "%s: the names are in column %d, and what stands before them was passed over",
                     table->name, frame->name_column + 1);
    int64_t top = frame->header >= 0 ? frame->header : frame->first_row;
    if (top > 0)
        draft_notice(parser->draft, "%s: what stands above line %" PRId64 " was taken for a title",
                     table->name, row_at(&survey, top)->line);
    return !table->failed;
}
