#include "cut/boxes/store.h"

bool mfq_store_rule(mfq_rule_list *list, int dim, bool with_normals, int64_t count,
                    const mfq_weighted_spot *nodes)
{
    const int64_t start = list->weights.count;
    bool fits = mfq_list_push(list->start, start);
    for (const mfq_weighted_spot *node = nodes; node < nodes + count && fits; node++) {
        fits = mfq_list_push(list->weights, node->weight);
        for (int k = 0; k < dim && fits; k++)
            fits = mfq_list_push(list->points, node->spot.at.x[k]) &&
                   (!with_normals || mfq_list_push(list->normals, node->spot.normal.x[k]));
    }
    return fits;
}

double mfq_stored_bytes(const mfq_cut_store *store)
{
    const int64_t numbers = (1 + store->rules.dim) * store->domain.weights.count +
                            (1 + 2 * store->rules.dim) * store->boundary.weights.count +
                            3 * store->box.count + store->whole.count;
    return (double)numbers * sizeof(double);
}

bool mfq_close_store(mfq_cut_store *store)
{
    const bool fits = mfq_store_rule(&store->domain, 0, false, 0, &(mfq_weighted_spot){0}) &&
                      mfq_store_rule(&store->boundary, 0, false, 0, &(mfq_weighted_spot){0});
    mfq_cut_rules *rules = &store->rules;
    rules->count = store->box.count;
    rules->box = store->box.items;
    rules->y_start = store->domain.start.items;
    rules->y = store->domain.points.items;
    rules->w = store->domain.weights.items;
    rules->z_start = store->boundary.start.items;
    rules->z = store->boundary.points.items;
    rules->normals = store->boundary.normals.items;
    rules->v = store->boundary.weights.items;
    rules->whole_count = store->whole.count;
    rules->whole = store->whole.items;
    return fits;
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
    MFQ_FREE_ALL(store->box.items, store->whole.items, store);
}
