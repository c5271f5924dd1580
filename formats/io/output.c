#include "formats/io/output.h"

#include <errno.h>
#include <libgen.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "formats/io/source.h"
#include "formats/io/temporary.h"

static mode_t mode_of_new_file(void)
{
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

/* Follows a symbolic link, so that the file is replaced and not the link. */
static bool open_draft(const char *path, mode_t mode, Output *output)
{
    if (!realpath(path, output->target) &&
        snprintf(output->target, PATH_MAX, "%s", path) >= PATH_MAX)
        return FAIL("the path is too long");
    char folder[PATH_MAX];
    int descriptor;
    memcpy(folder, output->target, PATH_MAX);
    if (!temporary_create(dirname(folder), "", &output->draft, &descriptor))
        return false;
    fchmod(descriptor, mode);
    output->stream = fdopen(descriptor, "wb");
    return output->stream || FAIL("%s", strerror(errno));
}

/* A name such as /dev/stdout means an open stream, even when a file stands behind it. */
static bool names_open_stream(const char *path)
{
    return strncmp(path, "/dev/std", 8) == 0 || strncmp(path, "/dev/fd/", 8) == 0;
}

bool output_open(const char *path, Output *output)
{
    *output = (Output){.stream = stdout, .name = "standard output"};
    if (path_is_standard_stream(path))
        return true;
    output->name = path;
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists && (!S_ISREG(status.st_mode) || names_open_stream(path))) {
        output->stream = fopen(path, "ab");
        return output->stream || FAIL("%s: %s", path, strerror(errno));
    }
    return open_draft(path, exists ? status.st_mode & 0777 : mode_of_new_file(), output) ||
           FAIL_IN("%s", path);
}

bool output_commit(Output *output)
{
    bool written = !ferror(output->stream);
    written = fclose(output->stream) == 0 && written;
    written = written && (!output->draft || rename(output->draft, output->target) == 0);
    if (!written)
        error_set("%s: cannot write: %s", output->name, strerror(errno));
    temporary_release(output->draft);
    return written;
}
