/* The commands that make nodes and normals. */
#include "gateway.h"

/* shape, spacing, options -> Y, Z, normals */
void run_nodes(struct call *call, const mxArray **in)
{
    mfq_node_options options = MFQ_NODE_OPTIONS_INIT;
    read_fields(call, in[2], node_options_fields, &options);
    if (options.spacing != 0)
        refuse(call, "the spacing is the second argument");
    read_shape(call, in[0]);
    const int dim = mfq_shape_dim(call->shape);
    struct function spacing = {call, in[1], dim};
    if (mxIsClass(in[1], "function_handle")) {
        options.spacing_function = evaluate;
        options.spacing_context = &spacing;
    } else {
        options.spacing = read_number(call, "spacing", in[1]);
    }
    options.progress = stop_after_failure;
    options.progress_context = call;
    check(call, mfq_nodes_generate(call->shape, &options, &call->nodes));

    const mfq_nodes *nodes = call->nodes;
    call->results[0] = write_points(dim, mfq_nodes_ny(nodes), mfq_nodes_y(nodes));
    call->results[1] = write_points(dim, mfq_nodes_nz(nodes), mfq_nodes_z(nodes));
    call->results[2] = write_points(dim, mfq_nodes_nz(nodes), mfq_nodes_normals(nodes));
}

/* Z, Y, options -> normals, errors */
void run_normals(struct call *call, const mxArray **in)
{
    const struct points z = read_points(call, "Z", in[0], 0);
    const struct points y = read_points(call, "Y", in[1], z.dim);
    mfq_normal_options options = MFQ_NORMAL_OPTIONS_INIT;
    read_fields(call, in[2], normal_options_fields, &options);
    double *normals = mxCalloc(z.dim * z.count + 1, sizeof *normals);
    call->results[1] = mxCreateDoubleMatrix(z.count, 1, mxREAL);
    check(call, mfq_normals_estimate(z.dim, y.count, y.x, z.count, z.x, &options, normals,
                                     mxGetPr(call->results[1])));
    call->results[0] = write_points(z.dim, z.count, normals);
}
