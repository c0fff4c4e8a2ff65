/* Inverse attributes: for each, the references that it inverts, sorted by their target. */
#include "core/model/internal.h"
#include "core/model/walk.h"

enum { BUCKET_BITS = 6, DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS };

typedef struct link {
    mvd_instance target;
    mvd_instance source;
} link;

typedef MVD_VEC(link) links;

/* One block. `buckets` leads from the high bits of a target to its first link. */
typedef struct inverse_index {
    uint32_t *buckets;
    mvd_instance *targets;
    mvd_instance *sources;
    uint32_t storage[];
} inverse_index;

static links collect_links(const mvd_model *model, const mvd_attribute *inverse) {
    links found = {0};
    if (inverse->source == NULL || inverse->inverts == NULL) return found;
    mvd_instances sources = mvd_model_instances(model, inverse->source);
    mvd_walk walk;
    for (size_t i = 0; i < sources.len; i++) {
        mvd_value value = mvd_instance_value(model, sources.items[i], inverse->inverts->position);
        if (value.kind == MVD_VALUE_INSTANCE) {
            mvd_vec_push(&found, (link){value.instance, sources.items[i]});
        }
        if (value.kind != MVD_VALUE_LIST) continue;
        mvd_walk_start(&walk, mvd_list_members(model, &value));
        while (mvd_walk_next(&walk, &value)) {
            if (value.kind != MVD_VALUE_INSTANCE) continue;
            mvd_vec_push(&found, (link){value.instance, sources.items[i]});
        }
    }
    return found;
}

/* A radix sort, because it is stable: the sources of a target stay ascending. */
static void sort_by_target(links *all, size_t instance_count) {
    link *spare = mvd_alloc(all->len, sizeof *spare);
    for (unsigned shift = 0; (uint64_t)instance_count >> shift != 0; shift += DIGIT_BITS) {
        size_t starts[DIGITS + 1] = {0};
        for (size_t i = 0; i < all->len; i++)
            starts[(all->items[i].target >> shift) % DIGITS + 1]++;
        for (size_t digit = 0; digit < DIGITS; digit++) starts[digit + 1] += starts[digit];
        for (size_t i = 0; i < all->len; i++) {
            spare[starts[(all->items[i].target >> shift) % DIGITS]++] = all->items[i];
        }
        link *sorted = spare;
        spare = all->items;
        all->items = sorted;
        all->cap = all->len;
    }
    free(spare);
}

static inverse_index *build_index(const mvd_model *model, const mvd_attribute *inverse) {
    links all = collect_links(model, inverse);
    sort_by_target(&all, model->count);
    size_t bucket_count = all.len > 0 ? (model->count >> BUCKET_BITS) + 2 : 0;
    inverse_index *index =
        mvd_alloc(1, sizeof *index + (bucket_count + 2 * all.len) * sizeof(uint32_t));
    index->buckets = bucket_count > 0 ? index->storage : NULL;
    index->targets = index->storage + bucket_count;
    index->sources = index->targets + all.len;

    uint32_t len = 0;
    size_t bucket = 0;
    for (size_t i = 0; i < all.len; i++) {
        link next = all.items[i];
        if (i > 0 && memcmp(&next, &all.items[i - 1], sizeof next) == 0) continue;
        while (bucket <= next.target >> BUCKET_BITS) index->storage[bucket++] = len;
        index->targets[len] = next.target;
        index->sources[len++] = next.source;
    }
    while (bucket < bucket_count) index->storage[bucket++] = len;
    mvd_vec_free(&all);
    return index;
}

static size_t first_not_below(const mvd_instance *targets, size_t low, size_t high,
                              mvd_instance wanted) {
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (targets[middle] < wanted) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

mvd_instances mvd_instance_inverse(const mvd_model *model, mvd_instance instance,
                                   const mvd_attribute *inverse) {
    /* A view that only follows inverses has met the instance too, and should hear of its faults. */
    (void)mvd_instance_values(model, instance);
    _Atomic(void *) *slot = &model->inverses[inverse->id];
    const inverse_index *index = atomic_load_explicit(slot, memory_order_acquire);
    if (index == NULL) index = mvd_model_publish(slot, build_index(model, inverse));
    if (index->buckets == NULL) return (mvd_instances){0};

    const uint32_t *bucket = &index->buckets[instance >> BUCKET_BITS];
    size_t start = first_not_below(index->targets, bucket[0], bucket[1], instance);
    size_t stop = first_not_below(index->targets, start, bucket[1], instance + 1);
    return (mvd_instances){index->sources + start, stop - start};
}
