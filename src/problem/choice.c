#include "problem/choice.h"

#include "base/fail.h"
#include "problem/tuning.h"

static const mfq_method none = MFQ_METHOD_AUTO, mfd = MFQ_METHOD_MFD, bsp = MFQ_METHOD_BSP,
                        cells = MFQ_METHOD_CELLS;

static void list(const mfq_call *call, mfq_piece *piece, mfq_method first, mfq_method second,
                 mfq_method third)
{
    const mfq_method named = call->options.method, listed[MFQ_METHODS] = {first, second, third};
    mfq_method *next = piece->methods;
    *next = named;
    for (int i = 0; i < MFQ_METHODS && !named; i++)
        if (listed[i])
            *next++ = listed[i];
    next[named != none] = none;
}

/* Whether enough nodes are far finer than the coarsest that uniform knots would waste them. */
static bool is_graded(const mfq_survey *survey)
{
    int64_t fine = 0;
    for (int64_t i = 0; i < survey->cloud->count; i++)
        fine += graded_ratio * survey->spacing[i] < survey->coarse_spacing;
    return 10 * fine > survey->cloud->count;
}

static bool is_thin(const mfq_survey *survey)
{
    int64_t thin = 0;
    for (int64_t i = 0; i < survey->cloud->count; i++)
        thin += survey->thickness[i] < thin_wall * survey->spacing[i];
    return 2 * thin > survey->cloud->count;
}

/* BSP is faster and more stable than MFD, and as accurate on a smooth shape with even nodes. Across
 * a slot it errs by more than its checks show. */
static void list_after(const mfq_call *call, mfq_piece *piece, mfq_method first, bool suits_splines)
{
    if (suits_splines && !piece->has_slot && !is_graded(piece->survey))
        list(call, piece, first, bsp, mfd);
    else
        list(call, piece, first, mfd, piece->has_slot ? none : bsp);
}

/* Cells are the fastest, and most often the most accurate. But in a solid that is few boxes wide,
 * or mostly edges, MFD gains a digit, unless a slot leaves its stencils one-sided. */
mfq_status mfq_choose_for_domain(const mfq_call *call, const char *against_cells, mfq_piece *piece)
{
    const mfq_survey *survey = piece->survey;
    if (survey->dim != 2 && survey->dim != 3)
        against_cells = "1 or 4 dimensions";
    if (against_cells && call->options.method == cells)
        return mfq_fail(MFQ_UNSUPPORTED,
                        "cells do not serve %s; use MFD or BSP, or leave the method open",
                        against_cells);
    if (against_cells)
        list_after(call, piece, none, !mfq_has_edges(survey) && !is_thin(survey));
    else if (survey->dim == 3 && !piece->has_slot &&
             survey->useful_unknowns < (mfq_has_edges(survey) ? small_solid : tiny_solid))
        list(call, piece, mfd, cells, bsp);
    else
        list_after(call, piece, cells, false);
    return MFQ_OK;
}

/* With the boundary terms of a mesh known, edges and drilled holes cost BSP nothing. Cells that
 * know their moments reach across a slot as splines do, which matters in the plane alone. */
mfq_status mfq_choose_for_known(const mfq_call *call, mfq_piece *piece)
{
    const bool is_mesh = call->known.nodes && piece->survey->dim > 2;
    const mfq_status status =
        mfq_choose_for_domain(call, call->known.solid ? NULL : "a known boundary rule", piece);
    piece->has_slot &= !is_mesh;
    if (is_mesh || (call->known.solid && piece->has_slot))
        list_after(call, piece, call->known.solid && is_mesh ? cells : none, true);
    return status;
}

static bool is_large_surface(const mfq_survey *survey)
{
    return survey->dim == 3 &&
           survey->useful_unknowns > (mfq_has_rim(survey) ? large_with_rim : large_surface);
}

/* On a curve MFD is the most stable. On a surface BSP is, and cells are faster on a large one. */
void mfq_choose_for_surface(const mfq_call *call, mfq_piece *piece)
{
    if (piece->survey->dim == 2)
        list(call, piece, mfd, bsp, none);
    else if (is_large_surface(piece->survey))
        list(call, piece, cells, bsp, mfd);
    else
        list(call, piece, bsp, cells, mfd);
}

/* MFD does not fit, so where a domain's rule is asked of it, the faces get BSP. */
void mfq_choose_for_fit(const mfq_call *call, mfq_piece *piece)
{
    const mfq_survey *survey = piece->survey;
    const bool suits_cells = is_large_surface(survey) || (survey->dim <= 3 && is_graded(survey));
    list(call, piece, suits_cells ? cells : none, bsp, none);
    if (*piece->methods == mfd)
        *piece->methods = bsp;
}
