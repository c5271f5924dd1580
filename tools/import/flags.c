#include "tools/import/flags.h"

#include <string.h>

#include "formats/binary/instance_file.h"
#include "tools/cli/tool.h"

#define ANSWER_WORDS "auto|yes|no"

int format_flag = FORMAT_AUTO;
bool maximize_flag;

/* A flag that is not given stays zero, or if it is a real NAN. */
static int64_t rounds, max_repeats, skip;
static double missing = NAN;
static bool allow_idle;
static Texts capacities, histories, pins, forbids, groups, rules, columns, values;
static int header, name_column, separator, decimal;

const Option general_flags[] = {
    {"--format", FORMAT_WORDS, "the format (default auto: told from the content)",
     .choice = &format_flag},
    {"--maximize", NULL, "the numbers are scores: seek the greatest total", .flag = &maximize_flag},
    {0}};

const Option model_flags[] = {
    {"--rounds", "K", "K rounds at the costs of one file", .integer = &rounds, .least = 1,
     .most = MAX_ROUNDS},
    {"--capacity", "N|MIN:MAX|FILE", "agents to a task (default 0:1); FILE: task,max[,min][,round]",
     .texts = &capacities},
    {"--missing", "COST", "the cost of an empty or unlisted cell (default: forbidden)",
     .real = &missing, .least = -MAX_COST, .most = MAX_COST},
    {"--max-repeats", "N", "an agent may have the same task N times (default 1)",
     .integer = &max_repeats, .least = 1, .most = INT32_MAX},
    {"--forbid", "FILE", "forbidden placements: agent,task[,round]", .texts = &forbids},
    {"--allow-idle", NULL, "with fewer places than agents, fill all and let the rest sit out",
     .flag = &allow_idle},
    {"--history", "FILE", "earlier placements, which count as repeats: agent,task or a schedule",
     .texts = &histories},
    {"--pin", "FILE", "fixed placements: round,agent,task", .texts = &pins},
    {"--groups", "FILE", "a column of agents, tasks or rounds, and columns of their groups",
     .texts = &groups},
    {"--rules", "FILE", "further rules: rule,agent,task,round,min,max,penalty,then,weight",
     .texts = &rules},
    {"--columns", "ROLE=HEADING,...",
     "headings for agent, task, cost, round, min, max, open or ignore", .texts = &columns},
    {0}};

const Option csv_flags[] = {
    {"--value", "WORD=COST,...", "words that stand for costs: yes=1,maybe=2,conflict=forbidden",
     .texts = &values},
    {"--header", ANSWER_WORDS, "whether the first row is a header", .choice = &header},
    {"--name-column", ANSWER_WORDS, "whether a matrix's first column names the agents",
     .choice = &name_column},
    {"--decimal", "auto|point|comma", "the decimal mark of the costs", .choice = &decimal},
    {"--separator", "auto|comma|semicolon|tab|bar|space", "what separates the costs",
     .choice = &separator},
    {"--skip", "N", "pass over the first N lines of each file of costs", .integer = &skip,
     .most = INT32_MAX},
    {0}};

static bool is_given(const Option *flag)
{
    return (flag->flag && *flag->flag) || (flag->integer && *flag->integer != 0) ||
           (flag->real && !isnan(*flag->real)) || (flag->choice && *flag->choice != 0) ||
           (flag->texts && flag->texts->count > 0);
}

static bool refuse_flag(const char *name, int format)
{
    return FAIL("%s does not apply to the format \"%s\"%s", name,
                choice_word(FORMAT_WORDS, format).text,
                format_flag == FORMAT_AUTO ? "; if the file is in another, say --format" : "");
}

static bool none_is_given(const Option *flags, int format)
{
    for (const Option *flag = flags; flag->name; flag++)
        if (is_given(flag))
            return refuse_flag(flag->name, format);
    return true;
}

bool flags_fit_format(int format)
{
    return (format < COSTS_ORLIB || none_is_given(csv_flags, format)) &&
           (format < FORMAT_MPS || none_is_given(model_flags, format)) &&
           (format != FORMAT_TEXT || !maximize_flag || refuse_flag("--maximize", format));
}

/* The flags that may add to an instance are the last of the model's. */
static const Option *first_adding_flag(void)
{
    const Option *flag = model_flags;
    while (flag->texts != &histories)
        flag++;
    return flag;
}

bool flags_add_to_instance(void)
{
    return histories.count + pins.count + groups.count + rules.count > 0;
}

bool flags_fit_instance(void)
{
    const Option *const tables[] = {general_flags + 1, model_flags, csv_flags};
    for (int at = 0; at < COUNT_OF(tables); at++)
        for (const Option *flag = tables[at]; flag->name && flag != first_adding_flag(); flag++)
            if (is_given(flag))
                return FAIL("%s does not apply to an instance, which takes only --rules, --groups, "
                            "--history and --pin",
                            flag->name);
    return true;
}

bool open_input(const char *path, Source *source)
{
    static bool standard_input_is_read;
    if (path_is_standard_stream(path) && standard_input_is_read)
        return FAIL("only one file can be standard input");
    standard_input_is_read |= path_is_standard_stream(path);
    return source_open(path, WANT_ANYTHING, source);
}

bool load_source(Source source, InputFiles *inputs, Instance *instance)
{
    InputFile input = {source.name};
    if (instance && source_is_container(&source)) {
        APPEND(*inputs, input);
        return instance_read(&source, ALWAYS_STREAM, instance);
    }
    bool loaded = source_is_container(&source)
                      ? FAIL("%s: it is binary already; rapdump turns it into text", source.name)
                      : input_file_load(&source, &input);
    APPEND(*inputs, input);
    source_close(&source);
    return loaded;
}

bool load_input(const char *path, InputFiles *inputs)
{
    Source source;
    return open_input(path, &source) && load_source(source, inputs, NULL);
}

static bool load_inputs(const Texts *paths, InputFiles *inputs)
{
    bool loaded = true;
    for (int64_t at = 0; loaded && at < paths->count; at++)
        loaded = load_input(paths->at[at], inputs);
    return loaded;
}

static bool parse_count(const char *text, size_t length, int32_t *count)
{
    double value;
    bool parsed = number_parse(text, (int64_t)length, &value) && number_is_integer(value) &&
                  value >= 0 && value <= MAX_CAPACITY;
    *count = parsed ? (int32_t)value : 0;
    return parsed;
}

/* Whatever is made of a number's characters alone is no file's name. */
static bool read_capacity(const char *text, ImportSettings *settings)
{
    if (text[strspn(text, "0123456789:.-")] || path_is_standard_stream(text))
        return load_input(text, &settings->capacities);
    settings->gives_usual_capacity = true;
    const char *colon = strchr(text, ':'), *max = colon ? colon + 1 : text;
    return (parse_count(max, strlen(max), &settings->task_max) &&
            (!colon || parse_count(text, (size_t)(colon - text), &settings->task_min)) &&
            settings->task_min <= settings->task_max) ||
           FAIL("--capacity: \"%s\" is not N or MIN:MAX, with 0 <= MIN <= MAX <= %d", text,
                MAX_CAPACITY);
}

bool settings_from_flags(int format, ImportSettings *settings)
{
    *settings = import_defaults();
    settings->layout = (CostLayout)format;
    settings->dialect = (CsvDialect){"\0,;\t| "[separator], skip};
    settings->decimal_mark = "\0.,"[decimal];
    settings->header = (AutoYesNo)header;
    settings->name_column = (AutoYesNo)name_column;
    settings->rounds = (int32_t)rounds;
    settings->missing = isnan(missing) ? settings->missing : missing;
    settings->max_repeats = max_repeats > 0 ? (int32_t)max_repeats : settings->max_repeats;
    settings->maximize = maximize_flag;
    settings->allow_idle = allow_idle;
    bool read = true;
    for (int64_t at = 0; read && at < columns.count; at++)
        read = headings_parse(columns.at[at], &settings->headings) || FAIL_IN("--columns");
    for (int64_t at = 0; read && at < values.count; at++)
        read = word_costs_parse(values.at[at], &settings->words) || FAIL_IN("--value");
    for (int64_t at = 0; read && at < capacities.count; at++)
        read = read_capacity(capacities.at[at], settings);
    return read && load_inputs(&histories, &settings->histories) &&
           load_inputs(&pins, &settings->pins) && load_inputs(&forbids, &settings->forbids) &&
           load_inputs(&groups, &settings->groups) && load_inputs(&rules, &settings->rules);
}
