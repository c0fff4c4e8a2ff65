/* Where in the markup the cursor stands. The tag around it is read again from the text, because
 * what the tree makes of a half-typed tag is a guess. On the workspace's thread. */
#ifndef MVD_CORE_IDE_COMPLETION_SITE_H
#define MVD_CORE_IDE_COMPLETION_SITE_H

#include "core/view/workspace.h"

typedef enum mvd_site_kind {
    MVD_SITE_NONE,    /* A comment, say, or just after a closing quote. */
    MVD_SITE_CONTENT, /* Between tags. */
    MVD_SITE_START_NAME,
    MVD_SITE_END_NAME,
    MVD_SITE_KEY,
    MVD_SITE_VALUE
} mvd_site_kind;

typedef struct mvd_site {
    mvd_site_kind kind;
    /* The innermost element that is open here, else the document node. At an end tag that closes
     * an element, that element. */
    const mvd_node *parent;
    const mvd_node *element; /* Whose start tag this is. Only at START_NAME may it be NULL. */
    mvd_span span;           /* The name or word at the cursor; a whole value, inside its quotes. */
    mvd_key key;             /* Of a value. */
    mvd_span key_span;
    char quote;     /* Of a value; NUL directly after the `=`. */
    bool is_closed; /* The value has its closing quote. */
} mvd_site;

mvd_site mvd_site_at(const mvd_document *document, uint32_t offset);

bool mvd_is_xml_name_byte(char c);
/* The run of bytes around `offset` that `belongs` accepts, within `bounds`. */
mvd_span mvd_word_at(const mvd_text *text, uint32_t offset, mvd_span bounds, bool (*belongs)(char));

#endif
