/* Reads a model from the file system. Blocks; needs no loop, so a worker may call it. */
#ifndef MVD_DAEMON_MODEL_FILE_H
#define MVD_DAEMON_MODEL_FILE_H

#include "core/model/model.h"

/* Copies the file into memory, so that nothing done to it later can harm the model, and indexes
 * it. `options` may be NULL; where it names no kernel, MVDLS_KERNEL in the environment may. Gives
 * the caller one reference, or returns NULL and fills `error`. */
mvd_model *mvd_model_read_file(const char *path, const mvd_model_options *options,
                               mvd_error *error);

#endif
