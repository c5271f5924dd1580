/* The long layout: a row for each cell. */
#include <string.h>

#include "formats/csv/numeral.h"
#include "formats/import/cost_field.h"

static const unsigned needed = WITH(ROLE_AGENT) | WITH(ROLE_TASK) | WITH(ROLE_COST);

bool is_long_layout(const Draft *draft, const Table *table)
{
    const Headings *headings = &draft->settings->headings;
    return headings->of[ROLE_COST].length > 0 ||
           __builtin_popcount(header_find(table, headings, needed).roles) >= 2;
}

/* Without a header, the user's headings are column numbers, and by default a schedule's order. */
static bool number_columns(Draft *draft, Table *table, Header *header)
{
    const Headings *headings = &draft->settings->headings;
    const int32_t width = (int32_t)table->head.at[0].fields.count;
    const int32_t round = width >= 4 && headings->of[ROLE_COST].length == 0 ? 0 : -1;
    *header = (Header){.row = -1, .column = {round + 1, round + 2, round + 3, round, -1, -1}};
    for (Role role = ROLE_AGENT; role <= ROLE_ROUND; role++) {
        int64_t number = header->column[role] + 1;
        bool given = headings->of[role].length > 0;
        if ((given && (!numeral_is_whole(headings->of[role], &number) || number < 1)) ||
            number > width)
            return FAIL("%s: without a header, --columns %s=N must name a column from 1 to %d",
                        table->name, role_word(role), width);
        header->column[role] = (int32_t)number - 1;
        draft->renamed |= given ? WITH(role) : 0;
    }
    for (Role role = ROLE_AGENT; role <= ROLE_ROUND; role++)
        for (Role other = ROLE_AGENT; other < role; other++)
            if (header->column[role] == header->column[other])
                return FAIL("%s: column %d is both the %s and the %s; see --columns", table->name,
                            header->column[role] + 1, role_word(other), role_word(role));
    table_seek(table, 0);
    return true;
}

static bool find_columns(Draft *draft, Table *table, Header *header)
{
    const Headings *headings = &draft->settings->headings;
    if (draft->settings->header == RULING_NO)
        return number_columns(draft, table, header);
    *header = header_find(table, headings, needed | WITH(ROLE_ROUND));
    if (!header_require(table, headings, header, needed))
        return false;
    draft_note_header(draft, table, header);
    return true;
}

/* A column's last name and its member. Lists are mostly sorted, so most names need no search. */
typedef struct {
    Roster *roster;
    Field name;
    int32_t member;
} Memo;

static bool look_up(Memo *memo, Field name)
{
    if (name.length == memo->name.length && memcmp(name.text, memo->name.text, name.length) == 0)
        return true;
    memo->name = name;
    return roster_intern(memo->roster, name, &memo->member);
}

static bool read_rows(Draft *draft, Table *table, const Header *header, CostParser *parser)
{
    const Field none = {"", -1};
    Memo agent = {&draft->cast.agents, none}, task = {&draft->cast.tasks, none};
    Memo round = {&draft->cast.rounds, none, draft->file};
    while (header_next_row(table, header, needed)) {
        Field cost = role_field(table, header, ROLE_COST);
        if (!look_up(&agent, role_field(table, header, ROLE_AGENT)) ||
            !look_up(&task, role_field(table, header, ROLE_TASK)) ||
            (draft->lists_rounds && !look_up(&round, role_field(table, header, ROLE_ROUND))) ||
            !cost_parser_append(parser, &cost, 1))
            return FAIL_IN_ROW(table);
        draft_place_last_cost(draft, (Cell){round.member, agent.member, task.member},
                              table->row.line);
    }
    return !table->failed;
}

bool long_read(Draft *draft, Table *table)
{
    Header header;
    if (draft->settings->name_column != RULING_AUTO)
        return FAIL("%s: --name-column does not apply to the long layout", table->name);
    if (!find_columns(draft, table, &header))
        return false;
    bool lists_rounds = header.column[ROLE_ROUND] >= 0;
    if (draft->file > 0 && lists_rounds != draft->lists_rounds)
        return FAIL("%s: it has %s column of rounds, unlike %s", table->name,
                    lists_rounds ? "a" : "no", draft->sheets->at[0].name);
    draft->lists_rounds = lists_rounds;
    CostParser parser = cost_parser_new(draft, table);
    bool read = read_rows(draft, table, &header, &parser) &&
                cost_parser_finish(&parser, lists_rounds ? "long layout with rounds"
                                                         : "long layout without rounds");
    cost_parser_free(&parser);
    return read;
}
