/* Parses numbers as spreadsheets show them: 1,5 and 1,234.50, 1 234, $12, and with a Unicode
 * minus. */
#ifndef FORMATS_SHEET_NUMERAL_H
#define FORMATS_SHEET_NUMERAL_H

#include "formats/sheet/entry.h"

typedef struct {
    double value;
    int32_t decimals;  /* the digits after the decimal mark; -1 if there is an exponent */
    char mark;         /* the decimal mark that the text shows or implies: '.', ',' or zero */
    bool ambiguous;    /* as 1,234 is: if `mark` groups thousands, it is 1000 times the value */
    uint32_t currency; /* its sign, or zero */
} Numeral;

/* Returns false, and records no error, if the entry is no number. */
bool numeral_parse(SheetEntry entry, Numeral *numeral);

/* Whether the entry is a whole number under either decimal mark. */
bool numeral_is_integer(SheetEntry entry, int64_t *whole);

#endif
