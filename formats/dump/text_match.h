/* Matches the records of a draft with what they speak of. */
#ifndef FORMATS_DUMP_TEXT_MATCH_H
#define FORMATS_DUMP_TEXT_MATCH_H

#include "formats/dump/text_draft.h"

/* The rows, columns, agents, tasks or rounds that records may speak of. */
typedef struct {
    const Ids *ids; /* null if they are all those below `count` */
    int64_t count;
    bool are_rows;
} Members;

/* Refuses a record by its own first words. */
bool refuse_record(const TextDraft *draft, RecordType type, bool is_row, int64_t id,
                   const char *flaw);

/* -1 if it is not among them. */
int64_t place_among(Members members, int64_t id);

/* Whether records a and b give the same values. */
bool records_agree(const RecordTable *table, int64_t a, int64_t b);

/* Copies the first and second numbers of a type's records to their members' places. */
bool scatter_records(const TextDraft *draft, RecordType type, Members members, double *value,
                     double *other);

/* Once one member has a name, the others go by their numbers. */
bool gather_names(const TextDraft *draft, RecordType type, Members members, Names *names);

#endif
