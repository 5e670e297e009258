/* The public weight calls for a domain. */
#include "api/shape_weights.h"

#include <mfquad/surface.h>

static mfq_status run(const mfq_nodes *nodes, const mfq_options *options, mfq_errand errand,
                      mfq_outputs out)
{
    return (nodes && (nodes->ny > 0 || nodes->mesh) ? mfq_run_nodes : mfq_run)(nodes, options,
                                                                               errand, out);
}

mfq_status mfq_weights_mfd(const mfq_nodes *nodes, const mfq_options *options, double *w, double *v,
                           mfq_report *report)
{
    return run(nodes, options, (mfq_errand){.method = MFQ_METHOD_MFD},
               (mfq_outputs){w, v, .report = report});
}

mfq_status mfq_weights_bsp(const mfq_nodes *nodes, const mfq_options *options, double *w, double *v,
                           mfq_report *report)
{
    return run(nodes, options, (mfq_errand){.method = MFQ_METHOD_BSP},
               (mfq_outputs){w, v, .report = report});
}

mfq_status mfq_weights_cells(const mfq_nodes *nodes, const mfq_options *options, double *w,
                             double *v, mfq_report *report)
{
    return run(nodes, options, (mfq_errand){.method = MFQ_METHOD_CELLS},
               (mfq_outputs){w, v, .report = report});
}

mfq_status mfq_weights(const mfq_nodes *nodes, const mfq_options *options, double *w, double *v,
                       mfq_report *report)
{
    return run(nodes, options, (mfq_errand){.method = MFQ_METHOD_AUTO},
               (mfq_outputs){w, v, .report = report});
}

mfq_status mfq_weights_surface(const mfq_nodes *nodes, const mfq_options *options, double *v,
                               mfq_report *report)
{
    if (!nodes)
        return mfq_check_nodes(nodes);
    mfq_nodes surface = *nodes;
    surface.ny = 0;
    return mfq_run_nodes(&surface, options, (mfq_errand){0},
                         (mfq_outputs){NULL, v, .report = report});
}

mfq_status mfq_weights_companions(const mfq_nodes *nodes, const mfq_options *options, int count,
                                  double *w, double *v, double *companion_w, double *companion_v,
                                  mfq_report *report)
{
    const mfq_outputs out = {w, v, companion_w, companion_v, report};
    if (mfq_check_companions(count))
        return MFQ_INVALID_ARGUMENT;
    return mfq_run_nodes(nodes, options, (mfq_errand){.companions = count}, out);
}
