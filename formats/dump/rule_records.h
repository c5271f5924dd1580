/* An instance's rules as records of rapdump's text, both ways. All numbers count from 1.
 *
 *   selection S SETS          member S SET MEMBER          set-name S SET NAME
 *   weighting W SELECTOR DECIMALS                          weighs W MEMBER UNITS
 *   rule R KIND AGENTS TASKS ROUNDS THEN MIN MAX PENALTY LINE
 *   rule-file R NAME          rule-words R TEXT            rule-weighting R W */
#ifndef FORMATS_DUMP_RULE_RECORDS_H
#define FORMATS_DUMP_RULE_RECORDS_H

#include "formats/dump/records.h"
#include "formats/text/scanner.h"
#include "rules/rules.h"

void rule_records_write(RecordWriter *records, const Rules *rules);

bool is_rule_record(Span first_word);

/* Reads the rules from the whole text, and passes over its other lines. */
bool rule_records_read(const char *name, const Bytes *text, const Shape *shape, Rules *rules);

#endif
