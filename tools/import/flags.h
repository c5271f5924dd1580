/* rapimport's flags, and how they become the settings of an import. */
#ifndef TOOLS_IMPORT_FLAGS_H
#define TOOLS_IMPORT_FLAGS_H

#include "formats/import/settings.h"
#include "model/instance.h"
#include "tools/cli/options.h"

/* After the layouts of costs, in their order, come the formats that hold a whole file. */
#define FORMAT_WORDS "csv|matrix|long|choices|orlib|orlib-dense|orlib-sparse|npy|mps|lp|text|auto"
enum { FORMAT_MPS = COSTS_NPY + 1, FORMAT_LP, FORMAT_TEXT, FORMAT_AUTO };

extern const Option general_flags[], model_flags[], csv_flags[];
extern int format_flag;
extern bool maximize_flag;

/* Refuses any flag that was given and does not apply to the format. */
bool flags_fit_format(int format);

/* Reads the side files too. Free the settings in any case. */
bool settings_from_flags(int format, ImportSettings *settings);

/* Whether a flag was given that can add to an instance, and whether all that were given can. */
bool flags_add_to_instance(void);
bool flags_fit_instance(void);

/* Refuses to open standard input twice. */
bool open_input(const char *path, Source *source);

/* Takes over the source, and appends its decoded text. A binary file is refused, unless there is an
 * `instance` to read it into; its text is then null. */
bool load_source(Source source, InputFiles *inputs, Instance *instance);

/* Both, for text. */
bool load_input(const char *path, InputFiles *inputs);

#endif
