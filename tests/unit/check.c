#include "tests/unit/check.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "model/status.h"

enum { MOST_MESSAGES = 10 };

static char current_case[256];
static int checks, failed_checks, failed_tests;

void check_case(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vsnprintf(current_case, sizeof current_case, format, values);
    va_end(values);
}

void check_record(bool holds, const char *text, const char *file, int line)
{
    checks++;
    if (!holds && failed_checks++ < MOST_MESSAGES)
        printf("# %s:%d: %s [%s] (last reason: %s)\n", file, line, text, current_case,
               error_reason());
    if (!holds)
        fflush(stdout);
}

/* The tolerance is absolute. */
bool check_near(double actual, double expected, double tolerance, const char *text,
                const char *file, int line)
{
    char message[256] = "";
    bool holds = actual == expected || fabs(actual - expected) <= tolerance;
    if (!holds)
        snprintf(message, sizeof message, "%s is %.17g, not %.17g", text, actual, expected);
    return check_that(holds, message, file, line);
}

/* A test that checks nothing fails. */
void check_run(void (*test)(void), const char *name)
{
    checks = failed_checks = 0;
    current_case[0] = '\0';
    test();
    bool passed = checks > 0 && failed_checks == 0;
    failed_tests += !passed;
    printf("%s %s\n", passed ? "ok" : "not ok", name);
    fflush(stdout);
}

int check_done(void)
{
    return failed_tests > 0;
}

int64_t check_setting(const char *name, int64_t otherwise)
{
    const char *text = getenv(name);
    return text ? strtoll(text, NULL, 10) : otherwise;
}

void check_print_statuses(const char *what, const int64_t *by_status)
{
    printf("# %s:", what);
    for (Status status = 0; status < STATUS_COUNT; status++)
        if (by_status[status] > 0)
            printf(" %lld %s", (long long)by_status[status], status_word(status));
    printf("\n");
}
