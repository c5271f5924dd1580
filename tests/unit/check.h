/* The unit tests' harness. A program RUNs its tests, which print TAP, and returns check_done(). */
#ifndef TESTS_UNIT_CHECK_H
#define TESTS_UNIT_CHECK_H

#include <stdint.h>

#include "base/error.h"

/* Each returns whether it held, and otherwise fails the running test. */
#define CHECK(condition) check_that(condition, #condition, __FILE__, __LINE__)
#define CHECK_NEAR(actual, expected, tolerance)                                                    \
    check_near(actual, expected, tolerance, #actual, __FILE__, __LINE__)
#define RUN(test) check_run(test, #test)

/* Says which case is being tried, for the message if a check fails. */
void check_case(const char *format, ...) PRINTF_LIKE(1, 2);
int check_done(void);

/* A number from the environment, such as RAP_CASES. */
int64_t check_setting(const char *name, int64_t otherwise);

/* Prints how often each status came up, as a comment. */
void check_print_statuses(const char *what, const int64_t *by_status);

void check_record(bool holds, const char *text, const char *file, int line);
bool check_near(double actual, double expected, double tolerance, const char *text,
                const char *file, int line);
void check_run(void (*test)(void), const char *name);

/* Inline, so that an analyzer sees what a passed check implies. */
static inline bool check_that(bool holds, const char *text, const char *file, int line)
{
    check_record(holds, text, file, line);
    return holds;
}

#endif
