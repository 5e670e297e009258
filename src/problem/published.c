#include "problem/published.h"

#include "base/fail.h"
#include "problem/choice.h"
#include "problem/domain.h"
#include "problem/measures.h"
#include "problem/scale_rows.h"

#include <string.h>

bool mfq_varies_mfd(const mfq_variants *v)
{
    return v->stencil_per_node || v->stencil_size || v->nx || v->x_grid || v->x_ratio > 0;
}

bool mfq_varies_scale(const mfq_variants *v)
{
    return v->sources || v->moments || v->measures;
}

bool mfq_varies_method(const mfq_variants *v)
{
    return v->operators || mfq_varies_mfd(v) || v->knot_ratio > 0 || v->spacing > 0 ||
           mfq_varies_scale(v) || v->objective || v->rank_tolerance > 0;
}

static bool has_scale_rows(const mfq_variants *variants)
{
    return mfq_varies_scale(variants) || variants->objective;
}

/* The norm of weight / size becomes the user's, in the user's units, but for a common factor. The
 * copies of a node share its weight, which makes it cheaper. */
static void size_by_lambdas(const mfq_variants *variants, mfq_piece *piece)
{
    const mfq_survey *survey = piece->survey;
    const mfq_cloud *cloud = survey->cloud;
    const double w_size = mfq_power(survey->coarse_spacing, survey->dim);
    const double v_size = w_size * cloud->unit * sqrt(variants->lambda_w / variants->lambda_v);
    for (int64_t u = 0; u < cloud->unknowns; u++)
        if (piece->size[u] > 0)
            piece->size[u] = (u < cloud->faces ? v_size : w_size) * sqrt(cloud->copies[u]);
    memset(piece->guess, 0, (size_t)cloud->unknowns * sizeof *piece->guess);

    /* That factor is lambda_w (w_size unit^d)^2, and L'w - B'v has the unit^(d - derivatives). */
    if (variants->penalty > 0)
        piece->slack = variants->lambda_w / variants->penalty *
                       mfq_power(w_size * mfq_power(cloud->unit, piece->identity.derivatives), 2);
}

void mfq_apply_variants(mfq_call *call, mfq_piece *piece)
{
    const mfq_variants *variants = &call->variants;
    if (!mfq_varies_method(variants))
        return;
    piece->variants = *variants;
    piece->least_order = piece->order;
    piece->methods[1] = MFQ_METHOD_AUTO;
    piece->may_coarsen = piece->resolution.fits_knots = false;
    piece->is_prescribed = true;
    piece->resolution.has_wide_stencils = !mfq_varies_mfd(variants) && !variants->operators;
    piece->resolution.most_equations =
        piece->survey->useful_unknowns; /* there are no constraints */
    if (variants->knot_ratio > 0) {
        piece->resolution.knot_ratio = variants->knot_ratio;
        piece->resolution.most_equations = INFINITY;
    }
    if (variants->operators == MFQ_OPERATORS_ELLIPTIC) {
        const mfq_known_terms known = piece->identity.known;
        piece->identity = mfq_elliptic();
        piece->identity.known = known;
        if (piece->survey->crease_faces > 0)
            mfq_warn(&call->report, MFQ_WARNING_OTHER_METHOD,
                     "the boundary has corners or edges, where the elliptic operators lose their "
                     "order; the divergence suits these nodes better");
    }
    if (variants->objective == MFQ_OBJECTIVE_NORM_2)
        size_by_lambdas(variants, piece);
    if (variants->rank_tolerance > 0 || piece->slack > 0)
        piece->least_softness = piece->most_softness = mfq_power(variants->rank_tolerance, 2);
}

static mfq_status split(const mfq_call *call, const mfq_survey *survey, mfq_pieces *pieces)
{
    const mfq_status status = mfq_domain_split(call, survey, pieces);
    if (status || pieces->count == 1)
        return status;
    return mfq_fail(MFQ_UNSUPPORTED,
                    "the domain has %" PRId64 " separate pieces, and these variants serve one; "
                    "call once for each",
                    pieces->count);
}

static mfq_status set_up(mfq_call *call, const mfq_survey *survey, mfq_piece *piece)
{
    mfq_status status = mfq_domain_piece(call, survey, piece);
    if (!status)
        status = mfq_choose_for_domain(call, "the variants", piece);
    if (!status)
        status = mfq_place_test_fields(piece, false);
    if (!status)
        mfq_apply_variants(call, piece);
    if (status || !has_scale_rows(&call->variants))
        return status;
    status = mfq_make_scale_rows(call, survey, piece->size, piece->normalisation.kind + MFQ_INNER,
                                 &piece->scale);
    if (!status)
        memcpy(piece->guess, piece->scale.rows, (size_t)survey->cloud->unknowns * sizeof(double));
    return status;
}

static mfq_status finish(mfq_call *call, const mfq_survey *survey, double *x)
{
    mfq_warn_of_left_out(call, survey->cloud);
    return mfq_apply_measures(call, survey, "volume", call->options.volume,
                              has_scale_rows(&call->variants) ? MFQ_CHECK_ONLY : MFQ_RESCALE_BOTH,
                              x);
}

const mfq_problem mfq_published_problem = {"piece", mfq_domain_survey,  split, NULL,
                                           set_up,  mfq_domain_explain, finish};
