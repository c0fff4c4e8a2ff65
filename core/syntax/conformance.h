/* The strict pass: libxml2's verdict on well-formedness, and validation against an XSD.
 * It reads text, never a tree, so any thread may run it. Nothing is fetched from the network and no
 * external entity is read. */
#ifndef MVD_CORE_SYNTAX_CONFORMANCE_H
#define MVD_CORE_SYNTAX_CONFORMANCE_H

#include "core/base/error.h"
#include "core/base/span.h"
#include "core/base/str.h"
#include "core/base/vec.h"

/* Call once, before other threads start. */
void mvd_libxml_init(void);

typedef struct mvd_xsd mvd_xsd; /* Immutable once compiled. */

/* `path` locates the local files that the XSD includes. Returns NULL on failure. */
mvd_xsd *mvd_xsd_compile(mvd_str bytes, const char *path, mvd_error *error);
void mvd_xsd_free(mvd_xsd *xsd); /* Accepts NULL. */

typedef struct mvd_xml_finding {
    bool from_xsd; /* Otherwise the text is not well-formed. */
    mvd_span span;
    char *message;
} mvd_xml_finding;

typedef MVD_VEC(mvd_xml_finding) mvd_findings;

/* `text` is UTF-8 whatever it declares: mvd_tree_add_clean_text gives it, and for a document with
 * neither prose nor no-break spaces so does mvd_decode. `xsd` may be NULL. The caller frees the
 * result. */
mvd_findings mvd_conformance_check(mvd_str text, const mvd_xsd *xsd);
void mvd_findings_free(mvd_findings *findings);

#endif
