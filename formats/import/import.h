/* From tables of costs, and side files with the rules, to an instance. See docs/csv.md. */
#ifndef FORMATS_IMPORT_IMPORT_H
#define FORMATS_IMPORT_IMPORT_H

#include "formats/csv/header.h"
#include "model/instance.h"

enum { MAX_CAPACITY = 1000000000 };

/* A file's text, as text_decode leaves it. */
typedef struct {
    const char *name;
    Bytes text;
    bool encoding_is_guessed;
} Sheet;
typedef LIST(Sheet) Sheets;

typedef enum {
    COSTS_CSV, /* either of the next two */
    COSTS_MATRIX,
    COSTS_LONG,
    COSTS_ORLIB, /* likewise */
    COSTS_ORLIB_DENSE,
    COSTS_ORLIB_SPARSE
} CostLayout;

typedef enum { RULING_AUTO, RULING_YES, RULING_NO } Ruling;

/* A word that stands for a cost, or with INFINITY for a forbidden cell. */
typedef struct {
    Field word;
    double cost;
} WordCost;
typedef LIST(WordCost) WordCosts;

typedef struct {
    /* How to read the costs. The headings also hold for the side files. */
    CostLayout layout;
    Dialect dialect;
    Ruling header, name_column;
    char decimal_mark; /* zero to find it */
    Headings headings;
    WordCosts words;

    /* The model. */
    int32_t rounds; /* zero for as many as the files have */
    double missing; /* the cost of an empty or unlisted cell; INFINITY forbids it */
    int32_t task_min, task_max, max_repeats;
    bool maximize, allow_idle;
    Sheets capacities, histories, pins, forbids;
} ImportSettings;

/* Nothing said: every form is found from the files, and the model is the paper's. */
ImportSettings import_defaults(void);
void import_settings_free(ImportSettings *settings);
void sheets_free(Sheets *sheets);

/* Reads `yes=1,conflict=forbidden`. The words point into the text. */
bool word_costs_parse(const char *text, WordCosts *words);

/* Whether the text begins as OR-Library's files do: n, and then nothing but numbers. */
bool looks_like_orlib(const Bytes *text);

/* Appends to `notices` what was understood, and what was passed over, a line each. The reason names
 * the place. Free the instance in any case. */
bool import_rap(const Sheets *costs, const ImportSettings *settings, Instance *instance,
                Names *notices);

#endif
