/* The one way to fail: record a one-line reason and return false. Only a tool exits. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include <stdbool.h>

#define PRINTF_LIKE(pattern, first) __attribute__((format(printf, pattern, first)))

enum { ERROR_LENGTH = 2048 };

/* Sets this thread's reason. */
void error_set(const char *format, ...) PRINTF_LIKE(1, 2);

/* Puts "place: " before this thread's reason. */
void error_prefix(const char *format, ...) PRINTF_LIKE(1, 2);

const char *error_reason(void);

static inline bool error_result(void)
{
    return false;
}

/* `return FAIL("cost %s is not a number", text);` and, further up, `FAIL_IN("%s", path)`. */
#define FAIL(...) (error_set(__VA_ARGS__), error_result())
#define FAIL_IN(...) (error_prefix(__VA_ARGS__), error_result())

#endif
