#include "formats/csv/numeral.h"
#include "formats/import/side_files.h"

static const unsigned needed = WITH(ROLE_TASK) | WITH(ROLE_MAX);

static bool read_count(const Table *table, const Header *header, Role role, int32_t *count)
{
    Field field = role_field(table, header, role);
    int64_t whole;
    if (!numeral_is_whole(field, &whole) || whole < 0 || whole > MAX_CAPACITY)
        return FAIL("%s \"%s\" is not a whole number from 0 to %d", role_word(role),
                    excerpt_of(field).text, MAX_CAPACITY);
    *count = (int32_t)whole;
    return true;
}

static bool read_range(const Draft *draft, const Table *table, const Header *header,
                       Capacity *capacity)
{
    Field min = role_field(table, header, ROLE_MIN), max = role_field(table, header, ROLE_MAX);
    if (min.length > 0 && !field_is_among(min, "-|na|n/a|nan") &&
        !read_count(table, header, ROLE_MIN, &capacity->min))
        return false;
    if (max.length == 0)
        return FAIL("max is empty: write a number, or inf for no limit");
    if (field_is_among(max, "inf|infinity|∞|unlimited"))
        capacity->max = MAX(draft->cast.agents.count, capacity->min);
    else if (!read_count(table, header, ROLE_MAX, &capacity->max))
        return false;
    return capacity->min <= capacity->max ||
           FAIL("min %d is above max %d", capacity->min, capacity->max);
}

/* A list of wishes need not mention every task, whereas a matrix does. So a name is a further task
 * if the costs are a list, this file has all of their tasks, and the name is like none of them. */
static bool may_add_tasks(Draft *draft, Table *table, const Header *header)
{
    Pool pool = {0};
    Roster *tasks = &draft->cast.tasks;
    bool *listed = NEW(&pool, bool, tasks->count);
    int32_t count = 0;
    while (header_next_row(table, header, needed)) {
        int32_t task = roster_find(tasks, role_field(table, header, ROLE_TASK));
        if (task >= 0 && !listed[task]) {
            listed[task] = true;
            count++;
        }
    }
    pool_free(&pool);
    table_seek(table, header->row + 1);
    return draft->layout == COSTS_LONG && count == tasks->count;
}

static bool find_task(Draft *draft, const Table *table, Field name, bool may_add, int32_t *task)
{
    Roster *tasks = &draft->cast.tasks;
    bool slip = false;
    *task = roster_find(tasks, name);
    if (*task >= 0)
        return true;
    roster_nearest(tasks, name, &slip);
    if (!may_add || slip || name.length == 0 || is_summary(name))
        return roster_refuse(tasks, name);
    draft_notice(draft, "%s:%" PRId64 ": task \"%s\" has no costs, so %s", table->name,
                 table->row.line, excerpt_of(name).text,
                 draft->settings->missing == INFINITY ? "nobody can take it without --missing COST"
                                                      : "all its cells cost what --missing says");
    return roster_intern(tasks, name, task);
}

static bool read_rows(Draft *draft, const Sheet *sheet, Table *table, Capacities *capacities)
{
    const Headings *headings = &draft->settings->headings;
    Header header = header_find(table, headings, needed | WITH(ROLE_MIN) | WITH(ROLE_ROUND));
    if (!header_require(table, headings, &header, needed))
        return false;
    draft_note_header(draft, table, &header);
    bool may_add = may_add_tasks(draft, table, &header);
    while (!table->failed && header_next_row(table, &header, needed)) {
        Capacity capacity = {
            .min = draft->settings->task_min, .sheet = sheet, .line = table->row.line};
        if (!find_task(draft, table, role_field(table, &header, ROLE_TASK), may_add,
                       &capacity.task) ||
            !find_optional_round(&draft->cast.rounds, role_field(table, &header, ROLE_ROUND),
                                 &capacity.round) ||
            !read_range(draft, table, &header, &capacity))
            return FAIL_IN_ROW(table);
        APPEND(*capacities, capacity);
    }
    return !table->failed;
}

bool capacities_read(Draft *draft, const Sheet *sheet, Capacities *capacities)
{
    Table table;
    bool read = table_open(sheet->name, &sheet->text, (Dialect){0}, &table) &&
                read_rows(draft, sheet, &table, capacities);
    table_free(&table);
    return read;
}

/* `given` is by (round + 1) * tasks + task, so that EVERY_ROUND comes first. */
static bool index_capacities(const Capacities *capacities, const Shape *shape,
                             const Capacity **given)
{
    for (int64_t at = 0; at < capacities->count; at++) {
        const Capacity *capacity = &capacities->at[at];
        const Capacity **slot = &given[(capacity->round + 1) * shape->tasks + capacity->task];
        if (*slot && ((*slot)->min != capacity->min || (*slot)->max != capacity->max))
            return FAIL("task \"%s\" is repeated with another capacity than at %s:%" PRId64,
                        LABEL(&shape->task_names, capacity->task), (*slot)->sheet->name,
                        (*slot)->line) ||
                   FAIL_IN_LINE(capacity->sheet, capacity->line);
        *slot = capacity;
    }
    return true;
}

bool capacities_apply(Draft *draft, const Capacities *capacities, Rap *rap)
{
    const Shape *shape = &rap->shape;
    const ImportSettings *settings = draft->settings;
    const Capacity usual = {.min = settings->task_min, .max = settings->task_max};
    Pool pool = {0};
    const Capacity **given = NEW(&pool, const Capacity *, (shape->rounds + 1) * shape->tasks);
    bool indexed = index_capacities(capacities, shape, given);
    int32_t unlisted = -1;
    for (int32_t at = 0; at < shape->rounds * shape->tasks; at++) {
        const Capacity *own = given[shape->tasks + at], *general = given[at % shape->tasks];
        const Capacity *capacity = own ? own : general ? general : &usual;
        rap->task_min[at] = capacity->min;
        rap->task_max[at] = capacity->max;
        unlisted = unlisted < 0 && capacity == &usual ? at : unlisted;
    }
    if (unlisted >= 0 && settings->capacities.count > 0)
        draft_notice(draft, "where no capacity is listed, as for %s in round %s, it is %d to %d",
                     excerpt_of(field_of(LABEL(&shape->task_names, unlisted % shape->tasks))).text,
                     excerpt_of(field_of(LABEL(&shape->round_names, unlisted / shape->tasks))).text,
                     usual.min, usual.max);
    pool_free(&pool);
    return indexed;
}
