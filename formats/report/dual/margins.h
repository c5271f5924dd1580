/* What the tables of a dual share. */
#ifndef FORMATS_REPORT_DUAL_MARGINS_H
#define FORMATS_REPORT_DUAL_MARGINS_H

#include "formats/report/document/table.h"
#include "plan/sensitivity/lp_sensitivity.h"

/* A number that is free of noise; an empty cell for NAN. */
static inline TableCell *table_real(Table *table, double value)
{
    return isnan(value) ? table_figure(table, "%s", "")
                        : table_number(table, number_rounded(value, 15));
}

/* A maximisation's prices and costs change sign, and its sides do not. */
static inline Margin margin_in_users_sense(bool maximize, bool is_column, Margin margin)
{
    margin.price = in_users_sense(maximize, margin.price);
    if (!maximize || !is_column)
        return margin;
    return (Margin){margin.value, margin.price, 0 - margin.datum, 0 - margin.high, 0 - margin.low};
}

#endif
