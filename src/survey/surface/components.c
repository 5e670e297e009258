#include "survey/surface/components.h"

#include "base/fail.h"
#include "base/memory.h"
#include "survey/surface/surface.h"

#include <string.h>

mfq_status mfq_list_components(const mfq_survey *survey, mfq_pieces *components)
{
    const mfq_cloud *cloud = survey->cloud;
    *components = (mfq_pieces){.count = survey->shells};
    if (survey->shells == 1 && !survey->holes &&
        !memchr(cloud->left_out, true, (size_t)cloud->faces))
        return MFQ_OK;
    components->place = mfq_alloc(cloud->unknowns, sizeof *components->place);
    if (!components->place)
        return mfq_out_of_memory("separating the pieces");
    for (int64_t u = 0; u < cloud->unknowns; u++)
        components->place[u] =
            u < cloud->faces && cloud->left_out[u] ? -1 : mfq_shell_of(survey, u);
    return mfq_list_pieces(cloud->unknowns, components);
}

static mfq_tile inherit_tile(const mfq_tile *whole, const int64_t *place, const mfq_cloud *part,
                             double unit, int64_t face)
{
    mfq_tile tile = {.area = whole->area / mfq_power(unit, part->dim - 1),
                     .radius = whole->radius / unit,
                     .width = whole->width / unit,
                     .length = whole->length / unit,
                     .across = -1,
                     .behind = -1};
    for (int i = 0; i < whole->links; i++) {
        const int64_t other = place[whole->link[i]];
        tile.link[tile.links] = (int32_t)(other < 0 ? face : part->z_unknown[other]);
        tile.kind[tile.links++] = whole->kind[i];
    }
    return tile;
}

mfq_status mfq_survey_component(const mfq_survey *whole, const mfq_pieces *components,
                                int64_t index, const mfq_cloud *cloud, mfq_survey *part)
{
    const mfq_status status = mfq_begin_surface_survey(cloud, part);
    part->shells = 1;
    part->shell_of = mfq_calloc(cloud->faces, sizeof *part->shell_of);
    part->is_hole = mfq_calloc(1, sizeof *part->is_hole);
    part->rim = mfq_alloc(mfq_rim_count(cloud), sizeof *part->rim);
    part->tiles = mfq_alloc(cloud->faces, sizeof *part->tiles);
    if (status || !part->tiles || !part->shell_of || !part->is_hole || !part->rim)
        return mfq_out_of_memory("separating the pieces");

    const double unit = cloud->unit / whole->cloud->unit;
    for (int64_t i = 0; i < cloud->unknowns; i++) {
        const int64_t old = components->unknown[components->start[index] + i];
        const int64_t u = mfq_unknown_of(cloud, cloud->faces, i);
        part->spacing[cloud->point_of[u]] = whole->spacing[whole->cloud->point_of[old]] / unit;
        if (u < cloud->faces) {
            part->face_spacing[u] = whole->face_spacing[old] / unit;
            part->tiles[u] = inherit_tile(whole->tiles + old, components->place, cloud, unit, u);
            continue;
        }
        mfq_rim_node *node = part->rim + (u - cloud->faces);
        *node = *mfq_rim_node_of(whole, old);
        node->length /= mfq_power(unit, part->y_dim);
        node->reach /= unit;
        node->face = 0;
    }
    part->crease_faces = whole->crease_faces;
    mfq_sum_up_surface(part);
    return MFQ_OK;
}
