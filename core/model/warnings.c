/* Reading only sets a bit on the instance, which needs no lock and cannot repeat or reorder
 * anything. The words are worked out here, by reading the instance again. */
#include "core/model/warnings.h"

#include "core/model/internal.h"
#include "core/model/lexical.h"
#include "core/model/token.h"
#include "core/model/walk.h"

#include <inttypes.h>

enum { QUOTED_BYTES = 20, KEYWORD_BYTES = 80 };

typedef struct listing {
    const mvd_model *model;
    mvd_map unknown; /* From a keyword to the number of its instances, until it is reported. */
    mvd_arena counts;
    mvd_buf message;
} listing;

static void describe_duplicate(listing *list, mvd_instance instance) {
    mvd_instance first = mvd_model_find(list->model, mvd_instance_id(list->model, instance));
    mvd_buf_printf(&list->message,
                   " repeats the id of the instance on line %" PRIu64 "; references lead there",
                   mvd_instance_line(list->model, first));
}

static void describe_unknown(listing *list, mvd_instance instance) {
    mvd_str keyword = mvd_instance_keyword(list->model, instance);
    const size_t *count = mvd_map_get(&list->unknown, keyword);
    keyword = mvd_str_slice(keyword, 0, KEYWORD_BYTES);
    if (keyword.len == 0) {
        mvd_buf_add_cstr(&list->message, " is a complex instance, which IFC does not allow");
    } else {
        mvd_buf_printf(&list->message, " is of the entity %.*s, which %s does not have",
                       MVD_STR_ARG(keyword), list->model->schema->name.ptr);
    }
    if (count != NULL && *count > 1) {
        mvd_buf_printf(&list->message, "; it and %zu more are left out", *count - 1);
    } else {
        mvd_buf_add_cstr(&list->message, "; it is left out");
    }
}

static void describe_dangling(listing *list, mvd_instance instance) {
    size_t count = 0;
    mvd_walk walk;
    mvd_walk_start(&walk, mvd_instance_values(list->model, instance));
    for (mvd_value value; mvd_walk_next(&walk, &value);) {
        uint64_t id = 0;
        if (value.kind != MVD_VALUE_DANGLING) continue;
        mvd_step_read_id(value.text.ptr + 1, &id);
        if (mvd_model_find(list->model, id) != MVD_NO_INSTANCE) continue;
        if (count++ == 0) mvd_buf_printf(&list->message, " refers to #%" PRIu64, id);
    }
    if (count > 1) mvd_buf_printf(&list->message, " and %zu more", count - 1);
    mvd_buf_add_cstr(&list->message, ", which the file does not hold");
}

static mvd_shape shape_of(const mvd_model *model, mvd_instance instance) {
    return mvd_read_shape(mvd_instance_open(model, instance), model->text + model->len);
}

static void describe_count(listing *list, mvd_instance instance) {
    size_t count = shape_of(list->model, instance).attribute_count;
    mvd_buf_printf(&list->message, " has %zu attribute%s, but %s gives it %" PRIu32, count,
                   count == 1 ? "" : "s", list->model->schema->name.ptr,
                   mvd_instance_entity(list->model, instance)->position_count);
}

static void describe_malformed(listing *list, mvd_instance instance) {
    mvd_shape shape = shape_of(list->model, instance);
    int len = 0;
    while (len < QUOTED_BYTES && shape.fault[len] >= ' ' && shape.fault[len] <= '~') len++;
    mvd_buf_printf(&list->message,
                   " is malformed in attribute %zu, at \"%.*s\"; such a value counts as unset",
                   shape.attribute_count, len, shape.fault);
}

static const struct kind {
    unsigned note;
    const char *code;
    void (*describe)(listing *list, mvd_instance instance);
} kinds[] = {
    {MVD_NOTE_DUPLICATE_ID, "duplicate-id", describe_duplicate},
    {MVD_NOTE_UNKNOWN_ENTITY, "unknown-entity", describe_unknown},
    {MVD_NOTE_DANGLING, "dangling-reference", describe_dangling},
    {MVD_NOTE_ATTRIBUTE_COUNT, "attribute-count", describe_count},
    {MVD_NOTE_MALFORMED, "malformed-value", describe_malformed},
};

/* The first instance from `from` on that has a fault, or the model's count. */
static mvd_instance next_faulty(const mvd_model *model, mvd_instance from) {
    const atomic_uchar *notes = model->notes;
    size_t count = model->count;
    while (from < count &&
           atomic_load_explicit(&notes[from], memory_order_relaxed) <= MVD_NOTE_VALIDATED) {
        from++;
    }
    return from;
}

static void count_unknown(listing *list, mvd_instance first) {
    const mvd_model *model = list->model;
    for (mvd_instance i = first; i < model->count; i = next_faulty(model, i + 1)) {
        if (!(mvd_model_notes(model, i) & MVD_NOTE_UNKNOWN_ENTITY)) continue;
        mvd_str keyword = mvd_instance_keyword(model, i);
        size_t *count = mvd_map_get(&list->unknown, keyword);
        if (count == NULL) {
            count = MVD_ARENA_NEW(&list->counts, size_t);
            mvd_map_put(&list->unknown, keyword, count);
        }
        ++*count;
    }
}

static void add_warning(listing *list, mvd_instance instance, const struct kind *kind,
                        mvd_model_warnings *out) {
    mvd_model_warning warning = {.code = kind->code,
                                 .id = mvd_instance_id(list->model, instance),
                                 .line = mvd_instance_line(list->model, instance)};
    const mvd_type *entity = mvd_instance_entity(list->model, instance);
    mvd_buf_truncate(&list->message, 0);
    mvd_buf_printf(&list->message, "#%" PRIu64, warning.id);
    if (entity != NULL) mvd_buf_printf(&list->message, " %s", entity->name.ptr);
    kind->describe(list, instance);
    warning.message = mvd_arena_str(&out->arena, mvd_buf_str(&list->message));
    mvd_vec_push(&out->listed, warning);
}

mvd_model_warnings mvd_model_list_warnings(const mvd_model *model) {
    mvd_model_warnings out = {0};
    listing list = {.model = model, .unknown.ignore_case = true};
    size_t seen[MVD_COUNT(kinds)] = {0};
    mvd_instance first = next_faulty(model, 0);
    count_unknown(&list, first);
    for (mvd_instance i = first; i < model->count; i = next_faulty(model, i + 1)) {
        unsigned notes = mvd_model_notes(model, i);
        for (size_t k = 0; k < MVD_COUNT(kinds); k++) {
            if (!(notes & kinds[k].note)) continue;
            bool is_unknown = kinds[k].note == MVD_NOTE_UNKNOWN_ENTITY;
            mvd_str keyword = mvd_instance_keyword(model, i);
            if (is_unknown && mvd_map_get(&list.unknown, keyword) == NULL) continue;
            if (seen[k]++ < MVD_MAX_MODEL_WARNINGS_PER_CODE) {
                add_warning(&list, i, &kinds[k], &out);
            } else {
                out.omitted++;
            }
            if (is_unknown) mvd_map_remove(&list.unknown, keyword);
        }
    }
    mvd_map_free(&list.unknown);
    mvd_arena_free(&list.counts);
    mvd_buf_free(&list.message);
    return out;
}

void mvd_model_warnings_free(mvd_model_warnings *warnings) {
    mvd_vec_free(&warnings->listed);
    mvd_arena_free(&warnings->arena);
    warnings->omitted = 0;
}
