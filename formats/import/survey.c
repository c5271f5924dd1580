#include "formats/import/survey.h"

/* What people, R and pandas write above a column of names or of row numbers. */
static const char corner_words[] =
    "name|names|your name|full name|student "
    "name|agent|agents|student|students|person|people|employee|worker|staff|resident|"
    "participant|id|student id|student_id|agent id|agent_id|index|no.|nr|nr.|#|nom|nombre|"
    "unnamed: 0|...1|row.names|rowname";

static bool is_users_heading(const Survey *survey, Field field)
{
    Field heading = survey->settings->headings.of[ROLE_AGENT];
    return heading.length > 0 && field_spells(field, heading);
}

bool is_corner(const Survey *survey, Field field)
{
    return field_is_among(field, corner_words) || is_users_heading(survey, field);
}

int64_t count_rows(Table *table, int64_t first_row)
{
    int64_t rows = 0;
    for (table_seek(table, first_row); table_next(table);)
        rows++;
    return rows;
}

bool may_be_labels(const Stripe *stripe, const Stripe *next, bool apart, int64_t length,
                   int64_t across)
{
    if (stripe_counts(stripe) && stripe->least == 0)
        return length >= 3 || across > length;
    if (across == length)
        return length >= 5 && stripe_counts(stripe) && next->greatest > (double)length &&
               !next->ascending;
    return across > 1 && (apart || length >= 5 || (length >= 3 && across > length));
}

static bool labels_no_task(const Survey *survey, Field heading)
{
    return heading.length == 0 || is_corner(survey, heading);
}

/* Whether every row has one field more than the header. */
static bool header_lacks_corner(const Survey *survey)
{
    const Row *header = row_at(survey, survey->frame->header);
    bool lacks = header->used == survey->width - 1 && !labels_no_task(survey, row_field(header, 0));
    for (int64_t row = survey->frame->first_row; lacks && row < survey->table->head.count; row++)
        lacks = row_at(survey, row)->used == header->fields.count + 1;
    return lacks;
}

/* Whether the first column, which holds no text, labels the agents with numbers. */
static bool refuse_doubtful_column(const Survey *survey, const Stripe *down)
{
    Table *table = survey->table;
    const int64_t top = survey->frame->first_row;
    bool apart = stripe_stands_apart(down, table, top, survey->margin + 1);
    if (!apart && !stripe_counts(down))
        return true;
    Stripe next = stripe_down(survey->parser, top, survey->margin + 1);
    if (may_be_labels(down, &next, apart, count_rows(table, top), survey->width - survey->margin))
        return FAIL("the first column is ambiguous: does it name the agents, or hold costs? Say "
                    "--name-column yes or --name-column no") ||
               FAIL_IN_LINE(table, row_at(survey, top)->line);
    if (down->length >= 3)
        draft_notice(survey->parser->draft,
                     "%s: the first column was read as costs; if it names the agents, say "
                     "--name-column yes",
                     table->name);
    return true;
}

/* Forms put a time, an address or a number before the name. Returns the column, or -1. */
static int32_t find_headed_names(const Survey *survey)
{
    enum { MOST_COLUMNS_BEFORE = 8 };
    const Frame *frame = survey->frame;
    int32_t found = -1;
    for (int32_t at = 0; frame->header >= 0 && at <= MOST_COLUMNS_BEFORE; at++) {
        const int32_t column = survey->margin + at;
        Field heading = row_field(row_at(survey, frame->header), column);
        if (is_users_heading(survey, heading)) {
            survey->parser->draft->renamed |= WITH(ROLE_AGENT);
            return column;
        }
        Stripe down = stripe_down(survey->parser, frame->first_row, column);
        if (at > 0 && found < 0 && is_corner(survey, heading) && stripe_is_text(&down))
            found = column;
        if (found < 0 && at > 0 && !stripe_is_text(&down) &&
            survey->settings->headings.of[ROLE_AGENT].length == 0)
            break;
    }
    return found;
}

/* R's cbind and a column added in pandas put the names last. Returns the column, or -1. */
static int32_t find_trailing_names(const Survey *survey, const Stripe *first)
{
    if (survey->frame->header < 0 || survey->settings->name_column == RULING_NO ||
        stripe_is_text(first))
        return -1;
    const Row *header = row_at(survey, survey->frame->header);
    const int32_t last = header->used - 1;
    Stripe down = stripe_down(survey->parser, survey->frame->first_row, last);
    bool found = last > survey->margin &&
                 !labels_no_task(survey, row_field(header, survey->margin)) &&
                 is_corner(survey, row_field(header, last)) && stripe_is_text(&down);
    if (found && is_users_heading(survey, row_field(header, last)))
        survey->parser->draft->renamed |= WITH(ROLE_AGENT);
    return found ? last : -1;
}

bool find_name_column(const Survey *survey)
{
    Frame *frame = survey->frame;
    const Ruling answer = survey->settings->name_column;
    const int32_t first = survey->margin;
    Stripe down = stripe_down(survey->parser, frame->first_row, first);
    frame->name_column = find_trailing_names(survey, &down);
    frame->first_column = first;
    if (frame->name_column >= 0)
        return true;
    frame->name_column = answer == RULING_NO ? -1 : find_headed_names(survey);
    frame->first_column = frame->name_column + 1;
    if (frame->name_column >= 0)
        return true;
    Stripe beside = stripe_down(survey->parser, frame->first_row, first + 1);
    bool cornered = false;
    if (frame->header >= 0 && answer != RULING_NO) {
        frame->header_shift = (down.quoted || stripe_is_text(&down) || answer == RULING_YES) &&
                              header_lacks_corner(survey);
        cornered = frame->header_shift ||
                   labels_no_task(survey, row_field(row_at(survey, frame->header), first));
    }
    if (answer == RULING_YES || (answer == RULING_AUTO && (cornered || stripe_is_text(&down)))) {
        bool is_index = cornered && down.distinct && 2 * beside.holding[HOLDS_TEXT] > beside.length;
        frame->name_column = first + is_index;
        frame->first_column = frame->name_column + 1;
        return true;
    }
    frame->first_column = frame->header >= 0 ? first : 0;
    return answer == RULING_NO || refuse_doubtful_column(survey, &down);
}
