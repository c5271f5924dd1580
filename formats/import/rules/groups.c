/* Reads a file of --groups. One column names the subjects, which are agents, tasks or rounds, and
 * every other entry names a group that its row's subject is in.
 *
 * A name means the same group in every column. A mark such as 2 or yes says nothing without its
 * heading, so it stands for the group "Year 2" or "Driver yes"; a rule may still use the bare mark
 * if only one column has it. */
#include "formats/import/rules/groups.h"

#include <stdio.h>

#include "formats/import/columns/census.h"
#include "formats/sheet/numeral.h"
#include "formats/text/spelling.h"

static Groups groups_new(NameIndex *subjects)
{
    return (Groups){subjects, {{.noun = "group"}}, {{.noun = "column"}}, {{.noun = "group"}}};
}

ShapeGroups shape_groups_new(ShapeIndex *known)
{
    return (ShapeGroups){groups_new(&known->agents), groups_new(&known->tasks),
                         groups_new(&known->rounds)};
}

static void named_lists_free(NamedLists *named)
{
    for (int64_t at = 0; at < named->lists.count; at++)
        free(named->lists.at[at].at);
    free(named->lists.at);
    name_index_free(&named->index);
}

static void groups_free(Groups *groups)
{
    named_lists_free(&groups->groups);
    named_lists_free(&groups->columns);
    named_lists_free(&groups->marks);
    free(groups->entries.at);
}

void shape_groups_free(ShapeGroups *groups)
{
    groups_free(&groups->agents);
    groups_free(&groups->tasks);
    groups_free(&groups->rounds);
}

int32_t groups_find(Groups *groups, SheetEntry name)
{
    const int32_t group = name_index_find(&groups->groups.index, name);
    const int32_t mark = name_index_find(&groups->marks.index, name);
    if (group >= 0 || mark < 0)
        return group;
    const Indices *marked = &groups->marks.lists.at[mark];
    for (int64_t at = 1; at < marked->count; at++)
        if (marked->at[at] != marked->at[0])
            return SEVERAL_GROUPS;
    return marked->at[0];
}

/* Appends the item to the list of that name, whose number it returns in `list`. */
static bool append_to(NamedLists *named, SheetEntry name, int32_t item, int32_t *list)
{
    if (!name_index_intern(&named->index, name, list))
        return false;
    if (*list == named->lists.count)
        APPEND(named->lists, (Indices){0});
    APPEND(named->lists.at[*list], item);
    return true;
}

static bool is_mark(SheetEntry entry)
{
    return numeral_parse(entry, &(Numeral){0}) || entry_is_among(entry, "yes|no|true|false");
}

const char *amount_parse(SheetEntry entry, double *amount)
{
    Numeral numeral;
    if (!numeral_parse(entry, &numeral) || !isfinite(numeral.value))
        return "is not a number";
    if (numeral.ambiguous && numeral.mark == ',')
        return "is ambiguous: write it without a mark for thousands, or with a decimal point";
    *amount = numeral.value;
    return numeral.value < 0 ? "is negative" : NULL;
}

/* Puts the subject into the group that an entry under this heading names. */
static bool groups_join(Groups *groups, int32_t subject, SheetEntry heading, SheetEntry entry)
{
    char marked[2 * sizeof(Excerpt)];
    const bool needs_heading = heading.length > 0 && is_mark(entry);
    SheetEntry name = entry;
    if (needs_heading) {
        snprintf(marked, sizeof marked, "%s %s", excerpt_of(heading).text, excerpt_of(entry).text);
        name = entry_of(marked);
    }
    if (name_index_find_name(groups->subjects, name) >= 0)
        return FAIL("\"%s\" names both a group and one of the %ss: rename the group",
                    excerpt_of(name).text, groups->subjects->noun);
    int32_t group, list;
    if (!append_to(&groups->groups, name, subject, &group) ||
        (needs_heading && !append_to(&groups->marks, entry, group, &list)))
        return false;
    if (heading.length == 0)
        return true;
    GroupEntry kept = {subject};
    kept.fault = amount_parse(entry, &kept.amount);
    if (!append_to(&groups->columns, heading, group, &kept.column))
        return false;
    APPEND(groups->entries, kept);
    return true;
}

static bool read_row(Groups *groups, Sheet *sheet, const Header *header, const Headings *headings,
                     Role role)
{
    const SheetEntry name = role_entry(sheet, header, role);
    const int32_t subject = name_index_find(groups->subjects, name);
    if (subject < 0)
        return refuse_unknown_name(groups->subjects, name);
    for (int32_t column = 0; column < sheet->row.used; column++) {
        const SheetEntry heading = heading_at(sheet, header, column),
                         entry = row_entry(&sheet->row, column);
        const bool is_row_number = column < header->column[role] && heading.length == 0;
        if (!header_uses(header, column) && !is_row_number && !means_nothing(entry) &&
            !headings_ignore(headings, heading, column) &&
            !groups_join(groups, subject, heading, entry))
            return false;
    }
    return true;
}

/* One way to read a file: as groups of agents, of tasks or of rounds. */
typedef struct {
    Role role;
    Groups *groups;
    Header header;
    int64_t merit;
} Reading;

/* A column of known names counts most, then the word agent, task or round, and then being left. */
static Reading reading_as(RapBuilder *builder, const Sheet *sheet, Role role, Groups *groups)
{
    const Headings *headings = &builder->settings->headings;
    Reading reading = {role, groups, header_find(sheet, headings, WITH(role), &builder->known)};
    Header *header = &reading.header;
    header_match_cells(sheet, headings, role, groups->subjects, header);
    const int32_t column = header->column[role];
    const bool is_exact = header->fit[role] >= FITS_EXACTLY;
    const bool is_known = (is_exact && column == 0) || header->surname >= 0 ||
                          count_known(sheet, header->row, column, groups->subjects) > 0;
    reading.merit =
        column < 0 ? 0 : (1 + 2 * is_known + is_exact) * (int64_t)MAX_ROW_ENTRIES - column;
    header->rival[role] = -1;
    return reading;
}

/* A misspelt group has one member, whom the right group then lacks. */
static void notice_typos(RapBuilder *builder, const Sheet *sheet, const NamedLists *groups,
                         int32_t first_new)
{
    enum { MOST_COMPARISONS = 50000 };
    const NameIndex *index = &groups->index;
    for (int32_t lone = first_new, budget = MOST_COMPARISONS; lone < index->count; lone++)
        for (int32_t other = 0;
             groups->lists.at[lone].count == 1 && other < index->count && budget-- > 0; other++)
            if (groups->lists.at[other].count > 1 &&
                spelling_is_typo(names_at(&index->keys, lone), names_at(&index->keys, other)))
                notice_add(builder->notices,
                           "%s: \"%s\" and \"%s\" were read as two groups; is the first a slip?",
                           sheet->name, excerpt_of(entry_of(names_at(&index->names, lone))).text,
                           excerpt_of(entry_of(names_at(&index->names, other))).text);
}

static bool read_rows(RapBuilder *builder, Sheet *sheet, ShapeGroups *all)
{
    const Reading readings[] = {reading_as(builder, sheet, ROLE_AGENT, &all->agents),
                                reading_as(builder, sheet, ROLE_TASK, &all->tasks),
                                reading_as(builder, sheet, ROLE_ROUND, &all->rounds)};
    const Reading *best = readings;
    for (int at = 1; at < COUNT_OF(readings); at++)
        best = readings[at].merit > best->merit ? &readings[at] : best;
    if (best->merit == 0)
        return FAIL("a file of groups begins with a column headed agent, task or round") ||
               FAIL_IN_LINE(sheet, sheet->head.at[0].line);
    const int32_t first_new = best->groups->groups.index.count;
    builder->renamed |= best->header.renamed;
    for (sheet_seek(sheet, best->header.row + 1);
         header_next_row(sheet, &best->header, WITH(best->role));)
        if (!read_row(best->groups, sheet, &best->header, &builder->settings->headings, best->role))
            return FAIL_IN_ROW(sheet);
    notice_typos(builder, sheet, &best->groups->groups, first_new);
    return !sheet->failed;
}

bool groups_read(RapBuilder *builder, const InputFile *input, ShapeGroups *groups)
{
    Sheet sheet;
    bool read =
        input_sheet_open(input, (CsvDialect){0}, &sheet) && read_rows(builder, &sheet, groups);
    sheet_free(&sheet);
    return read;
}
