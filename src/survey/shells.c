#include "survey/shells.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/partition.h"
#include "survey/gaps.h"
#include "survey/graph/graph.h"
#include "survey/graph/rim.h"

enum { SAMPLES = 32 };

/* The mean normal of a closed shell is shorter than this, for all the errors of the areas. */
static const double closed_mean_normal = 0.25;

void mfq_hull_add(mfq_hull *hull, const mfq_cloud *cloud, int64_t face)
{
    const double area = mfq_face_area(cloud, face);
    hull->area += area;
    hull->moment += area * mfq_dot(cloud->dim, mfq_position(cloud, face), mfq_normal(cloud, face));
    for (int k = 0; k < cloud->dim; k++) {
        hull->normal[k] += area * mfq_normal(cloud, face)[k];
        hull->position[k] += area * mfq_position(cloud, face)[k];
    }
}

bool mfq_hull_is_closed(const mfq_hull *hull, int dim)
{
    return mfq_norm(dim, hull->normal) < closed_mean_normal * hull->area;
}

double mfq_hull_volume(const mfq_hull *hull, int dim)
{
    return (hull->moment - mfq_dot(dim, hull->position, hull->normal) / hull->area) / dim;
}

double mfq_winding_number(const mfq_cloud *cloud, const double *point)
{
    double flux = 0;
    for (int64_t face = 0; face < cloud->faces; face++)
        flux += mfq_face_area(cloud, face) * mfq_flux_density(cloud, point, face);
    return flux;
}

static mfq_status mark_holes(mfq_cloud *cloud)
{
    mfq_hull *hulls = mfq_calloc(cloud->shells, sizeof *hulls);
    cloud->is_hole = mfq_alloc(cloud->shells, sizeof *cloud->is_hole);
    const bool allocated = hulls && cloud->is_hole;
    for (int64_t face = 0; face < cloud->faces && allocated; face++)
        mfq_hull_add(hulls + cloud->shell_of[face], cloud, face);
    for (int64_t s = 0; s < cloud->shells && allocated; s++)
        cloud->is_hole[s] =
            mfq_hull_is_closed(hulls + s, cloud->dim) && mfq_hull_volume(hulls + s, cloud->dim) < 0;
    for (int64_t u = cloud->faces; u < cloud->unknowns && cloud->rim && allocated; u++)
        cloud->is_hole[cloud->shell_of[mfq_rim_node_of(cloud, u)->face]] = false;
    for (int64_t s = 0; s < cloud->shells && allocated; s++)
        cloud->holes += cloud->is_hole[s];
    mfq_free(hulls);
    return allocated ? MFQ_OK : mfq_out_of_memory("looking for holes");
}

/* Where two sheets lie flush, a tile of one may end at a neighbour across the gap between them.
 * That neighbour's own tile ends at the gap. */
static bool is_unbroken(const mfq_cloud *cloud, int64_t face, int link)
{
    const int64_t other = cloud->tiles[face].link[link];
    if (!cloud->gaps || cloud->tiles[face].kind[link] == MFQ_KNIFE)
        return true;
    for (int i = 0; i < cloud->tiles[other].links; i++)
        if (cloud->tiles[other].link[i] == face)
            return true;
    return mfq_sees(cloud, cloud->point_of[face], cloud->point_of[other]);
}

mfq_status mfq_find_shells(mfq_cloud *cloud)
{
    cloud->shell_of = mfq_alloc(cloud->faces, sizeof *cloud->shell_of);
    if (!cloud->shell_of)
        return mfq_out_of_memory("looking for holes");
    for (int64_t face = 0; face < cloud->faces; face++)
        cloud->shell_of[face] = face;
    for (int64_t face = 0; face < cloud->faces; face++)
        for (int i = 0; i < cloud->tiles[face].links; i++)
            if (is_unbroken(cloud, face, i))
                mfq_join(cloud->shell_of, face, cloud->tiles[face].link[i]);
    cloud->shells = mfq_number_sets(cloud->faces, cloud->shell_of);
    return mark_holes(cloud);
}

mfq_status mfq_sample_shells(const mfq_cloud *cloud, void (*visit)(void *context, int64_t face),
                             void *context)
{
    int64_t *faces = mfq_calloc(2 * cloud->shells, sizeof *faces);
    if (!faces)
        return mfq_out_of_memory("following the boundary");
    int64_t *passed = faces + cloud->shells;
    for (int64_t face = 0; face < cloud->faces; face++)
        faces[cloud->shell_of[face]]++;
    for (int64_t face = 0; face < cloud->faces; face++) {
        const int64_t shell = cloud->shell_of[face];
        if (!cloud->left_out[face] && passed[shell]++ % (faces[shell] / SAMPLES + 1) == 0)
            visit(context, face);
    }
    mfq_free(faces);
    return MFQ_OK;
}
