#include "tools/cli/options.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <strings.h>

#include "base/error.h"
#include "base/number.h"

enum { HELP_COLUMN = 26 };

ChoiceWord choice_word(const char *words, int place)
{
    for (; place > 0 && *words; place--) {
        words += strcspn(words, "|");
        words += *words == '|';
    }
    ChoiceWord word;
    snprintf(word.text, sizeof word.text, "%.*s", (int)strcspn(words, "|"), words);
    return word;
}

static bool parse_choice(const Option *option, const char *text)
{
    for (int place = 0; *choice_word(option->argument, place).text; place++) {
        if (strcasecmp(choice_word(option->argument, place).text, text) == 0) {
            *option->choice = place;
            return true;
        }
    }
    return FAIL("\"%s\" is not one of %s", text, option->argument);
}

static bool parse_number(const Option *option, const char *text)
{
    double value;
    if (!number_parse(text, (int64_t)strlen(text), &value) ||
        (option->integer && !number_is_integer(value)) || value < option->least ||
        value > option->most)
        return FAIL("\"%s\" is not a %s from %s to %s", text,
                    option->integer ? "whole number" : "number", number_text(option->least).text,
                    number_text(option->most).text);
    if (option->integer)
        *option->integer = (int64_t)value;
    else
        *option->real = value;
    return true;
}

static bool parse_word(const Option *option, const char *text)
{
    char *end;
    errno = 0;
    *option->word = strtoull(text, &end, 10);
    return (isdigit((unsigned char)*text) && !*end && errno == 0) ||
           FAIL("\"%s\" is not a whole number from 0 to 2^64 - 1", text);
}

static bool parse_size(const Option *option, const char *text)
{
    static const char units[] = "KMGT";
    size_t digits = strspn(text, "0123456789.");
    const char *rest = text + digits;
    const char *unit = *rest ? strchr(units, toupper((unsigned char)*rest)) : NULL;
    double bytes;
    bool parsed = number_parse(text, (int64_t)digits, &bytes);
    if (parsed && unit) {
        bytes *= (double)((int64_t)1 << 10 * (unit - units + 1));
        rest += rest[1] == 'i' ? 2 : 1;
    }
    if (!parsed || (*rest && strcasecmp(rest, "B") != 0) || bytes < 1 || bytes > 0x1p60)
        return FAIL("\"%s\" is not a size such as 500M or 2G", text);
    *option->size = (int64_t)bytes;
    return true;
}

static bool store_argument(const Option *option, const char *text)
{
    if (option->choice)
        return parse_choice(option, text);
    if (option->word)
        return parse_word(option, text);
    if (option->size)
        return parse_size(option, text);
    if (option->integer || option->real)
        return parse_number(option, text);
    if (!*text)
        return FAIL("its %s is empty", option->argument);
    if (option->texts)
        APPEND(*option->texts, text);
    else
        *option->text = text;
    return true;
}

static const Option *find_option(const Option *const *tables, const char *name, size_t length)
{
    for (; *tables; tables++)
        for (const Option *option = *tables; option->name; option++)
            if (strlen(option->name) == length && strncmp(option->name, name, length) == 0)
                return option;
    return NULL;
}

/* Reads the option at argv[*at], and moves *at to its last word. */
static bool parse_option(const Option *const *tables, char **argv, int *at, Texts *given)
{
    const char *word = argv[*at];
    bool is_long = word[1] == '-';
    size_t length = is_long ? strcspn(word, "=") : 2;
    const Option *option = find_option(tables, word, length);
    if (!option)
        return FAIL("unknown option %s (see --help)", word);
    const char *attached = word[length] ? word + length + is_long : NULL;
    APPEND(*given, option->name);
    if (option->flag) {
        *option->flag = true;
        return !attached || FAIL("%s takes no value", option->name);
    }
    const char *argument = attached ? attached : argv[++*at];
    if (!argument)
        return FAIL("%s needs a value: %s", option->name, option->argument);
    return store_argument(option, argument) || FAIL_IN("%s", option->name);
}

static bool was_given(const Texts *given, const char *name)
{
    for (int64_t at = 0; at < given->count; at++)
        if (given->at[at] == name)
            return true;
    return false;
}

bool options_parse(const Option *const *tables, int argc, char **argv, Texts *operands)
{
    Texts given = {0};
    bool parsed = true, options_ended = false;
    for (int at = 1; parsed && at < argc; at++) {
        if (options_ended || argv[at][0] != '-' || argv[at][1] == '\0')
            APPEND(*operands, argv[at]);
        else if (strcmp(argv[at], "--") == 0)
            options_ended = true;
        else
            parsed = parse_option(tables, argv, &at, &given);
    }
    for (; *tables; tables++)
        for (const Option *option = *tables; parsed && option->name; option++)
            if (option->required && !was_given(&given, option->name))
                parsed = FAIL("%s %s is required (see --help)", option->name, option->argument);
    free(given.at);
    return parsed;
}

void options_print(FILE *stream, const Option *table)
{
    for (const Option *option = table; option->name; option++) {
        int width = fprintf(stream, "  %s%s%s", option->name, option->argument ? " " : "",
                            option->argument ? option->argument : "");
        if (width > HELP_COLUMN - 2) {
            fputc('\n', stream);
            width = 0;
        }
        fprintf(stream, "%*s%s\n", HELP_COLUMN - width, "", option->help);
    }
}
