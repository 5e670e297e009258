#include "survey/surface/components.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/sort.h"
#include "survey/graph/graph.h"
#include "survey/graph/rim.h"
#include "survey/surface/surface.h"

static bool is_used(const mfq_cloud *cloud, int64_t unknown)
{
    return unknown >= cloud->faces || !cloud->left_out[unknown];
}

mfq_status mfq_list_components(const mfq_cloud *cloud, mfq_pieces *components)
{
    int64_t *start = mfq_calloc(cloud->shells + 2, sizeof *start);
    *components =
        (mfq_pieces){cloud->shells, start, mfq_alloc(2 * cloud->unknowns, sizeof(int64_t))};
    if (!start || !components->unknown) {
        mfq_pieces_free(components);
        return mfq_out_of_memory("listing the components");
    }
    for (int64_t u = 0; u < cloud->unknowns; u++)
        start[mfq_component_of(cloud, u) + 2] += is_used(cloud, u);
    mfq_sizes_to_offsets(cloud->shells, start + 1);
    for (int64_t u = 0; u < cloud->unknowns; u++)
        if (is_used(cloud, u))
            components->unknown[start[mfq_component_of(cloud, u) + 1]++] = u;
    int64_t *place = components->unknown + cloud->unknowns;
    for (int64_t u = 0; u < cloud->unknowns; u++)
        place[u] = -1;
    for (int64_t c = 0; c < cloud->shells; c++)
        for (int64_t i = start[c]; i < start[c + 1]; i++)
            place[components->unknown[i]] = i - start[c];
    return MFQ_OK;
}

double mfq_coarse_surface_spacing(const mfq_cloud *part)
{
    enum { LEAN = 4 };
    double area = 0;
    double moment = 0;
    for (int64_t face = 0; face < part->faces; face++) {
        area += mfq_face_area(part, face);
        moment += mfq_face_area(part, face) * mfq_power(part->spacing[part->point_of[face]], LEAN);
    }
    return pow(moment / area, 1.0 / LEAN);
}

/* `place` has the number in its component's Z of each of the whole cloud's faces, or -1. */
static void inherit_tile(const mfq_tile *whole, const int64_t *place, const mfq_cloud *part,
                         mfq_tile *tile)
{
    *tile = (mfq_tile){.area = whole->area / mfq_power(part->unit, part->dim - 1),
                       .radius = whole->radius / part->unit,
                       .width = whole->width / part->unit,
                       .length = whole->length / part->unit,
                       .across = -1,
                       .behind = -1};
    for (int i = 0; i < whole->links; i++) {
        const int64_t other = place[whole->link[i]];
        tile->link[tile->links] =
            (int32_t)(other < 0 ? tile - part->tiles : part->z_unknown[other]);
        tile->kind[tile->links++] = whole->kind[i];
    }
}

/* Takes over what the survey of the whole cloud found, in the component's unit. */
static mfq_status inherit(const mfq_cloud *cloud, const int64_t *unknown, const int64_t *place,
                          const mfq_nodes *nodes, mfq_cloud *part)
{
    part->is_surface = true;
    part->shells = 1;
    part->spacing = mfq_alloc(part->count, sizeof *part->spacing);
    part->face_spacing = mfq_alloc(part->faces, sizeof *part->face_spacing);
    part->shell_of = mfq_calloc(part->faces, sizeof *part->shell_of);
    part->is_hole = mfq_calloc(1, sizeof *part->is_hole);
    part->left_out = mfq_calloc(part->faces, sizeof *part->left_out);
    part->rim = mfq_alloc(mfq_rim_count(part), sizeof *part->rim);
    part->tiles = mfq_alloc(part->faces, sizeof *part->tiles);
    if (!part->tiles || !part->spacing || !part->face_spacing || !part->shell_of ||
        !part->is_hole || !part->left_out || !part->rim)
        return mfq_out_of_memory("separating the components");

    for (int64_t i = 0; i < nodes->nz + nodes->ny; i++) {
        const int64_t u = i < nodes->nz ? part->z_unknown[i] : part->y_unknown[i - nodes->nz];
        part->node_of[u] = cloud->node_of[unknown[i]];
        part->spacing[part->point_of[u]] = cloud->spacing[cloud->point_of[unknown[i]]] / part->unit;
        if (i < nodes->nz) {
            part->face_spacing[u] = cloud->face_spacing[unknown[i]] / part->unit;
            inherit_tile(cloud->tiles + unknown[i], place, part, part->tiles + u);
            continue;
        }
        mfq_rim_node *node = part->rim + (u - part->faces);
        *node = *mfq_rim_node_of(cloud, unknown[i]);
        node->length /= mfq_power(part->unit, part->dim - 2);
        node->reach /= part->unit;
        node->face = 0;
    }
    part->crease_faces = cloud->crease_faces;
    part->coarse_spacing = mfq_coarse_surface_spacing(part);
    return MFQ_OK;
}

mfq_status mfq_component_cloud(const mfq_cloud *cloud, const mfq_pieces *components, int64_t index,
                               mfq_cloud **out)
{
    mfq_nodes *nodes = NULL;
    mfq_cloud *part = NULL;
    mfq_status status = mfq_piece_nodes(cloud, components, index, &nodes);
    if (status)
        return status;
    for (int64_t i = 0; i < nodes->nz * nodes->dim && cloud->is_hole[index]; i++)
        nodes->normals[i] = -nodes->normals[i];
    status = mfq_cloud_create(nodes, &part);
    if (!status)
        status = inherit(cloud, components->unknown + components->start[index],
                         components->unknown + cloud->unknowns, nodes, part);
    mfq_nodes_destroy(nodes);
    if (status)
        mfq_cloud_destroy(part);
    else
        *out = part;
    return status;
}
