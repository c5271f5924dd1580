#include "formats/import/stripe.h"

#include "base/sort.h"
#include "formats/csv/numeral.h"

enum { FAR_ABOVE = 10 };

static Stripe stripe_of(CostParser *parser, const Field *fields, int64_t length)
{
    Stripe stripe = {length, .quoted = length > 0, .consecutive = true, .ascending = true};
    Ids numbers = {0};
    for (int64_t at = 0, number; at < length; at++) {
        stripe.holding[cost_parser_content(parser, fields[at])]++;
        stripe.quoted &= fields[at].quoted;
        Numeral numeral;
        if (numeral_parse(fields[at], &numeral)) {
            stripe.ascending &= numeral.value >= stripe.greatest;
            stripe.greatest = MAX(stripe.greatest, numeral.value);
        }
        if (numbers.count == at && numeral_is_whole(fields[at], &number)) {
            APPEND(numbers, number);
            stripe.consecutive &= number == numbers.at[0] + at;
        }
    }
    ids_sort_unique(&numbers);
    stripe.distinct = numbers.count > 0 && numbers.count == length;
    stripe.consecutive &= stripe.distinct;
    stripe.least = stripe.distinct ? numbers.at[0] : 0;
    free(numbers.at);
    return stripe;
}

Stripe stripe_along(CostParser *parser, const Row *row, int32_t first_column)
{
    first_column = MIN(first_column, row->used);
    return stripe_of(parser, row->fields.at + first_column, row->used - first_column);
}

Stripe stripe_down(CostParser *parser, int64_t first_row, int32_t column)
{
    LIST(Field) fields = {0};
    for (int64_t row = first_row; row < parser->table->head.count; row++)
        APPEND(fields, row_field(&parser->table->head.at[row], column));
    Stripe stripe = stripe_of(parser, fields.at, fields.count);
    free(fields.at);
    return stripe;
}

bool stripe_stands_apart(const Stripe *stripe, const Table *table, int64_t first_row,
                         int32_t first_column)
{
    double limit = (double)stripe->least / (stripe->consecutive ? 2 : FAR_ABOVE);
    bool apart = stripe->distinct && stripe->length >= 3 && stripe->least > FAR_ABOVE;
    for (int64_t number = first_row; apart && number < table->head.count; number++) {
        const Row *row = &table->head.at[number];
        Numeral numeral;
        for (int32_t column = first_column; apart && column < row->used; column++)
            apart = !numeral_parse(row_field(row, column), &numeral) || fabs(numeral.value) < limit;
    }
    return apart;
}
