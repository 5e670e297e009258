/* The commands that estimate normals, and turn them outward. */
#include "gateway.h"

struct cloud {
    struct points y, z;
    mfq_normal_options options;
};

/* From Z, Y or [], options. */
static struct cloud read_cloud(struct call *call, const mxArray **in)
{
    struct cloud cloud = {.z = read_points(call, "Z", in[0], 0),
                          .options = MFQ_NORMAL_OPTIONS_INIT};
    cloud.y = read_points(call, "Y", in[1], cloud.z.dim);
    read_with_progress(call, in[2], normal_options_fields, &cloud.options);
    cloud.options.progress = report_progress;
    cloud.options.progress_context = call;
    return cloud;
}

/* Z, Y, options -> normals, errors */
void run_normals(struct call *call, const mxArray **in)
{
    const struct cloud c = read_cloud(call, in);
    double *normals = mxCalloc(c.z.dim * c.z.count + 1, sizeof *normals);
    call->results[1] = mxCreateDoubleMatrix(c.z.count, 1, mxREAL);
    check(call, mfq_normals_estimate(c.z.dim, c.y.count, c.y.x, c.z.count, c.z.x, &c.options,
                                     normals, mxGetPr(call->results[1])));
    call->results[0] = write_points(c.z.dim, c.z.count, normals);
}

/* Z, Y, options, normals -> normals */
void run_orient_normals(struct call *call, const mxArray **in)
{
    const struct cloud c = read_cloud(call, in);
    double *normals = read_vectors(call, "normals", in[3], c.z).x;
    check(call,
          mfq_normals_orient(c.z.dim, c.y.count, c.y.x, c.z.count, c.z.x, &c.options, normals));
    call->results[0] = write_points(c.z.dim, c.z.count, normals);
}
