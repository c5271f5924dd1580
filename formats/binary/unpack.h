/* The vector kernel that unpacks cost codes. */
#ifndef FORMATS_BINARY_UNPACK_H
#define FORMATS_BINARY_UNPACK_H

#include "model/costs.h"

/* Unpacks as many of the first codes as the processor can do in vectors, perhaps none, and returns
 * their number. It reads nothing beyond the `count` codes. */
int32_t unpack_groups(const uint8_t *data, int width, int32_t count, CodeType type, void *codes);

#endif
