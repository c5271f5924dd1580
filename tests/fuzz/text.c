/* The targets for the parsers of text. All of them take any encoding, and gzip. */
#include "tests/fuzz/fuzz.h"

#include <string.h>

#include "formats/import/import.h"
#include "formats/import/schedule/schedule_read.h"
#include "formats/mps/cplex_read.h"
#include "formats/mps/mps_read.h"
#include "formats/report/reasons.h"
#include "formats/report/svg/plot.h"
#include "formats/text/encoding.h"
#include "verify/schedule.h"

/* Free sheet->text.at in any case. */
static bool decode(Input input, InputFile *loaded)
{
    Source source = source_from_memory("input", input.at, input.length);
    *loaded = (InputFile){source.name};
    bool decoded = source_text(&source, &loaded->text) &&
                   text_decode(&loaded->text, &loaded->encoding_is_guessed);
    source_close(&source);
    return accepted(decoded);
}

bool read_dump(Input input, AnyFile *file)
{
    InputFile loaded;
    *file = (AnyFile){0};
    bool read = decode(input, &loaded) && looks_like_dump_text(&loaded.text) &&
                accepted(text_read(loaded.name, &loaded.text, file));
    free(loaded.text.at);
    return read;
}

/* rapdump's text of a file, and perhaps of a derived one. */
void fuzz_text(Input input)
{
    AnyFile file, derived = {0};
    if (read_dump(next_file(&input), &file))
        exercise_solvers(&file, read_dump(input, &derived) ? &derived : NULL);
    any_file_free(&file);
    any_file_free(&derived);
}

typedef bool ModelReader(const char *name, const Bytes *text, Instance *instance,
                         ModelNotes *notes);

static void read_model(Input input, bool (*detect)(const Bytes *text), ModelReader *read)
{
    InputFile loaded;
    AnyFile file = {KIND_INSTANCE};
    ModelNotes notes = {0};
    if (decode(input, &loaded)) {
        detect(&loaded.text);
        if (accepted(read("input", &loaded.text, &file.instance, &notes)))
            exercise_solvers(&file, NULL);
    }
    any_file_free(&file);
    free(loaded.text.at);
}

void fuzz_mps(Input input)
{
    read_model(input, looks_like_mps, mps_read);
}

void fuzz_cplex(Input input)
{
    read_model(input, looks_like_cplex, cplex_read);
}

/* One of `count` choices, by the next byte. The digit 0 is the default. */
static int choose(Input *input, int count)
{
    if (input->length == 0)
        return 0;
    input->length--;
    return (*input->at++ ^ '0') % count;
}

static void choose_model(Input *input, ImportSettings *settings)
{
    settings->rounds = choose(input, 5);
    settings->task_max = 1 + choose(input, 3);
    settings->missing = choose(input, 2) ? 7.5 : INFINITY;
    settings->maximize = choose(input, 2);
    settings->allow_idle = choose(input, 2);
}

static void choose_dialect(Input *input, ImportSettings *settings)
{
    settings->layout = (CostLayout)choose(input, COSTS_ORLIB);
    settings->dialect.separator = "\0,;\t| "[choose(input, 6)];
    settings->dialect.skipped_lines = choose(input, 3);
    settings->decimal_mark = "\0.,"[choose(input, 3)];
    settings->header = (AutoYesNo)choose(input, 3);
    settings->name_column = (AutoYesNo)choose(input, 3);
}

/* Each file begins with a letter for its role: capacity, history, pins, forbids, groups, rules, or
 * else costs. */
static void import_files(Input input, ImportSettings *settings)
{
    InputFiles costs = {0};
    bool decoded = true;
    do {
        int role = choose(&input, 256) ^ '0';
        InputFiles *inputs = role == 'c'   ? &settings->capacities
                             : role == 'h' ? &settings->histories
                             : role == 'p' ? &settings->pins
                             : role == 'f' ? &settings->forbids
                             : role == 'g' ? &settings->groups
                             : role == 'r' ? &settings->rules
                                           : &costs;
        InputFile loaded;
        decoded = decode(next_file(&input), &loaded);
        APPEND(*inputs, loaded);
    } while (decoded && input.length > 0);

    AnyFile file = {KIND_INSTANCE};
    Names notices = {0};
    if (decoded && costs.count > 0) {
        looks_like_orlib(&costs.at[0].text);
        if (accepted(import_rap(&costs, settings, &file.instance, &notices)))
            exercise_writers(&file);
    }
    names_free(&notices);
    any_file_free(&file);
    input_files_free(&costs);
    import_settings_free(settings);
}

/* Eleven choices, the values of --columns and --value, and the files. */
void fuzz_csv(Input input)
{
    ImportSettings settings = import_defaults();
    choose_model(&input, &settings);
    choose_dialect(&input, &settings);
    InputFile columns = {0}, words = {0};
    if (decode(next_file(&input), &columns) && columns.text.count > 0)
        accepted(headings_parse((const char *)columns.text.at, &settings.headings));
    if (decode(next_file(&input), &words) && words.text.count > 0)
        accepted(word_costs_parse((const char *)words.text.at, &settings.words));
    import_files(input, &settings);
    free(columns.text.at);
    free(words.text.at);
}

/* Six choices, and the files. */
void fuzz_orlib(Input input)
{
    ImportSettings settings = import_defaults();
    choose_model(&input, &settings);
    settings.missing = INFINITY; /* or a few digits would rightly ask for gigabytes of costs */
    settings.layout = (CostLayout)(COSTS_ORLIB + choose(&input, 3));
    import_files(input, &settings);
}

static void word_breach(void *rap, const Breach *breach)
{
    PROMISE(breach_text(rap, breach).text[0] != '\0');
}

static void check_schedule(const Source *source, const Rap *rap)
{
    Cells cells = {0};
    Audit audit = {.report = word_breach, .context = (void *)rap};
    if (accepted(schedule_read_csv(source, &rap->shape, &cells, &(double){0}) == SCHEDULE_READ))
        PROMISE(verify_cells(rap, &cells, NULL, &audit));
    free(cells.at);
}

static void plot(Input input, const Instance *instance)
{
    InputFile loaded;
    Sheet sheet = {0};
    Trace trace = {0};
    NamedSchedule named = {0};
    if (decode(input, &loaded) &&
        accepted(csv_open(loaded.name, &loaded.text, (CsvDialect){0}, &sheet))) {
        bool is_trace = looks_like_trace(&sheet);
        if (is_trace && accepted(trace_read(&sheet, &trace)))
            plot_trace(sink(), &trace);
        if (!is_trace && accepted(named_schedule_read(&sheet, instance, &named)))
            plot_schedule(sink(), &named);
    }
    named_schedule_free(&named);
    free(trace.at);
    sheet_free(&sheet);
    free(loaded.text.at);
}

/* A schedule or a trace: alone, for an instance without names, and for one with them. */
void fuzz_schedule(Input input)
{
    static const char *const instances[] = {
        "kind instance\nagents 3\ntasks 3\nrounds 2\ncost 1 1 1 5\ncost 1 2 2 6\ncost 1 3 3 7\n"
        "cost 2 1 2 1\ncost 2 2 3 2\ncost 2 3 1 3\n",
        "kind instance\nagents 2\ntasks 2\nrounds 2\nallow-idle yes\nagent-name 1 Ana\n"
        "agent-name 2 =L\xc3\xa9o\ntask-name 1 Lab, east\ntask-name 2 2\nround-name 1 May\n"
        "round-name 2 June\ncost 1 1 1 0.5\ncost 1 2 2 1\ncost 2 1 2 2\ncapacity 2 1 0 0\n"
        "pin 1 1 1\nhistory 2 1\n"};
    static AnyFile files[COUNT_OF(instances)];
    Source source = source_from_memory("input", input.at, input.length);
    for (int at = 0; at < COUNT_OF(instances); at++) {
        Input text = {(const uint8_t *)instances[at], (int64_t)strlen(instances[at])};
        PROMISE(files[at].instance.rap.shape.agents > 0 || read_dump(text, &files[at]));
        check_schedule(&source, &files[at].instance.rap);
        plot(input, &files[at].instance);
    }
    plot(input, NULL);
    source_close(&source);
}
