#include "formats/binary/restriction_file.h"
#include "tools/cli/stage_options.h"
#include "tools/cli/tool.h"

static const Tool tool = {
    .name = "rapsolve-lp",
    .operands = "[RLP]",
    .purpose = "Solve a restricted LP, as accurately as it asks, and write its dual.",
    .example = "rapsolve-lp 000.rlp > 000.dual",
    .options = {solve_options},
    .most_operands = 1,
    .uses_threads = true,
    .uses_memory = true,
    .writes_binary = true,
};

/* A restriction without an optimum is no answer about the instance, so that too exits with 0. */
int main(int argc, char **argv)
{
    tool_start(&tool, argc, argv);
    SolveOptions options = chosen_solve_options();
    Restriction restriction;
    tool_require(restriction_load(tool_operand(0), KIND_RESTRICTED_LP, NULL, &restriction));
    tool_require(stage_solve(&options, &restriction));
    restriction_write(tool_output(), &restriction);
    restriction_free(&restriction);
    return tool_finish(EXIT_DONE);
}
