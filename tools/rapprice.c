#include <string.h>

#include "formats/binary/instance_file.h"
#include "formats/binary/restriction_file.h"
#include "inclusion/stages.h"
#include "tools/cli/tool.h"

static const char *part_text = "1/1";

static const Option options[] = {
    {"--part", "I/N", "price only share I of N; join the N outputs with cat", .text = &part_text},
    {0}};

static const Tool tool = {
    .name = "rapprice",
    .operands = "RAP [DUAL]",
    .purpose = "Add the rows and columns that a dual violates, and write the next column set.",
    .example = "rapprice a.rap 000.dual > 001.cols",
    .options = {options},
    .least_operands = 1,
    .most_operands = 2,
    .uses_threads = true,
    .uses_memory = true,
    .writes_binary = true,
};

static bool parse_part(const char *text, Part *part)
{
    const char *slash = strchr(text, '/');
    double number, count;
    if (!slash || !number_parse(text, slash - text, &number) ||
        !number_parse(slash + 1, (int64_t)strlen(slash + 1), &count) ||
        !number_is_integer(number) || !number_is_integer(count) || number < 1 || number > count ||
        count > MAX_PARTS)
        return FAIL("--part: \"%s\" is not I/N with 1 <= I <= N <= %d", text, MAX_PARTS);
    *part = (Part){(int32_t)number, (int32_t)count};
    return true;
}

int main(int argc, char **argv)
{
    tool_start(&tool, argc, argv);
    tool_require_one_standard_input();
    Part part;
    Instance instance;
    Restriction dual, next;
    tool_require(parse_part(part_text, &part));
    tool_require(instance_load(tool_operand(0), ALWAYS_STREAM, &instance));
    tool_require(restriction_load(tool_operand(1), KIND_DUAL, &instance, &dual));
    tool_require(stage_price(&instance, &dual, part, &next));
    restriction_write(tool_output(), &next);
    restriction_free(&next);
    restriction_free(&dual);
    instance_free(&instance);
    return tool_finish(EXIT_DONE);
}
