/* Reads the long layout, which has a row for each cell, with columns for the agent, the task, the
 * cost and perhaps the round. */
#include "formats/import/layouts/layouts.h"

#include <string.h>

#include "formats/import/columns/unused.h"
#include "formats/import/layouts/cost_parser.h"
#include "formats/import/layouts/responses.h"
#include "formats/sheet/numeral.h"

static const unsigned needed = WITH(ROLE_AGENT) | WITH(ROLE_TASK) | WITH(ROLE_COST);

/* Without a header, --columns gives column numbers. By default the columns are in the order round,
 * agent, task, cost, and a sheet of three columns has no round. */
static bool number_columns(RapBuilder *builder, Sheet *sheet, Header *header)
{
    const Headings *headings = &builder->settings->headings;
    const int32_t width = (int32_t)sheet->head.at[0].entries.count;
    const int32_t round = width >= 4 && headings->of[ROLE_COST].length == 0 ? 0 : -1;
    *header = header_new(-1);
    for (Role role = ROLE_AGENT; role <= ROLE_ROUND; role++) {
        int64_t number = role == ROLE_ROUND ? round + 1 : round + 2 + (int32_t)role;
        bool given = headings->of[role].length > 0;
        if ((given && (!numeral_is_integer(headings->of[role], &number) || number < 1)) ||
            number > width)
            return FAIL("%s: without a header, --columns %s=N must name a column from 1 to %d",
                        sheet->name, role_word(role), width);
        header->column[role] = (int32_t)number - 1;
        builder->renamed |= given ? WITH(role) : 0;
    }
    for (Role role = ROLE_AGENT; role <= ROLE_ROUND; role++)
        for (Role other = ROLE_AGENT; other < role; other++)
            if (header->column[role] == header->column[other])
                return FAIL("%s: column %d is both the %s and the %s; see --columns", sheet->name,
                            header->column[role] + 1, role_word(other), role_word(role));
    sheet_seek(sheet, 0);
    return true;
}

/* A heading such as "Score" says that more is better, and to minimise it would be the worst plan.
 */
static bool check_sense(const RapBuilder *builder, const Sheet *sheet, const Header *header)
{
    const SheetEntry heading = heading_at(sheet, header, header->column[ROLE_COST]);
    const unsigned meanings = words_of(heading).meanings;
    return header->fit[ROLE_COST] >= FITS_EXACTLY || builder->settings->maximize ||
           !(meanings & MEANS_SCORE) || meanings & MEANS_COST ||
           FAIL(
               "the column \"%s\" may hold scores or costs: if more is better, say --maximize, and "
               "if less is, --columns %s",
               excerpt_of(heading).text, flag_value("cost", excerpt_of(heading).text).text) ||
           FAIL_IN_LINE(sheet, sheet->head.at[header->row].line);
}

static void notice_roles(RapBuilder *builder, const Sheet *sheet, const Header *header)
{
    for (Role role = ROLE_AGENT; role <= ROLE_ROUND && builder->file == 0; role++)
        if (header->fit[role] == FITS_LOOSELY)
            notice_add(builder->notices, "%s: the column \"%s\" was read as the %s", sheet->name,
                       excerpt_of(heading_at(sheet, header, header->column[role])).text,
                       role_word(role));
}

static bool check_columns(RapBuilder *builder, Sheet *sheet, Header *header)
{
    const ImportSettings *settings = builder->settings;
    if (settings->header == FORCED_NO)
        return number_columns(builder, sheet, header);
    if (header->fit[ROLE_AGENT] < FITS_EXACTLY)
        header->rival[ROLE_AGENT] = -1;
    const bool may_describe =
        header->fit[ROLE_ROUND] < FITS_EXACTLY &&
        (header->fit[ROLE_AGENT] >= FITS_EXACTLY || settings->rounds > 1 ||
         entry_is_among(heading_at(sheet, header, header->column[ROLE_ROUND]), "semester|sem"));
    if (may_describe && !rounds_vary_within_agent(sheet, header))
        header_assign(header, ROLE_ROUND, -1, FITS_NOT);
    builder->renamed |= header->renamed;
    if (!header_require(sheet, &settings->headings, header, needed) ||
        !check_sense(builder, sheet, header))
        return false;
    notice_roles(builder, sheet, header);
    return unused_columns_pass(sheet, header,
                               (UnusedColumns){&settings->headings,
                                               settings->capacities.count > 0 ? 0 : HEED_LIMITS,
                                               "to obey it, give the same file to --capacity",
                                               .notices = builder->notices});
}

/* A column's last name and its member. Lists are mostly sorted, so most names need no search. */
typedef struct {
    NameIndex *index;
    SheetEntry name;
    int32_t member;
} NameCache;

static bool look_up(NameCache *cache, SheetEntry name)
{
    if (name.length == cache->name.length && memcmp(name.text, cache->name.text, name.length) == 0)
        return true;
    cache->name = name;
    return name_index_intern(cache->index, name, &cache->member);
}

static bool read_rows(RapBuilder *builder, Sheet *sheet, const Header *header, CostParser *parser)
{
    const SheetEntry none = {"", -1};
    NameCache agent = {&builder->known.agents, none}, task = {&builder->known.tasks, none};
    NameCache round = {&builder->known.rounds, none, builder->file};
    while (header_next_row(sheet, header, needed)) {
        SheetEntry cost = role_entry(sheet, header, ROLE_COST);
        if (!look_up(&agent, role_entry(sheet, header, ROLE_AGENT)) ||
            !look_up(&task, role_entry(sheet, header, ROLE_TASK)) ||
            (builder->lists_rounds && !look_up(&round, role_entry(sheet, header, ROLE_ROUND))) ||
            !cost_parser_append(parser, &cost, 1))
            return FAIL_IN_ROW(sheet);
        rap_builder_place_last_cost(builder, (Cell){round.member, agent.member, task.member},
                                    sheet->row.line);
    }
    return !sheet->failed;
}

bool long_read(RapBuilder *builder, Sheet *sheet, Header header)
{
    if (builder->settings->name_column != AUTO_DETECT)
        return FAIL("%s: --name-column does not apply to the long layout", sheet->name);
    if (!check_columns(builder, sheet, &header))
        return false;
    const bool lists_rounds = header.column[ROLE_ROUND] >= 0;
    if (!rap_builder_note_rounds(builder, sheet, lists_rounds))
        return false;
    CostParser parser = cost_parser_new(builder, sheet);
    parser.takes_ranks =
        words_of(heading_at(sheet, &header, header.column[ROLE_COST])).meanings & MEANS_CHOICE;
    bool read = read_rows(builder, sheet, &header, &parser) &&
                cost_parser_finish(&parser, lists_rounds ? "long layout with rounds"
                                                         : "long layout without rounds");
    cost_parser_free(&parser);
    return read;
}
