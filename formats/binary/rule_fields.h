/* The fields that hold an instance's rules. They are required chunks, so a reader that does not
 * know them refuses the file; an instance without rules has none, and one without weights none of
 * the last four. */
#ifndef FORMATS_BINARY_RULE_FIELDS_H
#define FORMATS_BINARY_RULE_FIELDS_H

#include "formats/binary/field.h"

#define RULE_TAGS "USIZ SSET SLEN SMEM UDEF UPEN UTXT WSIZ WDEF WVAL UWGT "

void rules_write(Writer *writer, const Rules *rules);
bool rules_read(const Container *container, const Shape *shape, Rules *rules);

#endif
