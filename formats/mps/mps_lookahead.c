/* Nearly all of a large MPS file is records of a column's name with one or two pairs of a row and a
 * number. The text ahead is cut into chunks, in which threads split those records, look up the rows
 * and convert the numbers. One thread then adds the results to the model, in the file's order. Any
 * other line is left to mps_read.c, which therefore words every message. */
#include "formats/mps/mps_lookahead.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/threads.h"
#include "formats/binary/endian.h"

/* Words are read eight bytes at a time, so the text's last few are in no chunk. */
enum { CHUNK_BYTES = 1 << 16, WORD_BYTES = 8 };

/* The top bit of each of the next eight bytes that is no blank. */
static inline uint64_t letters_at(const char *at)
{
    const uint64_t ones = 0x0101010101010101U, bytes = load_word((const uint8_t *)at, WORD_BYTES);
    return (((bytes & 0x7F * ones) + (0x7F - ' ') * ones) | bytes) & 0x80 * ones;
}

/* The first byte that is a blank, or the first that is none. There must be one. */
static inline const char *first_of(const char *at, bool blank)
{
    const uint64_t flip = blank ? 0x8080808080808080U : 0;
    while (letters_at(at) == flip)
        at += WORD_BYTES;
    return at + __builtin_ctzll(letters_at(at) ^ flip) / 8;
}

/* For a line that has more words, and a line end after them. */
static inline Span next_word(const char **at)
{
    const char *word = first_of(*at, false);
    *at = first_of(word, true);
    return (Span){word, *at - word};
}

/* Adds the pairs from `at` on to the run, and returns whether they are ordinary. */
static bool add_pairs(const MpsModel *model, const char *at, const char *end, int32_t *row,
                      ColumnRun *run, MatrixEntry *entries)
{
    for (int pair = 0; pair < 2 && at < end; pair++) {
        const Span name = next_word(&at);
        if (at == end || name.at[0] == '\'')
            return false;
        const Span number = next_word(&at);
        double value;
        *row = mps_find_row(model, name, *row);
        if (*row < 0 || !number_parse(number.at, number.length, &value) || !isfinite(value) ||
            (*row == model->objective && run->has_cost))
            return false;
        if (*row == model->objective) {
            run->has_cost = true;
            run->cost = value;
        } else if (model->rows.at[*row].place >= 0) {
            entries[run->end_entry++] = (MatrixEntry){model->rows.at[*row].place, 0, value};
        }
    }
    return at == end;
}

/* A line at the margin may be a heading, unless its first word is not written like one. */
static bool may_be_ordinary(Span line, Span name)
{
    bool has_only_letters = name.at == line.at;
    for (int64_t at = 0; has_only_letters && at < name.length; at++)
        has_only_letters = name.at[at] >= 'A';
    return !has_only_letters && line.at[0] != '*' && name.length <= MAX_NAME_BYTES &&
           name.at + name.length < line.at + line.length;
}

static bool continues(const ColumnRun *run, Span line, Span name)
{
    return run->text.at + run->text.length == line.at && run->name.length == name.length &&
           memcmp(run->name.at, name.at, (size_t)name.length) == 0;
}

static bool read_chunk(void *context, int64_t number, int thread)
{
    (void)thread;
    Lookahead *lookahead = context;
    Chunk chunk = lookahead->chunks[number];
    chunk.runs.count = chunk.entries.count = chunk.next_run = 0;
    int32_t row = -1;
    for (Span line; scanner_next(&chunk.scanner, &line);) {
        const char *at = line.at;
        const Span name = line.length > 0 ? next_word(&at) : line;
        if (line.length == 0 || !may_be_ordinary(line, name))
            continue;
        const bool is_new =
            chunk.runs.count == 0 || !continues(&chunk.runs.at[chunk.runs.count - 1], line, name);
        const int32_t first = (int32_t)chunk.entries.count;
        if (is_new)
            APPEND(chunk.runs, (ColumnRun){{line.at}, name, 0, first, first});
        ColumnRun *run = &chunk.runs.at[chunk.runs.count - 1];
        RESERVE(chunk.entries, first + 2);
        if (!add_pairs(lookahead->model, at, line.at + line.length, &row, run, chunk.entries.at)) {
            chunk.runs.count--;
            continue;
        }
        chunk.entries.count = run->end_entry;
        run->text.length = chunk.scanner.rest.at - run->text.at;
        run->lines++;
    }
    lookahead->chunks[number] = chunk;
    return true;
}

static void read_chunks(Lookahead *lookahead, const MpsModel *model, const Scanner *scanner)
{
    const char *at = scanner->rest.at, *last = at + MAX(scanner->rest.length - WORD_BYTES, 0);
    for (int number = 0; number < LOOKAHEAD_CHUNKS; number++) {
        const char *end = at + MIN(last - at, CHUNK_BYTES);
        lookahead->end = end;
        while (end > at && end[-1] != scanner->line_end)
            end--;
        lookahead->chunks[number].scanner = (Scanner){{at, end - at}, scanner->line_end};
        at = end;
    }
    lookahead->model = model;
    lookahead->next_chunk = 0;
    if (lookahead->chunks[LOOKAHEAD_CHUNKS - 1].scanner.rest.length > 0)
        lookahead->end = at;
    threads_for_each(LOOKAHEAD_CHUNKS, read_chunk, lookahead);
}

/* Returns false where the run is at fault, which its lines will then show one by one. */
static bool take_run(MpsModel *model, const Chunk *chunk, const ColumnRun *run)
{
    LpBuilder *builder = &model->builder;
    if (!mps_select_column(model, run->name))
        return false;
    LpColumn *column = &builder->columns.at[model->current_column];
    if (run->has_cost && column->has_cost)
        return false;
    column->cost = run->has_cost ? run->cost : column->cost;
    column->has_cost |= run->has_cost;
    RESERVE(builder->entries, builder->entries.count + run->end_entry - run->first_entry);
    for (int32_t at = run->first_entry; at < run->end_entry; at++)
        builder->entries.at[builder->entries.count++] = (MatrixEntry){
            chunk->entries.at[at].row, model->current_column, chunk->entries.at[at].value};
    return true;
}

/* Returns whether the scanner has passed all of the chunk's runs. */
static bool take_chunk(MpsModel *model, Chunk *chunk, Scanner *scanner)
{
    for (; chunk->next_run < chunk->runs.count; chunk->next_run++) {
        const ColumnRun *run = &chunk->runs.at[chunk->next_run];
        if (chunk->next_run + NAMES_PREFETCHED < chunk->runs.count)
            names_prefetch(&model->builder.column_names, run[NAMES_PREFETCHED].name.at,
                           run[NAMES_PREFETCHED].name.length);
        if (run->text.at < scanner->rest.at)
            continue;
        if (run->text.at > scanner->rest.at || !take_run(model, chunk, run))
            return false;
        scanner->rest.at += run->text.length;
        scanner->rest.length -= run->text.length;
        scanner->line += run->lines;
    }
    return true;
}

void lookahead_take_columns(Lookahead *lookahead, MpsModel *model, Scanner *scanner)
{
    for (const char *before = NULL; before != scanner->rest.at && scanner->rest.length > 0;) {
        before = scanner->rest.at;
        if (!lookahead->end || before >= lookahead->end)
            read_chunks(lookahead, model, scanner);
        while (lookahead->next_chunk < LOOKAHEAD_CHUNKS &&
               take_chunk(model, &lookahead->chunks[lookahead->next_chunk], scanner))
            lookahead->next_chunk++;
    }
}

void lookahead_free(Lookahead *lookahead)
{
    for (int number = 0; number < LOOKAHEAD_CHUNKS; number++) {
        free(lookahead->chunks[number].runs.at);
        free(lookahead->chunks[number].entries.at);
    }
}
