#include "formats/binary/instance_file.h"
#include "model/generator.h"
#include "tools/cli/tool.h"

static int64_t n, rounds, max_cost = 1000;
static double sigma;
static uint64_t seed = 1;

static const Option options[] = {{"-n", "N", "N agents and N tasks", .integer = &n, .least = 1,
                                  .most = MAX_AGENTS, .required = true},
                                 {"-K", "K", "K rounds, at most N", .integer = &rounds, .least = 1,
                                  .most = MAX_ROUNDS, .required = true},
                                 {"--sigma", "S",
                                  "from 0, independent rounds (default), to 1, equal ones",
                                  .real = &sigma, .most = 1},
                                 {"--seed", "X", "the random seed (default 1)", .word = &seed},
                                 {"--max-cost", "M", "costs lie from 1 to M (default 1000)",
                                  .integer = &max_cost, .least = 1, .most = UINT32_MAX},
                                 {0}};

static const Tool tool = {
    .name = "rapgen",
    .operands = "",
    .purpose = "Write a random repeated assignment problem, as in Yokoya and Yamada's paper.",
    .example = "rapgen -n 1000 -K 10 --sigma 0.4 --seed 1 > a.rap",
    .options = {options},
    .uses_threads = true,
    .uses_memory = true,
    .writes_binary = true,
};

int main(int argc, char **argv)
{
    tool_start(&tool, argc, argv);
    Recipe recipe = {(int32_t)n, (int32_t)rounds, sigma, seed, max_cost};
    Instance instance;
    tool_require(generate_instance(&recipe, &instance));
    tool_require(instance_write(tool_output(), &instance));
    instance_free(&instance);
    return tool_finish(EXIT_DONE);
}
