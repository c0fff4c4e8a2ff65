/* Finds the rule in a group that is worth telling about. */
#include "core/check/explain.h"

enum { ALTERNATIVES_TRIED = 16, JOINED_RULES = 2 };

typedef struct speaker {
    mvd_hearing *hearing;
    const char *objection; /* Follows what was found and should not be there. */
} speaker;

static mvd_reason explain(const speaker *s, const mvd_logic *logic, bool holds);

const char *mvd_message_for(const mvd_messages *messages, mvd_verdict verdict) {
    if (messages == NULL) return NULL;
    const char *const *text = messages->text;
    if (verdict == MVD_VERDICT_PASS) return text[MVD_MESSAGE_SUCCESS];
    bool warns = verdict == MVD_VERDICT_WARN;
    const char *own = text[warns ? MVD_MESSAGE_WARNING : MVD_MESSAGE_FAILURE];
    const char *other = text[warns ? MVD_MESSAGE_FAILURE : MVD_MESSAGE_WARNING];
    if (own != NULL) return own;
    return other != NULL ? other : text[MVD_MESSAGE_COMMENT];
}

char *mvd_lead_with_message(const char *message, mvd_buf *reason) {
    if (message == NULL) return mvd_buf_take(reason);
    char *both = mvd_format("%s (%s)", message, mvd_buf_cstr(reason));
    mvd_buf_free(reason);
    return both;
}

static size_t count_children(const mvd_logic *group) {
    size_t count = 0;
    for (const mvd_logic *child = group->first; child != NULL; child = child->next) count++;
    return count;
}

/* No child holds. */
static mvd_reason explain_nearest(const speaker *s, const mvd_logic *group) {
    mvd_reason best = {.nearness = -1};
    size_t tried = 0;
    for (const mvd_logic *child = group->first; child != NULL && tried++ < ALTERNATIVES_TRIED;
         child = child->next) {
        mvd_reason next = explain(s, child, false);
        mvd_buf_free(next.nearness > best.nearness ? &best.text : &next.text);
        if (next.nearness > best.nearness) best = next;
    }
    size_t count = count_children(group);
    bool says_so = best.text.len > 0 && best.text.ptr[best.text.len - 1] == ')';
    if (count > 1 && !says_so)
        mvd_buf_printf(&best.text, " (the nearest of %zu alternatives)", count);
    return best;
}

/* Tells of the first children, at most `limit` of them, whose outcome is `holds`. */
static mvd_reason explain_those(const speaker *s, const mvd_logic *group, bool holds,
                                size_t limit) {
    mvd_reason all = {.about = group};
    size_t told = 0;
    for (const mvd_logic *child = group->first; child != NULL && told < limit;
         child = child->next) {
        if (mvd_hearing_decide(s->hearing, child) != holds) continue;
        mvd_reason next = explain(s, child, holds);
        if (told++ == 0) {
            all = next;
            continue;
        }
        mvd_buf_printf(&all.text, ", and %s", mvd_buf_cstr(&next.text));
        mvd_buf_free(&next.text);
    }
    return all;
}

static mvd_reason explain_together(const speaker *s, const mvd_logic *group,
                                   const char *objection) {
    if (count_children(group) == 1) return explain_those(s, group, true, 1);
    mvd_reason reason = explain_those(&(speaker){s->hearing, ""}, group, true, JOINED_RULES);
    mvd_buf_add_cstr(&reason.text, objection);
    return reason;
}

static mvd_reason explain_exactly_one(const speaker *s, const mvd_logic *group) {
    size_t held = 0;
    for (const mvd_logic *child = group->first; child != NULL && held < 2; child = child->next)
        held += mvd_hearing_decide(s->hearing, child);
    if (held == 0) return explain_nearest(s, group);
    if (held > 1) return explain_together(s, group, ", but only one of these may hold");
    mvd_reason reason = explain_those(&(speaker){s->hearing, ""}, group, true, 1);
    mvd_buf_add_cstr(&reason.text, ", but this may not be the only rule of its group that holds");
    return reason;
}

static mvd_reason explain(const speaker *s, const mvd_logic *logic, bool holds) {
    mvd_logic_kind kind = logic->kind;
    if (kind == MVD_LOGIC_XOR || kind == MVD_LOGIC_NXOR) return explain_exactly_one(s, logic);
    if (kind == MVD_LOGIC_NAND || kind == MVD_LOGIC_NOR || logic->negated) holds = !holds;
    if (kind == MVD_LOGIC_AND || kind == MVD_LOGIC_NAND)
        return holds ? explain_together(s, logic, s->objection) : explain_those(s, logic, false, 1);
    if (kind != MVD_LOGIC_RULE)
        return holds ? explain_those(s, logic, true, 1) : explain_nearest(s, logic);
    mvd_reason reason = {.about = logic};
    if (holds) {
        mvd_explain_found(s->hearing, logic, &reason);
        mvd_buf_add_cstr(&reason.text, s->objection);
    } else {
        mvd_explain_missing(s->hearing, logic, &reason);
    }
    return reason;
}

static const char *nearest_message(const mvd_logic *logic, mvd_verdict verdict) {
    const char *message = NULL;
    for (; logic != NULL && message == NULL; logic = logic->parent)
        message = mvd_message_for(logic->messages, verdict);
    return message;
}

static bool has_success_message(const mvd_logic *logic) {
    for (; logic != NULL; logic = logic->next) {
        if (mvd_message_for(logic->messages, MVD_VERDICT_PASS) != NULL ||
            has_success_message(logic->first))
            return true;
    }
    return false;
}

/* That of the outermost rule or group that holds and has one. */
static const char *success_message(mvd_hearing *hearing, const mvd_logic *logic) {
    const char *message = mvd_message_for(logic->messages, MVD_VERDICT_PASS);
    for (const mvd_logic *child = logic->first; child != NULL && message == NULL;
         child = child->next) {
        if (mvd_hearing_decide(hearing, child)) message = success_message(hearing, child);
    }
    return message;
}

char *mvd_explain(mvd_hearing *hearing, bool outcome, mvd_verdict verdict) {
    const mvd_logic *top = hearing->judge->demand->logic;
    if (verdict == MVD_VERDICT_PASS) {
        const char *message = has_success_message(top) ? success_message(hearing, top) : NULL;
        return message != NULL ? mvd_str_dup(mvd_cstr(message)) : NULL;
    }
    speaker s = {hearing, verdict == MVD_VERDICT_WARN ? ", which is not recommended"
                                                      : ", which is not allowed"};
    mvd_reason reason = explain(&s, top, outcome);
    const char *message = mvd_message_for(reason.messages, verdict);
    if (message == NULL) message = nearest_message(reason.about, verdict);
    return mvd_lead_with_message(message, &reason.text);
}
