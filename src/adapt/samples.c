#include "adapt/samples.h"

#include "base/fail.h"

#include <string.h>

void mfq_samples_free(mfq_samples *s)
{
    MFQ_FREE_ALL(s->list.items, s->slot, s->room.items);
}

static mfq_xyz key_of(const mfq_samples *s, mfq_xyz x)
{
    for (int k = 0; k < 3 && s->grain > 0; k++)
        x.x[k] = floor(x.x[k] / s->grain + 0.5);
    return x;
}

static int64_t *slot_of(const mfq_samples *s, mfq_xyz x)
{
    x = key_of(s, x);
    uint64_t bits[3], hash = 0;
    memcpy(bits, x.x, sizeof bits);
    for (int k = 0; k < 3; k++)
        hash = (hash ^ hash >> 29 ^ bits[k]) * UINT64_C(0x9e3779b97f4a7c15);
    for (hash >>= 24;; hash++) {
        int64_t *slot = s->slot + (hash & (uint64_t)(s->slots - 1));
        if (!*slot || point_is_same(key_of(s, s->list.items[*slot - 1].at), x))
            return slot;
    }
}

bool mfq_want_samples(mfq_samples *s, int count, const mfq_xyz *x, int64_t *place)
{
    if (2 * (s->list.count + count) > s->slots) {
        for (s->slots = 1 << 14; s->slots < 5 * (s->list.count + count);)
            s->slots *= 2;
        mfq_free(s->slot);
        s->slot = mfq_calloc(s->slots, sizeof *s->slot);
        for (int64_t i = 0; i < s->list.count && s->slot; i++)
            *slot_of(s, s->list.items[i].at) = i + 1;
    }
    if (!s->slot || !mfq_list_reserve(s->list, count))
        return count == 0;
    for (int i = 0; i < count; i++) {
        int64_t *slot = slot_of(s, x[i]);
        if (!*slot) {
            s->list.items[s->list.count++].at = x[i];
            *slot = s->list.count;
        }
        place[i] = *slot - 1;
    }
    return true;
}

mfq_status mfq_evaluate_samples(mfq_samples *s)
{
    const int64_t count = s->list.count - s->known;
    if (count == 0)
        return MFQ_OK;
    if (!mfq_list_reserve(s->room, (s->dim + 1) * count))
        return mfq_out_of_memory("integrating");
    mfq_sample *fresh = s->list.items + s->known;
    double *points = s->room.items, *value = points + s->dim * count;
    for (int64_t i = 0; i < count; i++) {
        for (int k = 0; k < s->dim; k++)
            points[s->dim * i + k] = fresh[i].at.x[k];
        value[i] = NAN;
    }
    if (s->integrand(s->context, count, points, value))
        return mfq_fail(MFQ_CANCELLED, "cancelled by the integrand");
    s->known += count;
    for (int64_t i = 0; i < count; i++)
        if (!isfinite(fresh[i].value = value[i]))
            return mfq_fail(MFQ_INVALID_ARGUMENT,
                            "the integrand is %s at %s; it must be finite all over the %s",
                            isnan(value[i]) ? "not a number" : "infinite",
                            point_text(s->dim, fresh[i].at).text, s->where);
    return MFQ_OK;
}
