/* The one option parser. Parsing and --help both come from a table. */
#ifndef TOOLS_CLI_OPTIONS_H
#define TOOLS_CLI_OPTIONS_H

#include <stdbool.h>
#include <stdio.h>

#include "base/memory.h"

typedef LIST(const char *) Texts;

/* A table ends with {0}. Exactly one of the targets is set, and it gives the option's type. */
typedef struct {
    const char *name;     /* with its dashes */
    const char *argument; /* its name in the help, or for a choice the words: "long|grid" */
    const char *help;

    bool *flag;
    int64_t *integer; /* from least to most */
    double *real;     /* from least to most */
    uint64_t *word;   /* any 64 bits, in decimal */
    int64_t *size;    /* bytes, with an optional K, M, G or T */
    int *choice;      /* the word's place, from 0 */
    const char **text;
    Texts *texts; /* the option may be repeated */

    double least, most;
    bool required;
} Option;

/* Takes `--name value`, `--name=value`, `-n value` and `-nvalue`, among the operands, up to `--`.
 * `tables` ends with a null. */
bool options_parse(const Option *const *tables, int argc, char **argv, Texts *operands);
void options_print(FILE *stream, const Option *table);

/* The word at a place among "a|b|c". */
typedef struct {
    char text[32];
} ChoiceWord;
ChoiceWord choice_word(const char *words, int place);

#endif
