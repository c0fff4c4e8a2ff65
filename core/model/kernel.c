#include "core/model/kernel.h"

static bool always(void) {
    return true;
}

static size_t count_bytes(const char *text, size_t len, char byte) {
    size_t count = 0;
    for (size_t i = 0; i < len; i++) count += text[i] == byte;
    return count;
}

static const mvd_kernel scalar = {"scalar", always, count_bytes, mvd_scan_bytes};

static const mvd_kernel *const kernels[] = {
#ifdef __x86_64__
    &mvd_kernel_avx2,
    &mvd_kernel_sse2,
#endif
    &scalar,
};

const mvd_kernel *mvd_kernel_at(size_t index) {
    for (size_t i = 0; i < MVD_COUNT(kernels); i++) {
        if (kernels[i]->is_supported() && index-- == 0) return kernels[i];
    }
    return NULL;
}

const mvd_kernel *mvd_kernel_named(const char *name, mvd_error *error) {
    if (name == NULL || name[0] == '\0') return mvd_kernel_at(0);
    const mvd_kernel *kernel = NULL;
    mvd_buf choices = {0};
    for (size_t i = 0; (kernel = mvd_kernel_at(i)) != NULL; i++) {
        if (strcmp(kernel->name, name) == 0) break;
        mvd_buf_printf(&choices, "%s%s", i > 0 ? ", " : "", kernel->name);
    }
    if (kernel == NULL) {
        mvd_fail(error, "no kernel '%s' for this processor; it has %s", name,
                 mvd_buf_cstr(&choices));
    }
    mvd_buf_free(&choices);
    return kernel;
}
