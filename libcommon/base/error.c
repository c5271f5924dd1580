#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static _Thread_local char reason[ERROR_LENGTH];

/* Reasons quote users' text, whose control characters must not break the line. */
static void keep_on_one_line(const char *text)
{
    size_t length = strlen(text);
    for (size_t at = 0; at < length; at++)
        reason[at] = (unsigned char)text[at] < ' ' ? ' ' : text[at];
    reason[length] = '\0';
}

void error_set(const char *format, ...)
{
    char text[ERROR_LENGTH];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    keep_on_one_line(text);
}

void error_prefix(const char *format, ...)
{
    char place[ERROR_LENGTH / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);
    error_set("%s: %s", place, reason);
}

const char *error_reason(void)
{
    return reason;
}
