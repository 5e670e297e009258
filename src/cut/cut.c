#include "cut/cut.h"

#include <float.h>
#include <string.h>

enum { LARGEST_SAMPLE = 4096 };

void mfq_cutting_start(mfq_cutting *cutting, int dim, const mfq_bounds *bounds, int degree,
                       double accuracy, mfq_cut_use use)
{
    cutting->dim = dim;
    cutting->use = use;
    cutting->basis = mfq_basis_of(dim, degree);
    cutting->accuracy = accuracy;
    cutting->grain = DBL_EPSILON * fmax(point_norm(bounds->lower), point_norm(bounds->upper));
    mfq_square_start(&cutting->square, dim - 1,
                     use == MFQ_CUT_BOUNDARY ? 2 * degree + (dim == 2 ? 10 : 0) : degree + 1,
                     accuracy);
}

void mfq_cutting_open(mfq_cutting *cutting, const mfq_bounds *box, mfq_cut *cut)
{
    cut->box = *box;
    memset(cut->moments, 0, sizeof cut->moments);
    cut->area = cut->doubt = cut->blur = 0;
    cut->spots.count = cutting->passed = 0;
    cutting->cut = cut;
    cutting->stride = 1;
    cutting->fits = true;
}

void mfq_aim_stalks(mfq_cutting *cutting, const mfq_bounds *box, int axis, bool is_upward)
{
    cutting->axis = axis;
    cutting->floor = (is_upward ? box->lower : box->upper).x[axis];
    cutting->lid = (is_upward ? box->upper : box->lower).x[axis];
}

void mfq_add_stalk(mfq_cutting *cutting, mfq_spot spot, double weight)
{
    const int axis = cutting->axis;
    if (cutting->use != MFQ_CUT_BOUNDARY && spot.normal.x[axis] != 0)
        mfq_add_stalk_moments(&cutting->basis, &cutting->cut->box, axis, cutting->floor, spot.at,
                              weight * spot.normal.x[axis], cutting->cut->moments);
}

void mfq_add_spot(mfq_cutting *cutting, mfq_spot spot, double weight)
{
    mfq_cut *cut = cutting->cut;
    mfq_add_stalk(cutting, spot, weight);
    if (cutting->use == MFQ_CUT_BOUNDARY)
        mfq_add_point_moments(&cutting->basis, &cut->box, spot.at, weight, cut->moments);
    cut->area += weight;
    if (cutting->passed++ % cutting->stride == 0)
        cutting->fits &= mfq_list_push(cut->spots, (mfq_weighted_spot){spot, weight});
}

void mfq_add_lid(mfq_cutting *cutting, mfq_spot spot, double weight)
{
    spot.at.x[cutting->axis] = cutting->lid;
    mfq_add_stalk(cutting, spot, weight);
}

void mfq_add_whole(mfq_cutting *cutting, const mfq_bounds *part)
{
    if (cutting->use != MFQ_CUT_BOUNDARY)
        mfq_add_part_moments(&cutting->basis, &cutting->cut->box, part, cutting->cut->moments);
}

void mfq_thin_spots(mfq_cutting *cutting)
{
    mfq_cut *cut = cutting->cut;
    if (cutting->use == MFQ_CUT_RULES || cut->spots.count < LARGEST_SAMPLE)
        return;
    cut->spots.count /= 2;
    for (int64_t i = 0; i < cut->spots.count; i++)
        cut->spots.items[i] = cut->spots.items[2 * i];
    cutting->stride *= 2;
}
