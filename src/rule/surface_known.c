#include "rule/surface_known.h"

#include "api/outputs.h"
#include "base/fail.h"
#include "base/memory.h"
#include "rule/measures.h"
#include "rule/surface_fit.h"

static mfq_status solve(mfq_call *call, mfq_cloud *cloud, mfq_outputs out)
{
    cloud->is_surface = true;
    cloud->spacing = mfq_alloc(cloud->count, sizeof *cloud->spacing);
    cloud->left_out = mfq_calloc(cloud->faces, sizeof *cloud->left_out);
    double *x = mfq_alloc(call->rules * cloud->faces, sizeof *x);
    mfq_status status = cloud->spacing && cloud->left_out && x ? mfq_fit_surface(call, cloud, x)
                                                               : mfq_out_of_memory("solving");
    if (!status)
        status = mfq_apply_measures(call, cloud, x);
    if (!status)
        status = mfq_write_outputs(call, call->nodes, cloud, x, out);
    mfq_free(x);
    return status;
}

mfq_status mfq_weights_known_surface(const mfq_nodes *nodes, const mfq_options *options,
                                     int companions, double *v, double *companion_v,
                                     mfq_report *report)
{
    mfq_call call;
    mfq_status status = mfq_call_begin_with_variants(nodes, options, report, &call);
    if (status)
        return status;
    call.rules += companions;
    mfq_cloud *cloud = NULL;
    status = mfq_cloud_create(nodes, &cloud);
    if (!status)
        status = solve(&call, cloud, (mfq_outputs){.v = v, .companion_v = companion_v});
    mfq_cloud_destroy(cloud);
    return mfq_call_end(&call, status, report);
}
