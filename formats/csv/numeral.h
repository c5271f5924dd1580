/* Numbers as spreadsheets show them: 1,5 and 1,234.50, 1 234, $12, and with a true minus sign. */
#ifndef FORMATS_CSV_NUMERAL_H
#define FORMATS_CSV_NUMERAL_H

#include "formats/csv/field.h"

typedef struct {
    double value;
    int32_t decimals;  /* the digits after the decimal mark; -1 if there is an exponent */
    char mark;         /* the decimal mark that the text shows or implies: '.', ',' or zero */
    bool doubtful;     /* as 1,234 is: if `mark` groups thousands, it is 1000 times the value */
    uint32_t currency; /* its sign, or zero */
} Numeral;

/* Sets no reason. */
bool numeral_parse(Field field, Numeral *numeral);

/* Whether the field is beyond doubt a whole number. */
bool numeral_is_whole(Field field, int64_t *whole);

#endif
