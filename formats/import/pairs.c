/* The side files that list pairs: histories, pins and forbidden pairs. */
#include <string.h>

#include "formats/csv/numeral.h"
#include "formats/import/side_files.h"

enum { MOST_NAMED_STRANGERS = 10 };

typedef struct {
    Draft *draft;
    Table table;
    Placements placements;
} PairFile;

/* Without the known headings, the first row is taken for a grid's header. It must not be data. */
static bool check_grid(PairFile *file)
{
    const Header *header = &file->placements.header;
    const Row *top = &file->table.head.at[header->row];
    Cast *cast = &file->draft->cast;
    Field first = row_field(top, 0), second = row_field(top, 1);
    bool is_data = roster_find(&cast->agents, first) >= 0 ||
                   roster_find(&cast->agents, second) >= 0 ||
                   roster_find(&cast->tasks, second) >= 0;
    bool numbers_rounds =
        numeral_is_whole(second, &(int64_t){0}) && roster_find(&cast->agents, first) < 0;
    return header->roles != 0 || !is_data || numbers_rounds ||
           FAIL("it needs a header, such as agent,task or round,agent,task") ||
           FAIL_IN_LINE(&file->table, top->line);
}

static bool open_pairs(Draft *draft, const Sheet *sheet, unsigned needed, PairFile *file)
{
    *file = (PairFile){draft};
    if (!table_open(sheet->name, &sheet->text, (Dialect){0}, &file->table) ||
        !placements_read(&file->table, &draft->settings->headings, needed, &file->placements))
        return false;
    draft->renamed |= file->placements.header.renamed;
    if (!file->placements.is_grid)
        draft_note_header(draft, &file->table, &file->placements.header);
    return !file->placements.is_grid || check_grid(file);
}

static bool close_pairs(PairFile *file, bool read)
{
    free(file->placements.list.at);
    table_free(&file->table);
    return read;
}

/* The members of this year's roster that a history mentions, and its names that are nobody's. */
typedef struct {
    Roster *roster;
    bool *mentioned;
    Roster strangers;
    Ids lines; /* where each stranger first appears */
} Attendance;

static int32_t attend(Attendance *attendance, Field name, int64_t line)
{
    int32_t member = roster_find(attendance->roster, name), stranger;
    if (member >= 0)
        attendance->mentioned[member] = true;
    else if (roster_intern(&attendance->strangers, name, &stranger) &&
             stranger == attendance->lines.count)
        APPEND(attendance->lines, line);
    return member;
}

/* Whether a cell is a list of known names, such as "Eyes, Skin". */
static bool lists_members(Roster *roster, const char *text)
{
    for (int32_t length;; text += length + 1) {
        length = (int32_t)strcspn(text, ",;/|&+\n");
        if (roster_find(roster, field_trimmed((Field){text, length})) < 0)
            return false;
        if (text[length] == '\0')
            return true;
    }
}

static bool refuse_lists(PairFile *file, Attendance *attendance)
{
    const Roster *strangers = &attendance->strangers;
    for (int32_t at = 0; at < strangers->count; at++)
        if (lists_members(attendance->roster, names_at(&strangers->names, at)))
            return FAIL("\"%s\" names several %ss: give each a row of its own",
                        excerpt_of(field_of(names_at(&strangers->names, at))).text,
                        strangers->noun) ||
                   FAIL_IN_LINE(&file->table, attendance->lines.at[at]);
    return true;
}

/* People leave and tasks close, so strangers are passed over with a notice. But a stranger is
 * refused as a slip if it resembles a task, or an agent whom a plain list never mentions. In a
 * schedule a program wrote the names. */
static bool judge_strangers(PairFile *file, Attendance *attendance, bool are_tasks)
{
    const Roster *strangers = &attendance->strangers;
    const char *name = file->table.name;
    bool is_schedule = file->placements.has_rounds;
    for (int32_t at = 0; at < MIN(strangers->count, MOST_NAMED_STRANGERS); at++) {
        Field stranger = field_of(names_at(&strangers->names, at));
        bool slip;
        int32_t nearest = roster_nearest(attendance->roster, stranger, &slip);
        roster_refuse(attendance->roster, stranger);
        if (slip && (are_tasks || (!is_schedule && !attendance->mentioned[nearest])))
            return FAIL("%s: correct it, or if it is another %s, delete its entries",
                        error_reason(), strangers->noun) ||
                   FAIL_IN_LINE(&file->table, attendance->lines.at[at]);
        if (slip)
            draft_notice(file->draft, "%s:%" PRId64 ": passed over: %s", name,
                         attendance->lines.at[at], error_reason());
        else
            draft_notice(file->draft, "%s:%" PRId64 ": passed over: unknown %s \"%s\"", name,
                         attendance->lines.at[at], strangers->noun, excerpt_of(stranger).text);
    }
    if (strangers->count > MOST_NAMED_STRANGERS)
        draft_notice(file->draft, "%s: passed over: %d more unknown %ss", name,
                     strangers->count - MOST_NAMED_STRANGERS, strangers->noun);
    return true;
}

/* Where no task is known, the file is more likely wrong than all the tasks new. */
static bool refuse_foreign_history(PairFile *file, Attendance *tasks)
{
    for (int32_t task = 0; task < tasks->roster->count; task++)
        if (tasks->mentioned[task])
            return true;
    if (tasks->strangers.count == 0)
        return true;
    roster_refuse(tasks->roster, field_of(names_at(&tasks->strangers.names, 0)));
    return FAIL("%s, and no other task of this history is known either", error_reason()) ||
           FAIL_IN_LINE(&file->table, tasks->lines.at[0]);
}

static bool add_history(PairFile *file, Rap *rap)
{
    Pool pool = {0};
    Cast *cast = &file->draft->cast;
    Attendance agents = {&cast->agents, NEW(&pool, bool, cast->agents.count), {.noun = "agent"}};
    Attendance tasks = {&cast->tasks, NEW(&pool, bool, cast->tasks.count), {.noun = "task"}};
    bool added = true;
    for (int64_t at = 0; added && at < file->placements.list.count; at++) {
        const Placement *placement = &file->placements.list.at[at];
        if (roster_find(&cast->tasks, placement->task) < 0 && means_no_task(placement->task))
            continue;
        int32_t agent = attend(&agents, placement->agent, placement->line);
        int32_t task = attend(&tasks, placement->task, placement->line);
        if (agent >= 0 && task >= 0)
            APPEND(rap->history, pair_id(&rap->shape, agent, task));
        added = placement->agent.length > 0 || roster_refuse(&cast->agents, placement->agent) ||
                FAIL_IN_LINE(&file->table, placement->line);
    }
    added = added && refuse_lists(file, &agents) && refuse_lists(file, &tasks) &&
            judge_strangers(file, &agents, false) && judge_strangers(file, &tasks, true) &&
            refuse_foreign_history(file, &tasks);
    roster_free(&agents.strangers);
    roster_free(&tasks.strangers);
    free(agents.lines.at);
    free(tasks.lines.at);
    pool_free(&pool);
    return added;
}

bool history_read(Draft *draft, const Sheet *sheet, Rap *rap)
{
    PairFile file;
    return close_pairs(&file, open_pairs(draft, sheet, 0, &file) && add_history(&file, rap));
}

bool pins_read(Draft *draft, const Sheet *sheet, Rap *rap)
{
    PairFile file;
    Cells cells = {0};
    bool read = open_pairs(draft, sheet, rap->shape.rounds > 1 ? WITH(ROLE_ROUND) : 0, &file) &&
                cast_find_cells(&draft->cast, &file.table, &file.placements, &cells);
    for (int64_t at = 0; at < cells.count; at++)
        APPEND(rap->pins, cell_id(&rap->shape, cells.at[at]));
    free(cells.at);
    return close_pairs(&file, read);
}

static bool add_forbidden(Draft *draft, const Placement *placement)
{
    Cast *cast = &draft->cast;
    Cell cell = {EVERY_ROUND, roster_find(&cast->agents, placement->agent),
                 roster_find(&cast->tasks, placement->task)};
    if (cell.agent < 0)
        return roster_refuse(&cast->agents, placement->agent);
    if (cell.task < 0)
        return roster_refuse(&cast->tasks, placement->task);
    if (!find_optional_round(&cast->rounds, placement->round, &cell.round))
        return false;
    APPEND(draft->forbidden, cell);
    return true;
}

bool forbids_read(Draft *draft, const Sheet *sheet)
{
    PairFile file;
    bool read = open_pairs(draft, sheet, WITH(ROLE_TASK), &file);
    for (int64_t at = 0; read && at < file.placements.list.count; at++)
        read = add_forbidden(draft, &file.placements.list.at[at]) ||
               FAIL_IN_LINE(sheet, file.placements.list.at[at].line);
    return close_pairs(&file, read);
}
