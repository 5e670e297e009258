#include "cut/cut.h"

#include "cut/tuning.h"

#include <string.h>

enum { LARGEST_SAMPLE = 5000 };

void mfq_cutting_start(mfq_cutting *cutting, int dim, const mfq_bounds *bounds, int degree,
                       double accuracy, mfq_cut_use use)
{
    cutting->dim = dim;
    cutting->use = use;
    mfq_list_monomials(dim, degree, &cutting->basis);
    cutting->accuracy = accuracy;
    cutting->glance = mfq_lobatto_points(4);
    cutting->grain = DBL_EPSILON * bounds_reach(bounds);
    cutting->nudge = nudge_grains * cutting->grain;
    mfq_square_start(&cutting->square, dim - 1,
                     use == MFQ_CUT_BOUNDARY ? 2 * degree + (dim == 2 ? 10 : 0) : degree + 1,
                     accuracy);
}

void mfq_cutting_open(mfq_cutting *cutting, const mfq_bounds *box, mfq_cut *cut)
{
    cut->box = *box;
    memset(cut->moments, 0, (size_t)cutting->basis.count * sizeof *cut->moments);
    cut->area = cut->doubt = cut->roundoff = 0;
    cut->surfels.count = cut->lines.count = cutting->passed = 0;
    cutting->cut = cut;
    cutting->stride = 1;
    cutting->fits = true;
}

void mfq_aim_lines(mfq_cutting *cutting, const mfq_bounds *box, int axis, bool is_upward)
{
    cutting->axis = axis;
    cutting->floor = (is_upward ? box->lower : box->upper).x[axis];
    cutting->top = (is_upward ? box->upper : box->lower).x[axis];
}

void mfq_add_line(mfq_cutting *cutting, mfq_surfel surfel, double weight)
{
    const int axis = cutting->axis;
    mfq_mass line = {surfel, .weight = 0};
    line.span.x[axis] = cutting->floor - surfel.at.x[axis];
    line.weight = -weight * surfel.normal.x[axis] * line.span.x[axis];
    if (cutting->use != MFQ_CUT_BOUNDARY && fabs(surfel.normal.x[axis]) > rounding)
        cutting->fits &= mfq_list_push(cutting->cut->lines, line);
}

void mfq_add_surfel(mfq_cutting *cutting, mfq_surfel surfel, double weight)
{
    mfq_cut *cut = cutting->cut;
    const mfq_mass mass = {surfel, .weight = weight};
    mfq_add_line(cutting, surfel, weight);
    if (cutting->use == MFQ_CUT_BOUNDARY)
        cutting->fits &= mfq_list_push(cut->lines, mass);
    cut->area += weight;
    if ((cutting->passed++ & (cutting->stride - 1)) == 0)
        cutting->fits &= mfq_list_push(cut->surfels, mass);
}

void mfq_add_top(mfq_cutting *cutting, mfq_surfel surfel, double weight)
{
    surfel.at.x[cutting->axis] = cutting->top;
    mfq_add_line(cutting, surfel, weight);
}

void mfq_add_whole(mfq_cutting *cutting, const mfq_bounds *part)
{
    const mfq_mass whole = {{.at = part->lower},
                            bounds_volume(cutting->dim, part),
                            point_minus(part->upper, part->lower)};
    if (cutting->use != MFQ_CUT_BOUNDARY)
        cutting->fits &= mfq_list_push(cutting->cut->lines, whole);
}

void mfq_close_cut(mfq_cutting *cutting)
{
    mfq_cut *cut = cutting->cut;
    mfq_add_moments(&cutting->basis, &cut->box, cut->lines.count, cut->lines.items,
                    cutting->basis.count, cut->moments);
}

void mfq_thin_cut(mfq_cutting *cutting)
{
    mfq_cut *cut = cutting->cut;
    if (cutting->use == MFQ_CUT_RULES || cut->surfels.count + cut->lines.count < LARGEST_SAMPLE)
        return;
    mfq_close_cut(cutting);
    cut->lines.count = 0;
    if (4 * cut->surfels.count < 3 * LARGEST_SAMPLE)
        return;
    cut->surfels.count /= 2;
    for (int64_t i = 0; i < cut->surfels.count; i++)
        cut->surfels.items[i] = cut->surfels.items[2 * i];
    cutting->stride *= 2;
}

void mfq_cut_free(mfq_cut *cut)
{
    MFQ_FREE_ALL(cut->surfels.items, cut->lines.items);
}
