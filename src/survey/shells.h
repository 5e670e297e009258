/* Shells: the connected parts of the boundary. */
#ifndef MFQ_SURVEY_SHELLS_H
#define MFQ_SURVEY_SHELLS_H

#include "survey/survey.h"

/* Sets survey->shells, survey->shell_of and survey->is_hole. Needs the tiles. */
mfq_status mfq_find_shells(mfq_survey *survey);

/* Visits some faces from all over each shell. */
mfq_status mfq_sample_shells(const mfq_survey *survey, void (*visit)(void *context, int64_t face),
                             void *context);

/* Rough integrals over some faces, from the spacing alone. */
typedef struct mfq_hull {
    double area;
    double normal[MFQ_MAX_DIM], position[MFQ_MAX_DIM];
    double moment; /* of position . normal */
} mfq_hull;

void mfq_hull_add(mfq_hull *hull, const mfq_survey *survey, int64_t face);

/* Whether the normals cancel, as they do on a closed surface. */
bool mfq_hull_is_closed(const mfq_hull *hull, int dim);

/* The enclosed volume, which is negative if the normals point inward. */
double mfq_hull_volume(const mfq_hull *hull, int dim);

/* The flux of a point source's field through unit area at z. */
static inline double mfq_source_density(int dim, const double *source, const double *z,
                                        const double *normal)
{
    const double r2 = mfq_distance2(dim, z, source);
    const double r_to_dim = mfq_power(r2, dim / 2) * (dim % 2 ? sqrt(r2) : 1);
    return mfq_height(dim, z, source, normal) / (mfq_sphere_area(dim) * r_to_dim);
}

static inline double mfq_flux_density(const mfq_cloud *cloud, const double *source, int64_t face)
{
    return mfq_source_density(cloud->dim, source, cloud->face_points + face * cloud->dim,
                              mfq_normal(cloud, face));
}

/* The rough flux through all faces: near 1 for a point inside the domain, and 0 outside. */
double mfq_winding_number(const mfq_survey *survey, const double *point);

#endif
