#include "scheme/cells/neighbours.h"

#include "scheme/cells/tuning.h"

typedef struct gathering {
    const mfq_stencil *stencil;
    mfq_neighbours *near;
    int count;
} gathering;

double *mfq_place_neighbours(int most, double *room, mfq_neighbours *near)
{
    double **arrays[] = {near->at.u,     near->at.u + 1,  near->at.u + 2, &near->share,
                         &near->freedom, &near->freedom2, &near->guess,   &near->weight};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++, room += most)
        *arrays[i] = room;
    near->unknown = (int64_t *)room;
    return room + most;
}

/* The faces of a crack are stiff, since only their difference shows. One side alone shows all. */
static double size_of(const mfq_stencil *s, int64_t unknown)
{
    const mfq_survey *survey = s->survey;
    if (unknown >= survey->cloud->faces || !survey->tiles || !s->cut || s->cut->is_two_sided ||
        survey->tiles[unknown].across < 0)
        return s->size[unknown];
    const double spacing = survey->spacing[survey->cloud->point_of[unknown]];
    return fmax(s->size[unknown], v_share * sqrt(mfq_face_area(survey, unknown) *
                                                 mfq_power(spacing, survey->dim - 1)));
}

static bool add(gathering *g, int64_t unknown, int64_t point)
{
    const mfq_stencil *s = g->stencil;
    if (!g->near) {
        g->count++;
    } else if (!s->survey->gaps ||
               (s->cut ? mfq_is_in_sight(s->survey, s->cut->eyes, s->cut->eye, point)
                       : mfq_is_in_sight(s->survey, s->cell->eye >= 0, &s->cell->eye, point))) {
        const double *x = mfq_point(s->survey->cloud, point);
        for (int k = 0; k < 3; k++)
            g->near->at.u[k][g->count] = k < s->survey->dim ? x[k] - s->cell->centre[k] : 0;
        g->near->share[g->count] = unknown < s->survey->cloud->faces
                                       ? s->survey->face_spacing[unknown]
                                       : s->survey->spacing[point];
        g->near->freedom[g->count] = size_of(s, unknown) * (s->gain ? s->gain[unknown] : 1);
        g->near->unknown[g->count++] = unknown;
    }
    return true;
}

static bool add_interior(void *context, int64_t index, double unused)
{
    (void)unused;
    const mfq_cloud *cloud = ((gathering *)context)->stencil->survey->cloud;
    return add(context, cloud->y_of_point[cloud->boundary_count + index],
               cloud->boundary_count + index);
}

static bool add_y_on_boundary(void *context, int64_t face, double unused)
{
    (void)unused;
    const mfq_cloud *cloud = ((gathering *)context)->stencil->survey->cloud;
    const int64_t point = cloud->point_of[face];
    return cloud->y_of_point[point] < 0 || mfq_first_face(cloud, face) != face ||
           add(context, cloud->y_of_point[point], point);
}

/* A far wall would let the cell fake a flux, which blurs the scale. So a face must look about the
 * way of one of the cell's own, on the same shell, unless the flux is known. */
static bool add_face(void *context, int64_t face, double unused)
{
    (void)unused;
    const mfq_stencil *s = ((gathering *)context)->stencil;
    const mfq_cloud *cloud = s->survey->cloud;
    if (s->cut->items > 0)
        return add(context, face, cloud->point_of[face]);
    for (int i = 0; i < s->cut->normals && !cloud->left_out[face]; i++)
        if (mfq_cosine(cloud, face, s->cut->normal[i]) > steep_cosine &&
            s->survey->shell_of[face] == s->survey->shell_of[s->cut->normal[i]])
            return add(context, face, cloud->point_of[face]);
    return true;
}

/* The part of the interval x +- width / 2 that lies between low and high. */
static inline double overlap(double x, double width, double low, double high)
{
    const double from = x - width / 2 > low ? x - width / 2 : low;
    const double to = x + width / 2 < high ? x + width / 2 : high;
    return to > from ? (to - from) / width : 0;
}

/* Takes the offsets, the spacings in `share` and the sizes in `freedom` to what they are to be.
 * A node's guess is shared among the boxes that a cube of its spacing meets. That leaves far less
 * to correct than giving it to one would. */
MFQ_KERNEL static void complete(const mfq_stencil *s, bool are_faces, int count,
                                mfq_neighbours *near)
{
    const int padded = mfq_padded(count), dim = s->survey->dim;
    double *restrict width = near->guess, *restrict side = near->weight,
                     *restrict r2 = near->freedom2;
    double *restrict share = near->share, *restrict freedom = near->freedom;
    for (int i = count; i < padded; i++) {
        near->at.u[0][i] = near->at.u[1][i] = near->at.u[2][i] = freedom[i] = 0;
        share[i] = 1;
    }
    for (int i = 0; i < padded; i++) {
        side[i] = width[i] = share[i];
        share[i] = i < count;
        r2[i] = 0;
    }
    for (int k = 0; k < dim; k++) {
        const double low = s->cell->box.lower.x[k] - s->cell->centre[k], inverse = 1 / s->radius;
        const double high = s->cell->box.upper.x[k] - s->cell->centre[k];
        double *restrict u = near->at.u[k];
        for (int i = 0; i < count && are_faces; i++) /* a tile is flat */
            width[i] =
                side[i] *
                    sqrt(fmax(1e-6, 1 - mfq_power(mfq_normal(s->survey->cloud, near->unknown[i])[k],
                                                  2))) +
                DBL_MIN;
#pragma omp simd
        for (int i = 0; i < padded; i++) {
            share[i] *= overlap(u[i], width[i], low, high);
            u[i] *= inverse;
            r2[i] += u[i] * u[i];
        }
    }
    const double fading = are_faces ? mfq_power(s->radius / (fade * s->face_radius), 2) : 0;
    for (int i = 0; i < padded; i++) {
        freedom[i] *= are_faces ? 1 / mfq_power(1 + fading * r2[i], 2) : 1 - r2[i];
        r2[i] = freedom[i] * freedom[i];
    }
    near->at.count = count;
}

int mfq_gather_y(const mfq_stencil *stencil, mfq_neighbours *near)
{
    const mfq_cloud *cloud = stencil->survey->cloud;
    gathering g = {stencil, near, 0};
    if (cloud->unknowns > cloud->faces) {
        mfq_kdtree_visit_ball(cloud->interior_tree, stencil->cell->centre, stencil->radius,
                              add_interior, &g);
        mfq_kdtree_visit_ball(cloud->face_tree, stencil->cell->centre, stencil->radius,
                              add_y_on_boundary, &g);
    }
    if (near)
        complete(stencil, false, g.count, near);
    return g.count;
}

int mfq_gather_faces(const mfq_stencil *stencil, mfq_neighbours *near)
{
    gathering g = {stencil, near, 0};
    if (stencil->face_radius > 0)
        mfq_kdtree_visit_ball(stencil->survey->cloud->face_tree, stencil->cell->centre,
                              stencil->face_radius, add_face, &g);
    if (near)
        complete(stencil, true, g.count, near);
    return g.count;
}
