#include "tools/cli/stage_options.h"

static int strategy, method;
static bool cold, vertex;

const Option seed_options[] = {{"--strategy", STRATEGY_WORDS,
                                "the fast method (default), or one of the paper's two",
                                .choice = &strategy},
                               {0}};

const Option solve_options[] = {
    {"--method", METHOD_WORDS, "how to solve a restricted LP (default: as its strategy asks)",
     .choice = &method},
    {"--cold", NULL, "solve from scratch, ignoring the warm start", .flag = &cold},
    {"--vertex", NULL, "solve exactly, and end on a basic solution", .flag = &vertex},
    {0}};

Strategy chosen_strategy(void)
{
    return (Strategy)strategy;
}

SolveOptions chosen_solve_options(void)
{
    return (SolveOptions){.method = (Method)method, .cold = cold, .vertex = vertex};
}
