/* The model inside an .ifczip. */
#ifndef MVD_CORE_MODEL_ARCHIVE_H
#define MVD_CORE_MODEL_ARCHIVE_H

#include "core/model/model.h"

bool mvd_is_archive(mvd_str bytes);

/* The archive's one .ifc file, in memory from mvd_model_bytes_new that the caller then owns; or
 * NULL with `error` filled. */
char *mvd_archive_extract_model(mvd_str archive, const mvd_model_options *options, size_t *len,
                                mvd_error *error);

#endif
