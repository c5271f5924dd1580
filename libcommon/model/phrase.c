#include "model/phrase.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* A list is cut once it is this long, and a name at the other length, so that both fit a Phrase. */
enum { LONG_LIST_BYTES = 400, LONG_NAME_BYTES = 200 };

Sentence sentence(const char *format, ...)
{
    Sentence made;
    va_list values;
    va_start(values, format);
    vsnprintf(made.text, sizeof made.text, format, values);
    va_end(values);
    return made;
}

/* Never ends within a UTF-8 character. */
static int shown_length(const char *name)
{
    int length = (int)strnlen(name, LONG_NAME_BYTES);
    while (length > 0 && (name[length] & 0xC0) == 0x80)
        length--;
    return length;
}

static Phrase list_phrase(const Names *names, const char *noun, const Mention *members)
{
    const int64_t count = members->count;
    Phrase phrase = {""};
    char *end = phrase.text;
    if (noun)
        end += sprintf(end, "%s%s ", noun, plural_s(count));
    for (int64_t at = 0; at < count; at++) {
        if (end - phrase.text > LONG_LIST_BYTES || at == MENTION_KEPT) {
            sprintf(end, " and %" PRId64 " more", count - at);
            break;
        }
        const char *name = LABEL(names, members->first[at]);
        const char *joint = at == 0 ? "" : at + 1 < count ? ", " : " and ";
        end += sprintf(end, "%s%.*s", joint, shown_length(name), name);
    }
    for (char *at = phrase.text; at < end; at++) /* a message is one line */
        *at = (unsigned char)*at < ' ' ? ' ' : *at;
    return phrase;
}

Phrase agents_phrase(const Shape *shape, const Mention *agents)
{
    const Names *names = &shape->agent_names;
    return list_phrase(names, names->count > 0 ? NULL : "agent", agents);
}

Phrase tasks_phrase(const Shape *shape, const Mention *tasks)
{
    const Names *names = &shape->task_names;
    return list_phrase(names, names->count > 0 ? NULL : "task", tasks);
}

Phrase rounds_phrase(const Shape *shape, const Mention *rounds)
{
    return list_phrase(&shape->round_names, "round", rounds);
}

Parties parties_of(const Shape *shape, const Mention *rounds, const Mention *agents,
                   const Mention *tasks)
{
    return (Parties){rounds_phrase(shape, rounds), agents_phrase(shape, agents),
                     tasks_phrase(shape, tasks)};
}

Phrase times_phrase(int64_t count)
{
    Phrase phrase;
    if (count == 1 || count == 2)
        snprintf(phrase.text, sizeof phrase.text, "%s", count == 1 ? "once" : "twice");
    else
        snprintf(phrase.text, sizeof phrase.text, "%" PRId64 " times", count);
    return phrase;
}
