#include "shape/facets/partitions.h"

#include "base/fail.h"
#include "base/memory.h"

#include <string.h>

/* Single precision leaves the two copies of a face less than this share of their coordinates apart.
 */
static const double rounding = 5e-7;

static bool parts_two_sides(const mfq_facets *facets, const mfq_facet *facet, double offset)
{
    const mfq_xyz centre = mfq_facet_centre(3, facet);
    return mfq_facets_enclose(facets, point_step(centre, -offset, facet->normal)) !=
           mfq_facets_enclose(facets, point_step(centre, offset, facet->normal));
}

mfq_status mfq_drop_partitions(const mfq_facets *facets, mfq_topology *mesh)
{
    bool *is_partition = mfq_calloc(mesh->triangles, sizeof *is_partition); /* of each sheet */
    if (!is_partition)
        return mfq_out_of_memory("joining the mesh's bodies");
    const mfq_bounds *bounds = &facets->box[0].bounds;
    const double offset = rounding * fmax(point_norm(bounds->lower), point_norm(bounds->upper));

    /* A partition ends at edges that have more than two triangles. */
    for (int64_t side = 0; side < 3 * mesh->triangles; side++)
        is_partition[facets->facet[side / 3].sheet] |= mesh->twin[side] < 0;
    for (const mfq_facet *facet = facets->facet; facet < facets->facet + facets->count; facet++)
        if (is_partition[facet->sheet] && parts_two_sides(facets, facet, offset))
            is_partition[facet->sheet] = false;

    int64_t kept = 0;
    for (int64_t t = 0; t < mesh->triangles; t++)
        if (!is_partition[facets->facet[t].sheet])
            memmove(mesh->start + 3 * kept++, mesh->start + 3 * t, 3 * sizeof *mesh->start);
    mesh->triangles = kept > 0 ? kept : mesh->triangles;
    mfq_free(is_partition);
    return MFQ_OK;
}
