#include "tools/iterate/start.h"

#include <sys/stat.h>

#include "base/watch.h"
#include "formats/binary/restriction_file.h"
#include "tools/cli/stage_options.h"
#include "tools/iterate/grown_file.h"
#include "tools/iterate/keep.h"

static bool load(const char *path, const Instance *instance, Restriction *start, bool *found)
{
    struct stat status;
    *found = true;
    if (stat(path, &status) != 0 || !S_ISDIR(status.st_mode))
        return set_or_dual_load(path, instance, start);
    char newest[PATH_MAX];
    Ids cycles = keep_cycles(path, KIND_COLUMN_SET);
    *found = cycles.count > 0;
    bool loaded =
        !*found || (keep_path(path, cycles.at[cycles.count - 1], KIND_COLUMN_SET, newest) &&
                    restriction_load(newest, KIND_COLUMN_SET, instance, start));
    free(cycles.at);
    return loaded;
}

static bool adopt_from_folder(const char *folder, const Restriction *start, Instance *instance)
{
    Ids cycles = keep_cycles(folder, KIND_INSTANCE);
    bool adopted = false;
    char path[PATH_MAX];
    for (int64_t at = cycles.count - 1; at >= 0 && !adopted; at--)
        adopted = keep_path(folder, cycles.at[at], KIND_INSTANCE, path) &&
                  grown_file_adopt(path, start, instance);
    free(cycles.at);
    return adopted;
}

/* The start's instance may lie in --extended, in the folder that it came from, or in --keep. */
static bool catch_up(const char *path, Extender *extender, const Restriction *start,
                     Instance *instance)
{
    if (start->fingerprint != instance->fingerprint &&
        (grown_file_adopt(extender->path, start, instance) ||
         adopt_from_folder(path, start, instance) ||
         (extender->keep_folder && adopt_from_folder(extender->keep_folder, start, instance)))) {
        const char *grown_path;
        if (!grown_file_write(instance, &grown_path))
            return false;
        external_change_instance(extender->external, grown_path);
    }
    return restriction_fits(start, instance) || FAIL_IN("%s", path);
}

bool start_resume(const char *path, Extender *extender, Instance *instance, Restriction *start,
                  bool *found)
{
    *found = false;
    if (path && !load(path, extender->command ? NULL : instance, start, found))
        return false;
    if (!*found)
        *start = loop_empty_dual(instance);
    return !*found || !extender->command || catch_up(path, extender, start, instance);
}

bool start_warm(const Instance *instance, Restriction *start)
{
    if (!chosen_hint())
        return true;
    Restriction set;
    const bool seeded = seed_as_chosen(instance, &set), is_complete = seeded && !watch_stopped();
    restriction_free(is_complete ? start : &set);
    if (is_complete)
        *start = set;
    return seeded || watch_stopped();
}
