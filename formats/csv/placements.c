#include "formats/csv/placements.h"

static const unsigned pair_roles = WITH(ROLE_AGENT) | WITH(ROLE_TASK);

bool means_no_task(Field task)
{
    return task.length == 0 || field_is_among(task, "-|na|n/a|nan");
}

static bool read_long(Table *table, const Headings *headings, unsigned needed,
                      Placements *placements)
{
    const Header *header = &placements->header;
    placements->has_rounds = header->column[ROLE_ROUND] >= 0;
    if (!header_require(table, headings, header, needed))
        return false;
    while (header_next_row(table, header, needed))
        APPEND(placements->list,
               (Placement){role_field(table, header, ROLE_ROUND),
                           role_field(table, header, ROLE_AGENT),
                           role_field(table, header, ROLE_TASK),
                           role_field(table, header, ROLE_COST), table->row.line});
    return !table->failed;
}

/* Without the heading "agent": the first row that is as wide as the next, and not a lone title. */
static bool find_grid_header(const Table *table, Header *header)
{
    for (int64_t number = 0; number < table->head.count; number++) {
        const Row *row = &table->head.at[number];
        if (row->used < 2 || (row_filled(row) == 1 && row_field(row, 0).length > 0) ||
            (number + 1 < table->head.count && row->used < row[1].used))
            continue;
        header->row = number;
        header->column[ROLE_AGENT] = 0;
        return true;
    }
    return FAIL("%s: it has neither the header round,agent,task nor a column for each round",
                table->name);
}

static bool read_grid(Table *table, Placements *placements)
{
    Header *header = &placements->header;
    placements->is_grid = placements->has_rounds = true;
    bool headed = header->column[ROLE_AGENT] >= 0 && row_filled(&table->head.at[header->row]) > 1;
    if (!headed && !find_grid_header(table, header))
        return false;
    const Row *top = &table->head.at[header->row], *row = &table->row;
    const int32_t first = row_field(top, 0).length == 0; /* R and pandas number the rows there */
    table_seek(table, header->row + 1);
    while (header_next_row(table, header, 0)) {
        int32_t end = MAX(row->used, MIN((int32_t)row->fields.count, top->used));
        for (int32_t column = first; column < end; column++)
            if (column != header->column[ROLE_AGENT] &&
                (row_field(top, column).length > 0 || row_field(row, column).length > 0))
                APPEND(placements->list,
                       (Placement){row_field(top, column), role_field(table, header, ROLE_AGENT),
                                   row_field(row, column), field_of(""), row->line});
    }
    return !table->failed;
}

bool placements_read(Table *table, const Headings *headings, unsigned needed,
                     Placements *placements)
{
    unsigned wanted = pair_roles | WITH(ROLE_ROUND) | WITH(ROLE_COST);
    *placements = (Placements){.header = header_find(table, headings, wanted)};
    bool is_long =
        needed & WITH(ROLE_TASK) || (placements->header.roles & ~WITH(ROLE_AGENT) &&
                                     row_filled(&table->head.at[placements->header.row]) > 1);
    return is_long ? read_long(table, headings, needed | pair_roles, placements)
                   : read_grid(table, placements);
}
