/* The public weight calls. */
#include "api/call.h"

#include "base/fail.h"

#include <mfquad/generate.h>

static mfq_status run_with_companions(const mfq_nodes *nodes, const mfq_options *options,
                                      mfq_errand errand, mfq_outputs out)
{
    return mfq_check_companions(errand.companions) ? MFQ_INVALID_ARGUMENT
                                                   : mfq_run(nodes, options, errand, out);
}

mfq_status mfq_weights(const mfq_nodes *nodes, const mfq_options *options, double *w, double *v,
                       mfq_report *report)
{
    return mfq_run(nodes, options, (mfq_errand){MFQ_FOR_DOMAIN, .method = MFQ_METHOD_AUTO},
                   (mfq_outputs){w, v, .report = report});
}

mfq_status mfq_weights_mfd(const mfq_nodes *nodes, const mfq_options *options, double *w, double *v,
                           mfq_report *report)
{
    return mfq_run(nodes, options, (mfq_errand){MFQ_FOR_DOMAIN, .method = MFQ_METHOD_MFD},
                   (mfq_outputs){w, v, .report = report});
}

mfq_status mfq_weights_bsp(const mfq_nodes *nodes, const mfq_options *options, double *w, double *v,
                           mfq_report *report)
{
    return mfq_run(nodes, options, (mfq_errand){MFQ_FOR_DOMAIN, .method = MFQ_METHOD_BSP},
                   (mfq_outputs){w, v, .report = report});
}

mfq_status mfq_weights_cells(const mfq_nodes *nodes, const mfq_options *options, double *w,
                             double *v, mfq_report *report)
{
    return mfq_run(nodes, options, (mfq_errand){MFQ_FOR_DOMAIN, .method = MFQ_METHOD_CELLS},
                   (mfq_outputs){w, v, .report = report});
}

mfq_status mfq_weights_companions(const mfq_nodes *nodes, const mfq_options *options, int count,
                                  double *w, double *v, double *companion_w, double *companion_v,
                                  mfq_report *report)
{
    return run_with_companions(nodes, options, (mfq_errand){.companions = count},
                               (mfq_outputs){w, v, companion_w, companion_v, report});
}

mfq_status mfq_weights_shape(const mfq_shape *shape, const mfq_nodes *nodes,
                             const mfq_options *options, double *w, double *v, mfq_report *report)
{
    return shape ? mfq_run(nodes, options, (mfq_errand){.shape = shape},
                           (mfq_outputs){w, v, .report = report})
                 : mfq_fail(MFQ_INVALID_ARGUMENT, "shape is NULL");
}

mfq_status mfq_weights_shape_companions(const mfq_shape *shape, const mfq_nodes *nodes,
                                        const mfq_options *options, int count, double *w, double *v,
                                        double *companion_w, double *companion_v,
                                        mfq_report *report)
{
    return shape ? run_with_companions(nodes, options,
                                       (mfq_errand){.companions = count, .shape = shape},
                                       (mfq_outputs){w, v, companion_w, companion_v, report})
                 : mfq_fail(MFQ_INVALID_ARGUMENT, "shape is NULL");
}

mfq_status mfq_weights_surface(const mfq_nodes *nodes, const mfq_options *options, double *v,
                               mfq_report *report)
{
    return mfq_run(nodes, options, (mfq_errand){.subject = MFQ_FOR_SURFACE},
                   (mfq_outputs){NULL, v, .report = report});
}

mfq_status mfq_weights_open_surface(const mfq_nodes *nodes, const mfq_rim *rim,
                                    const mfq_options *options, double *v, double *u,
                                    mfq_report *report)
{
    return mfq_run(nodes, options, (mfq_errand){MFQ_FOR_OPEN_SURFACE, .rim = rim},
                   (mfq_outputs){u, v, .report = report});
}

mfq_status mfq_weights_open_surface_companions(const mfq_nodes *nodes, const mfq_rim *rim,
                                               const mfq_options *options, int count, double *v,
                                               double *u, double *companion_v, double *companion_u,
                                               mfq_report *report)
{
    return run_with_companions(nodes, options,
                               (mfq_errand){MFQ_FOR_OPEN_SURFACE, .companions = count, .rim = rim},
                               (mfq_outputs){u, v, companion_u, companion_v, report});
}

mfq_status mfq_weights_scan(const mfq_nodes *nodes, const mfq_options *options, double *v,
                            mfq_report *report)
{
    return mfq_run(nodes, options, (mfq_errand){.subject = MFQ_FOR_SCAN},
                   (mfq_outputs){NULL, v, .report = report});
}

mfq_status mfq_weights_scan_companions(const mfq_nodes *nodes, const mfq_options *options,
                                       int count, double *v, double *companion_v,
                                       mfq_report *report)
{
    return run_with_companions(nodes, options, (mfq_errand){MFQ_FOR_SCAN, .companions = count},
                               (mfq_outputs){NULL, v, NULL, companion_v, report});
}
