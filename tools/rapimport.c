#include <unistd.h>

#include "base/plural.h"
#include "formats/binary/instance_file.h"
#include "formats/dump/proof_text.h"
#include "formats/dump/text_read.h"
#include "formats/import/import.h"
#include "formats/import/workbooks.h"
#include "formats/mps/cplex_read.h"
#include "formats/mps/mps_read.h"
#include "tools/cli/tool.h"
#include "tools/import/flags.h"

static const Tool tool = {
    .name = "rapimport",
    .operands = "[FILE]...",
    .purpose = "Turn CSV, OR-Library, MPS or CPLEX LP into an instance, and rapdump's text back\n"
               "into its binary file. Several files of costs are one for each round.",
    .example = "rapimport --capacity places.csv --history past.csv wishes.csv > a.rap",
    .options = {general_flags, model_flags, csv_flags},
    .most_operands = MAX_ROUNDS,
    .uses_threads = true,
    .reads_sheets = true,
    .writes_binary = true,
};

static bool holds_sheets(const Bytes *text)
{
    return is_workbook(text) || is_grid(text);
}

static int format_of(const Bytes *text)
{
    return holds_sheets(text)           ? COSTS_CSV
           : is_npy(text)               ? COSTS_NPY
           : looks_like_dump_text(text) ? FORMAT_TEXT
           : looks_like_mps(text)       ? FORMAT_MPS
           : looks_like_cplex(text)     ? FORMAT_LP
           : looks_like_orlib(text)     ? COSTS_ORLIB
                                        : COSTS_CSV;
}

/* A workbook or an array is no text, so the parsers of other formats must not see it. */
static bool content_fits_format(const InputFile *input, int format)
{
    const bool is_array = is_npy(&input->text);
    return (is_array == (format == COSTS_NPY) &&
            (format < COSTS_ORLIB || !holds_sheets(&input->text))) ||
           FAIL("%s: it is %s, which the format \"%s\" is not", input->name,
                is_array                     ? "a NumPy array"
                : holds_sheets(&input->text) ? "a workbook"
                                             : "text",
                choice_word(FORMAT_WORDS, format).text);
}

/* Without `costs`, the side files are added to the instance. */
static void import_sheets(InputFiles *costs, int format, Instance *instance)
{
    ImportSettings settings;
    Names notices = {0};
    tool_require(settings_from_flags(format, &settings));
    tool_require(import_open_workbooks(costs, &settings, &notices));
    tool_require(costs ? import_rap(costs, &settings, instance, &notices)
                       : import_into(&settings, &instance->rap, &notices));
    for (int32_t at = 0; at < notices.count; at++)
        tool_notice("%s", names_at(&notices, at));
    names_free(&notices);
    import_settings_free(&settings);
}

static void turn_to_maximum(Instance *instance)
{
    Lp *lp = &instance->lp;
    instance->maximize = true;
    lp->offset = in_users_sense(true, lp->offset);
    for (int32_t column = 0; column < lp->columns; column++)
        lp->cost[column] = in_users_sense(true, lp->cost[column]);
}

static void import_lp(const InputFile *input, int format, Instance *instance)
{
    ModelNotes notes = {0};
    tool_require((format == FORMAT_MPS ? mps_read : cplex_read)(input->name, &input->text, instance,
                                                                &notes));
    if (maximize_flag && !instance->maximize)
        turn_to_maximum(instance);
    const Lp *lp = &instance->lp;
    const int64_t entries = lp->start[lp->columns];
    tool_notice("%s: %s; %d row%s, %d column%s, %" PRId64 " coefficient%s, to %s", input->name,
                format == FORMAT_LP ? "CPLEX LP"
                : notes.fixed       ? "fixed MPS"
                                    : "MPS",
                lp->rows, plural_s(lp->rows), lp->columns, plural_s(lp->columns), entries,
                plural_s(entries), instance->maximize ? "maximize" : "minimize");
    if (notes.integers > 0)
        tool_notice("integer columns, relaxed to continuous ones: %d", notes.integers);
    if (notes.free_rows > 0)
        tool_notice("free rows besides the objective, dropped: %d", notes.free_rows);
    if (notes.ignored_lines > 0)
        tool_notice("lines of a second RHS, RANGES or BOUNDS set, ignored: %" PRId64,
                    notes.ignored_lines);
    if (notes.repeated_terms > 0)
        tool_notice("terms that repeat a column in a row, added up: %" PRId64,
                    notes.repeated_terms);
    if (notes.renamed_rows > 0)
        tool_notice("rows with an earlier row's name, given a suffix: %d", notes.renamed_rows);
    if (notes.clipped_binaries > 0)
        tool_notice("binary columns with wider bounds, held to 0..1: %d", notes.clipped_binaries);
    if (notes.negative_uppers > 0)
        tool_notice("columns with a negative upper bound, whose lower bound is still 0: %d",
                    notes.negative_uppers);
}

static void require_only_file(const InputFiles *inputs, const InputFile *model)
{
    tool_require(inputs->count == 1 ||
                 FAIL("%s is a whole model, so it must be the only file", model->name));
}

/* A binary instance has been read already, and rapdump's text of one has not. */
static void add_to_instance(const InputFiles *inputs, AnyFile *file)
{
    const InputFile *input = &inputs->at[0];
    require_only_file(inputs, input);
    tool_require(flags_fit_instance());
    tool_require(!input->text.at || text_read(input->name, &input->text, file));
    tool_require((file->kind == KIND_INSTANCE && file->instance.type == PROBLEM_RAP) ||
                 FAIL("%s: it is no RAP, so it has no agents, tasks or rounds", input->name));
    import_sheets(NULL, COSTS_CSV, &file->instance);
}

static void import_format(InputFiles *inputs, int format, AnyFile *file)
{
    const InputFile *first = &inputs->at[0];
    tool_require(flags_fit_format(format));
    for (int64_t at = 0; at < inputs->count; at++)
        tool_require(content_fits_format(&inputs->at[at], format));
    if (format >= FORMAT_MPS)
        require_only_file(inputs, first);
    if (format < FORMAT_MPS)
        import_sheets(inputs, format, &file->instance);
    else if (format == FORMAT_TEXT)
        tool_require(text_read(first->name, &first->text, file));
    else
        import_lp(first, format, &file->instance);
}

static int import_proof(Source *source, int64_t files)
{
    ProofHead head;
    tool_require(files <= 1 || FAIL("%s is a proof, so it must be the only file", source->name));
    tool_require(flags_fit_format(FORMAT_TEXT));
    tool_require(proof_text_read(source, &head) && proof_write_with_head(tool_output(), &head));
    proof_free(&head.proof);
    source_close(source);
    return tool_finish(EXIT_DONE);
}

int main(int argc, char **argv)
{
    const Texts *paths = &tool_start(&tool, argc, argv)->operands;
    if (paths->count == 0 && isatty(STDIN_FILENO))
        tool_require(FAIL("standard input is a terminal: name a file, or see --help"));
    Source first;
    tool_require(open_input(tool_operand(0), &first));
    if (source_is_proof_text(&first) && (format_flag == FORMAT_AUTO || format_flag == FORMAT_TEXT))
        return import_proof(&first, paths->count);
    InputFiles inputs = {0};
    AnyFile file = {KIND_INSTANCE};
    const bool adds = flags_add_to_instance();
    tool_require(load_source(first, &inputs, adds ? &file.instance : NULL));
    for (int at = 1; at < paths->count; at++)
        tool_require(load_input(tool_operand(at), &inputs));

    const Bytes *text = &inputs.at[0].text;
    const int format = !text->at                    ? FORMAT_TEXT
                       : format_flag == FORMAT_AUTO ? format_of(text)
                                                    : format_flag;
    if (adds && format == FORMAT_TEXT)
        add_to_instance(&inputs, &file);
    else
        import_format(&inputs, format, &file);
    input_files_free(&inputs);

    tool_require(any_file_write(tool_output(), &file));
    any_file_free(&file);
    return tool_finish(EXIT_DONE);
}
