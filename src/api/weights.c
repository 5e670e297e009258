/* The public weight calls for a domain. */
#include "api/surface.h"

mfq_status mfq_weights_mfd(const mfq_nodes *nodes, const mfq_options *options, double *w, double *v,
                           mfq_report *report)
{
    return mfq_run(nodes, options, (mfq_errand){.method = MFQ_METHOD_MFD},
                   (mfq_outputs){w, v, .report = report});
}

mfq_status mfq_weights_bsp(const mfq_nodes *nodes, const mfq_options *options, double *w, double *v,
                           mfq_report *report)
{
    return mfq_run(nodes, options, (mfq_errand){.method = MFQ_METHOD_BSP},
                   (mfq_outputs){w, v, .report = report});
}

mfq_status mfq_weights_cells(const mfq_nodes *nodes, const mfq_options *options, double *w,
                             double *v, mfq_report *report)
{
    return mfq_run(nodes, options, (mfq_errand){.method = MFQ_METHOD_CELLS},
                   (mfq_outputs){w, v, .report = report});
}

mfq_status mfq_weights(const mfq_nodes *nodes, const mfq_options *options, double *w, double *v,
                       mfq_report *report)
{
    return mfq_run(nodes, options, (mfq_errand){.method = MFQ_METHOD_AUTO},
                   (mfq_outputs){w, v, .report = report});
}

mfq_status mfq_weights_companions(const mfq_nodes *nodes, const mfq_options *options, int count,
                                  double *w, double *v, double *companion_w, double *companion_v,
                                  mfq_report *report)
{
    const mfq_outputs out = {w, v, companion_w, companion_v, report};
    if (mfq_check_companions(count))
        return MFQ_INVALID_ARGUMENT;
    return nodes && nodes->ny == 0
               ? mfq_run_surface(nodes, NULL, options, count, out)
               : mfq_run(nodes, options, (mfq_errand){.companions = count}, out);
}
