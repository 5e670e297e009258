#include "survey/surface/surface.h"

#include "base/fail.h"
#include "base/memory.h"
#include "nodes/averaged.h"
#include "survey/faults/faults.h"
#include "survey/graph/graph.h"
#include "survey/graph/rim.h"
#include "survey/shells.h"

#include <string.h>

enum { SMOOTHING_PASSES = 3 }; /* the spacing of random nodes then scatters by about 10% */

/* A long cell has the spacing of its length. Round ones have radii of 0.6 to 0.9 spacings. */
static const double spacing_per_radius = 1.15;
/* A cell that the rim cuts to nothing keeps this share of the usual area. */
static const double least_area = 1e-3;

int64_t mfq_component_of(const mfq_cloud *cloud, int64_t unknown)
{
    return cloud
        ->shell_of[unknown < cloud->faces ? unknown : mfq_rim_node_of(cloud, unknown)->face];
}

static mfq_status lay_tiles(mfq_cloud *cloud, int64_t rim_nodes, const double *tangents)
{
    const int dim = cloud->dim;
    double *rim_points = mfq_alloc(mfq_rim_count(cloud) * dim, sizeof *rim_points);
    if (!rim_points)
        return mfq_out_of_memory("surveying the rim");
    for (int64_t i = 0; i < mfq_rim_count(cloud); i++)
        memcpy(rim_points + i * dim, mfq_position(cloud, cloud->faces + i),
               (size_t)dim * sizeof *rim_points);
    mfq_kdtree *rim_tree = NULL;
    mfq_status status = mfq_kdtree_create(dim, mfq_rim_count(cloud), rim_points, &rim_tree);
    if (!status)
        status = mfq_find_rim(cloud, rim_nodes, tangents, rim_tree);
    if (!status)
        status = mfq_lay_tiles(cloud, mfq_rim_count(cloud) > 0 ? rim_tree : NULL);
    mfq_kdtree_destroy(rim_tree);
    mfq_free(rim_points);
    return status;
}

/* Replaces each face's value by the mean over its cell and the linked ones. */
static void smooth(int64_t faces, const mfq_tile *cells, double *value, double *old)
{
    for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
        memcpy(old, value, (size_t)faces * sizeof *old);
#pragma omp parallel for schedule(static)
        for (int64_t face = 0; face < faces; face++) {
            for (int i = 0; i < cells[face].links; i++)
                value[face] += old[cells[face].link[i]];
            value[face] /= 1 + cells[face].links;
        }
    }
}

/* A face stands for its own cell. Its point has the spacing of the cells around it. */
static mfq_status set_spacing(mfq_cloud *cloud)
{
    const mfq_tile *cells = cloud->tiles;
    const int64_t faces = cloud->faces;
    const double root = 1.0 / (cloud->dim - 1);
    double *area = mfq_alloc(3 * faces, sizeof *area);
    cloud->spacing = mfq_calloc(cloud->count, sizeof *cloud->spacing);
    cloud->face_spacing = mfq_alloc(faces, sizeof *cloud->face_spacing);
    if (!area || !cloud->spacing || !cloud->face_spacing) {
        mfq_free(area);
        return mfq_out_of_memory("finding the spacing");
    }
    double *radius = area + faces;
    for (int64_t face = 0; face < faces; face++) {
        area[face] = cells[face].area;
        radius[face] = cells[face].radius;
    }
    smooth(faces, cells, area, radius + faces);
    smooth(faces, cells, radius, radius + faces);

    double largest = 0;
    for (int64_t face = 0; face < faces; face++) {
        const double spacing = fmax(pow(area[face], root), spacing_per_radius * radius[face]);
        cloud->spacing[cloud->point_of[face]] = spacing;
        cloud->face_spacing[face] = pow(fmax(cells[face].area, least_area * area[face]), root);
        largest = fmax(largest, spacing);
    }
    for (int64_t u = faces; u < cloud->unknowns; u++)
        cloud->spacing[cloud->point_of[u]] =
            cloud->spacing[cloud->point_of[mfq_rim_node_of(cloud, u)->face]];
    for (int64_t face = 0; face < faces; face++) /* one that is left out has no cell */
        if (cloud->spacing[cloud->point_of[face]] == 0)
            cloud->spacing[cloud->point_of[face]] = largest;
    mfq_free(area);
    return MFQ_OK;
}

static mfq_status survey(mfq_cloud *cloud, int64_t rim_nodes, const double *tangents)
{
    if (cloud->boundary_count <= cloud->dim)
        return mfq_fail(MFQ_TOO_FEW_NODES,
                        "too few nodes: %" PRId64 " distinct ones make no %s; give nodes all over "
                        "it, with their normals",
                        cloud->boundary_count, cloud->dim == 2 ? "curve" : "surface");
    mfq_status status = mfq_find_averaged(cloud);
    if (!status)
        status = lay_tiles(cloud, rim_nodes, tangents);
    if (!status)
        status = set_spacing(cloud);
    if (!status)
        status = mfq_find_shells(cloud);
    return status ? status : mfq_refuse_surface_faults(cloud);
}

mfq_status mfq_survey_surface(const mfq_nodes *nodes, const double *tangents, mfq_cloud **out)
{
    mfq_cloud *cloud = NULL;
    mfq_status status = mfq_cloud_create(nodes, &cloud);
    if (!status) {
        cloud->is_surface = true;
        status = survey(cloud, nodes->ny, tangents);
    }
    if (status)
        mfq_cloud_destroy(cloud);
    else
        *out = cloud;
    return status;
}
