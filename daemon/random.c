#include "daemon/random.h"

#include <uv.h>

bool mvd_system_random(void *bytes, size_t count) {
    return uv_random(NULL, NULL, bytes, count, 0, NULL) == 0;
}
