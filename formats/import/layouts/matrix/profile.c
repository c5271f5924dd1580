#include "formats/import/layouts/matrix/profile.h"

#include "base/sort.h"
#include "formats/sheet/numeral.h"

enum { FAR_ABOVE = 10 };

static Profile profile_of_entries(CostParser *parser, const SheetEntry *entries, int64_t length)
{
    Profile profile = {length, .quoted = length > 0, .consecutive = true, .ascending = true};
    Ids numbers = {0};
    for (int64_t at = 0, number; at < length; at++) {
        profile.holding[cost_parser_classify(parser, entries[at])]++;
        profile.quoted &= entries[at].quoted;
        Numeral numeral;
        if (numeral_parse(entries[at], &numeral)) {
            profile.ascending &= numeral.value >= profile.greatest;
            profile.greatest = MAX(profile.greatest, numeral.value);
        }
        if (numbers.count == at && numeral_is_integer(entries[at], &number)) {
            APPEND(numbers, number);
            profile.consecutive &= number == numbers.at[0] + at;
        }
    }
    ids_sort_unique(&numbers);
    profile.distinct = numbers.count > 0 && numbers.count == length;
    profile.consecutive &= profile.distinct;
    profile.least = profile.distinct ? numbers.at[0] : 0;
    free(numbers.at);
    return profile;
}

Profile profile_of_row(CostParser *parser, const SheetRow *row, int32_t first_column)
{
    first_column = MIN(first_column, row->used);
    return profile_of_entries(parser, row->entries.at + first_column, row->used - first_column);
}

Profile profile_of_column(CostParser *parser, int64_t first_row, int32_t column)
{
    LIST(SheetEntry) entries = {0};
    for (int64_t row = first_row; row < parser->sheet->head.count; row++)
        APPEND(entries, row_entry(&parser->sheet->head.at[row], column));
    Profile profile = profile_of_entries(parser, entries.at, entries.count);
    free(entries.at);
    return profile;
}

bool profile_looks_like_ids(const Profile *profile, const Sheet *sheet, int64_t first_row,
                            int32_t first_column)
{
    double limit = (double)profile->least / (profile->consecutive ? 2 : FAR_ABOVE);
    bool like_ids = profile->distinct && profile->length >= 3 && profile->least > FAR_ABOVE;
    for (int64_t number = first_row; like_ids && number < sheet->head.count; number++) {
        const SheetRow *row = &sheet->head.at[number];
        Numeral numeral;
        for (int32_t column = first_column; like_ids && column < row->used; column++)
            like_ids =
                !numeral_parse(row_entry(row, column), &numeral) || fabs(numeral.value) < limit;
    }
    return like_ids;
}
