/* Reads the file of --capacity: the least and the most agents that a task takes, in one round or in
 * all. */
#include "formats/import/side_files/side_files.h"

#include "formats/import/side_files/capacity_columns.h"
#include "formats/sheet/numeral.h"

static const unsigned needed = WITH(ROLE_TASK);

static bool says_closed(SheetEntry entry)
{
    return reply_of(entry) == REPLY_NO || reply_of(entry) == REPLY_CLOSED;
}

/* "3-5", "3:5" and "3 to 5" give both limits. */
static bool cut_range(SheetEntry entry, SheetEntry *min, SheetEntry *max)
{
    const Words words = words_of(entry);
    if (words.count < 2 || words.at[0].text.text != entry.text)
        return false;
    *min = words.at[0].text;
    *max = words.at[words.count - 1].text;
    const SheetEntry sign = {min->text + min->length,
                             (int32_t)(max->text - min->text) - min->length};
    return max->text + max->length == entry.text + entry.length &&
           entry_is_among(entry_trimmed(sign), "-|:|..|to");
}

bool capacity_parse(const RapBuilder *builder, SheetEntry entry, Role role, Capacity *capacity)
{
    if (role == ROLE_MIN)
        return means_nothing(entry) || count_parse(entry, ROLE_MIN, &capacity->min);
    if (entry.length == 0)
        return FAIL("max is empty: write a number, or inf for no limit");
    SheetEntry min, max;
    if (cut_range(entry, &min, &max) && numeral_is_integer(min, &(int64_t){0}))
        return count_parse(min, ROLE_MIN, &capacity->min) &&
               count_parse(max, ROLE_MAX, &capacity->max);
    if (says_closed(entry))
        capacity->min = capacity->max = 0;
    else if (means_no_limit(entry))
        capacity->max = MAX(builder->known.agents.count, capacity->min);
    else
        return count_parse(entry, ROLE_MAX, &capacity->max);
    return true;
}

/* Under a heading such as "Closed?", yes and no change places. */
static bool read_open(SheetEntry entry, bool is_inverted, bool *is_open)
{
    const Reply answer = reply_of(entry);
    const bool says_yes = answer == REPLY_YES || entry_is_among(entry, "1|x");
    const bool says_no = answer == REPLY_NO || entry_is_among(entry, "0");
    *is_open = entry_is_among(entry, "open") ||
               (answer != REPLY_CLOSED && !(is_inverted ? says_yes : says_no));
    const bool is_clear = is_inverted || !entry_is_among(entry, "x");
    return ((says_yes || says_no) && is_clear) || answer == REPLY_CLOSED || entry.length == 0 ||
           FAIL("\"%s\" is neither open nor closed; --columns ignore=HEADING passes a column over",
                excerpt_of(entry).text);
}

static bool add_capacity(RapBuilder *builder, Capacity capacity)
{
    APPEND(builder->capacities, capacity);
    return capacity.min <= capacity.max ||
           FAIL("min %d is above max %d", capacity.min, capacity.max);
}

/* A round's own entry may be empty or say open, and the row's general limit then holds. A round
 * without places does not inherit the general min. */
static bool add_round(RapBuilder *builder, const SheetRow *row, RoundColumns own,
                      bool has_general_max, Capacity capacity)
{
    const SheetEntry min = row_entry(row, own.min), max = row_entry(row, own.max);
    const bool inherits =
        own.max < 0 || (has_general_max && max.length == 0) || reply_of(max) == REPLY_YES;
    capacity.round = own.round;
    if (!inherits && !capacity_parse(builder, max, ROLE_MAX, &capacity))
        return false;
    capacity.min = capacity.max == 0 ? 0 : capacity.min;
    return (says_closed(max) || capacity_parse(builder, min, ROLE_MIN, &capacity)) &&
           add_capacity(builder, capacity);
}

static bool read_limits(RapBuilder *builder, Sheet *sheet, const CapacityColumns *columns,
                        Capacity capacity)
{
    const Header *header = &columns->header;
    const bool has_max = header->column[ROLE_MAX] >= 0;
    bool is_open;
    if (!read_open(role_entry(sheet, header, ROLE_OPEN), columns->asks_if_closed, &is_open))
        return false;
    if (!is_open) {
        capacity.min = capacity.max = 0;
        return add_capacity(builder, capacity);
    }
    if (!capacity_parse(builder, role_entry(sheet, header, ROLE_MIN), ROLE_MIN, &capacity) ||
        (has_max &&
         !capacity_parse(builder, role_entry(sheet, header, ROLE_MAX), ROLE_MAX, &capacity)))
        return false;
    for (int64_t at = 0; at < columns->of_round.count; at++)
        if (!add_round(builder, &sheet->row, columns->of_round.at[at], has_max, capacity))
            return false;
    return (!has_max && columns->of_round.count > 0) || add_capacity(builder, capacity);
}

/* Costs in the long layout need not mention every task, whereas a matrix does. So this file may add
 * tasks if the costs are in the long layout and it lists all of their tasks. find_task still
 * refuses a new name that looks like a typo. Ranked choices have been checked against this file
 * already, so it may add any task to those. */
static bool may_add_tasks(RapBuilder *builder, Sheet *sheet, const Header *header)
{
    Pool pool = {0};
    NameIndex *tasks = &builder->known.tasks;
    bool *listed = NEW(&pool, bool, tasks->count);
    int32_t count = 0;
    while (header_next_row(sheet, header, needed)) {
        int32_t task = name_index_find(tasks, role_entry(sheet, header, ROLE_TASK));
        if (task >= 0 && !listed[task]) {
            listed[task] = true;
            count++;
        }
    }
    pool_free(&pool);
    sheet_seek(sheet, header->row + 1);
    return builder->layout == COSTS_CHOICES ||
           (builder->layout == COSTS_LONG && count == tasks->count);
}

static bool find_task(RapBuilder *builder, const Sheet *sheet, SheetEntry name, bool may_add,
                      int32_t *task)
{
    NameIndex *tasks = &builder->known.tasks;
    bool typo = false;
    *task = name_index_find(tasks, name);
    if (*task >= 0)
        return true;
    if (builder->layout == COSTS_MATRIX && builder->known.agents.names.count > 0 &&
        name_index_find(&builder->known.agents, name) >= 0)
        return FAIL(
            "unknown task \"%s\": it names a row of the costs, but a matrix has a row for each "
            "agent and a column for each task",
            excerpt_of(name).text);
    if (!check_no_total(name, "task"))
        return false;
    name_index_nearest(tasks, name, &typo);
    if (!may_add || (typo && builder->layout != COSTS_CHOICES) || name.length == 0)
        return refuse_unknown_name(tasks, name);
    notice_add(builder->notices, "%s:%" PRId64 ": task \"%s\" has no costs, so %s", sheet->name,
               sheet->row.line, excerpt_of(name).text,
               builder->settings->missing == INFINITY ? "nobody can take it without --missing COST"
                                                      : "all its cells cost what --missing says");
    return name_index_intern(tasks, name, task);
}

static bool read_rows(RapBuilder *builder, const InputFile *input, Sheet *sheet,
                      const CapacityColumns *columns)
{
    const ImportSettings *settings = builder->settings;
    const Header *header = &columns->header;
    const bool may_add = may_add_tasks(builder, sheet, header);
    while (!sheet->failed && header_next_row(sheet, header, needed)) {
        Capacity capacity = {.min = settings->task_min,
                             .max = settings->task_max,
                             .input = input,
                             .line = sheet->row.line};
        if (!find_task(builder, sheet, role_entry(sheet, header, ROLE_TASK), may_add,
                       &capacity.task) ||
            !find_optional_round(&builder->known.rounds, role_entry(sheet, header, ROLE_ROUND),
                                 &capacity.round) ||
            !read_limits(builder, sheet, columns, capacity))
            return FAIL_IN_ROW(sheet);
    }
    return !sheet->failed;
}

bool capacities_read(RapBuilder *builder, const InputFile *input)
{
    Sheet sheet;
    CapacityColumns columns = {0};
    bool read = input_sheet_open(input, (CsvDialect){0}, &sheet) &&
                capacity_columns_find(builder, &sheet, &columns) &&
                read_rows(builder, input, &sheet, &columns);
    free(columns.of_round.at);
    sheet_free(&sheet);
    return read;
}
