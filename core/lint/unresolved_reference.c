/* References that find nothing, and those that find their target only in another file. */
#include "core/lint/structure.h"
#include "core/view/links.h"

static const char *file_name(const mvd_document *document) {
    const char *path = mvd_document_path(document);
    for (const char *slash = NULL; (slash = strpbrk(path, "/\\")) != NULL;) path = slash + 1;
    return path;
}

static void report_external(mvd_lint *lint, const mvd_link *link, const mvd_item *target) {
    if (mvd_document_is_bare(lint->document)) return;
    mvd_lint_report(lint, MVD_CODE_EXTERNAL_REFERENCE, link->node, mvd_link_span(link),
                    "the %s '%.*s' is in %s, where other checkers will not look; copy it into this "
                    "file",
                    mvd_item_kind_name(link->kind), MVD_STR_ARG(mvd_item_name(target)),
                    file_name(target->document));
}

static void report_missing_view(mvd_lint *lint, const mvd_link *link) {
    if (mvd_uuid_is_placeholder(link->uuid)) return;
    mvd_lint_report(lint, MVD_CODE_EXTERNAL_REFERENCE, link->node, mvd_link_span(link),
                    "the base view '%.*s' is not in the workspace, so its concepts are not checked",
                    MVD_STR_ARG(link->uuid));
}

static void report_unresolved(mvd_lint *lint, const mvd_link *link) {
    mvd_items others = mvd_items_with_uuid(mvd_document_workspace(lint->document), link->uuid);
    bool bare = mvd_document_is_bare(lint->document);
    const char *advice = bare ? "add the file that holds it to the workspace"
                              : "correct the uuid, or add what it stands for";
    if (mvd_uuid_is_placeholder(link->uuid)) {
        advice = "it is a placeholder";
    } else if (others.len > 0) {
        advice = mvd_arena_printf(&lint->scratch, "it belongs to the %s '%.*s'",
                                  mvd_item_kind_name(others.items[0]->kind),
                                  MVD_STR_ARG(mvd_item_name(others.items[0])))
                     .ptr;
    }
    mvd_diagnostic *found =
        mvd_lint_report(lint, MVD_CODE_UNRESOLVED_REFERENCE, link->node, mvd_link_span(link),
                        "no %s has the uuid '%.*s'; %s", mvd_item_kind_name(link->kind),
                        MVD_STR_ARG(link->uuid), advice);
    /* A documentation page prints one template, and leaves those that it uses to other pages. */
    if (bare) found->severity = MVD_SEVERITY_WARNING;
}

/* Nothing is fetched, so a link that has only an address leaves its rules unchecked. */
static void check_address(mvd_lint *lint, const mvd_node *element) {
    const mvd_attr *href = mvd_node_attr(element, MVD_KEY_HREF);
    if (href == NULL || mvd_str_trim(href->value).len == 0 || mvd_is_half_typed(element)) return;
    if (mvd_str_trim(mvd_node_value(element, MVD_KEY_REF)).len > 0) return;
    mvd_lint_report(lint, MVD_CODE_EXTERNAL_REFERENCE, element, mvd_attr_value_span(element, href),
                    "an href is not followed, so what it points to is not checked; add a ref with "
                    "the uuid");
}

static void check(mvd_lint *lint, const mvd_node *element) {
    if (!mvd_document_is_bare(lint->document) && element->tag != MVD_TAG_CONCEPT &&
        element->tag != MVD_TAG_REQUIREMENT)
        check_address(lint, element);
    mvd_link links[MVD_MAX_LINKS];
    for (size_t i = mvd_node_links(element, links); i-- > 0;) {
        const mvd_link *link = &links[i];
        if (link->uuid.len == 0) continue;
        const mvd_item *target = mvd_link_target(link);
        if (target != NULL && target->document != lint->document)
            report_external(lint, link, target);
        if (target != NULL) continue;
        link->kind == MVD_ITEM_VIEW ? report_missing_view(lint, link)
                                    : report_unresolved(lint, link);
    }
}

const mvd_rule mvd_rule_unresolved_reference = {MVD_ON(TEMPLATE) | MVD_ON(REQUIREMENT) |
                                                    MVD_ON(CONCEPT) | MVD_ON(BASE_CONCEPT) |
                                                    MVD_ON(BASE_VIEW),
                                                check};
