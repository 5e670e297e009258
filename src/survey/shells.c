#include "survey/shells.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/partition.h"
#include "survey/gaps.h"
#include "survey/tuning.h"

enum { SAMPLES = 32 };

void mfq_hull_add(mfq_hull *hull, const mfq_survey *survey, int64_t face)
{
    const mfq_cloud *cloud = survey->cloud;
    const double area = mfq_face_area(survey, face);
    hull->area += area;
    hull->moment += area * mfq_dot(survey->dim, mfq_position(cloud, face), mfq_normal(cloud, face));
    for (int k = 0; k < survey->dim; k++) {
        hull->normal[k] += area * mfq_normal(cloud, face)[k];
        hull->position[k] += area * mfq_position(cloud, face)[k];
    }
}

bool mfq_hull_is_closed(const mfq_hull *hull, int dim)
{
    return mfq_norm(dim, hull->normal) < rough_flux_error * hull->area;
}

double mfq_hull_volume(const mfq_hull *hull, int dim)
{
    return (hull->moment - mfq_dot(dim, hull->position, hull->normal) / hull->area) / dim;
}

double mfq_winding_number(const mfq_survey *survey, const double *point)
{
    double flux = 0;
    for (int64_t face = 0; face < survey->cloud->faces; face++)
        flux += mfq_face_area(survey, face) * mfq_flux_density(survey->cloud, point, face);
    return flux;
}

static mfq_status mark_holes(mfq_survey *survey)
{
    mfq_hull *hulls = mfq_calloc(survey->shells, sizeof *hulls);
    survey->is_hole = mfq_alloc(survey->shells, sizeof *survey->is_hole);
    const bool allocated = hulls && survey->is_hole;
    for (int64_t face = 0; face < survey->cloud->faces && allocated; face++)
        mfq_hull_add(hulls + survey->shell_of[face], survey, face);
    for (int64_t s = 0; s < survey->shells && allocated; s++)
        survey->is_hole[s] = mfq_hull_is_closed(hulls + s, survey->dim) &&
                             mfq_hull_volume(hulls + s, survey->dim) < 0;
    for (int64_t u = survey->cloud->faces; u < survey->cloud->unknowns && survey->rim && allocated;
         u++)
        survey->is_hole[survey->shell_of[mfq_rim_node_of(survey, u)->face]] = false;
    for (int64_t s = 0; s < survey->shells && allocated; s++)
        survey->holes += survey->is_hole[s];
    mfq_free(hulls);
    return allocated ? MFQ_OK : mfq_out_of_memory("looking for holes");
}

/* Where two sheets lie flush, a tile of one may end at a neighbour across the gap between them.
 * That neighbour's own tile ends at the gap. */
static bool is_unbroken(const mfq_survey *survey, int64_t face, int link)
{
    const int64_t other = survey->tiles[face].link[link];
    if (!survey->gaps || survey->tiles[face].kind[link] == MFQ_KNIFE)
        return true;
    for (int i = 0; i < survey->tiles[other].links; i++)
        if (survey->tiles[other].link[i] == face)
            return true;
    return mfq_sees(survey, survey->cloud->point_of[face], survey->cloud->point_of[other]);
}

mfq_status mfq_find_shells(mfq_survey *survey)
{
    const mfq_cloud *cloud = survey->cloud;
    survey->shell_of = mfq_alloc(cloud->faces, sizeof *survey->shell_of);
    if (!survey->shell_of)
        return mfq_out_of_memory("looking for holes");
    for (int64_t face = 0; face < cloud->faces; face++)
        survey->shell_of[face] = face;
    for (int64_t face = 0; face < cloud->faces; face++)
        for (int i = 0; i < survey->tiles[face].links; i++)
            if (is_unbroken(survey, face, i))
                mfq_join(survey->shell_of, face, survey->tiles[face].link[i]);
    survey->shells = mfq_number_sets(cloud->faces, survey->shell_of);
    return mark_holes(survey);
}

mfq_status mfq_sample_shells(const mfq_survey *survey, void (*visit)(void *context, int64_t face),
                             void *context)
{
    int64_t *faces = mfq_calloc(2 * survey->shells, sizeof *faces);
    if (!faces)
        return mfq_out_of_memory("following the boundary");
    int64_t *passed = faces + survey->shells;
    for (int64_t face = 0; face < survey->cloud->faces; face++)
        faces[survey->shell_of[face]]++;
    for (int64_t face = 0; face < survey->cloud->faces; face++) {
        const int64_t shell = survey->shell_of[face];
        if (!survey->cloud->left_out[face] && passed[shell]++ % (faces[shell] / SAMPLES + 1) == 0)
            visit(context, face);
    }
    mfq_free(faces);
    return MFQ_OK;
}
