#include "formats/dump/text_fields.h"

#include <ctype.h>
#include <string.h>

#include "base/error.h"
#include "base/number.h"

bool take_whole(Span *line, const char *what, double least, double most, int64_t *whole)
{
    Span word = span_take_word(line);
    double value;
    if (!number_parse(word.at, word.length, &value) || !number_is_integer(value) || value < least ||
        value > most)
        return FAIL("%s \"%.*s\" is not a whole number from %.0f to %.0f", what, SHOWN(word), least,
                    most);
    *whole = (int64_t)value;
    return true;
}

bool take_choice(Span *line, const char *what, const char *const *words, int count, int *choice)
{
    Span word = span_take_word(line);
    *choice = span_choice(word, words, count);
    return *choice >= 0 || FAIL("%s \"%.*s\" is unknown", what, SHOWN(word));
}

bool is_at_end(Span line)
{
    return line.length == 0 || FAIL("\"%.*s\" is one field too many", SHOWN(span_trimmed(line)));
}

bool take_name(Span *line, Names *names)
{
    Span text = span_trimmed(*line);
    char name[MAX_NAME_BYTES];
    int length = 0;
    if (text.length == 0)
        return FAIL("a name is missing");
    for (int64_t at = 0; at < text.length; at++) {
        const char *from = text.at + at;
        if (length == MAX_NAME_BYTES)
            return FAIL("a name is longer than %d bytes", MAX_NAME_BYTES);
        name[length] = *from;
        if (at + 3 < text.length && from[0] == '\\' && from[1] == 'x' &&
            isxdigit((uint8_t)from[2]) && isxdigit((uint8_t)from[3])) {
            name[length] = (char)strtol((char[]){from[2], from[3], '\0'}, NULL, 16);
            at += 3;
        }
        if (name[length++] == '\0')
            return FAIL("a name cannot hold a zero byte");
    }
    names_add(names, name, length);
    line->length = 0;
    return true;
}

bool take_indices(Span *line, const Shape *shape, const char *letters, int64_t *id)
{
    for (; *letters == 'K' || *letters == 'I' || *letters == 'J'; letters++) {
        const char *what = *letters == 'K' ? "round" : *letters == 'I' ? "agent" : "task";
        int32_t size = *letters == 'K'   ? shape->rounds
                       : *letters == 'I' ? shape->agents
                                         : shape->tasks;
        int64_t member;
        if (size == 0)
            return FAIL("a general LP has no %ss", what);
        if (!take_whole(line, what, 1, size, &member))
            return false;
        *id = *id * size + member - 1;
    }
    return true;
}

static bool take_hexadecimal(Span word, uint64_t *value)
{
    char digits[17] = "";
    if (word.length == 16)
        memcpy(digits, word.at, 16);
    *value = strtoull(digits, NULL, 16);
    return strspn(digits, "0123456789abcdefABCDEF") == 16 ||
           FAIL("\"%.*s\" is not 16 hexadecimal digits", SHOWN(word));
}

static bool take_setting(Setting *setting, Span line)
{
    static const char *const flag_words[] = {"no", "yes"};
    Span value = span_trimmed(line), given = setting->given;
    if (given.at && (given.length != value.length || memcmp(given.at, value.at, value.length) != 0))
        return FAIL("%s was already given as \"%.*s\"", setting->key, SHOWN(given));
    setting->given = value;
    int64_t whole = 0;
    int choice = 0;
    bool taken;
    if (setting->real)
        taken = span_number(span_take_word(&line), setting->real);
    else if (setting->hexadecimal)
        taken = take_hexadecimal(span_take_word(&line), setting->hexadecimal);
    else if (setting->choice)
        taken =
            take_choice(&line, setting->key, setting->words, setting->word_count, setting->choice);
    else if (setting->flag)
        taken = take_choice(&line, setting->key, flag_words, COUNT_OF(flag_words), &choice);
    else if (setting->whole)
        taken = take_whole(&line, setting->key, 0, 0x1p53, setting->whole);
    else
        taken = take_whole(&line, setting->key, 0, INT32_MAX, &whole);
    if (setting->flag)
        *setting->flag = choice == 1;
    if (setting->small)
        *setting->small = (int32_t)whole;
    return taken && is_at_end(line);
}

bool scan_settings(Scanner *scanner, Setting *settings, bool (*is_record)(Span word))
{
    for (Span line; scanner_next(scanner, &line);) {
        Span key = span_take_word(&line);
        if (is_remark(key) || is_record(key))
            continue;
        Setting *setting = settings;
        while (setting->key && !span_is(key, setting->key))
            setting++;
        if (!setting->key)
            return FAIL("\"%.*s\" begins no line of rapdump's full text", SHOWN(key));
        if (!take_setting(setting, line))
            return false;
    }
    return true;
}
