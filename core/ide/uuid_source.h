/* Fresh uuids. core has no randomness of its own, so the caller supplies it. */
#ifndef MVD_CORE_IDE_UUID_SOURCE_H
#define MVD_CORE_IDE_UUID_SOURCE_H

#include <stdbool.h>
#include <stddef.h>

enum { MVD_UUID_SIZE = 37 }; /* With the final NUL. */

/* Fills `bytes` with random bits; false when it cannot. */
typedef bool mvd_random_source(void *bytes, size_t count);

/* Writes a version 4 uuid in lower case. False when `source` is NULL or fails. */
bool mvd_fresh_uuid(mvd_random_source *source, char out[MVD_UUID_SIZE]);

#endif
