#include "tools/iterate/keep.h"

#include <dirent.h>
#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/sort.h"
#include "formats/binary/restriction_file.h"
#include "formats/io/output.h"

/* The first is one that no file of the user's is likely to have, since clear_after removes it. */
static const char *const suffixes[KIND_COUNT] = {[KIND_INSTANCE] = ".extended.rap",
                                                 [KIND_COLUMN_SET] = ".cols",
                                                 [KIND_RESTRICTED_LP] = ".rlp",
                                                 [KIND_DUAL] = ".dual"};

/* Files are written in the order of their turns. */
static int64_t turn_of(int64_t cycle, Kind kind)
{
    return cycle * KIND_COUNT + kind;
}

/* -1 if it is not the name of a kept file. */
static int64_t turn_of_name(const char *name)
{
    size_t digits = strspn(name, "0123456789");
    for (Kind kind = KIND_INSTANCE; digits >= 3 && digits <= 10 && kind <= KIND_DUAL; kind++)
        if (strcmp(name + digits, suffixes[kind]) == 0)
            return turn_of(strtoll(name, NULL, 10), kind);
    return -1;
}

bool keep_path(const char *folder, int64_t cycle, Kind kind, char *path)
{
    return snprintf(path, PATH_MAX, "%s/%03" PRId64 "%s", folder, cycle, suffixes[kind]) <
               PATH_MAX ||
           FAIL("%s: the path is too long", folder);
}

bool keep_prepare(const char *folder)
{
    char parent[PATH_MAX];
    for (const char *slash = folder; (slash = strchr(slash + 1, '/'));) {
        snprintf(parent, sizeof parent, "%.*s", (int)(slash - folder), folder);
        mkdir(parent, 0777);
    }
    struct stat status;
    if (mkdir(folder, 0777) != 0 && errno != EEXIST)
        return FAIL("%s: %s", folder, strerror(errno));
    return (stat(folder, &status) == 0 && S_ISDIR(status.st_mode)) ||
           FAIL("%s: not a folder", folder);
}

/* Null if the folder cannot be read, which then counts as empty. */
static DIR *open_listing(const char *folder)
{
    DIR *listing = opendir(folder);
    memory_require(listing || errno != ENOMEM);
    return listing;
}

static void clear_after(const char *folder, const Restriction *restriction)
{
    DIR *listing = open_listing(folder);
    if (!listing)
        return;
    for (const struct dirent *entry; (entry = readdir(listing));)
        if (turn_of_name(entry->d_name) > turn_of(restriction->parameters.cycle, restriction->kind))
            unlinkat(dirfd(listing), entry->d_name, 0);
    closedir(listing);
}

bool keep_file(const char *folder, const Restriction *restriction)
{
    static bool cleared;
    if (!cleared)
        clear_after(folder, restriction);
    cleared = true;
    char path[PATH_MAX];
    Output output;
    if (!keep_path(folder, restriction->parameters.cycle, restriction->kind, path) ||
        !output_open(path, &output))
        return false;
    restriction_write(output.stream, restriction);
    return output_commit(&output);
}

Ids keep_cycles(const char *folder, Kind kind)
{
    Ids cycles = {0};
    DIR *listing = open_listing(folder);
    if (!listing)
        return cycles;
    for (const struct dirent *entry; (entry = readdir(listing));) {
        int64_t turn = turn_of_name(entry->d_name);
        if (turn % KIND_COUNT == kind)
            APPEND(cycles, turn / KIND_COUNT);
    }
    closedir(listing);
    ids_sort(&cycles);
    return cycles;
}
