/* A StepStore that keeps steps in a nameless temporary file, as the very chunks of a proof. */
#ifndef FORMATS_BINARY_STEP_STORE_H
#define FORMATS_BINARY_STEP_STORE_H

#include "formats/binary/container.h"
#include "model/steps.h"

#define STEP_TAG "STEP"

/* A StoreOpener. After an append has failed, the store takes no more, and keeps the earlier steps.
 */
StepStore *proof_store_open(void);

/* Writes the first so many steps of such a store, which may be null if that is none. The bytes do
 * not depend on the runs in which the steps came, or on what came after them. */
bool proof_store_write(StepStore *store, int64_t steps, Writer *writer);

#endif
