/* The documentation site of some documents, as files that need no server and no network.
 * The workspace must not change while a site exists. On the workspace's thread. */
#ifndef MVD_CORE_RENDER_SITE_SITE_H
#define MVD_CORE_RENDER_SITE_SITE_H

#include "core/render/faults.h"

typedef struct mvd_site mvd_site;

/* Other documents of the workspace are drawn where they are referenced, but get no pages.
 * `title` is copied. It may be NULL, and so may `levels_of`. */
mvd_site *mvd_site_new(const mvd_document *const *documents, size_t count, const char *title,
                       mvd_levels_of *levels_of);
void mvd_site_free(mvd_site *site);

size_t mvd_site_file_count(const mvd_site *site);
/* "index.html" or "FOLDER/NAME", in lower-case ASCII; borrowed from the site. A page's name depends
 * only on the name and uuid of its item, unless an earlier item has the same ones. */
const char *mvd_site_file_path(const mvd_site *site, size_t index);
void mvd_site_add_file(mvd_site *site, size_t index, mvd_buf *out);

extern const char *const mvd_site_folders[]; /* Ends with NULL. */

/* Whether a file that starts with `head` was written by some site under this very path. */
enum { MVD_SITE_HEAD_BYTES = 256 };
bool mvd_site_wrote(const char *path, mvd_str head);

#endif
