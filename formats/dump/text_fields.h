/* Takes the values off a line of rapdump's text. `what` names the value in a refusal. */
#ifndef FORMATS_DUMP_TEXT_FIELDS_H
#define FORMATS_DUMP_TEXT_FIELDS_H

#include "formats/text/scanner.h"
#include "model/shape.h"

bool take_whole(Span *line, const char *what, double least, double most, int64_t *whole);
bool take_choice(Span *line, const char *what, const char *const *words, int count, int *choice);

/* Appends the rest of the line, in which \xHH is a byte. */
bool take_name(Span *line, Names *names);

/* Refuses anything further. */
bool is_at_end(Span line);

/* Reads the round, agent and task that the letters call for, as the mixed-radix digits of an id. */
bool take_indices(Span *line, const Shape *shape, const char *letters, int64_t *id);

static inline bool is_remark(Span first_word)
{
    return first_word.length == 0 || first_word.at[0] == '#';
}

/* Exactly one of the targets is set. */
typedef struct {
    const char *key;
    int32_t *small;
    int64_t *whole;
    double *real;
    bool *flag;
    uint64_t *hexadecimal;
    int *choice; /* among the words */
    const char *const *words;
    int word_count;
    Span given;
} Setting;

#define AMONG(list) .words = (list), .word_count = COUNT_OF(list)

/* Reads every line that is no remark or record. The last setting has no key. */
bool scan_settings(Scanner *scanner, Setting *settings, bool (*is_record)(Span word));

#endif
