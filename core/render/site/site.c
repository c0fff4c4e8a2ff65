#include "core/base/embedded.h"
#include "core/render/palette.h"
#include "core/render/site/page.h"

#define MARK "Written by mvdls docs as %s; the next run replaces it."

const char *const mvd_site_folders[] = {"assets", "templates", "views", "roots", NULL};

static void write_style(const mvd_site *site, mvd_buf *out) {
    (void)site;
    mvd_buf_add(out, mvd_embedded("core/render/site/assets/site.css"));
    mvd_palette_add_css(out);
}

static void write_script(const mvd_site *site, mvd_buf *out) {
    (void)site;
    mvd_buf_add(out, mvd_embedded("core/render/site/assets/site.js"));
}

static const struct {
    const char *path;
    void (*write)(const mvd_site *site, mvd_buf *out);
} ASSETS[] = {
    {"assets/site.css", write_style},
    {"assets/site.js", write_script},
    {"assets/contents.js", mvd_write_contents_script},
    {"assets/search.js", mvd_write_search_script},
};

/* The assets come first and the start page last, so that it never leads to a missing file. */
size_t mvd_site_file_count(const mvd_site *site) {
    return MVD_COUNT(ASSETS) + site->pages.len + 1;
}

static const mvd_entry *page_at(const mvd_site *site, size_t index) {
    index -= MVD_COUNT(ASSETS);
    return index < site->pages.len ? site->pages.items[index] : NULL;
}

const char *mvd_site_file_path(const mvd_site *site, size_t index) {
    if (index < MVD_COUNT(ASSETS)) return ASSETS[index].path;
    const mvd_entry *entry = page_at(site, index);
    return entry != NULL ? entry->address.ptr : "index.html";
}

void mvd_site_add_file(mvd_site *site, size_t index, mvd_buf *out) {
    const char *path = mvd_site_file_path(site, index);
    if (index < MVD_COUNT(ASSETS)) {
        mvd_buf_printf(out, "/* " MARK " */\n", path);
        ASSETS[index].write(site, out);
        return;
    }
    mvd_page page = {site, page_at(site, index), out};
    mvd_buf_printf(out, "<!DOCTYPE html>\n<!-- " MARK " -->\n", path);
    mvd_page_open(&page);
    if (page.entry == NULL) {
        mvd_write_start_page(&page);
    } else if (page.entry->item->kind == MVD_ITEM_TEMPLATE) {
        mvd_write_template_page(&page);
    } else if (page.entry->item->kind == MVD_ITEM_VIEW) {
        mvd_write_view_page(&page);
    } else {
        mvd_write_root_page(&page);
    }
    mvd_page_close(&page);
}

bool mvd_site_wrote(const char *path, mvd_str head) {
    char *mark = mvd_format(MARK, path);
    bool found = mvd_str_find(head, mvd_cstr(mark)) != MVD_NOT_FOUND;
    free(mark);
    return found;
}
