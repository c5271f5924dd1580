#include "tests/fuzz/fuzz.h"

#include <string.h>

#include "base/error.h"

static const struct {
    const char *name;
    void (*run)(Input input);
} targets[] = {
    {"container", fuzz_container},
    {"kinds", fuzz_kinds},
    {"text", fuzz_text},
    {"proof", fuzz_proof},
    {"steps", fuzz_proof_text},
    {"mps", fuzz_mps},
    {"cplex", fuzz_cplex},
    {"csv", fuzz_csv},
    {"orlib", fuzz_orlib},
    {"schedule", fuzz_schedule},
    {"zip", fuzz_zip},
    {"xlsx", fuzz_xlsx},
    {"ods", fuzz_ods},
    {"npy", fuzz_npy},
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *name = getenv("RAP_FUZZ");
    for (int at = 0; name && at < COUNT_OF(targets); at++) {
        if (strcmp(name, targets[at].name) == 0) {
            error_set("%s", "");
            targets[at].run((Input){data, (int64_t)size});
            return 0;
        }
    }
    fputs("RAP_FUZZ must name a fuzz target\n", stderr);
    exit(2);
}

void promise_that(bool holds, const char *text)
{
    if (holds)
        return;
    fprintf(stderr, "broken promise: %s (last reason: %s)\n", text, error_reason());
    abort();
}

bool accepted(bool verdict)
{
    PROMISE(verdict || (*error_reason() && !strchr(error_reason(), '\n')));
    return verdict;
}

Input next_file(Input *input)
{
    const uint8_t *feed = memchr(input->at, '\f', (size_t)input->length);
    Input file = {input->at, feed ? feed - input->at : input->length};
    int64_t taken = file.length + (feed != NULL);
    *input = (Input){input->at + taken, input->length - taken};
    return file;
}

FILE *sink(void)
{
    static FILE *stream;
    if (!stream)
        stream = fopen("/dev/null", "w");
    PROMISE(stream != NULL);
    return stream;
}
