/* Every cut and every flipped bit of every golden file is refused, or changes nothing. */
#include <glob.h>
#include <string.h>

#include "formats/binary/instance_file.h"
#include "formats/binary/restriction_file.h"
#include "formats/dump/proof_text.h"
#include "formats/dump/text_read.h"
#include "tests/unit/check.h"

enum { MOST_BYTES = 8192 };

typedef struct {
    uint8_t at[MOST_BYTES];
    int64_t count;
} Image;

/* A proof is read as it is written out, and its text is what it holds. */
static bool rewrite_proof(Source *source, Image *content)
{
    ProofFile file;
    FILE *stream = fmemopen(content->at, MOST_BYTES, "w");
    const bool read = proof_open(source, &file) && proof_text_write(&(RecordWriter){stream}, &file);
    content->count = ftell(stream);
    CHECK(fclose(stream) == 0);
    proof_close(&file);
    source_close(source);
    return read;
}

/* Reads a file of any kind, and writes what it holds anew, so that contents can be compared. */
static bool rewrite(const Image *image, int64_t count, Image *content)
{
    AnyFile file = {0};
    Source source = source_from_memory("damaged", image->at, count);
    error_set("%s", "");
    bool read = source_kind(&source, &file.kind);
    if (read && file.kind == KIND_PROOF)
        return rewrite_proof(&source, content);
    if (read && file.kind == KIND_INSTANCE) {
        read = instance_read(&source, INT64_MAX, &file.instance);
    } else {
        read = read && restriction_read(&source, file.kind, &file.restriction);
        source_close(&source);
    }
    if (read) {
        FILE *stream = fmemopen(content->at, MOST_BYTES, "w");
        CHECK(any_file_write(stream, &file));
        content->count = ftell(stream);
        fclose(stream);
    }
    any_file_free(&file);
    return read;
}

static bool has_reason(void)
{
    return strncmp(error_reason(), "damaged: ", 9) == 0 && !strchr(error_reason(), '\n');
}

static void damage(const char *path)
{
    Image image, content, changed;
    FILE *stream = fopen(path, "rb");
    if (!CHECK(stream != NULL))
        return;
    image.count = (int64_t)fread(image.at, 1, MOST_BYTES, stream);
    fclose(stream);
    if (!CHECK(rewrite(&image, image.count, &content)))
        return;
    for (int length = 0; length < image.count; length++) {
        check_case("%s, cut to %d bytes", path, length);
        CHECK(!rewrite(&image, length, &changed) && has_reason());
    }
    for (int bit = 0; bit < 8 * image.count; bit++) {
        check_case("%s, bit %d of byte %d", path, bit % 8, bit / 8);
        image.at[bit / 8] ^= (uint8_t)(1 << bit % 8);
        if (rewrite(&image, image.count, &changed))
            CHECK(changed.count == content.count &&
                  memcmp(changed.at, content.at, (size_t)content.count) == 0);
        else
            CHECK(has_reason());
        image.at[bit / 8] ^= (uint8_t)(1 << bit % 8);
    }
}

static void damage_all(const char *pattern)
{
    glob_t paths = {0};
    CHECK(glob(pattern, 0, NULL, &paths) == 0);
    for (size_t at = 0; at < paths.gl_pathc; at++)
        damage(paths.gl_pathv[at]);
    globfree(&paths);
}

static void damaged_instances(void)
{
    damage_all("tests/golden/*.rap");
}

static void damaged_column_sets(void)
{
    damage_all("tests/golden/*.cols");
}

static void damaged_restricted_lps(void)
{
    damage_all("tests/golden/*.rlp");
}

static void damaged_duals(void)
{
    damage_all("tests/golden/*.dual");
}

static void damaged_proofs(void)
{
    damage_all("tests/golden/*.proof");
}

int main(void)
{
    RUN(damaged_instances);
    RUN(damaged_column_sets);
    RUN(damaged_restricted_lps);
    RUN(damaged_duals);
    RUN(damaged_proofs);
    return check_done();
}
