#include "core/ide/uuid_source.h"

#include <stdint.h>

bool mvd_fresh_uuid(mvd_random_source *source, char out[MVD_UUID_SIZE]) {
    static const char digits[] = "0123456789abcdef";
    uint8_t bytes[16];
    if (source == NULL || !source(bytes, sizeof bytes)) return false;
    bytes[6] = (uint8_t)((bytes[6] & 0x0F) | 0x40); /* The version. */
    bytes[8] = (uint8_t)((bytes[8] & 0x3F) | 0x80); /* The variant. */
    for (size_t i = 0; i < sizeof bytes; i++) {
        if (i == 4 || i == 6 || i == 8 || i == 10) *out++ = '-';
        *out++ = digits[bytes[i] >> 4];
        *out++ = digits[bytes[i] & 0x0F];
    }
    *out = '\0';
    return true;
}
