#include "formats/import/draft.h"

#include <stdarg.h>

void draft_free(Draft *draft)
{
    cast_free(&draft->cast);
    free(draft->runs.at);
    free(draft->tasks.at);
    free(draft->costs.at);
    free(draft->forbidden.at);
    names_free(&draft->described);
    *draft = (Draft){0};
}

void draft_notice(Draft *draft, const char *format, ...)
{
    char text[ERROR_LENGTH];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    names_add(draft->notices, text, field_of(text).length);
}

void draft_place_last_cost(Draft *draft, Cell cell, int64_t line)
{
    CellRun *last = draft->runs.count > 0 ? &draft->runs.at[draft->runs.count - 1] : NULL;
    if (last && last->agent == cell.agent && last->round == cell.round &&
        last->file == draft->file && last->line + last->count == line && last->count < INT32_MAX)
        last->count++;
    else
        APPEND(draft->runs, (CellRun){cell.round, cell.agent, 1, draft->file, draft->tasks.count,
                                      draft->costs.count - 1, line});
    APPEND(draft->tasks, cell.task);
}

void draft_note_header(Draft *draft, const Table *table, const Header *header)
{
    const Row *row = &table->head.at[header->row];
    Bytes unused = {0};
    draft->renamed |= header->renamed;
    for (int32_t column = 0; column < row->used && unused.count < ERROR_LENGTH / 4; column++) {
        Role role = 0;
        while (role < ROLES && header->column[role] != column)
            role++;
        Excerpt heading = excerpt_of(row_field(row, column));
        if (role == ROLES && *heading.text) {
            bytes_append(&unused, ", ", unused.count > 0 ? 2 : 0);
            bytes_append(&unused, heading.text, field_of(heading.text).length);
        }
    }
    if (unused.count > 0)
        draft_notice(draft, "%s: columns not used: %.*s (--columns gives a column its role)",
                     table->name, (int)unused.count, (const char *)unused.at);
    free(unused.at);
}
