/* The passes over a model's whole text, once for each instruction set. All give the same result. */
#ifndef MVD_CORE_MODEL_KERNEL_H
#define MVD_CORE_MODEL_KERNEL_H

#include "core/base/error.h"
#include "core/model/scanner.h"

typedef struct mvd_kernel {
    const char *name;
    bool (*is_supported)(void); /* By this processor. */
    size_t (*count)(const char *text, size_t len, char byte);
    void (*scan)(mvd_scanner *scanner, size_t stop); /* As mvd_scan_bytes. */
} mvd_kernel;

/* Those that this processor can run, fastest first and "scalar" last; NULL past the end. */
const mvd_kernel *mvd_kernel_at(size_t index);

/* The fastest when `name` is NULL or empty. Otherwise that one, or NULL with `error` filled. */
const mvd_kernel *mvd_kernel_named(const char *name, mvd_error *error);

#ifdef __x86_64__
extern const mvd_kernel mvd_kernel_avx2;
extern const mvd_kernel mvd_kernel_sse2;
#endif

#endif
