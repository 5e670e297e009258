/* On a smooth sheet, the chord between two nodes is at right angles to the sum of their normals, up
 * to terms of second order in their distance. The cosine of that angle is the pair's misfit. A face
 * is supported by neighbours of small misfit that spread over its tangent plane. */
#include "nodes/averaged.h"

#include "base/fail.h"
#include "base/memory.h"
#include "nodes/faces.h"
#include "nodes/tuning.h"

enum { MAX_NEIGHBOURS = 8 * MFQ_MAX_DIM };

typedef struct neighbourhood {
    int count;
    int64_t face[MAX_NEIGHBOURS];
    double chord[MAX_NEIGHBOURS][MFQ_MAX_DIM]; /* of unit length */
} neighbourhood;

/* The nearest faces at other points, without those of the far side of a thin part. */
static void find_neighbours(const mfq_cloud *cloud, int64_t face, neighbourhood *near)
{
    const int dim = cloud->dim;
    const double *here = mfq_position(cloud, face);
    double distance2[MAX_NEIGHBOURS];
    const int found =
        mfq_kdtree_nearest(cloud->face_tree, here, 8 * dim - 9, near->face, distance2);
    near->count = 0;
    for (int i = 0; i < found; i++) {
        const int64_t other = near->face[i];
        if (distance2[i] == 0 ||
            mfq_dot(dim, mfq_normal(cloud, face), mfq_normal(cloud, other)) < -parallel_cosine)
            continue;
        const double inverse = 1 / sqrt(distance2[i]);
        for (int k = 0; k < dim; k++)
            near->chord[near->count][k] = (mfq_position(cloud, other)[k] - here[k]) * inverse;
        near->face[near->count++] = other;
    }
}

static double misfit(const mfq_cloud *cloud, int64_t face, const neighbourhood *near, int i)
{
    return fabs(mfq_dot(cloud->dim, near->chord[i], mfq_normal(cloud, face)) +
                mfq_dot(cloud->dim, near->chord[i], mfq_normal(cloud, near->face[i]))) /
           2;
}

/* The misfit at which supporters span the tangent plane, or 1; 0 only if all neighbours fit. It
 * takes the best one that adds a direction, dim - 1 times, and projects that direction out of the
 * chords. */
static double support(const mfq_cloud *cloud, int64_t face, neighbourhood *near)
{
    const int dim = cloud->dim;
    double misfits[MAX_NEIGHBOURS];
    double least = 0;
    for (int i = 0; i < near->count; i++) {
        misfits[i] = misfit(cloud, face, near, i);
        if (misfits[i] > least_misfit)
            least = 1e-12;
        if (mfq_dot(dim, mfq_normal(cloud, face), mfq_normal(cloud, near->face[i])) < sheet_cosine)
            misfits[i] = 1;
    }
    double worst = least;
    for (int spanned = 0; spanned < dim - 1; spanned++) {
        int best = -1;
        for (int i = 0; i < near->count; i++)
            if ((best < 0 || misfits[i] < misfits[best]) &&
                mfq_dot(dim, near->chord[i], near->chord[i]) > sheet_misfit * sheet_misfit)
                best = i;
        if (best < 0)
            return 1;
        worst = fmax(least, misfits[best]);
        double direction[MFQ_MAX_DIM];
        for (int k = 0; k < dim; k++)
            direction[k] = near->chord[best][k] / mfq_norm(dim, near->chord[best]);
        for (int i = 0; i < near->count; i++) {
            const double along = mfq_dot(dim, near->chord[i], direction);
            for (int k = 0; k < dim; k++)
                near->chord[i][k] -= along * direction[k];
        }
    }
    return worst;
}

/* Whether the normals of two faces lean away from a third's to opposite sides. */
static bool flank(const mfq_cloud *cloud, int64_t face, int64_t first, int64_t second)
{
    const double a = mfq_cosine(cloud, face, first);
    const double b = mfq_cosine(cloud, face, second);
    return mfq_cosine(cloud, first, second) - a * b <
           -sheet_misfit * sqrt(fmax(0, (1 - a * a) * (1 - b * b)));
}

static bool is_in_thin_wall(const mfq_cloud *cloud, int64_t face)
{
    const mfq_near_faces near = mfq_faces_near(cloud, face);
    for (int i = 0; i < near.count; i++)
        if (mfq_cosine(cloud, face, near.face[i]) < -parallel_cosine &&
            !mfq_looks_at(cloud, face, near.face[i]))
            return true;
    return false;
}

typedef enum verdict { OWN_NORMAL, AVERAGED, AVERAGED_AND_NEEDED } verdict;

/* A witness is a neighbour on whose sheet the face lies, and with which it disagrees: by far more
 * than the witness does with its own neighbours, or else grossly. Witnesses on one side only mean
 * that the other is so narrow that averaged normals alone speak for it. */
static verdict judge(const mfq_cloud *cloud, int64_t face, const double *supports, int64_t *witness)
{
    const int dim = cloud->dim;
    const int64_t point = cloud->point_of[face];
    if (mfq_first_face(cloud, face) != face ||
        (face + 1 < cloud->faces && cloud->point_of[face + 1] == point))
        return OWN_NORMAL; /* a second normal means that the user has told the sides apart */

    neighbourhood near;
    find_neighbours(cloud, face, &near);
    bool is_gross[MAX_NEIGHBOURS];
    int witnesses = 0;
    for (int i = 0; i < near.count; i++) {
        const double own_slope = fabs(mfq_dot(dim, near.chord[i], mfq_normal(cloud, face)));
        const double their_slope =
            fabs(mfq_dot(dim, near.chord[i], mfq_normal(cloud, near.face[i])));
        const bool is_on_sheet = mfq_cosine(cloud, face, near.face[i]) > 2 * askew_sine &&
                                 their_slope < sheet_misfit * own_slope && (dim > 2 || i < 3);
        is_gross[i] = is_on_sheet && own_slope > sheet_misfit;
        if (is_on_sheet && own_slope > least_misfit && supports[face] > least_misfit &&
            misfit_contrast * supports[near.face[i]] < supports[face] && !witnesses++)
            *witness = near.face[i];
    }
    const bool has_witnesses = witnesses >= dim - 1;
    for (int i = 0; i < near.count; i++)
        for (int j = 0; j < i && (has_witnesses || is_gross[i]); j++)
            if ((has_witnesses
                     ? fmin(mfq_cosine(cloud, face, near.face[i]),
                            mfq_cosine(cloud, face, near.face[j])) > 0 &&
                           fmax(supports[near.face[i]], supports[near.face[j]]) < supports[face] / 2
                     : is_gross[j]) &&
                flank(cloud, face, near.face[i], near.face[j]))
                return AVERAGED;
    return !has_witnesses                     ? OWN_NORMAL
           : is_in_thin_wall(cloud, *witness) ? AVERAGED_AND_NEEDED
                                              : AVERAGED;
}

/* The narrow side is taken to stand at right angles to the witness's. */
static void turn_to_narrow_side(mfq_cloud *cloud, int64_t face, int64_t witness)
{
    const double cosine = mfq_cosine(cloud, face, witness);
    double *normal = cloud->normals + face * cloud->dim;
    for (int k = 0; k < cloud->dim && cosine < 1; k++)
        normal[k] =
            (normal[k] - cosine * mfq_normal(cloud, witness)[k]) / sqrt(1 - cosine * cosine);
}

static bool is_suspect(const mfq_cloud *cloud, int64_t face)
{
    return cloud->averaged[face] || cloud->left_out[face];
}

/* Averaged normals line whole creases. Among random samples of a surface, suspects come singly:
 * they are the lone nodes of small facets and of corners. */
static bool suspects_form_lines(const mfq_cloud *cloud)
{
    int64_t balance = 0;
    for (int64_t face = 0; face < cloud->faces; face++) {
        if (!is_suspect(cloud, face))
            continue;
        neighbourhood near;
        find_neighbours(cloud, face, &near);
        bool is_in_line = false;
        for (int i = 0; i < near.count; i++)
            for (int j = 0; j < i && is_suspect(cloud, near.face[i]); j++)
                is_in_line |= is_suspect(cloud, near.face[j]) &&
                              mfq_dot(cloud->dim, near.chord[i], near.chord[j]) < -sheet_cosine;
        balance += is_in_line ? 2 : -1;
    }
    return balance > 0;
}

mfq_status mfq_find_averaged(mfq_cloud *cloud)
{
    double *supports = mfq_alloc(cloud->faces, sizeof *supports);
    int64_t *witness = mfq_alloc(cloud->faces, sizeof *witness);
    const bool allocated = witness && supports;
    if (allocated && cloud->dim > 1) {
#pragma omp parallel for schedule(static)
        for (int64_t face = 0; face < cloud->faces; face++) {
            neighbourhood near;
            find_neighbours(cloud, face, &near);
            supports[face] = support(cloud, face, &near);
        }
#pragma omp parallel for schedule(static)
        for (int64_t face = 0; face < cloud->faces; face++) {
            const verdict found =
                supports[face] > 0 ? judge(cloud, face, supports, witness + face) : OWN_NORMAL;
            cloud->averaged[face] = found == AVERAGED_AND_NEEDED;
            cloud->left_out[face] = found == AVERAGED;
        }
        const bool are_by_chance =
            cloud->dim == 3 && cloud->unknowns == cloud->faces && !suspects_form_lines(cloud);
        for (int64_t face = 0; face < cloud->faces; face++)
            if (are_by_chance)
                cloud->averaged[face] = cloud->left_out[face] = false;
            else if (cloud->averaged[face])
                turn_to_narrow_side(cloud, face, witness[face]);
    }
    MFQ_FREE_ALL(witness, supports);
    return allocated ? MFQ_OK : mfq_out_of_memory("looking for corners");
}
