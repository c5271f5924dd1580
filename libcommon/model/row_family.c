#include "model/row_family.h"

#include <stdio.h>

#include "base/sort.h"
#include "model/rap.h"

void row_family_free(const RowFamily *family)
{
    if (family->methods && family->methods->free && !family->is_borrowed)
        family->methods->free(family->data);
}

static int32_t segment_find(const Segment *segment, int32_t task)
{
    if (!segment->tasks)
        return task < segment->count ? task : -1;
    return indices_find(segment->tasks, segment->count, task);
}

void segments_list_terms(const Segments *segments, int32_t task, Terms *terms)
{
    for (int64_t number = 0; number < segments->count; number++) {
        int32_t at = segment_find(&segments->at[number], task);
        if (at >= 0)
            APPEND(*terms, segment_term(&segments->at[number], at));
    }
}

void rap_index_families(Rap *rap)
{
    enum { FEW_AGENTS = 64 };
    FamilyIndex *index = &rap->family_index;
    index->for_all.count = index->for_few.count = 0;
    for (int32_t number = PAPER_FAMILIES; number < rap->families.count; number++) {
        const RowFamily *family = &rap->families.at[number];
        const Indices *agents = family->rule ? &family->rule->agents->united : NULL;
        if (agents && agents->count <= FEW_AGENTS)
            for (int64_t at = 0; at < agents->count; at++)
                APPEND(index->for_few, agents->at[at] * rap->families.count + number);
        else if (family->rows > 0)
            APPEND(index->for_all, number);
    }
    ids_sort(&index->for_few);
}

static void append_segments(const Rap *rap, int64_t number, int64_t line, Segments *segments)
{
    const RowFamily *family = &rap->families.at[number];
    int64_t at = segments->count;
    family->methods->list_segments(family, rap, (int32_t)(line / rap->shape.agents),
                                   (int32_t)(line % rap->shape.agents), segments);
    for (; at < segments->count; at++)
        segments->at[at].row += family->first_row;
}

/* The two lists are merged, so that the families keep their order. */
void rap_extra_segments(const Rap *rap, int64_t line, Segments *segments)
{
    const Indices *all = &rap->family_index.for_all;
    const Ids *few = &rap->family_index.for_few;
    const int64_t end = rap->families.count, first = line % rap->shape.agents * end;
    segments->count = 0;
    for (int64_t next = 0, at = ids_lower_bound(few->at, few->count, first); next <= all->count;
         next++) {
        const int64_t number = next < all->count ? all->at[next] : end;
        for (; at < few->count && few->at[at] - first < number; at++)
            append_segments(rap, few->at[at] - first, line, segments);
        if (number < end)
            append_segments(rap, number, line, segments);
    }
}

/* The last family whose rows, or columns, begin at or before the id. */
static const RowFamily *family_of(const Rap *rap, bool is_row, int64_t id)
{
    const RowFamily *low = rap->families.at, *high = low + rap->families.count;
    while (high - low > 1) {
        const RowFamily *middle = low + (high - low) / 2;
        if ((is_row ? middle->first_row : middle->first_column) <= id)
            low = middle;
        else
            high = middle;
    }
    return low;
}

const RowFamily *rap_family_of_row(const Rap *rap, int64_t row)
{
    return family_of(rap, true, row);
}

ExtraColumn rap_extra_column(const Rap *rap, int64_t column, Terms *terms)
{
    const RowFamily *family = family_of(rap, false, column);
    Terms unwanted = {0};
    terms = terms ? terms : &unwanted;
    terms->count = 0;
    ExtraColumn extra = family->methods->column(family, rap, column - family->first_column, terms);
    for (int64_t at = 0; at < terms->count; at++)
        terms->at[at].row += family->first_row;
    free(unwanted.at);
    return extra;
}

double rap_extra_column_value(const Rap *rap, int64_t column, const Ids *cells)
{
    const RowFamily *family = family_of(rap, false, column);
    return family->methods->column_value(family, rap, column - family->first_column, cells);
}

void rap_column_terms(const Rap *rap, int64_t column, Terms *terms)
{
    if (column >= shape_cells(&rap->shape)) {
        rap_extra_column(rap, column, terms);
        return;
    }
    Segments segments = {0};
    rap_extra_segments(rap, column / rap->shape.tasks, &segments);
    for (int number = 0; number < PAPER_FAMILIES; number++)
        append_segments(rap, number, column / rap->shape.tasks, &segments);
    terms->count = 0;
    segments_list_terms(&segments, (int32_t)(column % rap->shape.tasks), terms);
    terms_sort(terms);
    free(segments.at);
}

Range rap_row_range(const Rap *rap, int64_t row)
{
    const RowFamily *family = rap_family_of_row(rap, row);
    return family->methods->row_bounds(family, rap, row - family->first_row);
}

ShortName rap_row_name(const Rap *rap, int64_t row)
{
    const RowFamily *family = rap_family_of_row(rap, row);
    return family->methods->row_name(family, rap, row - family->first_row);
}

ShortName rap_column_name(const Rap *rap, int64_t column)
{
    if (column >= shape_cells(&rap->shape)) {
        const RowFamily *family = family_of(rap, false, column);
        return family->methods->column_name(family, rap, column - family->first_column);
    }
    ShortName name;
    Cell cell = cell_of(&rap->shape, column);
    snprintf(name.text, sizeof name.text, "x%d_%d_%d", cell.round + 1, cell.agent + 1,
             cell.task + 1);
    return name;
}

bool cells_hold(const Shape *shape, const Ids *cells, Cell cell)
{
    return ids_find(cells->at, cells->count, cell_id(shape, cell)) >= 0;
}

/* By insertion: a column has few terms, and they come nearly in order. */
void terms_sort(Terms *terms)
{
    for (int64_t next = 1; next < terms->count; next++) {
        Term term = terms->at[next];
        int64_t at = next;
        for (; at > 0 && terms->at[at - 1].row > term.row; at--)
            terms->at[at] = terms->at[at - 1];
        terms->at[at] = term;
    }
}
