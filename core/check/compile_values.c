/* Reads and hashes the small values that templates and concepts have in common. */
#include "core/base/similar.h"
#include "core/check/compiler.h"
#include "core/view/rules.h"

void mvd_compile_fail(mvd_compiler *compiler, const char **fault, const char *format, ...) {
    if (*fault != NULL) return;
    mvd_buf text = {0};
    va_list arguments;
    va_start(arguments, format);
    mvd_buf_vprintf(&text, format, arguments);
    va_end(arguments);
    *fault = mvd_arena_str(compiler->arena, mvd_buf_str(&text)).ptr;
    mvd_buf_free(&text);
}

mvd_str mvd_compile_value(mvd_compiler *compiler, const mvd_node *node, mvd_key key) {
    mvd_str value = mvd_str_trim(mvd_node_value(node, key));
    return value.len > 0 ? mvd_arena_str(compiler->arena, value) : MVD_STR("");
}

/* A broken tag may have lost an attribute, and an unclosed element may hold the wrong children. */
void mvd_compile_syntax(mvd_compiler *compiler, const mvd_node *node, const char **fault) {
    if ((node->flags & (MVD_NODE_BROKEN_TAG | MVD_NODE_UNCLOSED)) == 0) return;
    mvd_compile_fail(compiler, fault, "a <%.*s> element is not well-formed XML",
                     MVD_STR_ARG(mvd_node_local_name(node)));
}

void mvd_compile_spelling(mvd_compiler *compiler, const mvd_node *node, const char **fault) {
    static const mvd_tag needed[] = {
        MVD_TAG_TEMPLATE_RULE, MVD_TAG_ATTRIBUTE_RULE, MVD_TAG_ENTITY_RULE,
        MVD_TAG_CONSTRAINT,    MVD_TAG_REFERENCES,     MVD_TAG_APPLICABILITY,
        MVD_TAG_REQUIREMENT,   MVD_TAG_TEMPLATE,       MVD_TAG_RULES};
    for (size_t i = 0; node->tag == MVD_TAG_OTHER && i < MVD_COUNT(needed); i++) {
        if (mvd_edit_distance(mvd_node_local_name(node), mvd_tag_name(needed[i]), 2) <= 2)
            mvd_compile_fail(compiler, fault, "the element <%.*s> is unknown",
                             MVD_STR_ARG(node->text));
    }
}

static mvd_str nearest_setting(mvd_compiler *compiler, const mvd_node *node, mvd_key key) {
    const mvd_node *root = node;
    for (; node != NULL && node->type == MVD_NODE_ELEMENT; node = node->parent) {
        mvd_str value = mvd_node_value(node, key);
        if (value.len > 0) return mvd_str_trim(value);
        root = node;
    }
    if (compiler->settings_root != root) {
        compiler->settings_root = root;
        compiler->settings = mvd_node_child(root, MVD_TAG_DEFAULT_SETTINGS);
    }
    return mvd_str_trim(mvd_node_value(compiler->settings, key));
}

mvd_tolerance mvd_compile_tolerance(mvd_compiler *compiler, const mvd_node *node,
                                    const char **fault) {
    mvd_tolerance tolerance = {0};
    mvd_str precision = nearest_setting(compiler, node, MVD_KEY_PRECISION);
    if (precision.len == 0) return tolerance;
    if (!mvd_expr_read_number(precision, &tolerance.precision) || tolerance.precision < 0)
        mvd_compile_fail(compiler, fault, "the precision '%.*s' is not a number of 0 or more",
                         MVD_STR_ARG(precision));
    mvd_str relative = nearest_setting(compiler, node, MVD_KEY_RELATIVE_PRECISION);
    tolerance.relative = !mvd_str_is_nocase(relative, "false") && !mvd_str_is(relative, "0");
    return tolerance;
}

static const char *one_line(mvd_compiler *compiler, const mvd_node *node) {
    mvd_buf text = {0};
    mvd_buf line = {0};
    mvd_node_add_text(node, &text);
    for (mvd_str rest = mvd_buf_str(&text), word; mvd_str_next_word(&rest, &word);) {
        if (line.len > 0) mvd_buf_add_char(&line, ' ');
        mvd_buf_add(&line, word);
    }
    const char *kept = line.len > 0 ? mvd_arena_str(compiler->arena, mvd_buf_str(&line)).ptr : NULL;
    mvd_buf_free(&text);
    mvd_buf_free(&line);
    return kept;
}

static mvd_message_state state_of(const mvd_node *message) {
    mvd_str state = mvd_str_trim(mvd_node_value(message, MVD_KEY_STATE));
    if (mvd_str_is_nocase(state, "success")) return MVD_MESSAGE_SUCCESS;
    if (mvd_str_is_nocase(state, "failure")) return MVD_MESSAGE_FAILURE;
    return mvd_str_is_nocase(state, "warning") ? MVD_MESSAGE_WARNING : MVD_MESSAGE_COMMENT;
}

const mvd_messages *mvd_compile_messages(mvd_compiler *compiler, const mvd_node *node) {
    mvd_messages *messages = NULL;
    bool in_english[MVD_MESSAGE_COUNT] = {0};
    MVD_EACH_MEMBER (message, node, MVD_TAG_RULE_MESSAGE) {
        if (messages == NULL) messages = MVD_ARENA_NEW(compiler->arena, mvd_messages);
        mvd_message_state state = state_of(message);
        mvd_str language = mvd_node_value(message, MVD_KEY_LANG);
        bool english = language.len == 0 || mvd_str_starts_with_nocase(language, MVD_STR("en"));
        if (messages->text[state] != NULL && (in_english[state] || !english)) continue;
        messages->text[state] = one_line(compiler, message);
        in_english[state] = english;
    }
    return messages;
}

bool mvd_read_count(mvd_str text, uint32_t *count) {
    uint64_t value = 0;
    text = mvd_str_trim(text);
    for (size_t i = 0; i < text.len; i++) {
        if (!mvd_is_digit(text.ptr[i])) return false;
        value = MVD_MIN(value * 10 + (uint64_t)(text.ptr[i] - '0'), UINT32_MAX);
    }
    *count = (uint32_t)value;
    return text.len > 0;
}

uint64_t mvd_hash_text(uint64_t hash, mvd_str text) {
    return mvd_hash_combine(hash, text.len > 0 ? mvd_str_hash(text) : 0);
}

uint64_t mvd_hash_tolerance(uint64_t hash, mvd_tolerance tolerance) {
    uint64_t bits = 0;
    memcpy(&bits, &tolerance.precision, sizeof bits);
    return mvd_hash_combine(mvd_hash_combine(hash, bits), tolerance.relative);
}

uint64_t mvd_hash_messages(uint64_t hash, const mvd_messages *messages) {
    for (int state = 0; messages != NULL && state < MVD_MESSAGE_COUNT; state++)
        hash = mvd_hash_text(hash, mvd_cstr(messages->text[state]));
    return hash;
}
