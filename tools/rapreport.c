#include <string.h>
#include <unistd.h>

#include "formats/binary/instance_file.h"
#include "formats/binary/restriction_file.h"
#include "formats/import/names/name_index.h"
#include "formats/import/schedule/schedule_read.h"
#include "formats/report/dual/dual_report.h"
#include "formats/report/plan/plan_report.h"
#include "formats/report/proof_report.h"
#include "tools/cli/tool.h"

#define FORMAT_WORDS "text|csv|html|xlsx"
typedef enum { FORMAT_TEXT, FORMAT_CSV, FORMAT_HTML, FORMAT_XLSX } Format;

static int format = -1;
static const char *title, *near_path, *agent_name, *task_name;
static int64_t solves = -1;

static const Option options[] = {
    {"--format", FORMAT_WORDS, "what to write (default: by the ending of -o, or else text)",
     .choice = &format},
    {"--title", "TEXT", "the report's heading", .text = &title},
    {"--near", "PLAN", "for a plan: show who has moved since PLAN", .text = &near_path},
    {"--agent", "NAME", "for a RAP's dual: ask about this agent", .text = &agent_name},
    {"--task", "NAME", "for a RAP's dual: ask about this task", .text = &task_name},
    {"--solves", "N", "for a RAP's dual: solve N eased LPs (default: a few seconds' worth)",
     .integer = &solves, .most = 1e9},
    {0}};

static const Tool tool = {
    .name = "rapreport",
    .operands = "RAP [FILE]",
    .purpose = "Explain a plan, a dual or a proof, as text, CSV, a web page or a workbook.",
    .example = "rapschedule a.rap | rapreport -o plan.html a.rap",
    .options = {options},
    .least_operands = 1,
    .most_operands = 2,
    .uses_threads = true,
    .uses_memory = true,
    .reads_sheets = true,
};

/* Text under a name that promises something else would open in nothing. */
static Format format_of_path(const char *path)
{
    const char *dot = path ? strrchr(path, '.') : NULL;
    const SheetEntry ending = entry_of(dot ? dot + 1 : "");
    tool_require(
        !entry_is_among(ending, "pdf|ods|odt|xls|xlsm|doc|docx|svg|json") ||
        FAIL("%s: a report is .txt, .csv, .html or .xlsx; a browser prints the page as PDF", path));
    return entry_is_among(ending, "csv")        ? FORMAT_CSV
           : entry_is_among(ending, "html|htm") ? FORMAT_HTML
           : entry_is_among(ending, "xlsx")     ? FORMAT_XLSX
                                                : FORMAT_TEXT;
}

static void write_document(Document *document)
{
    if (format == FORMAT_XLSX)
        tool_require(document_write_xlsx(tool_output(), document));
    else
        (format == FORMAT_HTML ? document_write_html : document_write_text)(tool_output(),
                                                                            document);
    document_free(document);
}

static ExitCode report_plan(const Instance *instance, const Source *source)
{
    const Shape *shape = &instance->rap.shape;
    tool_require(instance->type == PROBLEM_RAP ||
                 FAIL("%s: a general LP has no plan, and this is not a dual", source->name));
    Cells cells = {0};
    EarlierPlan earlier = {0};
    Review review;
    tool_require(schedule_read_csv(source, shape, &cells, &(double){0}) == SCHEDULE_READ);
    tool_require(!near_path || earlier_plan_load(near_path, shape, &earlier));
    for (int32_t at = 0; at < earlier.notices.count; at++)
        tool_notice("%s", names_at(&earlier.notices, at));
    tool_require(review_new(instance, &cells, near_path ? &earlier.cells : NULL, &review));
    review.departed = earlier.departed;

    Document document = {title ? title : "Plan"};
    if (format == FORMAT_CSV) {
        plan_report_write_csv(tool_output(), &review);
    } else {
        plan_report(&review, &document);
        write_document(&document);
    }
    const int32_t breaches = review.breaches.count;
    if (breaches > 0)
        tool_complain("%s: %s%s", source->name, names_at(&review.breaches, 0),
                      breaches > 1 ? "; rapcheck lists the other faults" : "");
    review_free(&review);
    earlier_plan_free(&earlier);
    free(cells.at);
    return breaches > 0 ? EXIT_ANSWER_IS_NO : EXIT_DONE;
}

static int32_t find_member(const char *noun, const Names *names, int32_t count, const char *name)
{
    if (!name)
        return ANY;
    NameIndex index = name_index_of(noun, names, count);
    const int32_t member = name_index_find(&index, entry_of(name));
    tool_require(member >= 0 || refuse_unknown_name(&index, entry_of(name)));
    name_index_free(&index);
    return member;
}

/* Returns the state of the ranges, if the report has a place for them. */
static RangeState report_rap(const Instance *instance, const Restriction *dual, Document *document)
{
    const Shape *shape = &instance->rap.shape;
    LpSensitivity ranges = {0};
    Prices prices;
    tool_require(prices_new(instance, dual, &prices));
    if (format == FORMAT_CSV) {
        tool_require(prices_find_ranges(&prices, &ranges) &&
                     rap_report_write_csv(tool_output(), &prices, &ranges));
    } else {
        const Questions questions = {
            find_member("agent", &shape->agent_names, shape->agents, agent_name),
            find_member("task", &shape->task_names, shape->tasks, task_name),
            solves >= 0 ? solves : easings_affordable_solves(&prices)};
        tool_require(rap_report(&prices, questions, document));
        write_document(document);
    }
    pool_free(&ranges.pool);
    prices_free(&prices);
    return ranges.state;
}

static RangeState report_lp(const Instance *instance, const Restriction *dual, Document *document)
{
    LpSensitivity margins;
    tool_require(lp_dual_sensitivity(&instance->lp, dual, &margins));
    if (format == FORMAT_CSV) {
        lp_report_write_csv(tool_output(), instance, &margins);
    } else {
        lp_report(instance, &margins, document);
        write_document(document);
    }
    pool_free(&margins.pool);
    return margins.state;
}

static ExitCode report_dual(const Instance *instance, const Source *source)
{
    Restriction dual;
    Verdict verdict;
    tool_require(!near_path || FAIL("%s: it is a dual, and --near is for a plan", source->name));
    tool_require(restriction_read(source, KIND_DUAL, &dual));
    tool_require(restriction_fits(&dual, instance) || FAIL_IN("%s", source->name));
    tool_require(verify_dual(instance, &dual, &verdict));
    if (!dual_has_prices(instance, &dual, &verdict)) {
        tool_complain("%s: %s", source->name, error_reason());
        tool_abandon(EXIT_ANSWER_IS_NO);
    }
    Document document = {title ? title : "Prices at the optimum"};
    const char *lack = lack_of_ranges(
        (instance->type == PROBLEM_RAP ? report_rap : report_lp)(instance, &dual, &document));
    if (lack && format == FORMAT_CSV)
        tool_complain("%s: %s", source->name, lack);
    restriction_free(&dual);
    return EXIT_DONE;
}

static ExitCode report_proof(const Instance *instance, const Source *source)
{
    ProofFile file;
    Conclusion conclusion;
    tool_require(!near_path || FAIL("%s: it is a proof, and --near is for a plan", source->name));
    tool_require(
        format != FORMAT_CSV ||
        FAIL("%s: a proof's report has no table, so it is text, HTML or xlsx", source->name));
    tool_require(proof_open(source, &file) && proof_check(&file, instance, &conclusion));
    if (conclusion.status == STATUS_INVALID) {
        tool_complain("%s", error_reason());
        tool_abandon(EXIT_ANSWER_IS_NO);
    }
    Document document = {title ? title : "Proof"};
    tool_require(proof_report(instance, &file, &conclusion, &document));
    write_document(&document);
    proof_close(&file);
    return EXIT_DONE;
}

int main(int argc, char **argv)
{
    const Arguments *arguments = tool_start(&tool, argc, argv);
    tool_require_one_standard_input();
    if (format < 0)
        format = (int)format_of_path(arguments->output);
    tool_require(format != FORMAT_XLSX || !isatty(fileno(tool_output())) ||
                 FAIL("a workbook will not go to a terminal: use -o FILE or a pipe"));
    Instance instance;
    Source source;
    tool_require(instance_load(tool_operand(0), tool_room_for_costs(), &instance));
    tool_require(source_open(tool_operand(1), WANT_ANYTHING, &source));
    Kind kind = KIND_COUNT;
    tool_require(!source_is_container(&source) || source_kind(&source, &kind));
    const bool is_proof = kind == KIND_PROOF, is_dual = kind != KIND_COUNT && !is_proof;
    tool_require((is_dual && instance.type == PROBLEM_RAP && format != FORMAT_CSV) ||
                 (!agent_name && !task_name && solves < 0) ||
                 FAIL("--agent, --task and --solves are for a RAP's dual, as text, HTML or xlsx"));
    const ExitCode code = (is_proof  ? report_proof
                           : is_dual ? report_dual
                                     : report_plan)(&instance, &source);
    source_close(&source);
    instance_free(&instance);
    return tool_finish(code);
}
