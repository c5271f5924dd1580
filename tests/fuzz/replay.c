/* usage: RAP_FUZZ=TARGET replay FILE...
 * Runs a fuzz target on stored inputs, with any compiler and without libFuzzer. */
#include "formats/io/source.h"
#include "tests/fuzz/fuzz.h"

int main(int argc, char **argv)
{
    for (int at = 1; at < argc; at++) {
        Source source;
        puts(argv[at]);
        fflush(stdout);
        PROMISE(source_open(argv[at], WANT_ANYTHING, &source));
        uint8_t *bytes = memory_resize(NULL, source.size, 1);
        PROMISE(source_read(&source, 0, source.size, bytes));
        LLVMFuzzerTestOneInput(bytes, (size_t)source.size);
        free(bytes);
        source_close(&source);
    }
    return 0;
}
