/* A struct of the host as mfq_variants, for the call's nodes. */
#include "gateway.h"

static const char *const arrays[] = {"x",
                                     "x0",
                                     "integrals",
                                     "f_hat",
                                     "g_hat",
                                     "boundary_weights",
                                     "boundary_nodes",
                                     "boundary_normals",
                                     NULL};

static const double *read_sites(struct call *call, const mxArray *given, const char *name,
                                int64_t *count)
{
    const mxArray *array = field_of(given, name);
    if (!array)
        return NULL;
    const struct points sites = read_points(call, name, array, mfq_nodes_dim(call->nodes));
    *count = sites.count;
    return sites.x;
}

static const double *read_scale_rows(struct call *call, const mxArray *given, const char *name,
                                     int64_t n, int64_t moments)
{
    const mxArray *array = field_of(given, name);
    if (!array)
        return NULL;
    int count;
    const double *values = read_columns(call, name, array, n, &count);
    if (count != moments)
        refuse(call, "%s has %d columns, but there are %lld integrals", name, count,
               (long long)moments);
    return values;
}

static void read_known_rule(struct call *call, const mxArray *given, mfq_variants *variants)
{
    const mxArray *z = field_of(given, "boundary_nodes");
    const mxArray *normals = field_of(given, "boundary_normals");
    const mxArray *weights = field_of(given, "boundary_weights");
    if (!z != !normals)
        refuse(call, "boundary_nodes and boundary_normals need each other");
    if (z) {
        const struct points at = read_points(call, "boundary_nodes", z, mfq_nodes_dim(call->nodes));
        const struct points outward = read_vectors(call, "boundary_normals", normals, at);
        check(call,
              mfq_nodes_create(at.dim, 0, NULL, at.count, at.x, outward.x, &call->boundary_nodes));
        variants->boundary_nodes = call->boundary_nodes;
    }
    if (!weights)
        return;
    const int64_t nz = mfq_nodes_nz(z ? call->boundary_nodes : call->nodes);
    int64_t count;
    variants->boundary_weights = read_vector(call, "boundary_weights", weights, &count);
    if (count != nz)
        refuse(call, "there are %lld nodes but %lld boundary_weights", (long long)nz,
               (long long)count);
}

static bool is_blank(const mxArray *given)
{
    for (int k = 0; k < mxGetNumberOfFields(given); k++)
        if (field_of(given, mxGetFieldNameByNumber(given, k)))
            return false;
    return true;
}

const mfq_variants *read_variants(struct call *call, const mxArray *given)
{
    if (!mxIsStruct(given) || mxGetNumberOfElements(given) != 1)
        refuse(call, "variants must be one struct, such as struct('x_ratio', 1.6)");
    mfq_variants *variants = &call->variants;
    *variants = (mfq_variants)MFQ_VARIANTS_INIT;
    read_fields(call, given, variants_fields, arrays, variants);
    variants->x = read_sites(call, given, "x", &variants->nx);
    variants->x0 = read_sites(call, given, "x0", &variants->sources);

    const mxArray *integrals = field_of(given, "integrals");
    if (integrals)
        variants->integrals = read_vector(call, "integrals", integrals, &variants->moments);
    const int64_t ny = mfq_nodes_ny(call->nodes), nz = mfq_nodes_nz(call->nodes);
    variants->f_hat = read_scale_rows(call, given, "f_hat", ny, variants->moments);
    variants->g_hat = read_scale_rows(call, given, "g_hat", nz, variants->moments);
    read_known_rule(call, given, variants);
    return is_blank(given) ? NULL : variants; /* even blank ones turn a mesh into bare nodes */
}
