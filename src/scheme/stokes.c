#include "scheme/stokes.h"

#include "survey/graph/rim.h"

static void describe_curve(const mfq_cloud *cloud, int64_t unknown, double size,
                           mfq_functional *out)
{
    if (unknown < cloud->faces) {
        out->gradient[0] = -size * mfq_normal(cloud, unknown)[1];
        out->gradient[1] = size * mfq_normal(cloud, unknown)[0];
    } else {
        out->value = -size * mfq_rim_node_of(cloud, unknown)->sense;
    }
}

/* normal . curl(phi e_k) is the component k of normal x grad phi. */
static void describe_surface(const mfq_cloud *cloud, int64_t unknown, double size,
                             mfq_functional *out)
{
    for (int k = 0; k < 3; k++) {
        const int i = (k + 1) % 3;
        const int j = (k + 2) % 3;
        if (unknown < cloud->faces) {
            out[k].gradient[j] = size * mfq_normal(cloud, unknown)[i];
            out[k].gradient[i] = -size * mfq_normal(cloud, unknown)[j];
        } else {
            out[k].value = -size * mfq_rim_node_of(cloud, unknown)->tangent[k];
        }
    }
}

mfq_operator mfq_stokes(int dim)
{
    return dim == 2 ? (mfq_operator){.width = 1, .derivatives = 1, .describe = describe_curve}
                    : (mfq_operator){.width = 3, .derivatives = 1, .describe = describe_surface};
}
