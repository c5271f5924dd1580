#include "model/tally.h"

#include "base/sort.h"

void tally_add(Tally *tally, int64_t row, int32_t member)
{
    APPEND(tally->all_rows, row);
    APPEND(tally->all_members, member);
}

bool tally_next(Tally *tally)
{
    const Ids *rows = &tally->all_rows;
    if (tally->next == rows->count) {
        free(rows->at);
        free(tally->all_members.at);
        free(tally->members.at);
        pool_free(&tally->pool);
        return false;
    }
    if (!tally->order)
        tally->order = order_by_id(&tally->pool, rows->at, (int32_t)rows->count);
    tally->row = rows->at[tally->order[tally->next]];
    tally->members.count = 0;
    while (tally->next < rows->count && rows->at[tally->order[tally->next]] == tally->row)
        APPEND(tally->members, tally->all_members.at[tally->order[tally->next++]]);
    return true;
}
