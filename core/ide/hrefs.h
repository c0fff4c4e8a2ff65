/* The addresses in a document that an editor can open. On the workspace's thread. */
#ifndef MVD_CORE_IDE_HREFS_H
#define MVD_CORE_IDE_HREFS_H

#include "core/base/vec.h"
#include "core/view/workspace.h"

typedef struct mvd_href {
    mvd_span span;
    mvd_str target;   /* Borrowed from the workspace. */
    bool is_relative; /* To the document; otherwise it starts with a scheme. */
} mvd_href;

typedef MVD_VEC(mvd_href) mvd_hrefs;

/* Each `href` of an element or a stylesheet instruction, and the absolute ones in the HTML of a
 * CDATA section. Schemes that make an editor run something are left out. Free with mvd_vec_free. */
mvd_hrefs mvd_document_hrefs(const mvd_document *document);

#endif
