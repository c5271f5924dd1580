#include "formats/text/keys.h"

#include <inttypes.h>
#include <math.h>

#include "base/number.h"

void key_word(FILE *stream, const char *key, const char *word)
{
    fprintf(stream, "%s %s\n", key, word);
}

void key_count(FILE *stream, const char *key, int64_t count)
{
    fprintf(stream, "%s %" PRId64 "\n", key, count);
}

void key_real(FILE *stream, const char *key, double value)
{
    if (isfinite(value))
        key_word(stream, key, number_rounded(value, 10).text);
}

void key_sum(FILE *stream, const char *key, double value)
{
    if (isfinite(value))
        key_word(stream, key, number_rounded(value, 15).text);
}
