/* Between file paths and URIs. Pure functions; the caller frees each result. */
#ifndef MVD_PROTOCOL_URI_H
#define MVD_PROTOCOL_URI_H

/* An absolute path gives a `file:` URI, and a relative one a relative reference. */
char *lsp_uri_from_path(const char *path);
char *lsp_uri_to_path(const char *uri); /* NULL for what is no `file:` URI. */

#endif
