#include "core/ide/rename.h"

#include "core/base/utf8.h"
#include "core/ide/items.h"
#include "core/ide/rename_clash.h"
#include "core/view/expression.h"
#include "core/view/links.h"

enum { SHOWN_LENGTH = 60 };

bool mvd_rename_prepare(const mvd_document *document, uint32_t offset, mvd_subject *subject,
                        mvd_error *error) {
    *subject = mvd_subject_at(document, offset);
    if (subject->kind != MVD_MENTION_NONE) {
        return (subject->attr->flags & MVD_ATTR_BROKEN) == 0 ||
               mvd_fail(error, "the %.*s at %s is not well-formed; mend it first",
                        MVD_STR_ARG(subject->attr->name), mvd_file_line_of(subject->node).text);
    }
    mvd_mention mention = mvd_mention_at(document, offset);
    mvd_str name = mvd_utf8_head(mention.text, SHOWN_LENGTH);
    switch (mention.kind) {
    case MVD_MENTION_RULE_ID_USE:
        return mvd_fail(error, "no rule declares the RuleID '%.*s'", MVD_STR_ARG(name));
    case MVD_MENTION_UUID_REFERENCE:
        return mvd_fail(error, "nothing in the workspace has the uuid '%.*s'", MVD_STR_ARG(name));
    case MVD_MENTION_ENTITY:
    case MVD_MENTION_ATTRIBUTE:
        return mvd_fail(error, "'%.*s' belongs to the IFC schema and cannot be renamed",
                        MVD_STR_ARG(name));
    default: return mvd_fail(error, "only a RuleID, an IdPrefix or a uuid can be renamed");
    }
}

static bool check_identifier(const mvd_subject *subject, mvd_str name, mvd_error *error) {
    bool valid = name.len > 0 && !mvd_is_digit(name.ptr[0]);
    for (size_t i = 0; valid && i < name.len; i++) {
        valid = mvd_is_letter(name.ptr[i]) || mvd_is_digit(name.ptr[i]) || name.ptr[i] == '_';
    }
    if (!valid) {
        return mvd_fail(error,
                        "'%.*s' is no valid %.*s: use ASCII letters, digits and _, and do not "
                        "start with a digit",
                        MVD_STR_ARG(mvd_utf8_head(name, SHOWN_LENGTH)),
                        MVD_STR_ARG(subject->attr->name));
    }
    return subject->kind != MVD_MENTION_RULE_ID || mvd_check_not_keyword(name, error);
}

static bool check_unambiguous(const mvd_occurrences *occurrences, mvd_error *error) {
    for (size_t i = 0; i < occurrences->len; i++) {
        const mvd_occurrence *use = &occurrences->items[i];
        if (!use->is_ambiguous) continue;
        return mvd_fail(error,
                        "'%.*s' at %s also means a rule that would keep its name; no new "
                        "spelling could mean both",
                        MVD_STR_ARG(use->id), mvd_file_line_of(use->node).text);
    }
    return true;
}

/* A uuid must be new to the workspace, or links would find another target than before. */
static bool check_uuid_is_free(const mvd_subject *subject, const mvd_document *document,
                               mvd_str uuid, mvd_error *error) {
    const mvd_node *top = mvd_document_node(document);
    MVD_EACH_DESCENDANT (node, top) {
        mvd_str own = mvd_str_trim(mvd_node_value(node, MVD_KEY_UUID));
        if (node != subject->node && mvd_str_eq_nocase(own, uuid)) {
            return mvd_fail(error, "the %.*s '%.*s' at %s has that uuid already",
                            MVD_STR_ARG(mvd_node_local_name(node)),
                            MVD_STR_ARG(mvd_node_value(node, MVD_KEY_NAME)),
                            mvd_file_line_of(node).text);
        }
        mvd_link links[MVD_MAX_LINKS];
        for (size_t i = mvd_node_links(node, links); i-- > 0;) {
            if (!mvd_str_eq_nocase(links[i].uuid, uuid) || mvd_link_target(&links[i])) continue;
            return mvd_fail(error,
                            "the unresolved reference at %s names that uuid, and would come to "
                            "mean this element",
                            mvd_file_line_of(node).text);
        }
    }
    return true;
}

static bool check_uuid(const mvd_subject *subject, mvd_str uuid, mvd_error *error) {
    if (!mvd_uuid_is_well_formed(uuid)) {
        return mvd_fail(error,
                        "'%.*s' is no uuid: write hexadecimal digits in groups of 8-4-4-4-12",
                        MVD_STR_ARG(mvd_utf8_head(uuid, SHOWN_LENGTH)));
    }
    if (mvd_uuid_is_placeholder(uuid)) {
        return mvd_fail(error, "the all-zero uuid is a placeholder and identifies nothing");
    }
    if (mvd_str_eq_nocase(uuid, mvd_str_trim(subject->attr->value))) return true;
    const mvd_workspace *workspace = mvd_document_workspace(mvd_item_of(subject->node)->document);
    for (size_t i = 0; i < mvd_workspace_count(workspace); i++) {
        const mvd_document *document = mvd_workspace_document(workspace, i);
        if (!check_uuid_is_free(subject, document, uuid, error)) return false;
    }
    return true;
}

static bool check(const mvd_subject *subject, const mvd_occurrences *occurrences, mvd_str name,
                  mvd_error *error) {
    if (subject->kind == MVD_MENTION_UUID) return check_uuid(subject, name, error);
    return check_identifier(subject, name, error) && check_unambiguous(occurrences, error) &&
           mvd_check_new_ids(occurrences, name, error);
}

bool mvd_rename(const mvd_document *document, uint32_t offset, mvd_str new_name, mvd_edits *out,
                mvd_error *error) {
    mvd_subject subject;
    if (!mvd_rename_prepare(document, offset, &subject, error)) return false;
    new_name = mvd_str_trim(new_name);
    if (mvd_str_eq(new_name, subject.attr->value)) return true;
    /* The mvdXML schemas allow a uuid in lower case only. */
    char *name = mvd_str_dup(new_name);
    for (char *at = name; subject.kind == MVD_MENTION_UUID && *at != '\0'; at++) {
        *at = mvd_to_lower(*at);
    }
    mvd_occurrences occurrences = mvd_subject_occurrences(&subject, NULL);
    bool allowed = check(&subject, &occurrences, (mvd_str){name, new_name.len}, error);
    for (size_t i = 0; allowed && i < occurrences.len; i++) {
        const mvd_occurrence *occurrence = &occurrences.items[i];
        mvd_edits_replace(out, occurrence->document, occurrence->span, mvd_cstr(name));
    }
    if (allowed && !mvd_edits_sort(out)) {
        mvd_edits_free(out);
        allowed = mvd_fail(error, "a rule string can be read in two ways that share letters");
    }
    mvd_vec_free(&occurrences);
    free(name);
    return allowed;
}
