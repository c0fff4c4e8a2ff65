/* The system's randomness, as an mvd_random_source. Any thread. */
#ifndef MVD_DAEMON_RANDOM_H
#define MVD_DAEMON_RANDOM_H

#include <stdbool.h>
#include <stddef.h>

bool mvd_system_random(void *bytes, size_t count);

#endif
