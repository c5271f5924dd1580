#include "formats/csv/header.h"

#include <ctype.h>
#include <string.h>

/* No list has more columns, and a wide matrix need not be searched for headings. */
enum { MOST_SEARCHED_COLUMNS = 256 };

static const struct {
    const char *word, *spellings;
} roles[ROLES] = {
    [ROLE_AGENT] = {"agent", "agent|agents"},
    [ROLE_TASK] = {"task", "task|tasks"},
    [ROLE_COST] = {"cost", "cost|costs"},
    [ROLE_ROUND] = {"round", "round|rounds"},
    [ROLE_MIN] = {"min", "min|min.|minimum"},
    [ROLE_MAX] = {"max", "max|max.|maximum|capacity|places"},
};

const char *role_word(Role role)
{
    return roles[role].word;
}

static Role role_named(Field word)
{
    Role role = isdigit((unsigned char)*word.text) ? ROLES : 0;
    while (role < ROLES && !field_is_among(word, roles[role].spellings))
        role++;
    return role;
}

bool headings_parse(const char *text, Headings *headings)
{
    while (*text) {
        int32_t length = (int32_t)strcspn(text, ","), left = (int32_t)strcspn(text, ",=");
        Role role = role_named((Field){text, left});
        if (role == ROLES || left + 1 >= length)
            return FAIL("\"%s\" is not ROLE=HEADING, as in agent=Student; the roles are agent, "
                        "task, cost, round, min and max",
                        excerpt_of((Field){text, length}).text);
        headings->of[role] = field_trimmed((Field){text + left + 1, length - left - 1});
        text += length + (text[length] == ',');
    }
    return true;
}

/* The user's headings come first, so that `agent=task,task=agent` exchanges the two. */
static Role role_of(Field heading, const Headings *headings, bool *users_own)
{
    *users_own = true;
    for (Role role = 0; role < ROLES; role++)
        if (headings->of[role].length > 0 && field_spells(heading, headings->of[role]))
            return role;
    *users_own = false;
    return role_named(heading);
}

static Header header_in_row(const Table *table, int64_t number, const Headings *headings,
                            unsigned wanted)
{
    Header header = {.row = number};
    memset(header.column, -1, sizeof header.column);
    for (int32_t column = 0;
         number >= 0 && column < MIN(table->head.at[number].used, MOST_SEARCHED_COLUMNS);
         column++) {
        bool users_own;
        Role role = role_of(row_field(&table->head.at[number], column), headings, &users_own);
        if (wanted & WITH(role) && (users_own || header.column[role] < 0)) {
            header.column[role] = column;
            header.roles |= WITH(role);
            header.renamed |= users_own ? WITH(role) : 0;
        }
    }
    return header;
}

Header header_find(const Table *table, const Headings *headings, unsigned wanted)
{
    Header best = header_in_row(table, -1, headings, wanted);
    for (int64_t number = 0; number < table->head.count && best.roles != wanted; number++) {
        Header header = header_in_row(table, number, headings, wanted);
        if (__builtin_popcount(header.roles) > __builtin_popcount(best.roles))
            best = header;
    }
    return best;
}

bool header_require(Table *table, const Headings *headings, const Header *header, unsigned needed)
{
    const Row *row = &table->head.at[MAX(header->row, 0)];
    for (Role role = 0; role < ROLES; role++) {
        Field wanted = headings->of[role].length ? headings->of[role] : field_of(role_word(role));
        if (needed & WITH(role) & ~header->roles) {
            error_set("no column is headed \"%s\"", excerpt_of(wanted).text);
            if (headings->have_a_flag)
                error_set("%s: add a header, or name the column with --columns %s=HEADING",
                          error_reason(), role_word(role));
            return FAIL_IN_LINE(table, row->line);
        }
        Field heading = row_field(row, header->column[role]);
        for (int32_t column = 0; heading.length > 0 && column < row->used; column++)
            if (column != header->column[role] && field_spells(row_field(row, column), heading))
                return FAIL("two columns are headed \"%s\"", excerpt_of(heading).text) ||
                       FAIL_IN_LINE(table, row->line);
    }
    table_seek(table, header->row + 1);
    return true;
}

static bool is_copy(const Row *row, const Row *of)
{
    for (int32_t column = of->used - 1; column >= 0; column--) {
        Field field = row_field(row, column), original = of->fields.at[column];
        if (field.length != original.length ||
            memcmp(field.text, original.text, (size_t)field.length) != 0)
            return false;
    }
    return true;
}

bool header_next_row(Table *table, const Header *header, unsigned needed)
{
    const Row *row = &table->row, *top = &table->head.at[MAX(header->row, 0)];
    do {
        if (!table_next(table))
            return false;
    } while (header->row >= 0 && is_copy(row, top));
    bool ragged = row->used > top->used;
    for (Role role = 0; role < ROLES && row->fields.count < top->used; role++)
        ragged |= needed & WITH(role) && header->column[role] >= row->fields.count;
    if (!ragged)
        return true;
    table->failed = true;
    return refuse_ragged(row->used > top->used ? row->used : (int32_t)row->fields.count, top->line,
                         top->used) ||
           FAIL_IN_ROW(table);
}
