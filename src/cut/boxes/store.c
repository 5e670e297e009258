#include "cut/boxes/store.h"

#include "base/fail.h"

static bool store_rule(mfq_rule_list *list, int dim, bool with_normals, const mfq_masses *nodes)
{
    const int64_t start = list->weights.count;
    if (!mfq_list_push(list->start, start) || !mfq_list_reserve(list->weights, nodes->count) ||
        !mfq_list_reserve(list->points, dim * nodes->count) ||
        !mfq_list_reserve(list->normals, with_normals * dim * nodes->count))
        return false;
    for (int64_t i = 0; i < nodes->count; i++) {
        const mfq_mass *node = nodes->items + i;
        list->weights.items[list->weights.count++] = node->weight;
        for (int k = 0; k < dim; k++)
            list->points.items[list->points.count++] = node->surfel.at.x[k];
        for (int k = 0; k < dim && with_normals; k++)
            list->normals.items[list->normals.count++] = node->surfel.normal.x[k];
    }
    return true;
}

mfq_status mfq_check_store(const mfq_cut_store *store, double boxes)
{
    const int dim = store->rules.dim;
    const int64_t numbers = (1 + dim) * store->domain.weights.count +
                            (1 + 2 * dim) * store->boundary.weights.count + 3 * store->box.count +
                            (store->grid.count_whole_only ? 0 : store->rules.whole_count);
    if (2 * sizeof(double) * ((double)numbers + boxes * (1 + dim) * store->moments) <=
        store->memory)
        return MFQ_OK;
    return mfq_fail(MFQ_MEMORY_LIMIT,
                    "the rules need more than the %.0f MiB that they may have; use a coarser "
                    "grid or a part of it, or compress them",
                    store->memory / (1 << 20));
}

mfq_status mfq_store_box(mfq_cut_store *store, int64_t number, const mfq_cut *cut)
{
    bool fits = true;
    if (cut->surfels.count > 0) {
        fits = mfq_list_push(store->box, number) &&
               store_rule(&store->domain, store->rules.dim, false, &cut->lines) &&
               store_rule(&store->boundary, store->rules.dim, true, &cut->surfels);
    } else if (cut->moments[0] != 0) {
        store->rules.whole_count++;
        fits = store->grid.count_whole_only ||
               mfq_list_push(store->whole, (mfq_keyed){(uint64_t)number, 1});
    }
    return fits ? mfq_check_store(store, 0) : mfq_out_of_memory("keeping the rules");
}

mfq_status mfq_close_store(mfq_cut_store *store)
{
    mfq_cut_rules *rules = &store->rules;
    int64_t *whole =
        store->grid.count_whole_only ? NULL : mfq_alloc(rules->whole_count, sizeof *whole);
    rules->whole = whole;
    if (!(whole || store->grid.count_whole_only) ||
        mfq_sort(store->whole.count, store->whole.items) ||
        !store_rule(&store->domain, 0, false, &(mfq_masses){0}) ||
        !store_rule(&store->boundary, 0, false, &(mfq_masses){0}))
        return mfq_out_of_memory("keeping the rules");
    for (int64_t run = 0; whole && run < store->whole.count; run++)
        for (int64_t i = 0; i < store->whole.items[run].item; i++)
            *whole++ = (int64_t)store->whole.items[run].key + i;
    rules->count = store->box.count;
    rules->box = store->box.items;
    rules->y_start = store->domain.start.items;
    rules->y = store->domain.points.items;
    rules->w = store->domain.weights.items;
    rules->z_start = store->boundary.start.items;
    rules->z = store->boundary.points.items;
    rules->normals = store->boundary.normals.items;
    rules->v = store->boundary.weights.items;
    return MFQ_OK;
}

static void free_list(mfq_rule_list *list)
{
    MFQ_FREE_ALL(list->start.items, list->points.items, list->normals.items, list->weights.items);
}

void mfq_cut_rules_destroy(mfq_cut_rules *rules)
{
    mfq_cut_store *store = (mfq_cut_store *)rules;
    if (!store)
        return;
    free_list(&store->domain);
    free_list(&store->boundary);
    MFQ_FREE_ALL(store->box.items, store->whole.items, (void *)rules->whole, store);
}
