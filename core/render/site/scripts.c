#include "core/render/html.h"
#include "core/render/site/page.h"
#include "core/view/html_text.h"

static const char *kind_of(const mvd_entry *entry) {
    static const char *const KINDS[] = {[MVD_ITEM_TEMPLATE] = "Template",
                                        [MVD_ITEM_VIEW] = "View",
                                        [MVD_ITEM_EXCHANGE] = "Exchange",
                                        [MVD_ITEM_ROOT] = "Root",
                                        [MVD_ITEM_CONCEPT] = "Concept"};
    return KINDS[entry->item->kind];
}

/* Leaves the array open for one more field. */
static void start_record(mvd_buf *out, const mvd_entry *entry) {
    mvd_buf_printf(out, "[\"%s\",\"%s\",\"%.*s\",", kind_of(entry), entry->address.ptr,
                   MVD_STR_ARG(entry->number));
    mvd_html_add_script_string(out, entry->title);
    mvd_buf_add_char(out, ',');
}

void mvd_write_contents_script(const mvd_site *site, mvd_buf *out) {
    mvd_buf_add_cstr(out, "window.mvdContents = [\n");
    for (size_t i = 0; i < site->pages.len; i++) {
        const mvd_entry *entry = site->pages.items[i];
        start_record(out, entry);
        mvd_buf_printf(out, "\"%s\"],\n", entry->parent != NULL ? entry->parent->address.ptr : "");
    }
    mvd_buf_add_cstr(out, "];\n");
}

/* The distinct words of an entry. */
typedef struct word_set {
    mvd_buf text;
    mvd_map seen;
    mvd_arena arena;
} word_set;

static bool is_in_word(char c) {
    return mvd_is_letter(c) || mvd_is_digit(c) || c == '_' || c == '-' || (unsigned char)c >= 0x80;
}

static void add_words(word_set *words, mvd_str text) {
    while (text.len > 0) {
        size_t len = 0;
        while (len < text.len && is_in_word(text.ptr[len])) len++;
        mvd_str word = mvd_str_slice(text, 0, len);
        text = mvd_str_from(text, len + 1);
        if (len == 0 || mvd_map_get(&words->seen, word) != NULL) continue;
        mvd_map_put(&words->seen, mvd_arena_str(&words->arena, word), words);
        mvd_buf_printf(&words->text, "%.*s ", MVD_STR_ARG(word));
    }
}

static void add_words_of_rules(word_set *words, const mvd_node *top) {
    static const mvd_key KEYS[] = {MVD_KEY_CODE,        MVD_KEY_APPLICABLE_ENTITY,
                                   MVD_KEY_ENTITY_NAME, MVD_KEY_APPLICABLE_ROOT_ENTITY,
                                   MVD_KEY_RULE_ID,     MVD_KEY_ATTRIBUTE_NAME,
                                   MVD_KEY_EXPRESSION,  MVD_KEY_PARAMETERS,
                                   MVD_KEY_DESCRIPTION};
    for (const mvd_node *node = top; node != NULL;) {
        if (node != top && node->item != NULL && !mvd_is_inner_concept(node->item)) {
            node = mvd_node_skip(node, top);
            continue;
        }
        for (size_t i = 0; i < MVD_COUNT(KEYS); i++)
            add_words(words, mvd_node_value(node, KEYS[i]));
        node = mvd_node_next(node, top);
    }
}

static void add_search_text(const mvd_entry *entry, mvd_buf *out) {
    word_set words = {.seen = {.ignore_case = true}};
    mvd_buf html = {0};
    mvd_buf plain = {0};
    mvd_add_page_description(entry->item->node, &html);
    mvd_html_add_plain_text(mvd_buf_str(&html), &plain);
    add_words(&words, mvd_item_uuid(entry->item));
    add_words_of_rules(&words, entry->item->node);
    add_words(&words, mvd_buf_str(&plain));
    mvd_html_add_script_string(out, mvd_buf_str(&words.text));
    mvd_buf_free(&html);
    mvd_buf_free(&plain);
    mvd_buf_free(&words.text);
    mvd_map_free(&words.seen);
    mvd_arena_free(&words.arena);
}

void mvd_write_search_script(const mvd_site *site, mvd_buf *out) {
    mvd_buf_add_cstr(out, "window.mvdSearch = [\n");
    for (size_t i = 0; i < site->entries.len; i++) {
        const mvd_entry *entry = site->entries.items[i];
        start_record(out, entry);
        mvd_html_add_script_string(out,
                                   entry->parent != NULL ? entry->parent->title : (mvd_str){0});
        mvd_buf_add_char(out, ',');
        add_search_text(entry, out);
        mvd_buf_add_cstr(out, "],\n");
    }
    mvd_buf_add_cstr(out, "];\n");
}
