#include "shape/mend/nesting.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/sort.h"

enum { SAMPLES = 256 }; /* of a shell that is touched */

static void measure_shells(const mfq_facets *facets, mfq_shell *shells)
{
    const int dim = facets->corners;
    for (int64_t i = 0; i < facets->count; i++) {
        const mfq_facet *facet = facets->facet + i;
        mfq_shell *own = shells + facet->sheet;
        const double area = mfq_facet_measure(dim, facet);
        if (own->area == 0 || area > mfq_facet_measure(dim, facets->facet + own->largest))
            own->largest = i;
        own->area += area;
    }
    for (const mfq_facet *facet = facets->facet; facet < facets->facet + facets->count; facet++) {
        mfq_shell *own = shells + facet->sheet;
        const mfq_xyz offset = point_minus(*facet->corner, *facets->facet[own->largest].corner);
        own->volume += mfq_facet_measure(dim, facet) * point_dot(offset, facet->normal) / dim;
    }
}

/* Whether the shells that count wind around a point just within a facet's own. */
static bool is_covered(const mfq_scene *scene, const mfq_shell *own, const bool *counts,
                       const mfq_facet *facet)
{
    const int dim = scene->facets->corners;
    const double depth = own->meets_another ? 2 * scene->between_shells : 0;
    const mfq_xyz x =
        point_step(mfq_facet_centre(dim, facet), own->volume < 0 ? depth : -depth, facet->normal);
    int votes = 0;
    for (int ray = 0; ray < 2 || (ray == 2 && votes == 1); ray++)
        votes += mfq_facets_winding(scene->facets, x, ray, counts) > 0;
    return votes == 2;
}

static bool is_within(const mfq_scene *scene, const mfq_shell *own, const bool *counts,
                      const mfq_keyed *members, int64_t count)
{
    const mfq_facet *facet = scene->facets->facet;
    bool within = is_covered(scene, own, counts, facet + own->largest);
    for (int64_t i = 0; i < count && within && own->is_touched; i += 1 + count / SAMPLES)
        within = is_covered(scene, own, counts, facet + members[i].item);
    return within;
}

/* `members` lists the facets shell by shell, from the largest volume down. */
static void settle(const mfq_scene *scene, const mfq_keyed *members, mfq_shell *shells,
                   bool *is_settled, bool *is_body, mfq_mending *mending)
{
    mfq_facet *facet = scene->facets->facet;
    const double outward = shells[facet[members->item].sheet].volume;
    for (int64_t first = 0, end = 0; first < scene->facets->count; first = end) {
        const int64_t sheet = facet[members[first].item].sheet;
        while (end < scene->facets->count && facet[members[end].item].sheet == sheet)
            end++;
        mfq_shell *own = shells + sheet;
        const bool is_flat = fabs(own->volume) <= scene->within_shell * own->area / 4;
        const bool faces_out = own->volume * outward > 0;
        own->is_cavity = !is_flat && !(own->meets_another && faces_out) &&
                         is_within(scene, own, own->meets_another ? is_body : is_settled,
                                   members + first, end - first);
        if (own->is_cavity && faces_out)
            mfq_note_flaw(&mending->inserts, own->area, *facet[own->largest].corner);
        const bool turns = is_flat ? outward < 0 : (own->volume < 0) != own->is_cavity;
        for (int64_t i = first; i < end && turns; i++)
            facet[members[i].item].normal = point_times(-1, facet[members[i].item].normal);
        is_settled[sheet] = true;
        is_body[sheet] = !own->is_cavity;
    }
}

mfq_status mfq_nest_shells(const mfq_scene *scene, int64_t count, mfq_shell *shells,
                           mfq_mending *mending)
{
    const mfq_facets *facets = scene->facets;
    measure_shells(facets, shells);
    mfq_keyed *members = mfq_calloc(facets->count, sizeof *members);
    bool *is_settled = mfq_calloc(2 * count, sizeof *is_settled);
    mfq_status status = members && is_settled ? MFQ_OK : mfq_out_of_memory("nesting the shells");
    for (int64_t i = 0; i < facets->count && !status; i++) {
        const int64_t sheet = facets->facet[i].sheet;
        const uint32_t bits =
            mfq_key_of_size(fabs(shells[sheet].volume) / mfq_power(scene->height, facets->corners));
        members[i] = (mfq_keyed){(uint64_t)~bits << 32 | (uint64_t)sheet, i};
    }
    if (!status)
        status = mfq_sort(facets->count, members);
    if (!status)
        settle(scene, members, shells, is_settled, is_settled + count, mending);
    MFQ_FREE_ALL(members, is_settled);
    return status;
}
