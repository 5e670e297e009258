/* The survey: all that is learnt of a cloud before any equation is set up. One function makes it,
 * mfq_survey_domain() or mfq_survey_surface(), and every later stage only reads it. */
#ifndef MFQ_SURVEY_SURVEY_H
#define MFQ_SURVEY_SURVEY_H

#include "survey/graph/graph.h"

#include <math.h>

/* All zero for a point that is not in Y. */
typedef struct mfq_voronoi_cell {
    double volume;
    float radius; /* to the farthest corner */
    float width;  /* see mfq_polytope_width(); only the radius is exact where the two are close */
} mfq_voronoi_cell;

/* How a message ends if flat parts of the boundary may be missing. */
#define MFQ_OR_NAME_SIDES                                                                          \
    ", or name the flat ends with --side or --period (options.sides, options.period)"

typedef struct mfq_gaps mfq_gaps;

typedef struct mfq_survey {
    const mfq_cloud *cloud;
    int dim;
    int filled_dim; /* of what the points fill: the domain, or a surface alone */
    int y_dim;      /* of what the weights on Y measure: the domain, or the rim */

    mfq_tile *tiles;      /* of each face */
    int64_t crease_faces; /* how many lie beside a corner or an edge */

    double *spacing;       /* at each point: h, in the direction in which it is coarsest */
    double *face_spacing;  /* at each face: h, where it stands for an area h^(d-1) */
    double coarse_spacing; /* that of the coarsest large part of the domain or its boundary */
    /* The unknowns that can serve equations. Dense ones count as if they had the spacing. */
    double useful_unknowns;

    int64_t shells, holes;
    int64_t *shell_of; /* of each face */
    bool *is_hole;     /* of each shell */

    /* Of a domain alone. */
    mfq_voronoi_cell *voronoi; /* of each point */
    float *thickness;          /* at each point: of the wall that holds it; infinite unless thin */
    int32_t *wall_face;        /* and then a face of that wall */
    mfq_gaps *gaps;            /* NULL where there are none */
    mfq_kdtree *screen;        /* of the disks in them */
    bool has_slot;             /* a gap that is no mere hole */

    /* Of a surface alone. */
    mfq_rim_node *rim; /* of each unknown of Y */
} mfq_survey;

void mfq_survey_free(mfq_survey *survey);

/* Unlike corners in the plane, edges take up a share of the nodes. */
static inline bool mfq_has_edges(const mfq_survey *survey)
{
    return survey->dim > 2 && survey->crease_faces > 0;
}

static inline bool mfq_has_rim(const mfq_survey *survey)
{
    return survey->filled_dim < survey->dim && mfq_rim_count(survey->cloud) > 0;
}

/* The area that a face stands for. */
static inline double mfq_face_area(const mfq_survey *survey, int64_t face)
{
    return mfq_power(survey->face_spacing[face], survey->dim - 1);
}

/* The area of a face's tile, or the volume of a node's Voronoi cell: a weight of low order. */
static inline double mfq_measure_of(const mfq_survey *survey, int64_t unknown)
{
    return unknown < survey->cloud->faces
               ? mfq_face_area(survey, unknown)
               : survey->voronoi[survey->cloud->point_of[unknown]].volume;
}

/* A weight of Y as a share of that of an even node there, which a thin wall may make less. */
static inline double mfq_thinness(const mfq_survey *survey, int64_t unknown, double weight)
{
    const int64_t point = survey->cloud->point_of[unknown];
    const double spacing = survey->spacing[point];
    return weight / (mfq_power(spacing, survey->dim - 1) * fmin(spacing, survey->thickness[point]));
}

/* Of the wall behind a face; infinite unless it is thin. */
static inline double mfq_thickness(const mfq_survey *survey, int64_t face)
{
    const int64_t behind = survey->tiles[face].behind;
    return behind < 0 ? INFINITY : -mfq_gap_between(survey->cloud, face, behind);
}

static inline const mfq_rim_node *mfq_rim_node_of(const mfq_survey *survey, int64_t unknown)
{
    return survey->rim + (unknown - survey->cloud->faces);
}

#endif
