/* Node sets to and from the host's arrays, and the commands that make and check them. */
#include "gateway.h"

void read_nodes(struct call *call, const mxArray *y, const mxArray *z, const mxArray *normals)
{
    const bool has_only_y = y && !mxIsEmpty(y) && mxIsEmpty(z);
    struct points inside = has_only_y ? read_points(call, "Y", y, 0) : (struct points){0};
    const struct points boundary = read_points(call, "Z", z, inside.dim);
    if (y && !has_only_y)
        inside = read_points(call, "Y", y, boundary.dim);
    const struct points outward = read_vectors(call, "normals", normals, boundary);
    check(call, mfq_nodes_create(boundary.dim, inside.count, inside.x, boundary.count, boundary.x,
                                 outward.x, &call->nodes));
    /* The set has its own copies, and the rule can use the room. */
    mxFree(inside.x);
    mxFree(boundary.x);
    mxFree(outward.x);
}

void write_nodes(struct call *call)
{
    const mfq_nodes *nodes = call->nodes;
    const int dim = mfq_nodes_dim(nodes);
    call->results[0] = write_points(dim, mfq_nodes_ny(nodes), mfq_nodes_y(nodes));
    call->results[1] = write_points(dim, mfq_nodes_nz(nodes), mfq_nodes_z(nodes));
    call->results[2] = write_points(dim, mfq_nodes_nz(nodes), mfq_nodes_normals(nodes));
}

/* From shape, spacing or [], options. */
static mfq_node_options read_sampling(struct call *call, const mxArray **in)
{
    mfq_node_options options = MFQ_NODE_OPTIONS_INIT;
    read_with_progress(call, in[2], node_options_fields, &options);
    if (options.spacing != 0)
        refuse(call, "the spacing is an argument, not an option");
    read_shape(call, in[0]);
    if (mxIsClass(in[1], "function_handle")) {
        call->spacing = (struct function){call, in[1], mfq_shape_dim(call->shape)};
        options.spacing_function = evaluate;
        options.spacing_context = &call->spacing;
    } else if (!mxIsEmpty(in[1])) {
        options.spacing = read_number(call, "spacing", in[1]);
    }
    options.progress = report_progress;
    options.progress_context = call;
    return options;
}

/* shape, spacing, options -> Y, Z, normals */
void run_nodes(struct call *call, const mxArray **in)
{
    const mfq_node_options options = read_sampling(call, in);
    check(call, mfq_nodes_generate(call->shape, &options, &call->nodes));
    write_nodes(call);
}

/* shape, spacing or [], options, particles -> Y, Z, normals */
void run_add_boundary(struct call *call, const mxArray **in)
{
    const mfq_node_options options = read_sampling(call, in);
    const struct points y = read_points(call, "particles", in[3], mfq_shape_dim(call->shape));
    check(call, mfq_nodes_add_boundary(call->shape, y.count, y.x, &options, &call->nodes));
    write_nodes(call);
}

static mxArray *write_faults(int64_t n, const mfq_status *codes)
{
    int64_t *faulty = mxMalloc((n + 1) * sizeof *faulty), count = 0;
    for (int64_t i = 0; i < n; i++)
        if (codes[i])
            faulty[count++] = i;
    mxArray *names = mxCreateCellMatrix(count, 1);
    for (int64_t k = 0; k < count; k++)
        mxSetCell(names, k, mxCreateString(mfq_status_name(codes[faulty[k]])));
    return write_struct(
        (const struct member[]){{"rows", write_from_one(count, faulty)}, {"status", names}, {0}});
}

/* Y or [], Z, normals -> the faults of Y, and of Z */
void run_faults(struct call *call, const mxArray **in)
{
    read_nodes(call, in[0], in[1], in[2]);
    const int64_t ny = mfq_nodes_ny(call->nodes), nz = mfq_nodes_nz(call->nodes);
    mfq_status *codes = mxCalloc(ny + nz + 1, sizeof *codes);
    check(call, mfq_nodes_faults(call->nodes, codes, codes + ny));
    call->results[0] = write_faults(ny, codes);
    call->results[1] = write_faults(nz, codes + ny);
}
