#include "formats/binary/instance_file.h"
#include "formats/binary/restriction_file.h"
#include "inclusion/stages.h"
#include "tools/cli/tool.h"

static const Tool tool = {
    .name = "raprestrict",
    .operands = "RAP [COLS]",
    .purpose = "Write the restricted LP of a column set, or of several joined with cat.",
    .example = "raprestrict a.rap 000.cols > 000.rlp",
    .least_operands = 1,
    .most_operands = 2,
    .uses_threads = true,
    .uses_memory = true,
    .writes_binary = true,
};

int main(int argc, char **argv)
{
    tool_start(&tool, argc, argv);
    tool_require_one_standard_input();
    Instance instance;
    Restriction restriction;
    tool_require(instance_load(tool_operand(0), ALWAYS_STREAM, &instance));
    tool_require(restriction_load(tool_operand(1), KIND_COLUMN_SET, &instance, &restriction));
    tool_require(stage_restrict(&instance, &restriction));
    restriction_write(tool_output(), &restriction);
    restriction_free(&restriction);
    instance_free(&instance);
    return tool_finish(EXIT_DONE);
}
