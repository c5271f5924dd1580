#include "formats/binary/instance_file.h"
#include "formats/binary/restriction_file.h"
#include "formats/dump/csv_tables.h"
#include "formats/dump/proof_text.h"
#include "formats/dump/summary.h"
#include "formats/dump/text_write.h"
#include "formats/mps/cplex_write.h"
#include "formats/mps/mps_write.h"
#include "formats/vipr/certificate.h"
#include "tools/cli/tool.h"

#define FORMATS "text|json|csv|mps|lp|schedule|vipr"
enum { TEXT, JSON, CSV, MPS, LP, SCHEDULE, VIPR };

static int format = TEXT;
static bool summary, integer, rows;
static const char *instance_path;

static const Option options[] = {
    {"--summary", NULL, "only the kind, sizes and status, as text or JSON", .flag = &summary},
    {"--format", FORMATS, "what to write (default text, which rapimport reads back)",
     .choice = &format},
    {"--integer", NULL, "with mps or lp: the integer model of a RAP", .flag = &integer},
    {"--rows", NULL, "with csv: the rows and their duals, not the columns", .flag = &rows},
    {"--instance", "RAP", "with vipr: the instance that the proof belongs to",
     .text = &instance_path},
    {0}};

static const Tool tool = {
    .name = "rapdump",
    .operands = "[FILE]",
    .purpose = "Write an instance, column set, restricted LP, dual or proof in a readable form.",
    .example = "rapdump --format mps a.rap > a.mps",
    .options = {options},
    .most_operands = 1,
    .uses_threads = true,
    .uses_memory = true,
};

static bool options_agree(void)
{
    if (summary && format != TEXT && format != JSON)
        return FAIL("--summary goes with --format text or json");
    if (integer && format != MPS && format != LP)
        return FAIL("--integer goes with --format mps or lp");
    if ((format == VIPR) != (instance_path != NULL))
        return FAIL("--format vipr and --instance RAP go together");
    if (instance_path && path_is_standard_stream(instance_path) &&
        path_is_standard_stream(tool_operand(0)))
        return FAIL("only one file can be standard input");
    return !rows || format == CSV || FAIL("--rows goes with --format csv");
}

static bool options_suit(Kind kind)
{
    if ((format == MPS || format == LP) && kind != KIND_INSTANCE && kind != KIND_RESTRICTED_LP)
        return FAIL("it is %s, but --format %s needs an instance or a restricted LP",
                    kind_phrase(kind), choice_word(FORMATS, format).text);
    if (format == VIPR && kind != KIND_PROOF)
        return FAIL("it is %s, but --format vipr needs a proof", kind_phrase(kind));
    if (kind == KIND_PROOF && (format == CSV || format == SCHEDULE))
        return FAIL("it is a proof, which --format %s cannot show",
                    choice_word(FORMATS, format).text);
    if (kind == KIND_INSTANCE && format == SCHEDULE)
        return FAIL("an instance holds no schedule: use rapschedule, or dump rapseed's output");
    return kind != KIND_INSTANCE || !rows || FAIL("an instance holds no duals for --rows");
}

static bool write_model(Export export)
{
    if (integer && !export.shape)
        return FAIL("a general LP has no integer model: leave out --integer");
    export.integer = integer;
    return format == MPS ? mps_write(tool_output(), export) : cplex_write(tool_output(), export);
}

static bool write_instance(const Instance *instance)
{
    if (format == MPS || format == LP)
        return write_model(export_of_instance(instance));
    if (format == CSV)
        return csv_write_instance(tool_output(), instance);
    RecordWriter records = {tool_output(), format == JSON};
    if (!(summary ? summary_write_instance : text_write_instance)(&records, instance))
        return false;
    records_finish(&records);
    return true;
}

static bool write_restriction(const Restriction *restriction)
{
    if (format == MPS || format == LP)
        return write_model(export_of_restricted_lp(restriction));
    if (format == SCHEDULE)
        return csv_write_taken_cells(tool_output(), restriction);
    if (format == CSV) {
        (rows ? csv_write_rows : csv_write_columns)(tool_output(), restriction);
        return true;
    }
    RecordWriter records = {tool_output(), format == JSON};
    (summary ? summary_write_restriction : text_write_restriction)(&records, restriction);
    records_finish(&records);
    return true;
}

static bool write_certificate(ProofFile *file)
{
    Instance instance;
    Conclusion conclusion;
    tool_require(instance_load(instance_path, tool_room_for_costs(), &instance));
    tool_require(proof_check(file, &instance, &conclusion));
    if (conclusion.status == STATUS_INVALID) {
        tool_complain("%s", error_reason());
        tool_abandon(EXIT_ANSWER_IS_NO);
    }
    const bool written = vipr_write(tool_output(), &instance, file, &conclusion);
    instance_free(&instance);
    return written;
}

static bool write_proof(ProofFile *file)
{
    if (format == VIPR)
        return write_certificate(file);
    RecordWriter records = {tool_output(), format == JSON};
    if (summary)
        summary_write_proof(&records, &file->head);
    else if (!proof_text_write(&records, file))
        return false;
    records_finish(&records);
    return true;
}

int main(int argc, char **argv)
{
    tool_start(&tool, argc, argv);
    tool_require(options_agree());
    Source source;
    Kind kind;
    tool_require(source_open(tool_operand(0), WANT_CONTAINER, &source));
    tool_require(source_kind(&source, &kind));
    tool_require(options_suit(kind) || FAIL_IN("%s", source.name));

    if (kind == KIND_INSTANCE) {
        /* Only a model's rows take the costs out of their order. */
        int64_t room = format == MPS || format == LP ? tool_room_for_costs() : ALWAYS_STREAM;
        Instance instance;
        tool_require(instance_read(&source, room, &instance));
        tool_require(write_instance(&instance));
        instance_free(&instance);
    } else if (kind == KIND_PROOF) {
        ProofFile file;
        tool_require(proof_open(&source, &file) && write_proof(&file));
        proof_close(&file);
        source_close(&source);
    } else {
        Restriction restriction;
        tool_require(restriction_read(&source, kind, &restriction));
        tool_require(write_restriction(&restriction) || FAIL_IN("%s", source.name));
        restriction_free(&restriction);
        source_close(&source);
    }
    return tool_finish(EXIT_DONE);
}
