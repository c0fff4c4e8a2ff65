/* Tells what kind of content a text holds from how it starts. Private to core/syntax. */
#ifndef MVD_CORE_SYNTAX_SNIFF_H
#define MVD_CORE_SYNTAX_SNIFF_H

#include "core/base/str.h"

/* A static message that names the format, if this is one that people pass by mistake; else NULL. */
const char *mvd_sniff_foreign(mvd_str text);
/* Where the first XML declaration, <mvdXML> or <ConceptTemplate> starts, or MVD_NOT_FOUND. */
size_t mvd_sniff_xml_start(mvd_str text);
/* Whether the text after a `<` names one of the two elements that can be a root. */
bool mvd_sniff_root_name(mvd_str text);
/* `instruction` is what follows `<?`. */
bool mvd_is_xml_declaration(mvd_str instruction);

#endif
